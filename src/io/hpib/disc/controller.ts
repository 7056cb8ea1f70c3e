/** How the controller finds each sector of a transfer, and steps its address as the file mask says. */
import { bytesOf } from "../device.ts";
import { Drive } from "./drive.ts";
import { CYLINDERS, HEADS, type Pack, SECTOR_BYTES, SECTORS } from "./pack.ts";
import {
  type Address,
  AUTO_SEEK,
  Code,
  CYLINDER_MODE,
  DECREMENT,
  type DiscState,
  type Exchange,
  fail,
  SEEK_CHECK,
} from "./state.ts";

/** A full sector is a sync word, its address, its data, and seven words that are left for check codes. */
const SYNC = 0o100377;
const HEADER_BYTES = 6;
const TRAILER_BYTES = 14;
export const FULL_SECTOR_BYTES = HEADER_BYTES + SECTOR_BYTES + TRAILER_BYTES;

export const addressWords = ({ cylinder, head, sector }: Address): number[] => [
  cylinder,
  (head << 8) | sector,
];

const addressText = ({ cylinder, head, sector }: Address): string =>
  `cylinder ${cylinder}, head ${head}, sector ${sector}`;

/** A method that returns false has set the status to say why. */
export class Controller {
  readonly state: DiscState;
  readonly drive: Drive;

  constructor(state: DiscState, pack: Pack) {
    this.state = state;
    this.drive = new Drive(state.drive, pack);
  }

  /** The heads move if the cylinder exists, even though the head or the sector may not. */
  seek(now: number): boolean {
    const { state } = this;
    state.isCylinderDone = false;
    state.driveStatus &= ~SEEK_CHECK;
    if (state.address.cylinder < CYLINDERS) this.drive.seek(state.address.cylinder, now);
    return this.isOnPack();
  }

  /** A bad sector comes with its first bit wrong, and the address stays on it. */
  read(exchange: Exchange, now: number): number[] {
    if (!this.find(exchange, now)) return [];
    const { address, drive } = this.state;
    const header = bytesOf(SYNC, ...addressWords({ ...address, cylinder: drive.cylinder }));
    const data = this.drive.contents(this.sector);
    if (!this.check(exchange, now)) data[0] ^= 0x80;
    return exchange.isFull ? [...header, ...data, ...new Uint8Array(TRAILER_BYTES)] : [...data];
  }

  verify(exchange: Exchange, now: number): boolean {
    return this.find(exchange, now) && this.check(exchange, now);
  }

  /** Ones fill a sector that is short. The pack keeps no headers, so those of a full sector are dropped. */
  write(exchange: Exchange, bytes: Uint8Array, now: number): boolean {
    if (!this.mayWrite(exchange) || !this.find(exchange, now)) return false;
    const from = exchange.isFull ? HEADER_BYTES : 0;
    const data = new Uint8Array(SECTOR_BYTES).fill(0xff);
    data.set(bytes.subarray(from, from + SECTOR_BYTES));
    this.drive.write(this.sector, data, now);
    this.advance(exchange);
    return true;
  }

  /** A write that looks at no header would replace it, and so needs the FORMAT switch. */
  mayWrite({ verifies }: Exchange): boolean {
    const { state } = this;
    if (state.drive.faults.writeProtect) return fail(state, Code.SEE_WORD_2, "the drive is write-protected");
    if (verifies !== "never" || state.drive.format) return true;
    return fail(state, Code.SEE_WORD_2, "that write needs the FORMAT switch: set format on");
  }

  private get sector(): number {
    return this.state.address.head * SECTORS + this.state.address.sector;
  }

  private isOnPack(): boolean {
    const { state } = this;
    const { cylinder, head, sector } = state.address;
    if (cylinder < CYLINDERS && head < HEADS && sector < SECTORS) return true;
    state.driveStatus |= SEEK_CHECK;
    return fail(state, Code.SEE_WORD_2, `the pack has no ${addressText(state.address)}`);
  }

  private find({ verifies }: Exchange, now: number): boolean {
    const { state } = this;
    if (state.isCylinderDone && !this.seekNextCylinder(now)) return false;
    const { address, drive } = state;
    if (verifies !== "always" || drive.cylinder === address.cylinder) return this.isOnPack();
    if (!this.seek(now)) return false;
    if (drive.cylinder === address.cylinder) return true;
    const complaint = `the heads are on cylinder ${drive.cylinder}, not ${address.cylinder}`;
    return fail(state, Code.CYLINDER_MISCOMPARE, complaint);
  }

  private seekNextCylinder(now: number): boolean {
    const { state } = this;
    const { address, fileMask } = state;
    if (!(fileMask & AUTO_SEEK)) {
      const [end, mask] = fileMask & CYLINDER_MODE ? ["cylinder", "!F03"] : ["track", "!F02"];
      const complaint = `the transfer reached the end of a ${end}; the file mask ${mask} lets it go on`;
      return fail(state, Code.END_OF_CYLINDER, complaint);
    }
    address.cylinder = (address.cylinder + (fileMask & DECREMENT ? -1 : 1)) & 0xffff;
    return this.seek(now) || fail(state, Code.END_OF_CYLINDER, "the transfer ran off the pack");
  }

  private check(exchange: Exchange, now: number): boolean {
    const { state } = this;
    if (!this.drive.check(this.sector, now))
      return fail(state, Code.DATA_ERROR, `there is a data error at ${addressText(state.address)}`);
    this.advance(exchange);
    return true;
  }

  /** The cylinder is left for later, so that a transfer may end with its last sector and have no error. */
  private advance(exchange: Exchange): void {
    const { state } = this;
    const { address } = state;
    address.sector = (address.sector + 1) % SECTORS;
    if (address.sector > 0) return;
    if (exchange.verifies !== "never") exchange.verifies = "always";
    const changesHead = (state.fileMask & CYLINDER_MODE) !== 0;
    if (changesHead) address.head = (address.head + 1) % HEADS;
    state.isCylinderDone = !changesHead || address.head === 0;
  }
}
