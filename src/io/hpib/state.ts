/** All that changes in the channels and on their buses. */
import { DATA } from "./device.ts";
import { type DiscState, newDisc } from "./disc.ts";
import type { Transfer } from "./instructions.ts";
import { type LoopbackState, newLoopback } from "./loopback.ts";

export const CONSOLE_CHANNEL = 1;
export const DISC_CHANNEL = 5;
export const LOOPBACK_CHANNEL = 7;
export const CHANNELS = [CONSOLE_CHANNEL, DISC_CHANNEL, LOOPBACK_CHANNEL];
export const REGISTERS_IN_A_CHANNEL = 16;

/** A unit is a channel and a device, in bits 9-12 and 13-15. */
export const unitOf = (channel: number, device: number): number => (channel << 3) | device;
export const channelOf = (unit: number): number => unit >> 3;

export interface BusState {
  registers: Int16Array;
  /** By channel: the modifier that the DMA instructions use. */
  modifiers: Uint8Array;
  runs: ChannelRun[];
  /** The interrupt bit of the status register (8.9), and the interrupts that it or the mask holds back. */
  interruptsOn: boolean;
  pending: { unit: number; halts: boolean }[];
  disc: DiscState;
  loopback: LoopbackState;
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
}

/** The manual gives only register 3, in the example of 8.13. */
const INITIAL_REGISTERS = Array.from({ length: REGISTERS_IN_A_CHANNEL }, (_, k) => (k === 3 ? 0x4014 : 0));

export function initializeChannel({ registers, modifiers }: BusState, channel: number): void {
  registers.set(INITIAL_REGISTERS, channel * REGISTERS_IN_A_CHANNEL);
  modifiers[channel] = DATA;
}

export function newBus(): BusState {
  const bus: BusState = {
    registers: new Int16Array(16 * REGISTERS_IN_A_CHANNEL),
    modifiers: new Uint8Array(16),
    runs: [],
    interruptsOn: true,
    pending: [],
    disc: newDisc(),
    loopback: newLoopback(),
    trace: [],
  };
  for (const channel of CHANNELS) initializeChannel(bus, channel);
  return bus;
}
