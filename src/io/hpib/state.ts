/** All that changes in the channels and on their buses. */
import { type Addressing, ownDevice } from "./addressing.ts";
import { FIRST_STEM } from "./disc/pack.ts";
import { type DiscState, newDisc } from "./disc/state.ts";
import type { Transfer } from "./instructions.ts";
import { type LoopbackState, newLoopback } from "./loopback.ts";

/** A unit is a channel and a device, in bits 9-12 and 13-15. */
export const unitOf = (channel: number, device: number): number => (channel << 3) | device;
export const channelOf = (unit: number): number => unit >> 3;
export const unitText = (unit: number): string => `channel ${channelOf(unit)}, device ${unit & 7}`;

/** What is on the buses, where the manual's examples look for it. `name` is for `attach`. */
export const DISCS = [
  { unit: unitOf(5, 0), name: "disc", stem: FIRST_STEM },
  { unit: unitOf(2, 0), name: "disc2", stem: "7920B" },
];
export const LOOPBACK_UNITS = [unitOf(7, 0), unitOf(3, 0), unitOf(3, 4)];
export const CONSOLE_CHANNEL = 1;
export const CHANNELS = [CONSOLE_CHANNEL, 2, 3, 5, 7];
export const REGISTERS_IN_A_CHANNEL = 16;
const CHANNEL_NUMBERS = 16;

export interface BusState {
  registers: Int16Array;
  /** By channel. */
  addressing: Addressing[];
  runs: ChannelRun[];
  /** The interrupt bit of the status register (8.9), and the interrupts that it or the mask holds back. */
  interruptsOn: boolean;
  pending: { unit: number; halts: boolean }[];
  /** In the order of DISCS and LOOPBACK_UNITS. */
  discs: DiscState[];
  loopbacks: LoopbackState[];
  /** The latest traffic, oldest first. */
  trace: { readonly unit: number; readonly text: string }[];
}

/** A channel program that is running. It lies in a buffer, `length` words from the element `start`. */
export interface ChannelRun {
  readonly unit: number;
  readonly buffer: number;
  readonly start: number;
  readonly length: number;
  /** The next instruction, from `start`, and when it will be tried: Infinity if no device answers. */
  place: number;
  at: number;
  /** The read or write that is taking the time until then. */
  transfer: Transfer | null;
  /** By place: the reads and writes that have counted their own words down. */
  updated: Map<number, UpdatedTransfer>;
}

export interface UpdatedTransfer {
  /** Its count and its first byte, when it began. */
  readonly count: number;
  readonly byte: number;
  /** The count that it has now, unless the program has patched it since. */
  left: number;
  isOver: boolean;
}

/** The manual gives only register 3, in the example of 8.13. */
const INITIAL_REGISTERS = Array.from({ length: REGISTERS_IN_A_CHANNEL }, (_, k) => (k === 3 ? 0x4014 : 0));

export function initializeRegisters(registers: Int16Array, channel: number): void {
  registers.set(INITIAL_REGISTERS, channel * REGISTERS_IN_A_CHANNEL);
}

export function newBus(): BusState {
  const registers = new Int16Array(CHANNEL_NUMBERS * REGISTERS_IN_A_CHANNEL);
  for (const channel of CHANNELS) initializeRegisters(registers, channel);
  return {
    registers,
    addressing: Array.from({ length: CHANNEL_NUMBERS }, ownDevice),
    runs: [],
    interruptsOn: true,
    pending: [],
    discs: DISCS.map(newDisc),
    loopbacks: LOOPBACK_UNITS.map(newLoopback),
    trace: [],
  };
}

/** Has the programs that nothing answered try again, since something on a bus has changed. */
export function retryStalled({ runs }: BusState, now: number): void {
  for (const run of runs) if (run.at === Number.POSITIVE_INFINITY) run.at = now;
}

/** The errors of the discs that the program has not asked about. */
export function complaintsOf({ discs }: BusState): string[] {
  return discs.flatMap(({ complaint }, at) =>
    complaint
      ? `the disc on channel ${channelOf(DISCS[at].unit)} has an error that was never read: ${complaint}`
      : [],
  );
}
