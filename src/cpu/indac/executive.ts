/** The run-time system (3.6): runs a job a step at a time. A step is a statement, or in PAL a vector or an instruction. */
import { MICROSECOND, nextEventTime, waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { nextAddress } from "../pdp8/state.ts";
import { runPhase } from "./command-decoder.ts";
import { reportError } from "./error-report.ts";
import { ExecutiveError } from "./errors.ts";
import { continueMessage } from "./handlers/consoles.ts";
import { bidTime } from "./handlers/printing.ts";
import { serveContacts } from "./handlers/udcp.ts";
import { finishStatement, runStatement } from "./interpreter.ts";
import { FIELD_WORDS, USER_BASE } from "./job.ts";
import { ignoreCommands, takeKeys } from "./keyboard.ts";
import { linkageOf } from "./linkage.ts";
import { IN_PAL } from "./overlays.ts";
import { serveEntry } from "./pal/entries.ts";
import { pollDevices, stepInterrupt } from "./pal/interrupts.ts";
import { MachineMode } from "./pal/machine-mode.ts";
import { Processor } from "./processor.ts";
import {
  BACKGROUND,
  CONSOLE_NAMES,
  type ExecutiveState,
  FOREGROUND,
  NONE,
  type Site,
  type Task,
} from "./state.ts";

const STATEMENT_TIME = 250 * MICROSECOND;
const NEVER = Number.POSITIVE_INFINITY;

/** PAL is not re-entrant, so the foreground waits until the background has left it. */
const isInPal = (task: Task | null): boolean =>
  task !== null && (task.inMachineMode || task.routines.length > 0);

export class Executive {
  readonly state: ExecutiveState;
  readonly processor: Processor;
  private readonly machine: MachineMode;
  private readonly hasPal: boolean;

  constructor(state: ExecutiveState, site: Site) {
    this.state = state;
    this.processor = new Processor(state, site);
    this.machine = new MachineMode(this.processor);
    this.hasPal = linkageOf(state.job).modules.length > 0 || state.job.subroutines.some(({ page }) => page);
  }

  /** The task that runs next, or is waiting. */
  get task(): Task | null {
    return this.state.tasks[FOREGROUND] ?? this.state.tasks[BACKGROUND];
  }

  get inMachineMode(): boolean {
    return this.state.interruption !== null || this.task?.inMachineMode === true;
  }

  /** The source line about to run; 0 in PAL, whose source is not the job's. */
  get line(): number {
    const { task } = this;
    if (!task || !this.hasPal) return task?.line ?? 0;
    return this.inMachineMode || this.processor.overlays.starts[task.pc] === IN_PAL ? 0 : task.line;
  }

  /** 15 bits. */
  get address(): number {
    if (this.inMachineMode) return nextAddress(this.processor.site.state.cpu);
    return FIELD_WORDS + (this.task?.pc ?? USER_BASE);
  }

  /** As the run command does. */
  startPhase(index: number): void {
    runPhase(this.processor, index);
  }

  releaseConsoles(): void {
    for (const teletype of this.processor.teletypes) teletype.abandonLine();
  }

  halt(): void {
    const { cpu, clock } = this.processor.site.state;
    if (this.state.haltedAt === null) this.state.haltedAt = clock.now;
    cpu.running = false;
  }

  /** A halted processor counts no ticks, so the time of day and the timers go on from where they were. */
  resume(): void {
    const { site, scheduler } = this.processor;
    scheduler.loseTime(site.state.clock.now - (this.state.haltedAt ?? site.state.clock.now));
    this.state.haltedAt = null;
    site.state.cpu.running = true;
  }

  /** `Machine.run`. "monitor" is the operator's CTRL/C, and "ended" a HLT. `isTrapped` is asked before each step. */
  run(budget: number, until: number, isTrapped?: () => boolean): Stop | "monitor" {
    const p = this.processor;
    const { scheduler } = p;
    const machine = p.site.state;
    const { clock } = machine;
    const first = this.nextStep(this.task);
    const began = clock.now;
    for (let unit = 0; unit < CONSOLE_NAMES.length; unit++) if (takeKeys(p, unit)) return "monitor";
    this.serveInterrupts();
    p.mustYield = false;
    // A job that never rests drops commands at the clock's next tick. Until then it may still open the console.
    let dropAt = scheduler.nextTick;
    for (let left = budget; !p.mustYield; ) {
      if (this.hasPal) pollDevices(p);
      const task = this.choose();
      const readyAt = this.readyAt(task);
      if (readyAt > clock.now) {
        const stop = this.rest(task, readyAt, until);
        if (stop) return stop;
        dropAt = scheduler.nextTick;
        continue;
      }
      const next = this.nextStep(task);
      if (next) {
        if (left <= 0) return "budget";
        if (clock.now > until) return "time";
        if (isTrapped && (clock.now > began || next !== first) && isTrapped()) return "budget";
        left--;
        machine.steps++;
      }
      this.execute(task);
      if (!machine.cpu.running) {
        this.halt();
        return "ended";
      }
      if (clock.now >= dropAt) {
        ignoreCommands(p);
        dropAt = scheduler.nextTick;
      }
    }
    return "busy";
  }

  /** What would begin a step now; null for a task in the middle of a GET or a SEND. */
  private nextStep(task: Task | null): object | null {
    return this.state.interruption ?? (task?.waitsFor === NONE && !task.message ? task : null);
  }

  private choose(): Task | null {
    const { scheduler, site } = this.processor;
    const { tasks } = this.state;
    const [foreground, background] = [tasks[FOREGROUND], tasks[BACKGROUND]];
    // A foreground SNAP that waits for its console holds up the timers too (3.8.3).
    if (this.isSuspended(foreground)) return foreground;
    if (site.state.clock.now >= scheduler.nextDue) scheduler.scanTimers();
    if (foreground || this.state.interruption) return this.task;
    return this.isAnswered(background) || isInPal(background) ? background : scheduler.dispatch();
  }

  private readyAt(task: Task | null): number {
    if (this.state.interruption || task?.inMachineMode) return this.machine.waitsForFlag() ? NEVER : 0;
    if (!task || this.isSuspended(task)) return NEVER;
    return task.message ? bidTime(this.processor, task.message) : 0;
  }

  private isSuspended(task: Task | null): boolean {
    return task !== null && task.waitsFor !== NONE && this.state.consoles[task.waitsFor].mode !== "system";
  }

  /** Its GET has a line or was cancelled, and must end before another SNAP can open that console again. */
  private isAnswered(task: Task | null): boolean {
    return task !== null && task.waitsFor !== NONE && !this.isSuspended(task);
  }

  /** Waits for the task to be ready, or for anything that might come first. Undefined once that has come. */
  private rest(task: Task | null, readyAt: number, until: number): Stop | undefined {
    const { scheduler, site } = this.processor;
    const { clock } = site.state;
    // A message that is still being printed may yet open the console.
    if (!task?.message) ignoreCommands(this.processor);
    if (!this.state.attended) this.reviewWaits();
    const isHeld = task?.level === FOREGROUND || this.inMachineMode;
    const at = Math.min(
      readyAt,
      isHeld ? NEVER : scheduler.nextDue,
      this.hasPal ? nextEventTime(clock) : NEVER,
    );
    if (at === NEVER) return "idle";
    return waitFor(clock, at, until) ? undefined : "time";
  }

  private execute(task: Task | null): void {
    const p = this.processor;
    const { interruption } = this.state;
    const address = this.hasPal || !task ? this.address : FIELD_WORDS + task.pc;
    try {
      if (interruption) stepInterrupt(p, this.machine, interruption);
      else if (task) this.advance(task);
    } catch (error) {
      if (!(error instanceof ExecutiveError)) throw error;
      reportError(p, error, interruption ? null : task, address);
      if (!interruption) p.exit();
    }
  }

  private advance(task: Task): void {
    const p = this.processor;
    p.task = task;
    if (task.inMachineMode) {
      const entry = this.machine.step(task.links);
      if (entry) serveEntry(p, entry);
      if (!task.inMachineMode) finishStatement(p);
      return;
    }
    if (task.waitsFor !== NONE || task.message) p.overlays.loadSnap(task.snap);
    else p.site.state.clock.now += STATEMENT_TIME;
    if (!task.message) runStatement(p);
    else if (continueMessage(p, task.message)) finishStatement(p);
  }

  /** With nobody at the keyboard, a console stops wanting input once the SNAP that was waiting for it has gone. */
  private reviewWaits(): void {
    const { tasks } = this.state;
    for (const [unit, { state }] of this.processor.teletypes.entries()) {
      if (state.wantsInput) state.wantsInput = tasks.some((task) => task?.waitsFor === unit);
    }
  }

  private serveInterrupts(): void {
    for (;;) {
      try {
        serveContacts(this.processor);
        return;
      } catch (error) {
        if (!(error instanceof ExecutiveError)) throw error;
        reportError(this.processor, error, null, 0);
      }
    }
  }
}
