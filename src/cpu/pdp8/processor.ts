/** Runs the PDP-8/E: instructions in bursts, and between bursts devices, keys, interrupts and waits. */
import { nextEventTime, SECOND, waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { Teletype } from "../../io/teletype.ts";
import { ION, interruptRequested, serveDevices, transferOf } from "./bus.ts";
import { type CallStack, INTERRUPT_ENTRY, noteCall } from "./call-stack.ts";
import { CTRL_C, forceKey, isReadyForKey, keyDue, listen, sendKey } from "./devices/keyboard.ts";
import { awaitTick, testsClock } from "./devices/line-clock.ts";
import { isFieldTransfer } from "./devices/memory-extension.ts";
import { SLOW_CYCLE } from "./instructions.ts";
import { execute, interrupt, type Omnibus } from "./interpreter.ts";
import { type Hardware, nextAddress, skip, storeWord, TERMINAL_UNITS, TTY, type WaitState } from "./state.ts";
import type { Translator } from "./translator/translator.ts";
import type { ProcessorTraps } from "./traps.ts";
import { lookForWait, noteFailedTest, stir } from "./waits.ts";

/** Our monitor is not PDP-8 code. Its head in core is this IOT, which no device answers, at this address. */
export const MONITOR_START = 0o7600;
export const MONITOR_CALL = 0o6770;

/** So many instructions are interpreted after core may have changed, since the translator takes as long to check it. */
const SHORT_RUN = 64;
/** A wait that counts is run for this many instructions at a time. */
const COUNTING_SLICE = 1 << 20;
/** Beyond this it is worth looking for its period, which one counter keeps within a slice. */
const LONG_COUNT = 20 * SECOND;

/** "monitor" is a jump to our monitor's head, or Ctrl-C to a program that never looks at the keyboard. */
export type ProcessorStop = Stop | "monitor";

export class Processor implements Omnibus {
  readonly calls: CallStack;
  /** They change nothing that happens: `run` only returns "budget" early where one is due. */
  traps: ProcessorTraps | undefined;
  private readonly hardware: Hardware;
  private readonly teletype: Teletype;
  private readonly findTranslator: () => Translator | undefined;
  private translator: Translator | undefined;
  private firstStep = 0;
  private interpretsUntil = 0;
  /** An IOT has done something that `run` must look at before the next instruction. */
  private attention = false;
  private calledMonitor = false;

  /** While there is no translator, every instruction is interpreted. */
  constructor(hardware: Hardware, findTranslator: () => Translator | undefined = () => undefined) {
    this.findTranslator = findTranslator;
    this.hardware = hardware;
    this.calls = hardware.calls;
    this.teletype = new Teletype(hardware.consoles[TTY]);
  }

  get core(): Uint16Array {
    return this.hardware.core;
  }

  /** With `haltsAfterOne`, the first instruction is followed by a halt. */
  run(budget: number, until: number, haltsAfterOne = false): ProcessorStop {
    const { hardware } = this;
    this.firstStep = hardware.steps;
    this.translator = this.findTranslator();
    this.distrustCore();
    this.traps?.beginRun(hardware);
    try {
      return this.runTo(hardware.steps + budget, until, haltsAfterOne);
    } finally {
      this.translator?.release(hardware);
    }
  }

  private runTo(lastStep: number, until: number, haltsAfterOne: boolean): ProcessorStop {
    const { hardware } = this;
    const { cpu, clock, wait } = hardware;
    const unread = this.unread();
    // Keys come only between runs.
    const hasKeys = hardware.consoles.some(({ keys }) => keys !== "");
    while (cpu.running) {
      if (wait.counting && !this.countOn(wait.counting)) return "busy";
      if (serveDevices(hardware)) {
        stir(hardware);
        this.distrustCore();
      }
      const keyTime = hasKeys ? this.serveKeys() : Number.POSITIVE_INFINITY;
      if (keyTime === "monitor") return keyTime;
      if (keyTime === "struck") {
        stir(hardware);
        continue;
      }
      if (this.grantInterrupt()) continue;
      if (hardware.steps >= wait.lookAt) {
        lookForWait(hardware);
        continue;
      }
      const nextEvent = Math.min(nextEventTime(clock), keyTime);
      if (wait.waiting) {
        if (nextEvent === Number.POSITIVE_INFINITY) return "idle";
        if (!waitFor(clock, nextEvent, until))
          return wait.counting && !this.countOn(wait.counting) ? "busy" : "time";
        continue;
      }
      if (hardware.steps >= lastStep) return "budget";
      if (clock.now > until) return "time";
      if (this.isHeld(this.traps)) return "budget";
      this.burst(
        haltsAfterOne ? 0 : Math.min(lastStep, wait.lookAt),
        Math.min(until, nextEvent - 1),
        this.traps,
      );
      if (this.calledMonitor) {
        this.calledMonitor = false;
        return "monitor";
      }
      if (!cpu.running || haltsAfterOne) return "ended";
      if (this.unread() > unread) return "busy";
    }
    return "idle";
  }

  store(address: number, value: number): void {
    storeWord(this.hardware, address, value);
    this.translator?.written(address);
  }

  transfer(word: number): void {
    const { hardware } = this;
    const { cpu } = hardware;
    const transfer = transferOf(word, hardware);
    if (!transfer) {
      this.calledMonitor = word === MONITOR_CALL && nextAddress(cpu) === MONITOR_START + 1;
      this.attention ||= this.calledMonitor;
      return;
    }
    const skips = transfer.test?.(hardware) ?? false;
    if (skips) skip(cpu);
    const acts = transfer.act !== undefined && (skips || !transfer.onlyOnSkip);
    const changesNothing = transfer.onlyReads || (word === ION && cpu.ion);
    if (acts) transfer.act?.(hardware);
    if (isFieldTransfer(word)) return;
    if (acts && cpu.ionDelay && hardware.teleprinter.interrupts) listen(hardware, 0);
    if (acts && !changesNothing) stir(hardware);
    else if (transfer.test && !skips) {
      if (testsClock(word)) awaitTick(hardware);
      noteFailedTest(hardware, transfer);
    }
    this.attention = true;
  }

  private distrustCore(): void {
    this.translator?.distrust();
    this.interpretsUntil = this.hardware.steps + SHORT_RUN;
  }

  private unread(): number {
    const { consoles } = this.hardware;
    let count = 0;
    for (let at = 0; at < consoles.length; at++) count += consoles[at].fresh.length;
    return count;
  }

  /** Sends a key, if one is due. Otherwise it gives the time when one will be. */
  private serveKeys(): number | "struck" | "monitor" {
    const { hardware } = this;
    let soonest = Number.POSITIVE_INFINITY;
    for (const unit of TERMINAL_UNITS) {
      const due = keyDue(hardware, unit);
      if (isReadyForKey(hardware, unit)) sendKey(hardware, unit);
      else if (due <= hardware.clock.now) {
        const isDeaf = unit === 0 && hardware.keyboard.habit === "deaf" && !hardware.isTimeSharing;
        if (isDeaf && this.teletype.takeSignal(CTRL_C)) return "monitor";
        forceKey(hardware, unit);
      } else {
        soonest = Math.min(soonest, due);
        continue;
      }
      return "struck";
    }
    return soonest;
  }

  /** Runs a wait that counts up to the clock. As in any wait, its instructions are no steps. False if there is more to do. */
  private countOn(counting: NonNullable<WaitState["counting"]>): boolean {
    const { hardware } = this;
    const { clock, steps } = hardware;
    const { now } = clock;
    clock.now = counting.reached;
    if (now - clock.now > LONG_COUNT && counting.counters.length <= 1)
      this.skipPeriods(counting.counters[0] ?? 0, now);
    const lastStep = steps + COUNTING_SLICE;
    while (clock.now < now && hardware.steps < lastStep) this.burst(lastStep, now - 1);
    counting.reached = clock.now;
    clock.now = now;
    hardware.steps = steps;
    return counting.reached >= now;
  }

  /** Runs until the loop's state comes round, and then moves the clock by all the whole rounds that fit before `end`. */
  private skipPeriods(counter: number, end: number): void {
    const { cpu, clock, core } = this.hardware;
    const [{ pc, ac, link }, count, began] = [cpu, core[counter], clock.now];
    for (let done = 0; done < COUNTING_SLICE; done++) {
      clock.now += execute(cpu, this);
      if (cpu.pc !== pc || cpu.ac !== ac || cpu.link !== link || core[counter] !== count) continue;
      clock.now = end - ((end - began) % (clock.now - began));
      return;
    }
  }

  private grantInterrupt(): boolean {
    const { hardware } = this;
    const { cpu } = hardware;
    if (!cpu.ion || cpu.ionDelay || cpu.inhibit || !interruptRequested(hardware)) return false;
    if (cpu.uf) hardware.isTimeSharing = true;
    noteCall(this.calls, this.core, INTERRUPT_ENTRY, nextAddress(cpu));
    interrupt(cpu, this.core);
    hardware.clock.now += SLOW_CYCLE;
    stir(hardware);
    return true;
  }

  private isHeld(traps: ProcessorTraps | undefined): boolean {
    return traps !== undefined && this.hardware.steps > this.firstStep && traps.isDue(this.hardware);
  }

  private goesOn(lastStep: number, until: number, traps: ProcessorTraps | undefined): boolean {
    return this.hardware.steps < lastStep && this.hardware.clock.now <= until && !this.isHeld(traps);
  }

  /** Runs at least one instruction, and no more than begin by `until`, before `lastStep` and before a trap. */
  private burst(lastStep: number, until: number, traps?: ProcessorTraps): void {
    const { hardware } = this;
    const { cpu, clock } = hardware;
    const translator = traps?.hasChanged ? undefined : this.translator;
    // In these states an interrupt may be let in without any IOT.
    this.attention = cpu.ion && (cpu.ionDelay || cpu.inhibit);
    do {
      if (translator && !this.attention && !cpu.ionDelay && hardware.steps >= this.interpretsUntil) {
        const { steps } = hardware;
        translator.run(hardware, lastStep, until, this.traps);
        if (hardware.steps > steps && !this.goesOn(lastStep, until, traps)) return;
      }
      hardware.steps++;
      const time = execute(cpu, this);
      clock.now += time;
    } while (
      !this.attention &&
      cpu.running &&
      !(cpu.uf && cpu.userTrap) &&
      this.goesOn(lastStep, until, traps)
    );
  }
}
