import type { Diagnostic } from "../../core/diagnostics.ts";
import type { MachineDefinition, Stop } from "../../core/machine.ts";
import { hostMs } from "../running/host-clock.ts";
import { applyInput, type Input } from "../running/inputs.ts";
import { collectOutput } from "../running/paper.ts";
import { Breakpoints } from "./breakpoints.ts";
import { History } from "./history.ts";
import { LoggedMachine, MAX_BUDGET } from "./logged-machine.ts";
import { type Snapshot, snapshotOf } from "./snapshot.ts";

export interface TimelineListener {
  printed(console: number, output: string): void;
  ended(): void;
}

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
  private lookout: (() => string | undefined) | undefined;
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

  /** Runs for a short while: at most `budget` statements, not past `until`, and none once `enough` says so. */
  slice(budget: number, until: number, enough?: () => boolean): Stop | "break" {
    const began = hostMs();
    const allowed = Math.min(budget, this.sliceBudget);
    const stop =
      enough || this.breakpoints.any
        ? this.stepSingly(allowed, until, enough)
        : this.logged.advance(allowed, until);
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
    if (input.kind === "load") this.forgetRun();
    else if (input.kind !== "keys") this.watchFromHere();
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
    this.lookout = logged.machine.program.status() === "running" ? breakpoints.lookout(logged) : undefined;
  }

  /** Goes back to just before the statement after `steps`, or as far as the history reaches. */
  goBack(steps: number): void {
    this.logged = this.history.rewind(Math.max(steps, this.history.earliest));
    this.logged.state.consoles.forEach(collectOutput);
    this.watchFromHere();
    this.acknowledge();
  }

  /**
   * Looks for the latest earlier stop, a checkpoint's stretch at a time, on a spare machine. Yields now and
   * then so that the caller can breathe or give up.
   */
  *previousStop(): Generator<void, { steps: number; reason: string } | undefined> {
    const { history } = this;
    let last = this.logged.state.steps - 1;
    for (let index = history.indexFor(last); index >= 0; index--) {
      const spare = history.machineAt(history.checkpoints[index]);
      const lookout = this.breakpoints.lookout(spare);
      const first = spare.state.steps;
      let found: { steps: number; reason: string } | undefined;
      for (let steps = first; steps <= last; steps++) {
        spare.playTo(steps);
        const reason = lookout();
        if (reason) found = { steps, reason };
        if (steps % 4096 === 0) yield;
      }
      if (found) return found;
      last = Math.min(last, first);
    }
    return undefined;
  }

  snapshot(): Snapshot {
    this.settle();
    return snapshotOf(this.logged, this.history);
  }

  private forgetRun(): void {
    this.lookout = undefined;
    this.stoppedAt = -1;
  }

  private stepSingly(budget: number, until: number, enough?: () => boolean): Stop | "break" {
    const { logged } = this;
    // The first call begins no statement: it finds out whether one is about to begin.
    for (let count = 0; count <= budget; count++) {
      const stop = logged.advance(count === 0 ? 0 : 1, until);
      if (stop !== "budget" || enough?.()) return stop;
      this.lookout ??= this.breakpoints.lookout(logged);
      const reason = this.lookout();
      if (reason && logged.state.steps !== this.stoppedAt) {
        this.reason = reason;
        this.acknowledge();
        return "break";
      }
    }
    return "budget";
  }

  private afterRun(stop: Stop | "break", milliseconds: number): void {
    const { consoles } = this.logged.state;
    for (let index = 0; index < consoles.length; index++) {
      const output = collectOutput(consoles[index]);
      if (output !== "") this.listener.printed(index, output);
    }
    if (stop === "ended") {
      if (this.logged.machine.program.status() !== "halted") this.forgetRun();
      this.listener.ended();
    }
    this.history.worked(this.logged, milliseconds);
  }
}
