/** A chip is a pinout, a few electrical figures and one function. In every mask, pin n is bit n - 1. */
import { newPages, type Pages } from "../../pages.ts";
import type { Parameters } from "../netlist/board.ts";
import type { Family } from "./families.ts";

export type Role = "input" | "output" | "open-collector" | "bidirectional" | "vcc" | "ground" | "unused";

export interface Pin {
  readonly name: string;
  readonly role: Role;
}

export const ERASED = 0xff;
export const NEVER = Number.MAX_SAFE_INTEGER;

export interface ChipState<Registers = unknown> {
  /** The supply across it, to a millivolt. */
  vcc: number;
  working: boolean;
  /** The levels that the logic last saw. */
  inputs: number;
  /** The outputs that are on, and those of them that are high. */
  driven: number;
  high: number;
  /** The time at which the logic must run again though no input changes. */
  wake: number;
  /** The flip-flops of a logic chip. */
  word: number;
  /** What a larger chip keeps; null until it first has power. */
  registers: Registers;
  memory: Pages;
}

/**
 * Returns the outputs that are high. `chip.inputs` has the levels before this change, and `chip.driven` starts
 * with every output on.
 */
export type Logic<Registers = unknown> = (inputs: number, chip: ChipState<Registers>, now: number) => number;

export interface Chip {
  readonly name: string;
  readonly title: string;
  readonly family: Family;
  /** Supply current at 5 V with every output high, and with every output low. */
  readonly milliamps: readonly [number, number];
  readonly pins: readonly Pin[];
  readonly logic: Logic;
  /** Schmitt inputs: the thresholds going down and going up. */
  readonly hysteresis?: readonly [number, number];
  /** The size of a memory. */
  readonly bytes?: number;
  /** NAME=VALUE on an X card, each with its largest value. */
  readonly options?: Parameters;
  /** The registers when power comes, given those from before. */
  powerOn?(before: unknown, options: Parameters): unknown;
}

export interface Bus {
  readonly mask: number;
  read(levels: number): number;
  write(value: number): number;
}

/** Finds pins by name. Several names are parted by blanks; a bus has its least significant bit first. */
export interface Pinout {
  mask(names: string): number;
  bus(names: string): Bus;
}

export interface Design<Registers> extends Omit<Chip, "pins" | "logic" | "powerOn"> {
  /** Names from pin 1 up. `>` marks an output, `_` an open collector and `=` a pin that goes both ways. */
  readonly pinout: string;
  wire(pins: Pinout): Logic<Registers>;
  powerOn?(before: Registers | null, options: Parameters): Registers;
}

const ROLES: Readonly<Record<string, Role>> = {
  ">": "output",
  _: "open-collector",
  "=": "bidirectional",
  VCC: "vcc",
  GND: "ground",
  NC: "unused",
};

export function defineChip<Registers>({ pinout, wire, ...rest }: Design<Registers>): Chip {
  const pins = pinout.split(" ").map((word): Pin => {
    const marked = ROLES[word[0]];
    return marked ? { name: word.slice(1), role: marked } : { name: word, role: ROLES[word] ?? "input" };
  });
  const bus = (names: string): Bus =>
    busOf(
      names.split(" ").map((name) => {
        const bit = pins.findIndex((pin) => pin.name === name);
        if (bit < 0) throw new RangeError(`the ${rest.name} has no pin ${name}`);
        return bit;
      }),
    );
  // A chip's state only ever meets that chip's own functions, so the type of its registers can be forgotten.
  return { ...rest, pins, logic: wire({ bus, mask: (names) => bus(names).mask }) as Logic };
}

function busOf(bits: readonly number[]): Bus {
  return {
    mask: bits.reduce((mask, bit) => mask | (1 << bit), 0),
    read(levels) {
      let value = 0;
      for (let at = 0; at < bits.length; at++) value |= ((levels >>> bits[at]) & 1) << at;
      return value;
    },
    write(value) {
      let levels = 0;
      for (let at = 0; at < bits.length; at++) levels |= ((value >>> at) & 1) << bits[at];
      return levels;
    },
  };
}

/** The names of a row of pins: `numbered("A#", 0, 2)` is "A0 A1 A2". */
export function numbered(form: string, first: number, last: number): string {
  return Array.from({ length: last - first + 1 }, (_, at) => form.replace("#", String(first + at))).join(" ");
}

export function rose(pin: number, inputs: number, chip: ChipState): boolean {
  return (inputs & ~chip.inputs & pin) !== 0;
}

export function isSignal({ role }: Pin): boolean {
  return role !== "vcc" && role !== "ground" && role !== "unused";
}

export function newChipState(): ChipState {
  return {
    vcc: 0,
    working: false,
    inputs: 0,
    driven: 0,
    high: 0,
    wake: NEVER,
    word: 0,
    registers: null,
    memory: newPages(ERASED),
  };
}
