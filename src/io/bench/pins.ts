/** A board's chips, for drawings and for programs that name a pin rather than a nail. */

import { UserError } from "../../core/errors.ts";
import { upperCase } from "../../core/text.ts";
import { getByte } from "../pages.ts";
import type { Chip, Pin } from "./chips/chip.ts";
import { chipOf } from "./chips/library.ts";
import { type Board, findPart, nailAt, type Part } from "./netlist/board.ts";
import type { BenchState } from "./state.ts";

export interface PackageView {
  /** The part, as in X1, and the chip, as in 7400. */
  readonly part: string;
  readonly chip: string;
  readonly title: string;
  /** From pin 1 up. A pin on ground has nail 0, and one on a named node has none. */
  readonly pins: readonly (Pin & { readonly nail: number | undefined })[];
}

export function packagesOf(board: Board): PackageView[] {
  return board.parts.filter(isChip).map((part) => {
    const { title, pins } = chipOf(part);
    const nailed = pins.map((pin, at) => ({ ...pin, nail: nailAt(board, part.nodes[at]) }));
    return { part: part.name, chip: part.type, title, pins: nailed };
  });
}

export interface MemoryView {
  readonly part: string;
  readonly chip: string;
  readonly size: number;
  read(address: number): number;
}

/** The cells of each memory chip, good until another device is connected. */
export function memoriesOf({ board, chips }: BenchState): MemoryView[] {
  return board.parts.filter(isChip).flatMap((part, at) => {
    const { name, type } = part;
    const size = chipOf(part).bytes;
    const { memory } = chips[at];
    return size
      ? [{ part: name, chip: type, size, read: (address: number) => getByte(memory, address) }]
      : [];
  });
}

function isChip({ kind }: Part): boolean {
  return kind === "X";
}

/** A pin's number, from that or from its name. The `/` of an active-low name may be left out. */
export function pinNumber({ pins }: Chip, text: string): number | undefined {
  const wanted = upperCase(text.trim());
  if (/^\d+$/.test(wanted))
    return Number(wanted) >= 1 && Number(wanted) <= pins.length ? Number(wanted) : undefined;
  const found = [wanted, `/${wanted}`].map((name) => pins.findIndex((pin) => pin.name === name) + 1);
  return found.find((pin) => pin > 0);
}

/** The chip that a program means: by its part's name, else the only one of that type, else the only one. */
function chipMeant(board: Board, name: string): Part {
  const named = board.parts[findPart(board, name)];
  if (named && isChip(named)) return named;
  const chips = board.parts.filter(isChip);
  const typed = chips.filter(({ type }) => upperCase(name).includes(type));
  if (typed.length === 1 || chips.length === 1) return typed[0] ?? chips[0];
  if (chips.length === 0) throw new UserError("no chip is connected, so a package pin has no nail");
  const names = chips.slice(0, 12).map((chip) => chip.name);
  throw new UserError(`'${name}' does not single out a chip of ${board.name}, which has ${names.join(", ")}`);
}

/** Throws UserError, with no place, if there is no such pin or it has no nail. */
export function nailOfPin(board: Board, partName: string, pinName: string): number {
  const part = chipMeant(board, partName);
  const { name, type, nodes } = part;
  const pin = pinNumber(chipOf(part), pinName);
  if (pin === undefined) throw new UserError(`a ${type} has no pin '${pinName.trim()}'`);
  const node = board.nodes[nodes[pin - 1]];
  const nail = nailAt(board, nodes[pin - 1]);
  if (!nail) throw new UserError(`pin ${pin} of ${name} is on node ${node}, which has no nail`);
  return nail;
}
