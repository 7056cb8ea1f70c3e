/**
 * Runs the processor as WebAssembly, and translates again as other code becomes hot. It is only a cache: it ends in
 * the state, count and time that the plain interpreter would. It declines devices, HLT and whatever else is rare.
 */

import { REACH } from "../call-stack.ts";
import { type Hardware, nextAddress, WORD } from "../state.ts";
import { MARK, type ProcessorTraps } from "../traps.ts";
import { hottest, hotWords, lengthOf, missesAt } from "./hot-words.ts";
import { MARGIN } from "./program.ts";
import { SITE_MASK, SLOT, Storage, TICK } from "./storage.ts";
import { Translation } from "./translation.ts";

/** The host takes ever longer over each word of a larger function. */
const MOST_WORDS = 3000;
/** To be translated a word needs this share of the misses. */
const LEAST_SHARE = 1 / 30_000;
/** The misses between two reviews, in prices. */
const REVIEW_PERIOD = 100;
/** A translation that lasts for less than this many times its price doubles the next one's. */
const LIFETIME = 20;
const MOST_DOUBLINGS = 10;
const LARGEST_RUN = 1 << 30;

/** Translated code assumes fields that are fitted, and no state that only the panel, SUF or RTF can bring about. */
function isUsual({ cpu, coreWords }: Hardware): boolean {
  return (
    (cpu.inhibit || cpu.ib === cpu.ifield) &&
    cpu.ub === cpu.uf &&
    (cpu.gt === 0 || cpu.modeB) &&
    Math.max(cpu.ifield, cpu.ib, cpu.df) << 12 < coreWords
  );
}

export class Translator {
  /** The instructions that it has run, and those of them that it found untranslated. */
  instructions = 0;
  missed = 0;
  private readonly price: number;
  private readonly storage = new Storage();
  private doublings = 0;
  private translatedAt = { instructions: 0, missed: 0 };
  private translation = new Translation(this.storage, [], undefined);
  /** Core is known to be as it was at the last `verify`, so far as it is translated. */
  private isVerified = false;
  private traps: ProcessorTraps | undefined;
  /** The machine's own arrays, while it works on the translator's. */
  private own: { readonly core: Uint16Array; readonly frames: Int32Array } | undefined;

  /** A word is translated once it has run `price` times without. Translating it costs about as much time as that. */
  constructor(price = 2000) {
    this.price = price;
    this.awaitMisses();
  }

  /** Core may have been changed by something other than an instruction. */
  distrust(): void {
    this.isVerified = false;
  }

  /** The plain interpreter has written a word. */
  written(address: number): void {
    if (this.storage.marks[address] & MARK.TRANSLATED) this.isVerified = false;
  }

  /** Gives a machine's arrays back. Call it before anything but the processor and its devices sees the machine. */
  release(hardware: Hardware): void {
    const { own, storage } = this;
    if (!own) return;
    own.core.set(storage.core);
    own.frames.set(storage.frames);
    hardware.core = own.core;
    hardware.calls.frames = own.frames;
    this.own = undefined;
  }

  /** Runs the instructions that begin by `until` and before `lastStep`, as far as one that it declines. */
  run(hardware: Hardware, lastStep: number, until: number, traps?: ProcessorTraps): void {
    if (!isUsual(hardware)) return;
    const { slots } = this.storage;
    const { clock } = hardware;
    if (!this.own) this.borrow(hardware);
    if (traps !== this.traps) this.arm(traps);
    if (slots[SLOT.MISSES] < 0) this.review();
    if (!this.isVerified) this.translation.verify();
    this.isVerified = true;
    const steps = Math.min(lastStep - hardware.steps, LARGEST_RUN) - 1 - MARGIN.STEPS;
    const ticks = Math.min(Math.floor((until - clock.now) / TICK), LARGEST_RUN) - MARGIN.TICKS;
    const misses = slots[SLOT.MISSES];
    slots[SLOT.STEPS] = steps;
    slots[SLOT.TIME] = ticks;
    this.takeCalls(hardware);
    this.takeRegisters(hardware);
    this.translation.run();
    this.giveRegisters(hardware);
    clock.now += (ticks - slots[SLOT.TIME]) * TICK;
    hardware.steps += steps - slots[SLOT.STEPS];
    this.instructions += steps - slots[SLOT.STEPS];
    this.missed += misses - slots[SLOT.MISSES];
  }

  /** WebAssembly reaches only its own memory, so core moves there, for the devices and the plain interpreter too. */
  private borrow(hardware: Hardware): void {
    const { core, frames } = this.storage;
    this.own = { core: hardware.core, frames: hardware.calls.frames };
    core.set(hardware.core);
    frames.set(hardware.calls.frames);
    hardware.core = core;
    hardware.calls.frames = frames;
    this.distrust();
  }

  private arm(traps: ProcessorTraps | undefined): void {
    this.traps = traps;
    if (!traps || this.translation.suits(traps)) this.translation.mark(traps);
    else this.translation = new Translation(this.storage, this.translation.mergedWith([]), traps);
    this.distrust();
  }

  /** Translates again, once the words that have become hot have cost as much as that would. */
  private review(): void {
    const { storage, translatedAt } = this;
    this.awaitMisses();
    const hot = hotWords(storage, Math.max(1, (this.missed - translatedAt.missed) * LEAST_SHARE)).filter(
      ({ address }) => !(storage.marks[address] & MARK.HELD),
    );
    const merged = this.translation.mergedWith(hot);
    const words = lengthOf(merged) <= MOST_WORDS ? merged : hottest(storage, hot, MOST_WORDS);
    const gain = words.reduce((sum, { address }) => sum + missesAt(storage, address), 0);
    const price = this.price * lengthOf(words) * 2 ** this.doublings;
    if (gain <= price) return;
    const hasLasted = this.instructions - translatedAt.instructions > LIFETIME * price;
    this.doublings = Math.min(Math.max(this.doublings + (hasLasted ? -1 : 1), 0), MOST_DOUBLINGS);
    this.translatedAt = { instructions: this.instructions, missed: this.missed };
    this.translation = new Translation(storage, words, this.traps);
    for (const counts of [storage.heat, storage.changes, storage.arrivals]) counts.fill(0);
    this.distrust();
  }

  /** While translating does not pay, reviews become rarer too. */
  private awaitMisses(): void {
    const waited = this.missed - this.translatedAt.missed;
    this.storage.slots[SLOT.MISSES] = Math.min(Math.max(this.price * REVIEW_PERIOD, waited / 2), LARGEST_RUN);
  }

  /** The run may take off the frames within reach, so those within reach of them are counted too. */
  private takeCalls({ calls: { depth, frames } }: Hardware): void {
    const { slots, callsFrom } = this.storage;
    slots[SLOT.FLOOR] = Math.max(this.traps?.depth ?? -1, depth - REACH);
    callsFrom.fill(0);
    for (let at = Math.max(0, depth - 2 * REACH); at < depth; at++) callsFrom[frames[at] & SITE_MASK]++;
  }

  private takeRegisters({ cpu, coreWords, calls }: Hardware): void {
    const { slots } = this.storage;
    slots[SLOT.PC] = nextAddress(cpu);
    slots[SLOT.AC] = (cpu.link << 12) | cpu.ac;
    slots[SLOT.MQ] = cpu.mq;
    slots[SLOT.DF] = cpu.df << 12;
    slots[SLOT.IB] = cpu.ib << 12;
    slots[SLOT.INHIBIT] = cpu.inhibit ? -1 : 0;
    slots[SLOT.DEPTH] = calls.depth;
    slots[SLOT.SR] = cpu.sr;
    slots[SLOT.SC] = cpu.sc;
    slots[SLOT.GT] = cpu.gt;
    slots[SLOT.MODE_B] = cpu.modeB ? 1 : 0;
    slots[SLOT.USER] = cpu.uf;
    slots[SLOT.TOP] = coreWords;
  }

  private giveRegisters({ cpu, calls }: Hardware): void {
    const { slots } = this.storage;
    cpu.pc = slots[SLOT.PC] & WORD;
    cpu.ifield = slots[SLOT.PC] >> 12;
    cpu.link = slots[SLOT.AC] >> 12;
    cpu.ac = slots[SLOT.AC] & WORD;
    cpu.mq = slots[SLOT.MQ];
    cpu.df = slots[SLOT.DF] >> 12;
    cpu.ib = slots[SLOT.IB] >> 12;
    cpu.inhibit = slots[SLOT.INHIBIT] !== 0;
    calls.depth = slots[SLOT.DEPTH];
    cpu.sc = slots[SLOT.SC];
    cpu.gt = slots[SLOT.GT];
    cpu.modeB = slots[SLOT.MODE_B] === 1;
  }
}
