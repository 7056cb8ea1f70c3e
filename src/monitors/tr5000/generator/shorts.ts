/** The shorts test: each nail against all the others, but for those that the design itself joins to it. */
import { MAX_GUARDS } from "../../../cpu/tr5000/guarding.ts";
import { JUMPER_OHMS, JUMPER_OPEN, METERS, nailsWithin, SCAN_MODE } from "../../../cpu/tr5000/meters.ts";
import type { Design } from "./plan.ts";
import { bestStep, isSound, SLACK, type Step, within } from "./steps.ts";

export interface ShortsTest {
  /** In the order of their nails. A scan that excuses nothing has its own nail for LON. */
  readonly steps: readonly Step[];
  /** Pairs of nails that no step could tell apart, though the design does not join them. */
  readonly blind: readonly (readonly number[])[];
}

export const SHORTS_LABEL = "SHORTS";

/** A resistor a little above the threshold may be below it on a good board. */
const NEAR_OHMS = 1.2 * JUMPER_OHMS;

/** With more rails than this, their pairs would outnumber the rest of the test. */
const MAX_PAIRED = 40;

export function planShorts({ analog }: Design): ShortsTest {
  const nails = [...analog.network.nailOfNode.values()].sort((one, other) => one - other);
  const plain = {
    routine: "MJ",
    label: SHORTS_LABEL,
    expected: JUMPER_OPEN,
    limits: within(0),
    shift: 0,
  };
  const steps: Step[] = [];
  // Every pair with a nail that is scanned is covered, so only these need to be tried against each other.
  const unscanned = new Map<number, readonly number[]>([[0, []]]);
  for (const high of nails.filter((nail) => nail > 0)) {
    const near = nailsWithin(analog, high, NEAR_OHMS).sort((one, other) => one - other);
    const [low = high, ...guards] = near;
    if (guards.length > MAX_GUARDS) unscanned.set(high, near);
    else steps.push({ ...plain, mode: SCAN_MODE, setup: { high, low, guards, turnOn: 0 } });
  }
  const blind: number[][] = [];
  for (const [high, near] of unscanned)
    for (const low of [...unscanned.keys()].filter((other) => other < high && !near.includes(other))) {
      const step = unscanned.size <= MAX_PAIRED ? pairStep(analog, high, low) : undefined;
      if (step) steps.push(step);
      else blind.push([low, high]);
    }
  return { steps, blind };
}

function pairStep(analog: Design["analog"], high: number, low: number): Step | undefined {
  const setup = { high, low, guards: [], turnOn: 0 };
  if (!(METERS.MR.modes[0].read(analog, setup) > NEAR_OHMS)) return undefined;
  const wish = {
    label: SHORTS_LABEL,
    options: [{ routine: "MJ", mode: 0, expected: JUMPER_OPEN, setup }],
    tolerance: within(0),
    slack: SLACK.none,
  };
  const step = bestStep(analog, wish);
  return isSound(step, wish) ? step : undefined;
}
