/** What translated code shares with the translator, and all regions with each other. */
import { FIELD_WORDS, type Hardware, MAX_CORE_WORDS, type Registers, WORD } from "../state.ts";

/** Time is counted in this many nanoseconds, so that it stays a small integer. */
export const TICK = 100;

/** Places in the array through which registers pass. The fields are kept as their first addresses. */
export const SLOT = {
  AC: 0,
  MQ: 1,
  DF: 2,
  IF: 3,
  SR: 4,
  SC: 5,
  GT: 6,
  MODE_B: 7,
  COUNT: 8,
  SURCHARGE: 9,
  TIME: 10,
  TOP: 11,
  /** IB counts only while INHIBIT is set. */
  INHIBIT: 12,
  IB: 13,
  LENGTH: 14,
} as const;

/** Added to the location that a runner returns, when it cannot do the instruction there. */
export const DECLINED = FIELD_WORDS;

/** Runs from a location until the count is spent or the code leads elsewhere. Returns the next location. */
export type Runner = (core: Uint16Array, location: number) => number;

/** One instruction as JavaScript. */
export interface Template {
  readonly code: string;
  /** An expression that is true when the instruction skips. */
  readonly skips?: string;
  /** The word after it is its operand. */
  readonly takesWord?: boolean;
  /** Where it jumps: an address in the field, or an expression. */
  readonly target?: number | string;
  /** A word that it writes without looking at `k`. That word must never be translated. */
  readonly writes?: number;
}

export class Shared {
  readonly slots = new Int32Array(SLOT.LENGTH);
  /** By address: the word is part of some region's code. */
  readonly translated = new Uint8Array(MAX_CORE_WORDS);
  /** By address: the word is written as the program runs, so it is fetched each time. */
  readonly changing = new Uint8Array(MAX_CORE_WORDS);
  /** By address: the arrivals still to pass before the translator hears of one. It stays 0 at an entry. */
  readonly countdowns = new Uint8Array(MAX_CORE_WORDS);

  /** Moves the registers into the slots, for a run of `count` instructions. */
  takeFrom({ cpu, coreWords }: Hardware, count: number): void {
    const { slots } = this;
    slots[SLOT.AC] = (cpu.link << 12) | cpu.ac;
    slots[SLOT.MQ] = cpu.mq;
    slots[SLOT.DF] = cpu.df << 12;
    slots[SLOT.IF] = cpu.ifield << 12;
    slots[SLOT.IB] = cpu.ib << 12;
    slots[SLOT.INHIBIT] = cpu.inhibit ? 1 : 0;
    slots[SLOT.SR] = cpu.sr;
    slots[SLOT.SC] = cpu.sc;
    slots[SLOT.GT] = cpu.gt;
    slots[SLOT.MODE_B] = cpu.modeB ? 1 : 0;
    slots[SLOT.COUNT] = count;
    slots[SLOT.TIME] = slots[SLOT.SURCHARGE] = 0;
    slots[SLOT.TOP] = coreWords;
  }

  giveTo(cpu: Registers, location: number): void {
    const { slots } = this;
    cpu.pc = location & WORD;
    cpu.link = slots[SLOT.AC] >> 12;
    cpu.ac = slots[SLOT.AC] & WORD;
    cpu.mq = slots[SLOT.MQ];
    cpu.df = slots[SLOT.DF] >> 12;
    cpu.ifield = slots[SLOT.IF] >> 12;
    cpu.inhibit = slots[SLOT.INHIBIT] === 1;
    cpu.ib = cpu.inhibit ? slots[SLOT.IB] >> 12 : cpu.ifield;
    cpu.sc = slots[SLOT.SC];
    cpu.gt = slots[SLOT.GT];
    cpu.modeB = slots[SLOT.MODE_B] === 1;
  }
}
