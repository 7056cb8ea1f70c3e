/** The HP 7920's controller, which speaks the Amigo protocol. Status bits count from the least significant. */
import type { Disk } from "../../core/state.ts";
import { type BusDevice, CLEAR_OR_DSJ, COMMAND_OR_STATUS, DATA, LOOPBACK, SELF_TEST } from "./device.ts";
import { Drive, type DriveState, newDrive } from "./drive.ts";
import { CYLINDER_SECTORS, CYLINDERS, HEADS, SECTOR_BYTES, SECTORS } from "./pack.ts";

/** Bits 12-8 of status word 1. */
export enum Code {
  NORMAL = 0,
  ILLEGAL_OPCODE = 0o1,
  DATA_ERROR = 0o10,
  PROGRAM_ERROR = 0o12,
  END_OF_CYLINDER = 0o14,
  SEE_WORD_2 = 0o23,
  ATTENTION = 0o37,
}

/** Status word 2. */
const ERROR = 0x8000;
const DRIVE_TYPE = 1 << 9;
const ATTENTION = 0x80;
const FIRST_STATUS = 0x08;
const SEEK_CHECK = 0x04;
const NOT_READY = 0x02;

export const POWER_ON = 2;
const LONGEST_COMMAND = 6;

export interface DiscState {
  drive: DriveState;
  dsj: number;
  code: Code;
  /** The bits of status word 2 that the drive remembers. */
  driveStatus: number;
  /** The command being received, and the one that waits for the power-on DSJ to be read. */
  command: number[];
  heldCommand: number[];
  /** What is still to be read of a status or an address. */
  reply: number[];
  /** The sector buffer: the bytes still to be read, or those received so far. */
  transfer: "none" | "read" | "write";
  buffer: number[];
  /** The loopback bytes, how many of them have been read, and whether END has closed them. */
  loopback: { bytes: number[]; taken: number; isWhole: boolean };
}

export const newDisc = (): DiscState => ({
  drive: newDrive(),
  dsj: POWER_ON,
  code: Code.NORMAL,
  driveStatus: FIRST_STATUS,
  command: [],
  heldCommand: [],
  reply: [],
  transfer: "none",
  buffer: [],
  loopback: { bytes: [], taken: 0, isWhole: true },
});

interface Command {
  readonly bytes: number;
  /** True if it needs no drive at its unit number. */
  readonly anyUnit?: boolean;
  run(disc: Disc, bytes: readonly number[], now: number): void;
}

const wordAt = (bytes: readonly number[], at: number): number => (bytes[at] << 8) | bytes[at + 1];
const bytesOf = (...words: readonly number[]): number[] => words.flatMap((word) => [word >> 8, word & 0xff]);

/** By opcode. The second byte is the unit. */
const COMMANDS: Readonly<Record<number, Command>> = {
  1: { bytes: 2, run: (disc, _, now) => disc.seek(0, 0, 0, now) },
  2: { bytes: 6, run: (disc, bytes, now) => disc.seek(wordAt(bytes, 2), bytes[4], bytes[5], now) },
  3: { bytes: 2, anyUnit: true, run: (disc, [, unit]) => disc.requestStatus(unit & 15) },
  5: { bytes: 2, run: (disc, _, now) => disc.begin("read", now) },
  7: { bytes: 4, run: (disc, bytes, now) => disc.verify(wordAt(bytes, 2), now) },
  8: { bytes: 2, run: (disc, _, now) => disc.begin("write", now) },
  20: { bytes: 2, anyUnit: true, run: (disc) => disc.requestAddress() },
};

export class Disc implements BusDevice {
  readonly identity = 0x0003;
  private readonly state: DiscState;
  private readonly drive: Drive;

  constructor(state: DiscState, disk: Disk) {
    this.state = state;
    this.drive = new Drive(state.drive, disk);
  }

  readyAt(): number {
    return this.state.drive.busyUntil;
  }

  listen(modifier: number, bytes: Uint8Array, end: boolean, now: number): void {
    const { state } = this;
    if (modifier === CLEAR_OR_DSJ) this.clear();
    else if (modifier === LOOPBACK) this.takeLoopback(bytes, end);
    else if (modifier === COMMAND_OR_STATUS) this.takeCommand(bytes, end, now);
    else if (modifier === DATA && state.transfer === "write") this.takeData(bytes, end, now);
    else if (modifier !== SELF_TEST && state.dsj === 0) this.finish(Code.PROGRAM_ERROR);
  }

  talk(modifier: number, count: number, now: number): ArrayLike<number> {
    const { state } = this;
    if (modifier === CLEAR_OR_DSJ) return [this.takeDsj(now)];
    if (modifier === LOOPBACK) return this.giveLoopback(count);
    if (modifier === SELF_TEST) return [0, 0].slice(0, count);
    if (modifier === COMMAND_OR_STATUS) return state.reply.splice(0, count);
    if (modifier === DATA && state.transfer === "read") return this.giveData(count, now);
    if (state.dsj === 0) this.finish(Code.PROGRAM_ERROR);
    return [];
  }

  clear(): void {
    const { drive, driveStatus } = this.state;
    Object.assign(this.state, newDisc(), { drive, dsj: 0, driveStatus: driveStatus & FIRST_STATUS });
  }

  abandon(): void {
    const { state } = this;
    state.command = [];
    Object.assign(state.loopback, { taken: 0, isWhole: true });
  }

  seek(cylinder: number, head: number, sector: number, now: number): void {
    const { state } = this;
    const isLegal = cylinder < CYLINDERS && head < HEADS && sector < SECTORS;
    state.driveStatus = (state.driveStatus & FIRST_STATUS) | ATTENTION | (isLegal ? 0 : SEEK_CHECK);
    if (isLegal) this.drive.seek(cylinder, head * SECTORS + sector, now);
    this.finish(isLegal ? Code.ATTENTION : Code.SEE_WORD_2);
  }

  requestStatus(unit: number): void {
    const { state } = this;
    const bits = unit === 0 ? state.driveStatus : NOT_READY;
    state.reply = bytesOf(
      (state.code << 8) | unit,
      (bits & (SEEK_CHECK | NOT_READY) ? ERROR : 0) | DRIVE_TYPE | bits,
    );
    if (unit === 0) state.driveStatus &= SEEK_CHECK;
    this.finish(Code.NORMAL);
  }

  requestAddress(): void {
    const { cylinder, sector } = this.state.drive;
    const head = Math.floor((sector % CYLINDER_SECTORS) / SECTORS);
    this.state.reply = [...bytesOf(cylinder), head, sector % SECTORS];
    this.state.dsj = 0;
  }

  begin(transfer: "read" | "write", now: number): void {
    if (!this.isOnCylinder()) return;
    this.state.transfer = transfer;
    if (transfer === "read") this.state.buffer = [...this.nextSector(now)];
  }

  verify(sectors: number, now: number): void {
    if (!this.isOnCylinder()) return;
    for (let count = 0; count < sectors && this.state.dsj === 0; count++) this.nextSector(now);
  }

  private isOnCylinder(): boolean {
    this.finish(this.state.driveStatus & SEEK_CHECK ? Code.SEE_WORD_2 : Code.NORMAL);
    return this.state.dsj === 0;
  }

  private finish(code: Code): void {
    this.state.code = code;
    this.state.dsj = code === Code.NORMAL || code === Code.ATTENTION ? 0 : 1;
  }

  private takeDsj(now: number): number {
    const { state } = this;
    const { dsj } = state;
    if (dsj === POWER_ON) {
      state.dsj = 0;
      if (state.heldCommand.length > 0) this.execute(state.heldCommand.splice(0), now);
    }
    return dsj;
  }

  private takeLoopback(bytes: Uint8Array, end: boolean): void {
    const { loopback } = this.state;
    const earlier = loopback.isWhole ? [] : loopback.bytes;
    const added = bytes.subarray(0, SECTOR_BYTES - earlier.length);
    this.state.loopback = { bytes: [...earlier, ...added], taken: 0, isWhole: end };
  }

  private giveLoopback(count: number): number[] {
    const { loopback } = this.state;
    if (loopback.taken === loopback.bytes.length) loopback.taken = 0;
    const bytes = loopback.bytes.slice(loopback.taken, loopback.taken + count);
    loopback.taken += bytes.length;
    return bytes;
  }

  private takeCommand(bytes: Uint8Array, end: boolean, now: number): void {
    const { state } = this;
    state.command.push(...bytes.subarray(0, LONGEST_COMMAND - state.command.length));
    if (!end) return;
    const command = state.command.splice(0);
    if (state.dsj === POWER_ON) state.heldCommand = command;
    else this.execute(command, now);
  }

  private execute(bytes: readonly number[], now: number): void {
    const command: Command | undefined = COMMANDS[bytes[0]];
    Object.assign(this.state, { transfer: "none", buffer: [], reply: [] });
    if (!command) this.finish(Code.ILLEGAL_OPCODE);
    else if (bytes.length < command.bytes) this.finish(Code.PROGRAM_ERROR);
    else if ((bytes[1] & 15) !== 0 && !command.anyUnit) this.finish(Code.SEE_WORD_2);
    else command.run(this, bytes, now);
  }

  private nextSector(now: number): Iterable<number> {
    if (this.drive.atEndOfCylinder) {
      this.finish(Code.END_OF_CYLINDER);
      return [];
    }
    if (this.drive.isBad) this.finish(Code.DATA_ERROR);
    return this.drive.read(now);
  }

  /** A read runs on through the cylinder, and ends with a sector that is in error. */
  private giveData(count: number, now: number): number[] {
    const { state } = this;
    while (state.buffer.length < count && state.dsj === 0) state.buffer.push(...this.nextSector(now));
    return state.buffer.splice(0, count);
  }

  /** The END message fills the last sector with zeros, and ends the write. */
  private takeData(bytes: Uint8Array, end: boolean, now: number): void {
    const { state } = this;
    const data = Uint8Array.from([...state.buffer, ...bytes]);
    let at = 0;
    for (; data.length - at >= (end ? 1 : SECTOR_BYTES) && state.dsj === 0; at += SECTOR_BYTES) {
      if (this.drive.atEndOfCylinder) this.finish(Code.END_OF_CYLINDER);
      else this.drive.write(data.subarray(at, at + SECTOR_BYTES), now);
    }
    if (end || state.dsj !== 0) state.transfer = "none";
    state.buffer = state.transfer === "none" ? [] : [...data.subarray(at)];
  }
}
