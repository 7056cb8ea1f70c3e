/** The faults that `station faults` tries, and those that the screen offers. */
import type { Choice } from "../../core/socket.ts";
import { isOutput, isSignal, type Pin } from "./chips/chip.ts";
import { chipOf } from "./chips/library.ts";
import { type Board, isSemiconductor } from "./netlist/board.ts";

const STUCK = ["stuck 0", "stuck 1"];

const PIN_EFFECTS: readonly (readonly [words: string, effect: string, fits: (pin: Pin) => boolean])[] = [
  ["stuck 0", "is shorted to ground", isSignal],
  ["stuck 1", "is held at 5 V", isSignal],
  ["open", "makes no contact", ({ role }) => role !== "unused"],
  ["leak 50u", "leaks 50 uA to ground", isSignal],
  ["slow 2us", "takes 2 us to follow the inputs", isOutput],
];

/** Every pin of every chip, with the words that name it after `fault`. */
function chipPins({ kind, parts }: Board): { pin: Pin; place: string }[] {
  return parts.flatMap((part) =>
    (part.kind === "X" ? chipOf(part).pins : []).map((pin, at) => ({
      pin,
      place: `${kind === "chip" ? "" : `${part.name} `}pin ${at + 1}`,
    })),
  );
}

/** Open and short for each R, C and L. Where there are none, both stuck levels for each signal pin of each chip. */
export function singleFaults(board: Board): string[] {
  const passives = board.parts.filter(({ kind }) => "RCL".includes(kind));
  if (passives.length > 0) return passives.flatMap(({ name }) => [`${name} open`, `${name} short`]);
  return chipPins(board).flatMap(({ pin, place }) =>
    isSignal(pin) ? STUCK.map((how) => `${place} ${how}`) : [],
  );
}

export function faultChoices(board: Board): Choice[] {
  const parts = board.parts.filter((part) => "RCL".includes(part.kind) || isSemiconductor(part));
  return [
    ...parts.flatMap(({ name }) => [
      { words: `${name} open`, description: "the part is missing, or a joint is broken" },
      { words: `${name} short`, description: "solder bridges the part" },
    ]),
    ...chipPins(board).flatMap(({ pin, place }) =>
      PIN_EFFECTS.filter(([, , fits]) => fits(pin)).map(([words, effect]) => ({
        words: `${place} ${words}`,
        description: `${pin.name} ${effect}`,
      })),
    ),
  ];
}
