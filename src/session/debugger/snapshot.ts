import type { MachineState } from "../../core/state.ts";
import type { History } from "./history.ts";
import { FOREVER, type LogEntry, LoggedMachine, MAX_BUDGET } from "./logged-machine.ts";

/** A whole machine at one moment: a state at rest, and the inputs that lead from it to that moment. */
export interface Snapshot {
  readonly state: MachineState;
  readonly entries: readonly LogEntry[];
  /** If the moment is in the past, the inputs that came after it. */
  readonly future?: readonly LogEntry[];
}

/** A monitor's turn cannot be copied, so a machine in the middle of one is taken from where that turn began. */
export function snapshotOf(now: LoggedMachine, history: History): Snapshot {
  const { log, checkpoints } = history;
  const future = log.entries.slice(now.next - log.dropped);
  if (now.machine.atRest()) return { state: now.state, entries: [], future };

  const checkpoint = checkpoints[checkpoints.length - 1];
  const sinceCheckpoint = log.entries.slice(checkpoint.next - log.dropped, now.next - log.dropped);
  const thisMoment: LogEntry = { steps: now.state.steps, now: now.state.clock.now, input: { kind: "mark" } };
  const entries = [...sinceCheckpoint, thisMoment];
  const rest = latestRest(
    () => new LoggedMachine(now.definition, history.machineAt(checkpoint).state, { dropped: 0, entries }, 0),
  );
  return { state: rest.state, entries: entries.slice(rest.next), future };
}

/** A rest is known to be the last only once the log has ended, so one replay finds it and a second stops there. */
function latestRest(replay: () => LoggedMachine): LoggedMachine {
  const scout = replay();
  let advancesToRest = 0;
  for (let advances = 0; scout.hasFuture; advances++) {
    if (scout.machine.atRest()) advancesToRest = advances;
    scout.advance(MAX_BUDGET, FOREVER);
  }
  const rest = replay();
  for (let advances = 0; advances < advancesToRest; advances++) rest.advance(MAX_BUDGET, FOREVER);
  return rest;
}
