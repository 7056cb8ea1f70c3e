import type { Breakpoints } from "./breakpoints.ts";
import type { History } from "./history.ts";
import { FOREVER, MAX_BUDGET } from "./logged-machine.ts";
import { Lookout, NO_DEPTH } from "./lookout.ts";

export interface Found {
  readonly steps: number;
  readonly reason: string;
}

/** Runs between two looks at the host's clock. */
const RUNS_PER_YIELD = 16;

/**
 * Looks for the latest stop before a step count, a checkpoint's stretch at a time, on a spare machine. Now and then
 * it yields the share of the history that it has searched, so that the caller can breathe or give up.
 */
export function* previousStop(
  history: History,
  breakpoints: Breakpoints,
  before: number,
): Generator<number, Found | undefined> {
  let last = before - 1;
  for (let index = history.indexFor(last); index >= 0; index--) {
    const share = (before - last) / (before - history.earliest);
    const spare = history.machineAt(history.checkpoints[index]);
    const { state } = spare;
    const first = state.steps;
    const lookout = new Lookout(spare, breakpoints);
    let found: Found | undefined;
    spare.playTo(first);
    for (let runs = 0; state.steps <= last; runs++) {
      const { steps } = state;
      const reason = lookout.reason();
      if (reason) found = { steps, reason };
      if (steps === last) break;
      lookout.arm(NO_DEPTH);
      if (spare.advance(Math.min(last - steps, spare.machine.tracing ? MAX_BUDGET : 1), FOREVER) !== "budget")
        spare.playTo(state.steps);
      if (state.steps === steps) break;
      if (runs % RUNS_PER_YIELD === 0) yield share;
    }
    if (found) return found;
    last = Math.min(last, first);
  }
  return undefined;
}
