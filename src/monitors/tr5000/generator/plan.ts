/** What the generator's parts hand to each other. */
import { groupedBy } from "../../../core/groups.ts";
import { METERS } from "../../../cpu/tr5000/meters.ts";
import type { Analog, Board } from "../../../io/bench/index.ts";
import type { Step } from "./steps.ts";

/** The board as it was designed, with no faults. */
export interface Design {
  readonly board: Board;
  readonly analog: Analog;
}

/** The steps for one part, or for parts that can only be measured together. */
export interface Section {
  readonly parts: readonly number[];
  readonly steps: readonly Step[];
  readonly remark?: string;
}

/** By part: "" if its steps catch all its faults, and otherwise why not. */
export type Verdicts = Map<number, string>;

export function netOf({ board }: Design, node: number): string {
  return node === 0 ? "ground" : board.nodes[node];
}

/** Why a part has no step, when the best that was found is this. */
export function isolationFault(step: Step | undefined): string {
  if (!step || !(Math.abs(step.shift) < 1000))
    return "it cannot be isolated: the parts around it swamp its reading";
  const shift = `${Math.abs(step.shift).toFixed(0)}% ${step.shift > 0 ? "high" : "low"}`;
  return `it cannot be isolated: with the best guards it still reads ${shift}`;
}

export function groupsOf(indexes: readonly number[], keyOf: (index: number) => string | number): number[][] {
  return [...groupedBy(indexes, keyOf).values()];
}

/** Femtofarads are beyond any fixture, and beyond what EXPECT can spell. */
const LEAST_VALUE = 1e-14;

export function isInRange(routine: string, value: number): boolean {
  return value >= LEAST_VALUE && value < METERS[routine].range / 2;
}
