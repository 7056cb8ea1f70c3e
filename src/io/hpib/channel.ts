/** Runs channel programs from their words in memory, an instruction at a time (section 9 of the AID manual). */
import { MICROSECOND } from "../../core/clock.ts";
import type { Disk } from "../../core/state.ts";
import { type BusDevice, CLEAR_OR_DSJ, DATA } from "./device.ts";
import { Disc } from "./disc.ts";
import {
  BURST,
  byteText,
  commandsAt,
  decodeTransfer,
  END_EACH_BURST,
  HALT,
  isDma,
  isRead,
  isTransfer,
  lengthOf,
  NO_ADDRESS_UPDATE,
  NO_UPDATE,
  Operation,
  operationOf,
  RIGHT_BYTE,
  SET_BIT,
  TRANSFER_WORDS,
  type Transfer,
} from "./instructions.ts";
import { Loopback } from "./loopback.ts";
import {
  type BusState,
  type ChannelRun,
  channelOf,
  DISC_CHANNEL,
  LOOPBACK_CHANNEL,
  REGISTERS_IN_A_CHANNEL,
  unitOf,
} from "./state.ts";

const INSTRUCTION_TIME = 40 * MICROSECOND;
const BYTE_TIME = MICROSECOND;
const TRACE_LENGTH = 48;
const TRACED_BYTES = 6;

/** HP-IB commands that CHP may send. Addressing needs no emulation: a program has one device. */
const DEVICE_CLEARS = [0x04, 0x14];
const FIRST_SECONDARY = 0x60;

export interface ChannelMemory {
  readonly memory: Int16Array;
  baseOf(buffer: number): number;
  /** 0 for a buffer that does not exist. */
  wordsOf(buffer: number): number;
}

/** What the processor must attend to after an instruction. */
export type ChannelEvent =
  | {
      readonly kind: "interrupt";
      readonly halts: boolean;
      readonly cpva?: readonly [word: number, code: number];
    }
  /** The program has left its own words, or holds one that is no instruction. */
  | { readonly kind: "astray" }
  | { readonly kind: "overrun"; readonly buffer: number };

const NEEDS_DEVICE = new Set([Operation.WAIT, Operation.DSJ, Operation.IDENT, Operation.CLEAR]);

export class Channels {
  private readonly bus: BusState;
  private readonly store: ChannelMemory;
  private readonly devices: ReadonlyMap<number, BusDevice>;

  constructor(bus: BusState, store: ChannelMemory, disk: Disk) {
    this.bus = bus;
    this.store = store;
    this.devices = new Map<number, BusDevice>([
      [unitOf(DISC_CHANNEL, 0), new Disc(bus.disc, disk)],
      [unitOf(LOOPBACK_CHANNEL, 0), new Loopback(bus.loopback)],
    ]);
  }

  /** Tries the next instruction at the run's own time. One whose device is not ready is put off until it is. */
  step(run: ChannelRun): ChannelEvent | undefined {
    run.transfer = null;
    // The manual's examples may end without IN H (9.1, 9.2).
    if (run.place === run.length) return { kind: "interrupt", halts: true };
    const at = this.addressOf(run);
    const first = this.store.memory[at];
    const operation = operationOf(first);
    if (run.place < 0 || run.place + lengthOf(first) > run.length || !(operation in Operation))
      return { kind: "astray" };
    const needsDevice = isTransfer(operation) || NEEDS_DEVICE.has(operation);
    const device = needsDevice ? this.devices.get(run.unit) : undefined;
    const readyAt = needsDevice ? (device?.readyAt() ?? Number.POSITIVE_INFINITY) : 0;
    if (readyAt > run.at) {
      run.at = readyAt;
      return undefined;
    }
    run.place += lengthOf(first);
    run.at += INSTRUCTION_TIME;
    return device ? this.converse(run, at, device) : this.control(run, at);
  }

  /** Stops every program. The devices keep their data and status. */
  reset(): void {
    Object.assign(this.bus, { runs: [], pending: [], interruptsOn: true });
    this.bus.modifiers.fill(DATA);
    for (const device of this.devices.values()) device.abandon();
  }

  addressOf({ buffer, start, place }: ChannelRun): number {
    return this.store.baseOf(buffer) + start + place;
  }

  /** The instructions that need no device. */
  private control(run: ChannelRun, at: number): ChannelEvent | undefined {
    const { memory } = this.store;
    const { registers } = this.bus;
    const [first, second] = [memory[at], memory[at + 1]];
    const register = channelOf(run.unit) * REGISTERS_IN_A_CHANNEL + (first & 15);
    switch (operationOf(first)) {
      case Operation.JUMP:
        run.place += second;
        break;
      case Operation.IN:
        return { kind: "interrupt", halts: (first & HALT) !== 0, cpva: [first & 3, second] };
      case Operation.RREG:
        memory[at + 1] = registers[register];
        break;
      case Operation.WREG:
        registers[register] = second;
        break;
      case Operation.RMW: {
        const bit = 0x8000 >> (second & 15);
        registers[register] = second & SET_BIT ? registers[register] | bit : registers[register] & ~bit;
        break;
      }
      case Operation.WRIM: {
        const distance = (first << 24) >> 24;
        if (run.place + distance < 0 || run.place + distance >= run.length) return { kind: "astray" };
        memory[at + 2 + distance] = second;
        break;
      }
      default:
        this.command(run, commandsAt(memory, at));
    }
    return undefined;
  }

  private command(run: ChannelRun, commands: readonly number[]): void {
    this.trace(run, "CHP", commands);
    for (const command of commands.map((byte) => byte & 0x7f)) {
      if (command >= FIRST_SECONDARY) this.bus.modifiers[channelOf(run.unit)] = command - FIRST_SECONDARY;
      if (DEVICE_CLEARS.includes(command)) this.devices.get(run.unit)?.clear();
    }
  }

  /** The instructions that need the device to be ready. For WAIT that is all. */
  private converse(run: ChannelRun, at: number, device: BusDevice): ChannelEvent | undefined {
    const { memory } = this.store;
    const operation = operationOf(memory[at]);
    if (isTransfer(operation)) return this.transfer(run, at, device);
    if (operation === Operation.DSJ) {
      const byte = device.talk(CLEAR_OR_DSJ, 1, run.at)[0];
      memory[at + 1] = byte;
      // A byte for which there is no statement goes on to the next instruction.
      if (byte <= (memory[at] & 0xff)) run.place += memory[at + 2 + byte];
      this.trace(run, "DSJ", [byte]);
    } else if (operation === Operation.IDENT) {
      memory[at + 1] = device.identity;
      this.trace(run, "IDENT", [device.identity >> 8, device.identity & 0xff]);
    } else if (operation === Operation.CLEAR) {
      device.clear();
      this.trace(run, "CLEAR", [memory[at + 1] & 0xff]);
    }
    return undefined;
  }

  private transfer(run: ChannelRun, at: number, device: BusDevice): ChannelEvent | undefined {
    const transfer = this.addressed(run, decodeTransfer(this.store.memory, at));
    const { operation, modifier, flags, buffer } = transfer;
    const count = flags & BURST ? Math.min(transfer.count, transfer.burst) : transfer.count;
    const first = 2 * transfer.word + (flags & RIGHT_BYTE ? 1 : 0);
    const stride = flags & NO_ADDRESS_UPDATE ? 0 : 1;
    if (count > 0 && first + stride * (count - 1) >= 2 * this.store.wordsOf(buffer))
      return { kind: "overrun", buffer };
    const origin = 2 * this.store.baseOf(buffer) + first;
    const cells = Array.from({ length: count }, (_, n) => origin + stride * n);
    const moved = count === 0 ? 0 : this.move(run, cells, device, transfer);
    run.transfer = transfer;
    run.at += moved * BYTE_TIME;
    // Data moves at the pace of the medium, while a command only sets the device to work.
    if (modifier === DATA) run.at = Math.max(run.at, device.readyAt());
    if (!(flags & NO_UPDATE)) this.update(at, transfer.count - moved, first + stride * moved);
    if (moved < count) this.endChain(run, transfer);
    else if (isRead(operation) && moved === transfer.count) run.place += transfer.whenDone;
    return undefined;
  }

  /** A DMA instruction has no modifier: it moves data, unless a CHP has sent a secondary address just before. */
  private addressed({ unit }: ChannelRun, transfer: Transfer): Transfer {
    const { modifiers } = this.bus;
    if (isDma(transfer.operation)) return { ...transfer, modifier: modifiers[channelOf(unit)] };
    modifiers[channelOf(unit)] = DATA;
    return transfer;
  }

  /** A read that the device ends early takes the rest of its chain with it, and goes on as the last link would. */
  private endChain(run: ChannelRun, first: Transfer): void {
    let link = first;
    while (link.links > 0 && run.place + TRANSFER_WORDS <= run.length) {
      const next = decodeTransfer(this.store.memory, this.addressOf(run));
      if (next.operation !== first.operation) break;
      run.place += TRANSFER_WORDS;
      link = next;
    }
    run.place += link.whenDone;
  }

  /** A cell is the address of a byte: twice that of its word, and one more for the right byte. */
  private move(run: ChannelRun, cells: readonly number[], device: BusDevice, transfer: Transfer): number {
    const { operation, modifier, links, count, flags } = transfer;
    if (isRead(operation)) {
      const bytes = device.talk(modifier, cells.length, run.at);
      this.deposit(cells, bytes);
      this.trace(run, `READ ${modifier}`, bytes);
      return bytes.length;
    }
    const { memory } = this.store;
    const bytes = Uint8Array.from(cells, (cell) => memory[cell >> 1] >> (cell & 1 ? 0 : 8));
    const endsChain = links === 0 && bytes.length === count;
    device.listen(modifier, bytes, endsChain || (flags & END_EACH_BURST) !== 0, run.at);
    this.trace(run, `WRITE ${modifier}`, bytes);
    return bytes.length;
  }

  private deposit(cells: readonly number[], bytes: ArrayLike<number>): void {
    const { memory } = this.store;
    for (let n = 0; n < bytes.length; n++) {
      const word = cells[n] >> 1;
      memory[word] =
        cells[n] & 1 ? (memory[word] & 0xff00) | bytes[n] : (memory[word] & 0xff) | (bytes[n] << 8);
    }
  }

  /** Words 2, 4 and 5 (8.19). */
  private update(at: number, count: number, byte: number): void {
    const { memory } = this.store;
    memory[at + 1] = count;
    memory[at + 3] = (memory[at + 3] & ~RIGHT_BYTE) | (byte & 1 ? RIGHT_BYTE : 0);
    memory[at + 4] = byte >> 1;
  }

  private trace({ unit }: ChannelRun, what: string, bytes: ArrayLike<number>): void {
    const { trace } = this.bus;
    let text = what.padEnd(8);
    for (let n = 0; n < Math.min(bytes.length, TRACED_BYTES); n++) text += ` ${byteText(bytes[n])}`;
    if (bytes.length > TRACED_BYTES) text += ` +${bytes.length - TRACED_BYTES}`;
    if (trace.push(Object.freeze({ unit, text })) > TRACE_LENGTH) trace.shift();
  }
}
