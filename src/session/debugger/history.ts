import { MIB } from "../../core/limits.ts";
import type { MachineDefinition } from "../../core/machine.ts";
import type { MachineState } from "../../core/state.ts";
import { hostMs } from "../running/host-clock.ts";
import type { Input } from "../running/inputs.ts";
import { copyState } from "./copy.ts";
import { type Log, LoggedMachine } from "./logged-machine.ts";

export interface Checkpoint {
  readonly state: MachineState;
  /** The number of the first log entry after it. */
  readonly next: number;
  readonly bytes: number;
}

export const DEFAULT_HISTORY_BYTES = 256 * MIB;

/** Going back replays at most this much of the host's time. */
const INTERVAL_MS = 20;
/** A large state is copied less often, so that copying stays near a twenty-fifth of the work. */
const WORK_PER_COPY = 25;
const ENTRY_BYTES = 160;

/** A machine's past: checkpoints and the inputs between them, in a ring of bounded size. */
export class History {
  readonly log: Log = { dropped: 0, entries: [] };
  readonly checkpoints: Checkpoint[] = [];
  limit = DEFAULT_HISTORY_BYTES;
  /** The first checkpoint and every input are kept however full the ring is, so that all can be counted. */
  keepsStart = false;
  private readonly definition: MachineDefinition;
  private readonly counted = new WeakSet<object>();
  private bytes = 0;
  private printed = 0;
  private workMs = 0;
  private copyMs = 0;

  constructor(definition: MachineDefinition) {
    this.definition = definition;
  }

  /** The earliest step count that can be reached. */
  get earliest(): number {
    return this.checkpoints[0].state.steps;
  }

  /** Counts the host's time that the machine has used, and takes a checkpoint when one is due and possible. */
  worked(logged: LoggedMachine, milliseconds: number): void {
    this.workMs += milliseconds;
    if (this.workMs >= Math.max(INTERVAL_MS, this.copyMs * WORK_PER_COPY) && logged.machine.atRest()) {
      this.checkpoint(logged);
    }
  }

  checkpoint({ state, next }: LoggedMachine): void {
    const began = hostMs();
    const copy = copyState(state, this.counted);
    // Paper is shared between checkpoints, so each pays for what was printed since the last.
    const printed = state.consoles.reduce((sum, teletype) => sum + teletype.printed, 0);
    const bytes = copy.bytes + 2 * Math.max(0, printed - this.printed);
    this.printed = printed;
    this.checkpoints.push({ state: copy.data, next, bytes });
    this.bytes += bytes;
    this.trim();
    this.workMs = 0;
    // One slow copy is more likely a garbage collection than a state that has grown.
    this.copyMs = Math.min(hostMs() - began, 2 * this.copyMs + 0.5);
  }

  /** Logs an input that the machine has just been given. If the machine was in the past, the old future is gone. */
  record(logged: LoggedMachine, steps: number, now: number, input: Input): void {
    const { log } = this;
    for (const entry of log.entries.splice(logged.next - log.dropped)) this.bytes -= weightOf(entry.input);
    log.entries.push({ steps, now, input });
    this.bytes += weightOf(input);
    logged.next++;
  }

  /** The place in `checkpoints` of the last one that is not past a step count. */
  indexFor(steps: number): number {
    return Math.max(
      0,
      this.checkpoints.findLastIndex((checkpoint) => checkpoint.state.steps <= steps),
    );
  }

  /** A new machine at a checkpoint. */
  machineAt({ state, next }: Checkpoint): LoggedMachine {
    return new LoggedMachine(this.definition, copyState(state, this.counted).data, this.log, next);
  }

  /** A new machine about to begin the statement after `steps`. Later checkpoints are dropped; the log is kept. */
  rewind(steps: number): LoggedMachine {
    const index = this.indexFor(steps);
    for (const later of this.checkpoints.splice(index + 1)) this.bytes -= later.bytes;
    const logged = this.machineAt(this.checkpoints[index]);
    const began = hostMs();
    logged.playTo(steps);
    this.workMs = hostMs() - began;
    return logged;
  }

  private trim(): void {
    const { checkpoints, log } = this;
    while (this.bytes > this.limit && checkpoints.length > 2) {
      this.bytes -= checkpoints.splice(this.keepsStart ? 1 : 0, 1)[0].bytes;
      for (const entry of log.entries.splice(0, checkpoints[0].next - log.dropped))
        this.bytes -= weightOf(entry.input);
      log.dropped = checkpoints[0].next;
    }
  }
}

function weightOf(input: Input): number {
  return Object.values(input).reduce<number>(
    (sum, part) => sum + (typeof part === "string" ? part.length : (part?.bytes?.length ?? 0)),
    ENTRY_BYTES,
  );
}
