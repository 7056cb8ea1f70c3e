/**
 * Finds loops that only a device or the operator can end, so that the clock can jump over them.
 *
 * `KSF; JMP .-1` and its like are seen at once. Any other is found by trying a few instructions and taking them
 * back: if they come round to the same registers and core, the loop is a wait. One that counts is found by
 * counting-loops.ts. When to try depends on the state alone, never on how a run was sliced.
 */

import { ION, interruptRequested, transferOf } from "./bus.ts";
import { countingLoop } from "./counting-loops.ts";
import { couldReadKeys, listen, stopListening } from "./devices/keyboard.ts";
import { awaitTick, testsClock } from "./devices/line-clock.ts";
import { CDF } from "./devices/memory-extension.ts";
import type { Transfer } from "./devices/peripheral.ts";
import { directAddress, GROUP_2, INDIRECT, JMP } from "./instructions.ts";
import { execute, type Omnibus } from "./interpreter.ts";
import { type Hardware, nextAddress, type Registers, skip, storeWord, TTY, WORD } from "./state.ts";

const LONGEST_LOOP = 32;
const FIRST_GAP = 256;
const LONGEST_GAP = 1 << 18;
const OSR = 0o7400 | GROUP_2.OSR;

/** Something has happened that may end a wait, or lead to a new one. */
export function stir({ wait, steps, clock }: Hardware): void {
  // A loop that counts is in the middle of an instruction, which must end first.
  if (wait.counting) clock.now = Math.max(clock.now, wait.counting.reached);
  wait.counting = null;
  wait.waiting = false;
  wait.gap = FIRST_GAP;
  wait.lookAt = steps + FIRST_GAP;
}

/** After a flag test that did not skip. */
export function noteFailedTest(hardware: Hardware, test: Transfer): void {
  const { cpu, core } = hardware;
  const next = core[nextAddress(cpu)];
  const jumpsBack =
    next >> 9 === JMP && !(next & INDIRECT) && directAddress(next, cpu.pc) === ((cpu.pc - 1) & WORD);
  if (jumpsBack && !cpu.inhibit) beginWait(hardware, [test.word]);
  else if (test.keyboard !== undefined) listen(hardware, test.keyboard);
}

function beginWait(hardware: Hardware, tests: Iterable<number>): void {
  const { cpu, teleprinter, consoles, wait } = hardware;
  wait.waiting = true;
  stopListening(hardware);
  for (const word of tests) {
    // A loop may be found before it has come to its test.
    if (testsClock(word)) awaitTick(hardware);
    const unit = transferOf(word)?.keyboard;
    if (unit !== undefined) listen(hardware, unit);
  }
  if (cpu.ion && teleprinter.interrupts && !consoles[TTY].wantsInput) {
    // A program that has finished its interrupt-driven work, and has no code for keys, is not waiting for one.
    if (hardware.clock.events.length > 0 || couldReadKeys(hardware)) listen(hardware, 0);
    else hardware.keyboard.habit = "deaf";
  }
}

/** Called when the step count reaches `wait.lookAt`. */
export function lookForWait(hardware: Hardware): void {
  const { wait, cpu } = hardware;
  wait.gap = Math.min(4 * wait.gap, LONGEST_GAP);
  wait.lookAt = hardware.steps + wait.gap;
  if (wait.waiting || cpu.inhibit || (cpu.ionDelay && interruptRequested(hardware))) return;
  const trial = new Trial(hardware);
  // A loop that nothing at all can end is no wait: it is left to spin, as it would.
  if (!trial.comesRound()) {
    const mayCount = trial.loops && !trial.acts && (cpu.ion || trial.tests.size > 0);
    const loop = mayCount ? countingLoop(hardware) : undefined;
    if (!loop) return;
    beginWait(hardware, loop.tests);
    wait.counting = { counters: loop.counters, reached: hardware.clock.now };
  } else if (cpu.ion || trial.readsSwitches || trial.tests.size > 0) beginWait(hardware, trial.tests);
}

/** A few instructions run on a copy of the registers, with every write to core undone afterwards. */
class Trial implements Omnibus {
  readonly core: Uint16Array;
  readonly tests = new Set<number>();
  readsSwitches = false;
  acts = false;
  /** It has been back at its first instruction. */
  loops = false;
  private readonly hardware: Hardware;
  private readonly cpu: Registers;
  private readonly overwritten = new Map<number, number>();

  constructor(hardware: Hardware) {
    this.hardware = hardware;
    this.core = hardware.core;
    this.cpu = { ...hardware.cpu };
  }

  comesRound(): boolean {
    const { cpu, core } = this;
    let same = false;
    for (let count = 0; count < LONGEST_LOOP && !same && !this.acts && cpu.running; count++) {
      if ((core[nextAddress(cpu)] & (OSR | 1)) === OSR) this.readsSwitches = true;
      execute(cpu, this);
      this.loops ||= cpu.pc === this.hardware.cpu.pc;
      same = !this.acts && cpu.pc === this.hardware.cpu.pc && this.isUnchanged();
    }
    for (const [address, word] of this.overwritten) core[address] = word;
    return same;
  }

  store(address: number, value: number): void {
    if (!this.overwritten.has(address)) this.overwritten.set(address, this.core[address]);
    storeWord(this.hardware, address, value);
  }

  transfer(word: number): void {
    const { cpu, hardware } = this;
    const transfer = transferOf(word, hardware);
    if ((word & 0o7707) === CDF) cpu.df = (word >> 3) & 7;
    else if (word === ION && cpu.ion) cpu.ionDelay = true;
    else if (transfer) {
      const skips = transfer.test?.(hardware) ?? false;
      if (skips) skip(cpu);
      if (transfer.onlyReads) transfer.act?.({ ...hardware, cpu });
      else this.acts = transfer.act !== undefined && (skips || !transfer.onlyOnSkip);
      this.tests.add(word);
    }
  }

  private isUnchanged(): boolean {
    const names = Object.keys(this.cpu) as (keyof Registers)[];
    return (
      names.every((name) => this.cpu[name] === this.hardware.cpu[name]) &&
      [...this.overwritten].every(([address, word]) => this.core[address] === word)
    );
  }
}
