/**
 * Finds loops that only a device or the operator can end, so that the clock can jump over them.
 *
 * `KSF; JMP .-1` and its like are seen at once. Any other is found by trying a few instructions and taking them
 * back: if they come round to the same registers and core, the loop is a wait. When to try depends on the state
 * alone, never on how a run was sliced.
 */
import { transferOf } from "./bus.ts";
import { couldReadKeys, KSF, listen } from "./devices/keyboard.ts";
import { CDF } from "./devices/memory-extension.ts";
import { directAddress, GROUP_2, INDIRECT, JMP } from "./instructions.ts";
import { execute, type Omnibus } from "./interpreter.ts";
import { type Hardware, nextAddress, type Registers, skip, storeWord, TTY, WORD } from "./state.ts";

const LONGEST_LOOP = 32;
const FIRST_GAP = 256;
const LONGEST_GAP = 1 << 18;
const TSK = 0o6045;
const SRQ = 0o6003;
const OSR = 0o7400 | GROUP_2.OSR;
const KEYBOARD_TESTS = new Set([KSF, TSK, SRQ]);

/** Something has happened that may end a wait, or lead to a new one. */
export function stir({ wait, steps }: Hardware): void {
  wait.waiting = false;
  wait.gap = FIRST_GAP;
  wait.lookAt = steps + FIRST_GAP;
}

/** After a flag test that did not skip. */
export function noteFailedTest(hardware: Hardware, test: number): void {
  const { cpu, core } = hardware;
  const next = core[nextAddress(cpu)];
  const jumpsBack =
    next >> 9 === JMP && !(next & INDIRECT) && directAddress(next, cpu.pc) === ((cpu.pc - 1) & WORD);
  if (jumpsBack && !cpu.inhibit) beginWait(hardware, KEYBOARD_TESTS.has(test));
  else if (KEYBOARD_TESTS.has(test)) listen(hardware);
}

function beginWait(hardware: Hardware, testsKeyboard: boolean): void {
  const { cpu, teleprinter, consoles, wait } = hardware;
  wait.waiting = true;
  consoles[TTY].wantsInput = false;
  if (testsKeyboard) listen(hardware);
  else if (cpu.ion && teleprinter.interrupts) {
    // A program that has finished its interrupt-driven work, and has no code for keys, is not waiting for one.
    if (hardware.clock.events.length > 0 || couldReadKeys(hardware)) listen(hardware);
    else hardware.keyboard.habit = "deaf";
  }
}

/** Called when the step count reaches `wait.lookAt`. */
export function lookForWait(hardware: Hardware): void {
  const { wait, cpu } = hardware;
  wait.gap = Math.min(4 * wait.gap, LONGEST_GAP);
  wait.lookAt = hardware.steps + wait.gap;
  if (wait.waiting || cpu.inhibit || cpu.ionDelay) return;
  const trial = new Trial(hardware);
  // A loop that nothing at all can end is no wait: it is left to spin, as it would.
  if (trial.comesRound() && (cpu.ion || trial.looksOutside)) beginWait(hardware, trial.testsKeyboard);
}

/** A few instructions run on a copy of the registers, with every write to core undone afterwards. */
class Trial implements Omnibus {
  readonly core: Uint16Array;
  looksOutside = false;
  testsKeyboard = false;
  private readonly hardware: Hardware;
  private readonly cpu: Registers;
  private readonly overwritten = new Map<number, number>();
  private acts = false;

  constructor(hardware: Hardware) {
    this.hardware = hardware;
    this.core = hardware.core;
    this.cpu = { ...hardware.cpu };
  }

  comesRound(): boolean {
    const { cpu, core } = this;
    let same = false;
    for (let count = 0; count < LONGEST_LOOP && !same && !this.acts && cpu.running; count++) {
      if ((core[nextAddress(cpu)] & (OSR | 1)) === OSR) this.looksOutside = true;
      execute(cpu, this);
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
    const transfer = transferOf(word);
    if ((word & 0o7707) === CDF) this.cpu.df = (word >> 3) & 7;
    else if (transfer) {
      const skips = transfer.test?.(this.hardware) ?? false;
      if (skips) skip(this.cpu);
      this.acts = transfer.act !== undefined && (skips || !transfer.onlyOnSkip);
      this.looksOutside = true;
      this.testsKeyboard ||= KEYBOARD_TESTS.has(word);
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
