/** One measurement of a generated test: how it is chosen, and which faults it would catch. */
import {
  type Aim,
  fencedTrial,
  type Guarded,
  improved,
  isHuge,
  tryGuards,
} from "../../../cpu/tr5000/guarding.ts";
import { limitAt, METERS, rounded, type Setup, shown } from "../../../cpu/tr5000/meters.ts";
import type { Analog, Tolerance, Variation } from "../../../io/bench/index.ts";

export interface Step {
  readonly routine: string;
  readonly mode: number;
  /** What goes in PART. */
  readonly label: string;
  readonly setup: Setup;
  readonly expected: number;
  readonly limits: Tolerance;
  /** How far from `expected` the good board reads, in percent. */
  readonly shift: number;
}

/** A way to make a measurement. */
export interface Option extends Pick<Step, "routine" | "mode" | "setup" | "expected"> {}

export interface Wish {
  readonly label: string;
  /** The likeliest first. */
  readonly options: readonly Option[];
  readonly tolerance: Tolerance;
  readonly slack: Slack;
}

/** In percent, what the rest of the board may add to a reading: without a guard being sought, and at the most. */
export interface Slack {
  readonly idle: number;
  readonly most: number;
}

export const SLACK = {
  none: { idle: 0, most: 0 },
  value: { idle: 0.05, most: 5 },
  junction: { idle: 1, most: 5 },
  switched: { idle: 5, most: 25 },
} as const;

export const within = (percent: number): Tolerance => ({ above: percent, below: percent });

/** Branches that the search for one step may solve. It is a count, so the program is the same on any host. */
const EFFORT = 40_000;

/** In percent. Less than this needs no room in the limits. */
const UNNOTICED_SHIFT = 0.1;

const isEnough = ({ error, aim }: Guarded): boolean => error <= aim.enough;

function bestOf(analog: Analog, aims: readonly Aim[]): Guarded | undefined {
  const limit = analog.work + EFFORT;
  const fenced: (Guarded | undefined)[] = [];
  // These are cheap, whereas a search for guards may have to solve the whole board.
  for (const aim of aims) {
    const trial = fencedTrial(analog, aim);
    if (trial && isEnough(trial)) return trial;
    fenced.push(trial);
  }
  const needsWhole = !isHuge(analog) || !fenced.some(Boolean);
  let best: Guarded | undefined;
  for (const [at, aim] of aims.entries()) {
    const share = Math.min(limit, analog.work + EFFORT / 3);
    const mayOpen = needsWhole && (best === undefined || analog.work < limit);
    const first = fenced[at] ?? (mayOpen ? tryGuards(analog, aim, aim.setup.guards) : undefined);
    const found = first && improved(analog, first, () => analog.work < share);
    // An unusual mode has to earn its place.
    if (found && (!best || found.error < best.error / 2 || isEnough(found))) best = found;
    if (best && isEnough(best)) break;
  }
  return best;
}

/** The best of the options, however poor. */
export function bestStep(analog: Analog, { label, options, tolerance, slack }: Wish): Step | undefined {
  const aims = options.map(
    ({ routine, mode, setup, expected }): Aim => ({
      mode: METERS[routine].modes[mode],
      setup,
      wanted: expected,
      enough: slack.idle / 100,
    }),
  );
  const best = bestOf(analog, aims);
  if (!best) return undefined;
  const option = options[aims.indexOf(best.aim)];
  const expected = rounded(option.expected);
  const shift = 100 * (shown(METERS[option.routine], best.reading) / expected - 1);
  const room = (percent: number, used: number): number =>
    Math.ceil(percent + (used > Math.max(UNNOTICED_SHIFT, slack.idle) ? used : 0) - 1e-9);
  const limits = { above: room(tolerance.above, shift), below: Math.min(99, room(tolerance.below, -shift)) };
  return { ...option, label, expected, setup: { ...option.setup, guards: best.guards }, limits, shift };
}

export function isSound(step: Step | undefined, { slack }: Wish): step is Step {
  return step !== undefined && Math.abs(step.shift) <= slack.most;
}

/** Whether the step would fail if the board were so. */
export function catches(
  analog: Analog,
  { routine, mode, setup, expected, limits }: Step,
  variation: Variation,
): boolean {
  const meter = METERS[routine];
  const measured = shown(meter, meter.modes[mode].read(analog, { ...setup, variation }));
  // A reading that only just fails might pass on a board whose other parts are not quite nominal.
  const margin = routine === "MJ" ? 0 : 2 * UNNOTICED_SHIFT;
  return (
    measured < limitAt(expected, -limits.below - margin) ||
    measured > limitAt(expected, limits.above + margin)
  );
}

/** What some parts would read with the rest of the board taken away. */
export function ownReading(
  analog: Analog,
  parts: readonly number[],
  { routine, mode, setup }: Omit<Option, "expected">,
): number {
  const variation: Variation = { edit: (branch) => (parts.includes(branch.part ?? -1) ? branch : undefined) };
  return METERS[routine].modes[mode].read(analog, { ...setup, variation });
}
