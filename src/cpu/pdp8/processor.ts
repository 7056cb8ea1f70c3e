/** Runs the PDP-8/E: instructions in bursts, and between bursts devices, keys, interrupts and waits. */
import { nextEventTime, SECOND, waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { Teletype } from "../../io/teletype.ts";
import { ION, interruptRequested, serveDevices, transferOf } from "./bus.ts";
import { CTRL_C, forceKey, isReadyForKey, keyDue, listen, sendKey } from "./devices/keyboard.ts";
import { awaitTick, testsClock } from "./devices/line-clock.ts";
import { isFieldTransfer } from "./devices/memory-extension.ts";
import { SLOW_CYCLE } from "./instructions.ts";
import { execute, interrupt, type Omnibus } from "./interpreter.ts";
import { type Hardware, nextAddress, skip, storeWord, TERMINAL_UNITS, TTY, type WaitState } from "./state.ts";
import type { Translator } from "./translator/translator.ts";
import { lookForWait, noteFailedTest, stir } from "./waits.ts";

/** Our monitor is not PDP-8 code. Its head in core is this IOT, which no device answers, at this address. */
export const MONITOR_START = 0o7600;
export const MONITOR_CALL = 0o6770;

/** A wait that counts is run for this many instructions at a time. */
const COUNTING_SLICE = 1 << 20;
/** Beyond this it is worth looking for its period, which one counter keeps within a slice. */
const LONG_COUNT = 20 * SECOND;

/** "monitor" is a jump to our monitor's head, or Ctrl-C to a program that never looks at the keyboard. */
export type ProcessorStop = Stop | "monitor";

export class Processor implements Omnibus {
  readonly core: Uint16Array;
  private readonly hardware: Hardware;
  private readonly teletype: Teletype;
  private readonly translator: Translator | undefined;
  /** An IOT has done something that `run` must look at before the next instruction. */
  private attention = false;
  private calledMonitor = false;

  /** With no translator, every instruction is interpreted. */
  constructor(hardware: Hardware, translator?: Translator) {
    this.translator = translator;
    this.hardware = hardware;
    this.core = hardware.core;
    this.teletype = new Teletype(hardware.consoles[TTY]);
  }

  /** With `haltsAfterOne`, the first instruction is followed by a halt. */
  run(budget: number, until: number, haltsAfterOne = false): ProcessorStop {
    const { hardware } = this;
    const { cpu, clock, wait } = hardware;
    const lastStep = hardware.steps + budget;
    const unread = this.unread();
    this.translator?.distrust();
    while (cpu.running) {
      if (wait.counting && !this.countOn(wait.counting)) return "busy";
      if (serveDevices(hardware)) {
        stir(hardware);
        this.translator?.distrust();
      }
      const keyTime = this.serveKeys();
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
      this.burst(haltsAfterOne ? 0 : Math.min(lastStep, wait.lookAt), Math.min(until, nextEvent - 1));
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
      this.calledMonitor = this.attention = word === MONITOR_CALL && nextAddress(cpu) === MONITOR_START + 1;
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

  private unread(): number {
    let count = 0;
    for (const { fresh } of this.hardware.consoles) count += fresh.length;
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
    interrupt(cpu, this.core);
    hardware.clock.now += SLOW_CYCLE;
    stir(hardware);
    return true;
  }

  /** Runs at least one instruction, and no more than begin by `until` and before the count reaches `lastStep`. */
  private burst(lastStep: number, until: number): void {
    const { hardware } = this;
    const { cpu, clock } = hardware;
    // In these states an interrupt may be let in without any IOT.
    this.attention = cpu.ion && (cpu.ionDelay || cpu.inhibit);
    const isUser = cpu.uf === 1 || cpu.ub === 1;
    const translator = this.attention || isUser ? undefined : this.translator;
    do {
      translator?.run(hardware, lastStep, until);
      hardware.steps++;
      const time = execute(cpu, this);
      clock.now += time;
      if (this.attention || !cpu.running || (isUser && cpu.userTrap)) return;
    } while (hardware.steps < lastStep && clock.now <= until);
  }
}
