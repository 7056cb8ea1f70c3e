/** All that can change on a bench. Voltages are not here: they follow from it. */
import type { ChipState } from "./chips/chip.ts";
import type { Board } from "./netlist/board.ts";

/** A driver that is off. It is not NaN, which has many bit patterns. */
export const OFF = Number.POSITIVE_INFINITY;

/** The place of the tester's main supply: a named chip's VCC pin, or a board's power rail. */
export const POWER = "*POWER";

/** A nail, the name of a board's node, or POWER. */
export type Place = number | string;

/** A voltage with a limit on the current either way, or a current between two clamp voltages. */
export type Forcing =
  | { readonly volts: number; readonly limit: number }
  | { readonly amps: number; readonly lowest: number; readonly highest: number };

/** A supply or a measuring unit, between a place and ground. */
export interface Instrument {
  readonly place: Place;
  readonly forcing: Forcing;
  /** True for a supply within its limit: it holds its node at its voltage whatever the logic does. */
  readonly holdsRail: boolean;
}

/** `part` is an index into the board's parts. A pin with no part is a nail. */
export type PinFault = { readonly part?: number; readonly pin: number } & (
  | { readonly kind: "stuck"; readonly level: 0 | 1 }
  | { readonly kind: "lifted" }
  | { readonly kind: "leak"; readonly amps: number }
  | { readonly kind: "slow"; readonly delay: number }
);

export type PartFault = { readonly part: number } & (
  | { readonly kind: "open" | "short" }
  | { readonly kind: "value"; readonly value: number }
);

export type Fault = PinFault | PartFault;

export interface BenchState {
  /** Frozen. A named chip is a board with one part. */
  board: Board;
  /** Frozen. */
  faults: readonly Fault[];
  /** One for each X part, in order. */
  chips: ChipState[];
  /** The tester's drivers, by nail: volts or OFF. */
  drives: Float64Array;
  instruments: Map<string, Instrument>;
}

const NOTHING: Board = Object.freeze({ kind: "none", name: "", title: "", nodes: ["0"], parts: [] });

export function emptyBench(): BenchState {
  return {
    board: NOTHING,
    faults: Object.freeze([]),
    chips: [],
    drives: new Float64Array(0),
    instruments: new Map(),
  };
}
