/** The words after `fault`. */

import { formatDuration, parseDuration } from "../../core/duration.ts";
import { UserError } from "../../core/errors.ts";
import { isOutput } from "./chips/chip.ts";
import { chipOf } from "./chips/library.ts";
import {
  type Board,
  findPart,
  indexOfPart,
  isSemiconductor,
  nailAt,
  nailOfName,
  nodeOfNail,
  type Part,
} from "./netlist/board.ts";
import { parseValue, valueFault } from "./netlist/values.ts";
import { pinNumber } from "./pins.ts";
import type { Fault, PartFault, PinFault } from "./state.ts";
import { elementsByWhole, mainElement } from "./wholes.ts";
import { isPinFault } from "./wiring.ts";

export const FAULT_FORMS: readonly string[] = [
  "pin N stuck 0|1",
  "pin N open",
  "pin N leak AMPS",
  "pin N slow DURATION",
  "PART open|short",
  "PART value VALUE",
  "PART pin N stuck 0|1",
  "PART pin N open",
  "PART pin N leak AMPS",
  "PART pin N slow DURATION",
];

const MOST_LEAK_AMPS = 10;

type PinPlace = Pick<PinFault, "part" | "pin">;

/** A fault in a part of several elements is one in each, or for its value, in the main one. */
export function parseFaults(board: Board, typed: readonly string[]): Fault[] {
  const wholes = [...elementsByWhole(board)];
  const [name = "", ...rest] = typed;
  const [whole, elements] =
    wholes[
      indexOfPart(
        wholes.map(([each]) => each),
        name,
      )
    ] ?? [];
  if (!whole || findPart(board, name) >= 0) return [parseFault(board, typed)];
  const main = mainElement(board, whole, elements);
  const isValue = rest[0]?.toLowerCase() === "value" && whole.kind === "model";
  if (isValue && main === undefined) {
    const example = board.parts[elements[0]].name;
    throw new UserError(`${whole.name} has no one value: name one of its elements, such as ${example}`);
  }
  return (isValue && main !== undefined ? [main] : elements).map((index) =>
    parseFault(board, [board.parts[index].name, ...rest]),
  );
}

export function parseFault(board: Board, typed: readonly string[]): Fault {
  if (board.kind === "none")
    throw new UserError("nothing is connected: name a chip or a board with 'dut' first");
  const words = typed.map((word) => word.toLowerCase());
  if (words.length < 2) throw unknownForm(typed);
  if (words[0] === "pin") {
    const place = board.kind === "chip" ? chipPin(board, 0, typed[1]) : { pin: nailIn(board, typed[1]) };
    return pinFault(board, place, words.slice(2), typed);
  }
  const part = findPart(board, typed[0].replace(/^"(.*)"$/, "$1"));
  if (part < 0) {
    const { openParts = [] } = board;
    const open = openParts[indexOfPart(openParts, typed[0])];
    if (open) throw new UserError(`${open.name} has no model and is already open: ${open.reason}`);
    const hint = board.kind === "chip" ? "; a chip's faults start with 'pin'" : "";
    throw new UserError(`${board.name} has no part '${typed[0]}'${hint}`);
  }
  if (board.parts[part].kind !== "X") return partFault(part, board.parts[part], words.slice(1), typed);
  if (words[1] !== "pin" || words.length < 3)
    throw new UserError(`${typed[0]} is a chip: name one of its pins, as in 'fault ${typed[0]} pin 1 open'`);
  return pinFault(board, chipPin(board, part, typed[2]), words.slice(3), typed);
}

function unknownForm(typed: readonly string[]): UserError {
  return new UserError(`'${typed.join(" ")}' is no fault; the forms are: ${FAULT_FORMS.join(", ")}, none`);
}

function nailIn(board: Board, text: string): number {
  const nail = nailOfName(text);
  if (!nail || nodeOfNail(board, nail) < 0) throw new UserError(`${board.name} has no nail ${text}`);
  return nail;
}

function chipPin(board: Board, part: number, text: string): PinPlace {
  const chip = chipOf(board.parts[part]);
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
  board: Board,
  place: PinPlace,
  words: readonly string[],
  typed: readonly string[],
): PinFault {
  const text = words.join(" ");
  if (text === "open") return { ...place, kind: "lifted" };
  if (text === "stuck 0" || text === "stuck 1")
    return { ...place, kind: "stuck", level: words[1] === "1" ? 1 : 0 };
  if (words[0] === "slow" && words.length > 1) {
    const delay = parseDuration(words.slice(1).join("").replace(/[µμ]/, "u"));
    if (delay === 0) throw new UserError("a slow output takes at least 1ns");
    return { ...outputAt(board, place), kind: "slow", delay };
  }
  if (words[0] !== "leak" || words.length !== 2) throw unknownForm(typed);
  const amps = numberIn(words[1], "50u or 5e-5");
  if (Math.abs(amps) > MOST_LEAK_AMPS)
    throw new UserError(`a leak is at most ${MOST_LEAK_AMPS} amps; 50u is 50 µA`);
  return { ...place, kind: "leak", amps };
}

/** Only a chip's output can be slow. A nail stands for the one output that is on it. */
function outputAt(board: Board, place: PinPlace): PinPlace {
  const outputs = board.parts.flatMap((chip, part) =>
    (chip.kind === "X" ? chipOf(chip).pins : []).flatMap((pin, at) => {
      const isThere =
        place.part === undefined
          ? nailAt(board, chip.nodes[at]) === place.pin
          : place.part === part && place.pin === at + 1;
      return isThere && isOutput(pin) ? [{ part, pin: at + 1 }] : [];
    }),
  );
  if (outputs.length === 1) return outputs[0];
  if (outputs.length === 0) throw new UserError(`pin ${place.pin} is no chip's output, so it cannot be slow`);
  const example = `${board.parts[outputs[0].part].name} pin ${outputs[0].pin}`;
  throw new UserError(`${outputs.length} outputs are on nail ${place.pin}: name one, as in '${example}'`);
}

function partFault(
  part: number,
  faulty: Part,
  words: readonly string[],
  typed: readonly string[],
): PartFault {
  const { kind, name } = faulty;
  const text = words.join(" ");
  if (text === "open" || text === "short") return { part, kind: text };
  if (words[0] !== "value" || words.length !== 2) throw unknownForm(typed);
  if (isSemiconductor(faulty)) throw new UserError(`${name} has no value to change: it can be open or short`);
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
  if (fault.kind === "slow") return `${pin} slow ${formatDuration(fault.delay)}`;
  return fault.kind === "stuck" ? `${pin} stuck ${fault.level}` : `${pin} leak ${fault.amps}`;
}
