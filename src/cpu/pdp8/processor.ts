/** Runs the PDP-8/E: instructions in bursts, and between bursts devices, keys, interrupts and waits. */
import { nextEventTime, waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { Teletype } from "../../io/teletype.ts";
import { interruptRequested, serveDevices, transferOf } from "./bus.ts";
import { CTRL_C, forceKey, keyDue, listen, sendKey } from "./devices/keyboard.ts";
import { awaitTick, CLSK, TICK } from "./devices/line-clock.ts";
import { isFieldTransfer } from "./devices/memory-extension.ts";
import { SLOW_CYCLE } from "./instructions.ts";
import { execute, interrupt, type Omnibus } from "./interpreter.ts";
import { type Hardware, LPT, nextAddress, skip, storeWord, TTY } from "./state.ts";
import type { Translator } from "./translator/translator.ts";
import { lookForWait, noteFailedTest, stir } from "./waits.ts";

/** Our monitor is not PDP-8 code. Its head in core is this IOT, which no device answers, at this address. */
export const MONITOR_START = 0o7600;
export const MONITOR_CALL = 0o6770;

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

  run(budget: number, until: number): ProcessorStop {
    const { hardware } = this;
    const { cpu, clock, wait, consoles } = hardware;
    const lastStep = hardware.steps + budget;
    const unread = consoles[TTY].fresh.length + consoles[LPT].fresh.length;
    this.translator?.distrust();
    while (cpu.running) {
      if (serveDevices(hardware)) {
        stir(hardware);
        this.translator?.distrust();
      }
      const keyTime = keyDue(hardware);
      if (wait.waiting && this.isReadyForKey()) {
        sendKey(hardware);
        stir(hardware);
        continue;
      }
      if (keyTime <= clock.now) {
        if (hardware.keyboard.habit === "deaf" && this.teletype.takeSignal(CTRL_C)) return "monitor";
        forceKey(hardware);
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
        if (!waitFor(clock, nextEvent, until)) return "time";
        continue;
      }
      if (hardware.steps >= lastStep) return "budget";
      if (clock.now > until) return "time";
      this.burst(Math.min(lastStep, wait.lookAt), Math.min(until, nextEvent - 1));
      if (this.calledMonitor) {
        this.calledMonitor = false;
        return "monitor";
      }
      if (!cpu.running) return "ended";
      if (consoles[TTY].fresh.length + consoles[LPT].fresh.length > unread) return "busy";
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
    const transfer = transferOf(word);
    if (!transfer) {
      this.calledMonitor = this.attention = word === MONITOR_CALL && nextAddress(cpu) === MONITOR_START + 1;
      return;
    }
    const skips = transfer.test?.(hardware) ?? false;
    if (skips) skip(cpu);
    if (transfer.act && (skips || !transfer.onlyOnSkip)) {
      transfer.act(hardware);
      if (isFieldTransfer(word)) return;
      if (cpu.ionDelay && hardware.teleprinter.interrupts) listen(hardware);
      stir(hardware);
    } else if (!skips) {
      if (word === CLSK) awaitTick(hardware);
      noteFailedTest(hardware, word);
    }
    this.attention = true;
  }

  /** A waiting program gets a key once its devices have finished: until then it may be waiting for them. */
  private isReadyForKey(): boolean {
    const { teletype } = this;
    return (
      teletype.state.wantsInput &&
      teletype.hasKey() &&
      this.hardware.clock.events.every(({ kind }) => kind === TICK)
    );
  }

  private grantInterrupt(): boolean {
    const { hardware } = this;
    const { cpu } = hardware;
    if (!cpu.ion || cpu.ionDelay || cpu.inhibit || !interruptRequested(hardware)) return false;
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
