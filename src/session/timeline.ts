import type { Diagnostic } from "../core/diagnostics.ts";
import type { MachineDefinition, Stop } from "../core/machine.ts";
import type { MachineState } from "../core/state.ts";
import { Breakpoints } from "./breakpoints.ts";
import { History } from "./history.ts";
import { hostMs } from "./host-clock.ts";
import { applyInput, type Input } from "./inputs.ts";
import { collectOutput } from "./paper.ts";
import { FOREVER, type LogEntry, MAX_BUDGET, Player } from "./player.ts";

export interface TimelineListener {
  printed(console: number, output: string): void;
  ended(): void;
}

/** A whole machine at one moment: a state at rest, and the inputs that lead from it to that moment. */
export interface Snapshot {
  readonly state: MachineState;
  readonly entries: readonly LogEntry[];
  /** If the moment is in the past, the inputs that came after it. */
  readonly future?: readonly LogEntry[];
}

/** A slice should take about this long, so that keys and frames are never kept waiting. */
const SLICE_MS = 3;

/** One machine in time: runs it a slice at a time, stops it at breakpoints, and takes it back. */
export class Timeline {
  readonly history: History;
  readonly breakpoints = new Breakpoints();
  /** Replaced by going back, so nothing else keeps the machine or its state for long. */
  player: Player;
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
    this.player = new Player(definition, snapshot.state, this.history.log, 0);
    this.history.checkpoint(this.player);
    this.player.playLog();
    for (const entry of snapshot.future ?? []) this.history.log.entries.push(entry);
    this.player.state.consoles.forEach(collectOutput);
  }

  /** Runs for a short while: at most `budget` statements, not past `until`, and none once `enough` says so. */
  slice(budget: number, until: number, enough?: () => boolean): Stop | "break" {
    const began = hostMs();
    const allowed = Math.min(budget, this.sliceBudget);
    const stop =
      enough || this.breakpoints.any
        ? this.stepSingly(allowed, until, enough)
        : this.player.advance(allowed, until);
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
      const stop = this.player.machine.run(0, this.player.state.clock.now);
      this.afterRun(stop, hostMs() - began);
      if (stop !== "busy" && stop !== "ended") return stop;
    }
  }

  /** Gives the machine an input and logs it. Returns any warnings. */
  give(input: Input): readonly Diagnostic[] {
    this.settle();
    const { player } = this;
    const { steps, clock } = player.state;
    const { now } = clock;
    const began = hostMs();
    const warnings = applyInput(player, input);
    this.history.record(player, steps, now, input);
    if (input.kind === "load") this.forgetRun();
    else if (input.kind !== "keys") this.watchFromHere();
    this.afterRun("busy", hostMs() - began);
    return warnings;
  }

  /** Notes that the user has seen the machine stop before the next statement, so that going on passes it. */
  acknowledge(): void {
    this.stoppedAt = this.player.state.steps;
  }

  /** Makes watches compare with the values of this moment. Needed after a watch is set or cleared. */
  watchFromHere(): void {
    const { breakpoints, player } = this;
    // A program that has yet to start is first looked at before its first statement: starting is no change.
    this.lookout = player.machine.program.status() === "running" ? breakpoints.lookout(player) : undefined;
  }

  /** Goes back to just before the statement after `steps`, or as far as the history reaches. */
  goBack(steps: number): void {
    this.player = this.history.rewind(Math.max(steps, this.history.earliest));
    this.player.state.consoles.forEach(collectOutput);
    this.watchFromHere();
    this.acknowledge();
  }

  /**
   * Looks for the latest earlier stop, a checkpoint's stretch at a time, on a spare machine. Yields now and
   * then so that the caller can breathe or give up.
   */
  *previousStop(): Generator<void, { steps: number; reason: string } | undefined> {
    const { history } = this;
    let last = this.player.state.steps - 1;
    for (let index = history.indexFor(last); index >= 0; index--) {
      const spare = history.playerAt(history.checkpoints[index]);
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

  /** The machine as it is now, starting from its latest moment of rest. */
  snapshot(): Snapshot {
    this.settle();
    const { history, player } = this;
    const { log, checkpoints } = history;
    const future = log.entries.slice(player.next - log.dropped);
    if (player.machine.atRest()) return { state: player.state, entries: [], future };
    const checkpoint = checkpoints[checkpoints.length - 1];
    const entries = log.entries.slice(checkpoint.next - log.dropped, player.next - log.dropped);
    entries.push({ steps: player.state.steps, now: player.state.clock.now, input: { kind: "mark" } });
    const spare = (): Player => {
      const { state } = history.playerAt(checkpoint);
      return new Player(player.definition, state, { dropped: 0, entries }, 0);
    };
    let lastRest = 0;
    for (let scout = spare(), calls = 0; scout.hasFuture; calls++) {
      if (scout.machine.atRest()) lastRest = calls;
      scout.advance(MAX_BUDGET, FOREVER);
    }
    const rest = spare();
    for (let calls = 0; calls < lastRest; calls++) rest.advance(MAX_BUDGET, FOREVER);
    return { state: rest.state, entries: entries.slice(rest.next), future };
  }

  private forgetRun(): void {
    this.lookout = undefined;
    this.stoppedAt = -1;
  }

  private stepSingly(budget: number, until: number, enough?: () => boolean): Stop | "break" {
    const { player } = this;
    // The first call begins no statement: it finds out whether one is about to begin.
    for (let count = 0; count <= budget; count++) {
      const stop = player.advance(count === 0 ? 0 : 1, until);
      if (stop !== "budget" || enough?.()) return stop;
      this.lookout ??= this.breakpoints.lookout(player);
      const reason = this.lookout();
      if (reason && player.state.steps !== this.stoppedAt) {
        this.reason = reason;
        this.acknowledge();
        return "break";
      }
    }
    return "budget";
  }

  private afterRun(stop: Stop | "break", milliseconds: number): void {
    const { consoles } = this.player.state;
    for (let index = 0; index < consoles.length; index++) {
      const output = collectOutput(consoles[index]);
      if (output !== "") this.listener.printed(index, output);
    }
    if (stop === "ended") {
      if (this.player.machine.program.status() !== "halted") this.forgetRun();
      this.listener.ended();
    }
    this.history.worked(this.player, milliseconds);
  }
}
