/** A chip is a pinout, a few electrical figures and one function. In every mask, pin n is bit n - 1. */
import type { Diagnostic } from "../../../core/diagnostics.ts";
import { newPages, type Pages } from "../../pages.ts";
import type { Parameters } from "../netlist/board.ts";
import type { EepromRegisters } from "./eeprom.ts";
import type { Family } from "./families.ts";
import type { FlashRegisters } from "./flash.ts";

export type Role =
  "input" | "output" | "open-collector" | "bidirectional" | "analog" | "vcc" | "ground" | "unused";

export interface Pin {
  readonly name: string;
  readonly role: Role;
  /** An output with a resistor to VCC inside the chip. */
  readonly hasPullUp?: boolean;
}

/** An analog switch between two pins, by their bits. It is closed while `pin` is among the driven ones. */
export interface Switch {
  readonly pin: number;
  readonly to: number;
}

/** A change that a slow output has yet to make. */
export interface Lag {
  readonly bit: number;
  /** 0 for off, 1 for low and 2 for high. */
  readonly drive: number;
  readonly due: number;
}

/** A chip is written a byte at a time and mostly in order, so one writable page is enough. */
export const erasedMemory = (): Pages => newPages(0xff, 1);

export const NEVER = Number.MAX_SAFE_INTEGER;

export type MemoryRegisters = EepromRegisters | FlashRegisters;

export interface ChipState<Registers = MemoryRegisters | null> {
  /** The supply across it, to a millivolt. */
  vcc: number;
  working: boolean;
  /** The levels that the logic last saw. */
  inputs: number;
  /** The outputs that are on, and those of them that are high. */
  driven: number;
  high: number;
  lags: readonly Lag[];
  /** The time at which the logic must run again though no input changes. */
  wake: number;
  /** What a chip file stores, in the slots that its compiler gives out. A missing one is 0. */
  flipFlops: number[];
  /** What a memory keeps beside its cells; null until it first has power. */
  registers: Registers;
  memory: Pages;
}

/**
 * Returns the outputs that are high. `chip.inputs` has the levels before this change, and `chip.driven` starts
 * with every output on.
 */
export type Logic<Registers = MemoryRegisters | null> = (
  inputs: number,
  chip: ChipState<Registers>,
  now: number,
) => number;

export interface Chip {
  readonly name: string;
  readonly title: string;
  readonly family: Family;
  /** Supply current at 5 V with every output high, and with every output low. */
  readonly milliamps: readonly [number, number];
  readonly pins: readonly Pin[];
  readonly logic: Logic;
  readonly isSchmitt?: boolean;
  /** Its outputs are stronger than the family's usual ones. */
  readonly isBusDriver?: boolean;
  /** The volts that an open collector withstands, if they are not the family's. */
  readonly breakdown?: number;
  readonly switches?: readonly Switch[];
  /** For a chip that is not the library's: the text of its file, and the warnings about it. */
  readonly file?: string;
  readonly warnings?: readonly Diagnostic[];
  /** The size of a memory. */
  readonly bytes?: number;
  /** NAME=VALUE on an X card, each with its largest value. */
  readonly options?: Parameters;
  /** The registers when power comes, given those from before. */
  powerOn?(before: MemoryRegisters | null, options: Parameters): MemoryRegisters;
}

export function isSignal({ role }: Pin): boolean {
  return role !== "vcc" && role !== "ground" && role !== "unused";
}

export function isOutput({ role }: Pin): boolean {
  return role === "output" || role === "open-collector" || role === "bidirectional";
}

export function newChipState(): ChipState {
  return {
    vcc: 0,
    working: false,
    inputs: 0,
    driven: 0,
    high: 0,
    lags: [],
    wake: NEVER,
    flipFlops: [],
    registers: null,
    memory: erasedMemory(),
  };
}
