/** The words after `fault`. */
import { UserError } from "../../core/errors.ts";
import { isSignal } from "./chips/chip.ts";
import { chipNamed } from "./chips/library.ts";
import { type Board, findPart, nailOfName, type Part } from "./netlist/board.ts";
import { parseValue, valueFault } from "./netlist/values.ts";
import { pinNumber } from "./pins.ts";
import type { Fault, PartFault, PinFault } from "./state.ts";
import { isPinFault } from "./wiring.ts";

export const FAULT_FORMS: readonly string[] = [
  "pin N stuck 0|1",
  "pin N open",
  "pin N leak AMPS",
  "PART open|short",
  "PART value VALUE",
  "PART pin N stuck 0|1",
  "PART pin N open",
  "PART pin N leak AMPS",
];

const MOST_LEAK_AMPS = 10;

export function parseFault(board: Board, typed: readonly string[]): Fault {
  if (board.kind === "none")
    throw new UserError("nothing is connected: name a chip or a board with 'dut' first");
  const words = typed.map((word) => word.toLowerCase());
  if (words.length < 2) throw unknownForm(typed);
  if (words[0] === "pin") {
    const place = board.kind === "chip" ? chipPin(board, 0, typed[1]) : { pin: nailIn(board, typed[1]) };
    return pinFault(place, words.slice(2), typed);
  }
  const part = findPart(board, typed[0]);
  if (part < 0) {
    const hint = board.kind === "chip" ? "; a chip's faults start with 'pin'" : "";
    throw new UserError(`${board.name} has no part '${typed[0]}'${hint}`);
  }
  if (board.parts[part].kind !== "X") return partFault(part, board.parts[part], words.slice(1), typed);
  if (words[1] !== "pin" || words.length < 3)
    throw new UserError(`${typed[0]} is a chip: name one of its pins, as in 'fault ${typed[0]} pin 1 open'`);
  return pinFault(chipPin(board, part, typed[2]), words.slice(3), typed);
}

function unknownForm(typed: readonly string[]): UserError {
  return new UserError(`'${typed.join(" ")}' is no fault; the forms are: ${FAULT_FORMS.join(", ")}, none`);
}

function nailIn(board: Board, text: string): number {
  const nail = nailOfName(text);
  if (!nail || !board.nodes.includes(String(nail))) throw new UserError(`${board.name} has no nail ${text}`);
  return nail;
}

function chipPin(board: Board, part: number, text: string): Pick<PinFault, "part" | "pin"> {
  const chip = chipNamed(board.parts[part].type);
  const pin = pinNumber(chip, text);
  if (pin === undefined)
    throw new UserError(`a ${chip.name} has no pin ${text}; its pins are 1 to ${chip.pins.length}`);
  return { part, pin };
}

function numberIn(text: string, example: string): number {
  const value = parseValue(text);
  if (value === undefined) throw new UserError(`'${text}' is not a number; write it like ${example}`);
  return value;
}

function pinFault(
  place: Pick<PinFault, "part" | "pin">,
  words: readonly string[],
  typed: readonly string[],
): PinFault {
  const text = words.join(" ");
  if (text === "open") return { ...place, kind: "lifted" };
  if (text === "stuck 0" || text === "stuck 1")
    return { ...place, kind: "stuck", level: words[1] === "1" ? 1 : 0 };
  if (words[0] !== "leak" || words.length !== 2) throw unknownForm(typed);
  const amps = numberIn(words[1], "50u or 5e-5");
  if (Math.abs(amps) > MOST_LEAK_AMPS)
    throw new UserError(`a leak is at most ${MOST_LEAK_AMPS} amps; 50u is 50 µA`);
  return { ...place, kind: "leak", amps };
}

function partFault(
  part: number,
  { kind, name }: Part,
  words: readonly string[],
  typed: readonly string[],
): PartFault {
  const text = words.join(" ");
  if (text === "open" || text === "short") return { part, kind: text };
  if (words[0] !== "value" || words.length !== 2) throw unknownForm(typed);
  if (kind === "D" || kind === "Q")
    throw new UserError(`${name} has no value to change: it can be open or short`);
  const value = numberIn(words[1], "12k, 100n or 1meg");
  const fault = valueFault(kind, value);
  if (fault) throw new UserError(`the value of ${name} ${fault}`);
  return { part, kind: "value", value };
}

/** A new fault takes the place of an old one on the same pin or part. */
export function withFault(faults: readonly Fault[], fault: Fault): readonly Fault[] {
  const pinOf = (each: Fault): number => (isPinFault(each) ? each.pin : 0);
  return Object.freeze([
    ...faults.filter((old) => old.part !== fault.part || pinOf(old) !== pinOf(fault)),
    fault,
  ]);
}

/** The words that would inject a fault. */
export function describeFault(board: Board, fault: Fault): string {
  const owner = fault.part === undefined || board.kind === "chip" ? "" : `${board.parts[fault.part].name} `;
  if (!isPinFault(fault)) return fault.kind === "value" ? `${owner}value ${fault.value}` : owner + fault.kind;
  const pin = `${owner}pin ${fault.pin}`;
  if (fault.kind === "lifted") return `${pin} open`;
  return fault.kind === "stuck" ? `${pin} stuck ${fault.level}` : `${pin} leak ${fault.amps}`;
}

/** Open and short for each R, C and L. Where there are none, both stuck levels for each signal pin of each chip. */
export function singleFaults(board: Board): string[] {
  const passives = board.parts.filter(({ kind }) => "RCL".includes(kind));
  if (passives.length > 0) return passives.flatMap(({ name }) => [`${name} open`, `${name} short`]);
  return board.parts.flatMap(({ kind, type }, part) =>
    (kind === "X" ? chipNamed(type).pins : []).flatMap((pin, at) =>
      isSignal(pin)
        ? ([0, 1] as const).map((level) => describeFault(board, { part, pin: at + 1, kind: "stuck", level }))
        : [],
    ),
  );
}
