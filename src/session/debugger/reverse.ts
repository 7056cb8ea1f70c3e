import type { Checkpoint } from "./history.ts";
import { FOREVER, MAX_BUDGET } from "./logged-machine.ts";
import { Lookout, NO_DEPTH } from "./lookout.ts";
import type { Timeline } from "./timeline.ts";

export interface Found {
  readonly steps: number;
  readonly reason: string;
}

interface Stretch {
  readonly found: Found | undefined;
  /** Up to here a watch may have been due, and only an earlier value can tell. */
  readonly unsureUntil: number;
}

/** Runs between two looks at the host's clock. */
const RUNS_PER_YIELD = 16;

/**
 * Looks for the latest stop before a step count, a checkpoint's stretch at a time, on a spare machine. Now and then
 * it yields the share of the history that it has searched, so that the caller can breathe or give up.
 */
export function* previousStop(timeline: Timeline, before: number): Generator<number, Found | undefined> {
  const { history } = timeline;
  let latest: Found | undefined;
  let last = before - 1;
  let stride = 1;
  for (let index = history.indexFor(last); ; index = Math.max(0, index - stride)) {
    const share = (before - last) / (before - history.earliest);
    const { found, unsureUntil } = yield* search(timeline, history.checkpoints[index], last, share);
    if (found && found.steps > (latest?.steps ?? -1)) latest = found;
    if (index === 0 || (latest && latest.steps >= unsureUntil)) return latest;
    // A variable that was long out of scope would otherwise have the same stretch replayed for every checkpoint.
    stride = unsureUntil >= last ? 2 * stride : 1;
    last = Math.min(last, unsureUntil);
  }
}

function* search(
  { history, breakpoints, runStarts }: Timeline,
  from: Checkpoint,
  last: number,
  share: number,
): Generator<number, Stretch> {
  const spare = history.machineAt(from);
  const { state } = spare;
  const first = state.steps;
  const firstRunEnds = runStarts.after(first - 1);
  let found: Found | undefined;
  let unsureUntil = first;
  let lookout = new Lookout(spare, breakpoints);
  let { seen } = lookout;
  let nextStart = firstRunEnds;
  spare.playTo(first);
  for (let runs = 0; state.steps <= last; runs++) {
    const { steps } = state;
    if (steps === nextStart) {
      // Starting is no change.
      lookout = new Lookout(spare, breakpoints);
      nextStart = runStarts.after(steps);
    }
    const reason = lookout.reason();
    if (reason) found = { steps, reason };
    if (steps < firstRunEnds && lookout.seen > seen) [unsureUntil, seen] = [steps, lookout.seen];
    if (steps === last) break;
    lookout.arm(NO_DEPTH);
    if (spare.advance(Math.min(last - steps, nextStart - steps, MAX_BUDGET), FOREVER) !== "budget")
      spare.playTo(state.steps);
    if (state.steps === steps) break;
    if (runs % RUNS_PER_YIELD === 0) yield share;
  }
  return { found, unsureUntil };
}
