/** Runs channel programs from their words in memory, an instruction at a time (section 9 of the AID manual). */
import { MICROSECOND } from "../../core/clock.ts";
import type { Disk } from "../../core/state.ts";
import { Buses } from "./buses.ts";
import { type BusDevice, bytesOf, CLEAR_OR_DSJ, type Partner } from "./device.ts";
import {
  ANY_DEVICE,
  commandsAt,
  HALT,
  isDma,
  isRead,
  isTransfer,
  lengthOf,
  Operation,
  operationOf,
  SET_BIT,
} from "./instructions.ts";
import {
  type BusState,
  CHANNELS,
  type ChannelRun,
  channelOf,
  initializeRegisters,
  REGISTERS_IN_A_CHANNEL,
  retryStalled,
} from "./state.ts";
import { addressOf, type ChannelMemory, Transfers } from "./transfers.ts";

const INSTRUCTION_TIME = 40 * MICROSECOND;
const NEVER = Number.POSITIVE_INFINITY;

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

const ADDRESSES_OWN_DEVICE = new Set([
  Operation.READ,
  Operation.WRITE,
  Operation.DSJ,
  Operation.IDENT,
  Operation.CLEAR,
]);

export class Channels {
  private readonly bus: BusState;
  private readonly store: ChannelMemory;
  private readonly buses: Buses;
  private readonly transfers: Transfers;

  constructor(bus: BusState, store: ChannelMemory, disk: Disk) {
    this.bus = bus;
    this.store = store;
    this.buses = new Buses(bus, disk);
    this.transfers = new Transfers(store, this.buses);
  }

  /** Tries the next instruction at the run's own time. One whose device is not ready is put off until it is. */
  step(run: ChannelRun): ChannelEvent | undefined {
    run.transfer = null;
    // The manual's examples may end without IN H (9.1, 9.2).
    if (run.place === run.length) return { kind: "interrupt", halts: true };
    const at = addressOf(this.store, run);
    const first = this.store.memory[at];
    const operation = operationOf(first);
    if (run.place < 0 || run.place + lengthOf(first) > run.length || !(operation in Operation))
      return { kind: "astray" };
    const readyAt = this.readyAt(run.unit, first);
    if (readyAt > run.at) {
      run.at = readyAt;
      return undefined;
    }
    run.place += lengthOf(first);
    run.at += INSTRUCTION_TIME;
    const device = ADDRESSES_OWN_DEVICE.has(operation) ? this.buses.own(run.unit) : undefined;
    if (device) this.buses.readdress(channelOf(run.unit));
    const partner = isTransfer(operation) ? this.partnerOf(run.unit, operation) : undefined;
    if (partner) return this.transfer(run, at, partner);
    return device ? this.converse(run, at, device) : this.control(run, at);
  }

  /** Stops every program. */
  reset(): void {
    Object.assign(this.bus, { runs: [], pending: [], interruptsOn: true });
    for (const channel of CHANNELS) this.buses.idle(channel);
  }

  /** INIT (8.7). */
  initialize(channel: number): void {
    initializeRegisters(this.bus.registers, channel);
    this.buses.idle(channel);
  }

  /** Why a program has not halted, where that is plain to see. */
  hindrance(run: ChannelRun): string | undefined {
    const { memory } = this.store;
    const at = addressOf(this.store, run);
    const operation = operationOf(memory[at]);
    if (run.at === NEVER) {
      if (isDma(operation))
        return `no device is at the address that CHP told to ${isRead(operation) ? "talk" : "listen"}`;
      if (!this.buses.own(run.unit)) return "there is no device at that address";
      return "WAIT found no request for service: the disc makes none after a DSJ or an End";
    }
    const dsj = operation === Operation.JUMP ? at + 2 + memory[at + 1] : at;
    if (operationOf(memory[dsj]) !== Operation.DSJ || memory[dsj + 1] !== 0) return undefined;
    return "its DSJ keeps reading 0, which means good and goes to the first statement named (9.3 and 9.6 have the two the wrong way round)";
  }

  private readyAt(unit: number, first: number): number {
    const operation = operationOf(first);
    if (operation === Operation.WAIT) {
      if (!(first & ANY_DEVICE)) return this.buses.own(unit)?.serviceAt() ?? NEVER;
      return Math.min(...this.buses.all(channelOf(unit)).map((device) => device.serviceAt()));
    }
    const needsPartner = isDma(operation) || ADDRESSES_OWN_DEVICE.has(operation);
    return needsPartner ? (this.partnerOf(unit, operation)?.readyAt() ?? NEVER) : 0;
  }

  private partnerOf(unit: number, operation: Operation): Partner | undefined {
    return isDma(operation) ? this.buses.addressed(unit, isRead(operation)) : this.buses.own(unit);
  }

  /** The instructions that need no device. For WAIT, being reached in time is all. */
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
      case Operation.CHP:
        this.buses.command(run.unit, commandsAt(memory, at));
        retryStalled(this.bus, run.at);
    }
    return undefined;
  }

  private converse(run: ChannelRun, at: number, device: BusDevice): undefined {
    const { memory } = this.store;
    const operation = operationOf(memory[at]);
    if (operation === Operation.DSJ) {
      const byte = device.talk(CLEAR_OR_DSJ, 1, true, run.at)[0];
      memory[at + 1] = byte;
      // A byte for which there is no statement goes on to the next instruction.
      if (byte <= (memory[at] & 0xff)) run.place += memory[at + 2 + byte];
      this.buses.trace(run.unit, "DSJ", [byte]);
    } else if (operation === Operation.IDENT) {
      memory[at + 1] = device.identity;
      this.buses.trace(run.unit, "IDENT", bytesOf(device.identity));
    } else {
      device.clear();
      this.buses.trace(run.unit, "CLEAR", [memory[at + 1] & 0xff]);
      retryStalled(this.bus, run.at);
    }
  }

  private transfer(run: ChannelRun, at: number, partner: Partner): ChannelEvent | undefined {
    const overrun = this.transfers.carryOut(run, at, partner);
    retryStalled(this.bus, run.at);
    return overrun === undefined ? undefined : { kind: "overrun", buffer: overrun };
  }
}
