/** Time and priority scheduling (3.5.2, 3.6.1): the clock, the timers and the process queue. */
import { SECOND } from "../../core/clock.ts";
import type { ClockState } from "../../core/state.ts";
import { ERROR, ExecutiveError } from "./errors.ts";
import { STACKS, signed, type Timer, type Unit } from "./job.ts";
import type { Overlays } from "./overlays.ts";
import {
  BACKGROUND,
  type ExecutiveState,
  FIRST_BACKGROUND_PRIORITY,
  FOREGROUND,
  type Level,
  NONE,
  type Request,
  type Site,
  type Task,
} from "./state.ts";

const DAY = 24 * 60 * 60;
const QUEUE_LIMIT = 128;

export class Scheduler {
  /** The moment at which the next timer falls due. */
  nextDue = Number.POSITIVE_INFINITY;
  private readonly state: ExecutiveState;
  private readonly clock: ClockState;
  private readonly core: Uint16Array;
  private readonly overlays: Overlays;

  constructor(state: ExecutiveState, site: Site, overlays: Overlays) {
    this.state = state;
    this.clock = site.state.clock;
    this.core = site.core;
    this.overlays = overlays;
    this.findNextDue();
  }

  get timers(): readonly Timer[] {
    return this.state.job.phases[this.state.phase]?.timers ?? [];
  }

  /** Whole seconds since the Executive was loaded. */
  get tick(): number {
    const now = this.state.haltedAt ?? this.clock.now;
    // After some months the host's numbers no longer hold each nanosecond, so this must agree with `momentOf`.
    const nearest = Math.round((now - this.state.epoch) / SECOND);
    return this.momentOf(nearest) <= now ? nearest : nearest - 1;
  }

  /** The moment at which the clock next ticks. */
  get nextTick(): number {
    return this.momentOf(this.tick + 1);
  }

  /** Hours, minutes and seconds. */
  timeOfDay(): [number, number, number] {
    const second = (this.tick + this.state.dayOffset) % DAY;
    return [Math.floor(second / 3600), Math.floor(second / 60) % 60, second % 60];
  }

  setTimeOfDay(second: number): void {
    const { state } = this;
    state.dayOffset = (second - (this.tick % DAY) + DAY) % DAY;
    for (const [index, { kind }] of this.timers.entries()) {
      if (kind === "AT" && state.due[index] !== NONE) this.startTimer(index);
    }
  }

  loseTime(duration: number): void {
    this.state.epoch += duration;
    this.findNextDue();
  }

  startTimer(index: number): void {
    this.state.due[index] = this.tick + this.interval(this.timers[index]);
    this.findNextDue();
  }

  stopTimer(index: number): void {
    const { state } = this;
    state.due[index] = NONE;
    state.queue = state.queue.filter(({ timer }) => timer !== index);
    this.findNextDue();
  }

  /** Queues the timers that have fallen due. One whose last request is still waiting makes no second. */
  scanTimers(): void {
    const { due, queue } = this.state;
    const { timers } = this;
    const tick = Math.max(this.tick, this.firstDue());
    const fallen: number[] = [];
    for (let index = 0; index < due.length; index++)
      if (due[index] !== NONE && due[index] <= tick) fallen.push(index);
    if (fallen.length > 1) fallen.sort((a, b) => due[a] - due[b] || timers[a].rank - timers[b].rank);
    for (const index of fallen) {
      const { target: tag, isPhase, priority, kind } = timers[index];
      const interval = this.interval(timers[index]);
      if (kind === "EVERY") due[index] = tick + interval - ((tick - due[index]) % interval);
      else due[index] = kind === "AT" ? tick + interval : NONE;
      if (queue.some(({ timer }) => timer === index)) continue;
      this.insert({ tag, isPhase, priority, status: index + 1, timer: index }, false);
    }
    this.findNextDue();
  }

  /** `front` puts it before the others of its priority, as EXIT THEN DO does. */
  request(request: Request, front: boolean): void {
    if (this.state.queue.length >= QUEUE_LIMIT) {
      const code = request.priority === 0 ? ERROR.interruptStack : ERROR.systemStack;
      throw new ExecutiveError(code, `the process queue is full: ${QUEUE_LIMIT} requests are waiting`);
    }
    this.insert(request, front);
  }

  /** Calls the INTERRUPT SNAP, if the phase has one. `status` is the device's place in the .INTERRUPT statement. */
  interrupt(status: number): void {
    const { interruptSnap: tag } = this.state;
    if (tag !== NONE) this.request({ tag, isPhase: false, priority: 0, status, timer: NONE }, false);
  }

  /** Releases the operating phase with all its timers and SNAPs, and begins another's .ACTION list. */
  startPhase(index: number, priority: number): Task {
    const { state } = this;
    const phase = state.job.phases[index];
    this.overlays.loadPhase(index);
    state.due = phase.timers.map(() => NONE);
    state.queue = [];
    state.interruptSnap = NONE;
    state.tasks[BACKGROUND] = null;
    this.findNextDue();
    return this.begin(FOREGROUND, phase, NONE, priority, 0);
  }

  /** The task that has the processor, in core; null when nothing is scheduled. */
  dispatch(): Task | null {
    const { tasks, queue } = this.state;
    const [foreground, background] = tasks;
    if (foreground) return foreground;
    if (queue.length > 0 && (!background || queue[0].priority < FIRST_BACKGROUND_PRIORITY)) {
      return this.serve(queue.shift() as Request);
    }
    if (background?.waitsFor === NONE && !background.message) this.overlays.loadSnap(background.snap);
    return background;
  }

  private serve({ tag, isPhase, priority, status }: Request): Task {
    const { phases } = this.state.job;
    if (isPhase) return this.startPhase(indexOfTag(phases, tag), priority);
    const { snaps } = phases[this.state.phase];
    const snap = indexOfTag(snaps, tag);
    this.overlays.loadSnap(snap);
    const level = priority < FIRST_BACKGROUND_PRIORITY ? FOREGROUND : BACKGROUND;
    return this.begin(level, snaps[snap], snap, priority, status);
  }

  private begin(level: Level, unit: Unit, snap: number, priority: number, status: number): Task {
    const task: Task = {
      level,
      snap,
      priority,
      status,
      pc: unit.origin + unit.entry,
      sp: STACKS[level],
      line: unit.statements[0].line,
      returns: [],
      call: null,
      waitsFor: NONE,
      refused: NONE,
      identified: false,
      message: null,
      routines: [],
      inMachineMode: false,
      links: [],
    };
    this.state.tasks[level] = task;
    return task;
  }

  private insert(request: Request, front: boolean): void {
    const { queue } = this.state;
    const bound = front ? request.priority - 1 : request.priority;
    let place = queue.length;
    for (; place > 0 && queue[place - 1].priority > bound; place--) queue[place] = queue[place - 1];
    queue[place] = request;
  }

  /** Ticks from now to the timer's next firing; at least one. A variable count is read each time. */
  private interval({ kind, seconds, count }: Timer): number {
    if (kind !== "AT") return Math.max(1, signed(this.core[count]) * seconds);
    return DAY - ((this.tick + this.state.dayOffset + DAY - seconds) % DAY);
  }

  private firstDue(): number {
    let first = Number.POSITIVE_INFINITY;
    for (const tick of this.state.due) if (tick !== NONE && tick < first) first = tick;
    return first;
  }

  private momentOf(tick: number): number {
    return this.state.epoch + tick * SECOND;
  }

  private findNextDue(): void {
    this.nextDue = this.momentOf(this.firstDue());
  }
}

export function indexOfTag(units: readonly { readonly tag: number }[], tag: number): number {
  return units.findIndex((unit) => unit.tag === tag);
}
