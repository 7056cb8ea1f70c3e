/** One measurement of a generated test: how it is chosen, and which faults it would catch. */
import { type Aim, firstTrial, type Guarded, improved, NEGLIGIBLE } from "../../../cpu/tr5000/guarding.ts";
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
  /** In percent: the most that the rest of the board may add to the reading. */
  readonly slack: number;
}

/** Branches that the search for one step may solve. It is a count, so the program is the same on any host. */
const EFFORT = 40_000;

/** In percent. Less than this needs no room in the limits. */
const UNNOTICED_SHIFT = 0.1;

/** The best of the options, however poor. */
export function bestStep(analog: Analog, { label, options, tolerance, slack }: Wish): Step | undefined {
  const limit = analog.work + EFFORT;
  const mayGoOn = (): boolean => analog.work < limit;
  const aims = options.map(
    ({ routine, mode, setup, expected }): Aim => ({
      mode: METERS[routine].modes[mode],
      setup,
      wanted: expected,
    }),
  );
  const isGood = ({ error }: Guarded): boolean => error <= Math.max(NEGLIGIBLE, slack / 1e4);
  let best: Guarded | undefined;
  for (const aim of aims) {
    if (best && (isGood(best) || !mayGoOn())) break;
    const share = Math.min(limit, analog.work + EFFORT / 3);
    const found = improved(analog, firstTrial(analog, aim), () => analog.work < share);
    // An unusual mode has to earn its place.
    if (!best || found.error < best.error / 2) best = found;
  }
  if (!best) return undefined;
  const option = options[aims.indexOf(best.aim)];
  const expected = rounded(option.expected);
  const shift = 100 * (shown(METERS[option.routine], best.reading) / expected - 1);
  const room = (percent: number, used: number): number =>
    Math.ceil(percent + (used > UNNOTICED_SHIFT ? used : 0) - 1e-9);
  const limits = { above: room(tolerance.above, shift), below: Math.min(99, room(tolerance.below, -shift)) };
  return { ...option, label, expected, setup: { ...option.setup, guards: best.guards }, limits, shift };
}

export function isSound(step: Step | undefined, { slack }: Wish): step is Step {
  return step !== undefined && Math.abs(step.shift) <= slack;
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
