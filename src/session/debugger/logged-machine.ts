import type { Assembly, Machine, MachineDefinition, Stop } from "../../core/machine.ts";
import type { MachineState } from "../../core/state.ts";
import { applyInput, type Input } from "../running/inputs.ts";

/** An input, and the moment it came. */
export interface LogEntry {
  readonly steps: number;
  readonly now: number;
  readonly input: Input;
}

/** The inputs of one machine's life. Entries are numbered from power-on; the oldest may have been dropped. */
export interface Log {
  dropped: number;
  readonly entries: LogEntry[];
}

export const FOREVER = Number.POSITIVE_INFINITY;

/** A machine moving along a log: it is given each logged input when it reaches that input's moment. */
export class LoggedMachine implements Assembly {
  readonly definition: MachineDefinition;
  readonly state: MachineState;
  readonly machine: Machine;
  private readonly log: Log;
  /** The number of the next entry. */
  next: number;

  constructor(definition: MachineDefinition, state: MachineState, log: Log, next: number) {
    this.definition = definition;
    this.state = state;
    this.machine = definition.assemble(state);
    this.log = log;
    this.next = next;
  }

  /** True in the past: inputs that came later are still to be played. */
  get hasFuture(): boolean {
    return this.next < this.log.dropped + this.log.entries.length;
  }

  /** `Machine.run`, with the log played: the run is held to the next input's moment, and the input is given there. */
  advance(budget: number, until: number): Stop {
    if (!this.hasFuture) return this.machine.run(budget, until);
    const { state } = this;
    const entry = this.log.entries[this.next - this.log.dropped];
    const stepsToEntry = Math.max(0, entry.steps - state.steps);
    const timeLimit = Math.min(until, entry.now);
    const stop = this.machine.run(Math.min(budget, stepsToEntry), timeLimit);
    if (stop === "busy" || stop === "ended") return stop;
    // An idle machine spent the time before the input waiting for it, and its next run takes that time in.
    if (stop === "idle" && state.clock.now < timeLimit) {
      state.clock.now = timeLimit;
      return "busy";
    }
    // The caller's own limit may have come before the input's moment.
    if (stop === "budget" && state.steps < entry.steps) return "budget";
    if (stop !== "budget" && until < entry.now) return "time";
    this.next++;
    applyInput(this, entry.input);
    return "busy";
  }

  /** Plays on to the moment before the statement that follows `steps`, which the machine has reached before. */
  playTo(steps: number): void {
    let stop: Stop;
    do stop = this.advance(Math.min(steps - this.state.steps, MAX_BUDGET), FOREVER);
    while (stop !== "idle" && (stop !== "budget" || this.state.steps < steps));
  }

  /** Plays every logged input, and stops right after the last. */
  playLog(): void {
    while (this.hasFuture) this.advance(MAX_BUDGET, FOREVER);
  }
}

/** No engine is asked for more at once, so a budget always fits a small integer and a slice stays short. */
export const MAX_BUDGET = 1 << 17;
