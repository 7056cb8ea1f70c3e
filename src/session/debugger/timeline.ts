import type { Diagnostic } from "../../core/diagnostics.ts";
import type { MachineDefinition, Stop } from "../../core/machine.ts";
import { hostMs } from "../running/host-clock.ts";
import { applyInput, type Input } from "../running/inputs.ts";
import { collectOutput } from "../running/paper.ts";
import { Breakpoints } from "./breakpoints.ts";
import { History } from "./history.ts";
import { LoggedMachine, MAX_BUDGET } from "./logged-machine.ts";
import { Lookout, NO_DEPTH } from "./lookout.ts";
import { Profile } from "./profile.ts";
import { RunStarts } from "./runs.ts";
import { type Snapshot, snapshotOf } from "./snapshot.ts";

export interface TimelineListener {
  printed(console: number, output: string): void;
  ended(): void;
}

/** Where to stop, beside the user's breakpoints. */
export interface Stops {
  /** Asked before every statement. */
  readonly enough?: () => boolean;
  /** Before the next statement that has this many calls in progress, or fewer. */
  readonly depth?: number;
}

export type SliceStop = Stop | "break" | "returned";

/** A slice should take about this long, so that keys and frames are never kept waiting. */
const SLICE_MS = 3;

/** One machine in time: runs it a slice at a time, stops it at breakpoints, and takes it back. */
export class Timeline {
  readonly history: History;
  readonly breakpoints = new Breakpoints();
  /** Replaced by going back, so nothing else keeps the machine or its state for long. */
  logged: LoggedMachine;
  /** Why the last "break" came. */
  reason = "";
  private readonly listener: TimelineListener;
  private lookout: Lookout | undefined;
  /** The engine may have traps. */
  private isArmed = false;
  readonly runStarts = new RunStarts();
  private counted: { readonly start: number; readonly profile: Profile } | undefined;
  /** The step count at which the user last saw the machine stop. A breakpoint there has had its turn. */
  private stoppedAt = -1;
  private sliceBudget = 64;

  constructor(definition: MachineDefinition, snapshot: Snapshot, listener: TimelineListener) {
    this.listener = listener;
    this.history = new History(definition);
    for (const entry of snapshot.entries) this.history.log.entries.push(entry);
    this.logged = new LoggedMachine(definition, snapshot.state, this.history.log, 0);
    this.history.checkpoint(this.logged);
    this.logged.playLog();
    for (const entry of snapshot.future ?? []) this.history.log.entries.push(entry);
    this.logged.state.consoles.forEach(collectOutput);
  }

  /** Runs for a short while: at most `budget` statements, and not past `until`. */
  slice(budget: number, until: number, stops: Stops): SliceStop {
    const began = hostMs();
    const allowed = Math.min(budget, this.sliceBudget);
    const stop =
      stops.enough || stops.depth !== undefined || this.breakpoints.any
        ? this.runToStop(allowed, until, stops)
        : this.runFreely(allowed, until);
    const took = hostMs() - began;
    if (took > 2 * SLICE_MS) this.sliceBudget = Math.ceil((this.sliceBudget * SLICE_MS) / took);
    else if (stop === "budget" && allowed === this.sliceBudget && took < SLICE_MS / 2) {
      this.sliceBudget = Math.min(2 * allowed, MAX_BUDGET);
    }
    this.afterRun(stop, took);
    return stop;
  }

  /** Does all that needs neither a statement nor time, so that step count and clock name this moment exactly. */
  settle(): Stop {
    for (;;) {
      const began = hostMs();
      const stop = this.logged.machine.run(0, this.logged.state.clock.now);
      this.afterRun(stop, hostMs() - began);
      if (stop !== "busy" && stop !== "ended") return stop;
    }
  }

  /** Gives the machine an input and logs it. Returns any warnings. */
  give(input: Input): readonly Diagnostic[] {
    this.settle();
    const { logged } = this;
    const { steps, clock } = logged.state;
    const { now } = clock;
    const began = hostMs();
    const warnings = applyInput(logged, input);
    this.history.record(logged, steps, now, input);
    this.runStarts.forgetAfter(steps);
    if (input.kind === "load") {
      this.runStarts.mark(steps);
      this.forgetRun();
    } else if (input.kind !== "keys") this.watchFromHere();
    this.afterRun("busy", hostMs() - began);
    return warnings;
  }

  /** Notes that the user has seen the machine stop before the next statement, so that going on passes it. */
  acknowledge(): void {
    this.stoppedAt = this.logged.state.steps;
  }

  /** Makes watches compare with the values of this moment. Needed after a watch is set or cleared. */
  watchFromHere(): void {
    const { breakpoints, logged } = this;
    // A program that has yet to start is first looked at before its first statement: starting is no change.
    this.lookout =
      logged.machine.program.status() === "running" ? new Lookout(logged, breakpoints) : undefined;
  }

  /** Goes back to just before the statement after `steps`, or as far as the history reaches. */
  goBack(steps: number): void {
    this.logged = this.history.rewind(Math.max(steps, this.history.earliest));
    this.logged.state.consoles.forEach(collectOutput);
    this.runStarts.rewound();
    this.counted = undefined;
    this.watchFromHere();
    this.acknowledge();
  }

  /** The profile of the latest run, as far as it has been counted and as far back as the history reaches. */
  profile(): Profile {
    const { history, logged } = this;
    const start = this.runStarts.latest(logged.state.steps, logged.machine.program.status());
    const known = this.counted;
    if (known?.start === start && known.profile.canFollow(logged)) return known.profile;
    this.counted = { start, profile: new Profile(history, start) };
    return this.counted.profile;
  }

  snapshot(): Snapshot {
    this.settle();
    return snapshotOf(this.logged, this.history);
  }

  private forgetRun(): void {
    this.lookout = undefined;
    this.stoppedAt = -1;
  }

  private runToStop(budget: number, until: number, { enough, depth = NO_DEPTH }: Stops): SliceStop {
    const { logged } = this;
    const { state, machine } = logged;
    const lastStep = state.steps + budget;
    // The first call begins no statement: it finds out whether one is about to begin.
    for (let count = 0; ; count = enough ? 1 : lastStep - state.steps) {
      const stop = logged.advance(count, until);
      if (stop !== "budget" || enough?.()) return stop;
      this.lookout ??= new Lookout(logged, this.breakpoints);
      const reason = this.lookout.reason();
      const hasReturned = depth !== NO_DEPTH && machine.tracing.depth() <= depth;
      if ((reason || hasReturned) && state.steps !== this.stoppedAt) {
        this.reason = reason ?? "";
        this.acknowledge();
        return reason ? "break" : "returned";
      }
      if (state.steps >= lastStep) return "budget";
      if (enough) continue;
      this.lookout.arm(depth);
      this.isArmed = true;
    }
  }

  private runFreely(budget: number, until: number): Stop {
    if (this.isArmed) {
      this.logged.machine.tracing.arm(undefined);
      this.lookout = undefined;
      this.isArmed = false;
    }
    return this.logged.advance(budget, until);
  }

  private afterRun(stop: SliceStop, milliseconds: number): void {
    const { consoles } = this.logged.state;
    for (let index = 0; index < consoles.length; index++) {
      const output = collectOutput(consoles[index]);
      if (output !== "") this.listener.printed(index, output);
    }
    this.runStarts.observe(this.logged);
    if (stop === "ended") {
      if (this.logged.machine.program.status() !== "halted") this.forgetRun();
      this.listener.ended();
    }
    this.history.worked(this.logged, milliseconds);
  }
}
