/** What is connected to a tester, as plain data. */
import { upperCase } from "../../../core/text.ts";
import type { Chip } from "../chips/chip.ts";

export const GROUND = 0;

/** A node with a larger number for its name has no nail. */
export const MAX_NAIL = 65_535;

/** Names by which a board asks for the tester's main supply. */
export const POWER_NODES: readonly string[] = ["VCC", "VF1"];

/** Named nodes that a tester's supplies reach. */
export const SUPPLY_NODES: readonly string[] = [...POWER_NODES, "VF2", "VF3", "EB0", "EB1", "EC0", "EC1"];

/** Those, and the one that the TR-5000's multimeter reaches. */
export const WIRED_NODES: readonly string[] = [...SUPPLY_NODES, "DMM"];

export type PartKind = "R" | "C" | "L" | "V" | "I" | "D" | "Q" | "M" | "J" | "X";

export type Parameters = Readonly<Record<string, number>>;

export interface Part {
  readonly kind: PartKind;
  /** Upper case. */
  readonly name: string;
  readonly line: number;
  /** Indexes into the board's nodes, in the card's order. */
  readonly nodes: readonly number[];
  /** Ohms, farads, henries, volts or amps; the area of a diode or transistor. */
  readonly value: number;
  /** A chip's name, or a model's type, such as NPN. */
  readonly type: string;
  readonly parameters: Parameters;
  /** In percent, where the board gives it. */
  readonly tolerance?: Tolerance;
  /** For a chip that is not the library's: the text of its file. */
  readonly chipFile?: string;
}

export interface Tolerance {
  readonly below: number;
  readonly above: number;
}

/** A part that is on the board but not in its circuit. */
export interface OpenPart {
  readonly name: string;
  readonly nodes: readonly number[];
  /** The names of its pins, where the board gives them. */
  readonly pins?: readonly string[];
  readonly reason: string;
}

export interface Board {
  readonly kind: "none" | "chip" | "board";
  /** The chip's name, or the file's. */
  readonly name: string;
  readonly title: string;
  /** Upper-case names; the first is ground. */
  readonly nodes: readonly string[];
  readonly parts: readonly Part[];
  /** By node: its nail, or NO_NAIL. Where this is absent, a node with a number for its name is on that nail. */
  readonly nails?: readonly number[];
  /** For nodes that have more than one. */
  readonly extraNails?: readonly { readonly nail: number; readonly node: number }[];
  readonly openParts?: readonly OpenPart[];
  readonly wholes?: readonly Whole[];
}

/** One part to the user, and several to the solver: those named NAME.SOMETHING. */
export interface Whole {
  readonly name: string;
  /** A library's subcircuit, or a pack of resistors or capacitors. */
  readonly kind: "model" | "pack";
}

export const NO_NAIL = -1;

/** The nail on a node. Ground counts as nail 0. */
export function nailAt({ nails, nodes }: Board, node: number): number | undefined {
  if (!nails) return nailOfName(nodes[node]);
  return nails[node] === NO_NAIL ? undefined : nails[node];
}

/** The node that a nail is on, or -1. */
export function nodeOfNail({ nails, nodes }: Board, nail: number): number {
  return nails ? nails.indexOf(nail) : nodes.indexOf(String(nail));
}

/** A board has no value to change in these. */
export function isSemiconductor({ kind }: Part): boolean {
  return "DQMJ".includes(kind);
}

/** The nail on a node of this name. Ground counts as nail 0. */
export function nailOfName(name: string): number | undefined {
  return /^\d{1,5}$/.test(name) && Number(name) <= MAX_NAIL ? Number(name) : undefined;
}

/** Package pin n on nail n. */
export function socketed({ name, title, pins, file }: Chip): Board {
  const nodes = pins.map((_, at) => at + 1);
  const part: Part = { kind: "X", name: "X1", line: 0, nodes, value: 0, type: name, parameters: {} };
  const parts = [file === undefined ? part : { ...part, chipFile: file }];
  return Object.freeze({ kind: "chip", name, title, nodes: ["0", ...nodes.map(String)], parts });
}

/** LTspice puts a § between a card's letter and a name of the user's choosing. */
export function partName(text: string): string {
  return upperCase(text.trim())
    .replace(/^(.)Â?§\1?/, "$1")
    .replace(/†$/, "");
}

/** A part answers to its card's name with or without the letter that an exporter put before it, and X1 to U1. */
export function indexOfPart(parts: readonly { readonly name: string }[], text: string): number {
  const name = partName(text);
  for (const wanted of [
    name,
    `X${name}`,
    name.replace(/^U/, "X"),
    name.charAt(0) + name,
    name.replace(/^Q/, "MQ"),
  ]) {
    const found = parts.findIndex((part) => part.name === wanted);
    if (found >= 0) return found;
  }
  return -1;
}

/** The index of a part, or -1. */
export function findPart({ parts }: Board, text: string): number {
  return indexOfPart(parts, text);
}
