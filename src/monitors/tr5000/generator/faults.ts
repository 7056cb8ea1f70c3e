/** Tries each fault of a part against its steps, so that the coverage is what the program really catches. */
import {
  type Analog,
  type Board,
  bridgedNodes,
  isSemiconductor,
  type Part,
  type Variation,
} from "../../../io/bench/index.ts";
import { catches, type Step } from "./steps.ts";

/** Below this a resistor or a coil is a piece of wire, which can only be open. */
export const isLink = ({ kind, value }: Part): boolean =>
  (kind === "R" && value < 1e-4) || (kind === "L" && value < 1e-12);

const WRONG_PERCENT = 30;

const MAIN_BRANCH: Readonly<Record<string, string>> = { R: "resistor", C: "capacitor", L: "inductor" };

const opened = (indexes: readonly number[]): Variation => ({
  edit: (branch) => (indexes.includes(branch.part ?? -1) ? undefined : branch),
});

function faultsOf(part: Part, index: number): [string, Variation][] {
  const open = opened([index]);
  const bridge = bridgedNodes(part);
  const short: Variation = { edit: (branch) => branch, bridge };
  const faults: [string, Variation][] = [["an open", open]];
  if (!isLink(part) && bridge[0] !== bridge[1]) faults.push(["a short", short]);
  if (isLink(part) || isSemiconductor(part)) return faults;
  const scaled = (percent: number): Variation => ({
    edit: (branch) =>
      branch.part === index &&
      branch.kind === MAIN_BRANCH[part.kind] &&
      "value" in branch &&
      branch.value === part.value
        ? { ...branch, value: part.value * (1 + percent / 100) }
        : branch,
  });
  // A value within the part's own tolerance is no fault.
  const { above = 0, below = 0 } = part.tolerance ?? {};
  if (above < WRONG_PERCENT) faults.push([`a value ${WRONG_PERCENT}% off`, scaled(WRONG_PERCENT)]);
  if (below < WRONG_PERCENT) faults.push([`a value ${WRONG_PERCENT}% off`, scaled(-WRONG_PERCENT)]);
  return faults;
}

/** The faults of a part that all these steps would pass. */
export function missedFaults(board: Board, analog: Analog, index: number, steps: readonly Step[]): string[] {
  return uncaught(analog, faultsOf(board.parts[index], index), steps);
}

/** The same for a maker's model with two ends, which opens and shorts as one. */
export function missedInModel(
  board: Board,
  analog: Analog,
  {
    elements,
    ends,
    main,
  }: { elements: readonly number[]; ends: readonly number[]; main: number | undefined },
  steps: readonly Step[],
): string[] {
  const values =
    main === undefined ? [] : faultsOf(board.parts[main], main).filter(([name]) => name.includes("value"));
  const short: Variation = { edit: (branch) => branch, bridge: [ends[0], ends[1]] };
  return uncaught(analog, [["an open", opened(elements)], ["a short", short], ...values], steps);
}

function uncaught(analog: Analog, faults: readonly [string, Variation][], steps: readonly Step[]): string[] {
  const missed = faults.filter(([, variation]) => !steps.some((step) => catches(analog, step, variation)));
  return [...new Set(missed.map(([name]) => name))];
}
