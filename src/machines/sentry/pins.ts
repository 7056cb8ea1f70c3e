import { INSTRUCTION_BIT, type Program } from "../../cpu/sentry/code.ts";
import { describeInstruction } from "../../cpu/sentry/disassemble.ts";
import type { EngineState } from "../../cpu/sentry/state.ts";
import { PINS, PINS_PER_RANK, RANKS, registerOf } from "../../cpu/sentry/tester/words.ts";
import { nailAt, packagesOf } from "../../io/bench/index.ts";

export interface NamedPin {
  readonly pin: number;
  /** The chip's name for it, or "". */
  readonly name: string;
}

const widths = new WeakMap<Program, number>();

/** How many ranks a program's patterns reach. */
function ranksOf(program: Program): number {
  let ranks = widths.get(program);
  if (ranks !== undefined) return ranks;
  ranks = 1;
  for (let at = 0; at < program.words.length; at += describeInstruction(program, at).length)
    if (program.words[at] < INSTRUCTION_BIT)
      ranks = Math.max(ranks, (registerOf(program.words[at]) % RANKS) + 1);
  widths.set(program, ranks);
  return ranks;
}

/** The tester pins worth showing: the chip's, a board's, or with an empty socket those that the program sets. */
export function pinsInUse({ bench: { board }, stations, station }: EngineState): NamedPin[] {
  const names = new Map(packagesOf(board).flatMap(({ pins }) => pins.map(({ nail, name }) => [nail, name])));
  const { program } = stations[station];
  const pins =
    board.kind === "none"
      ? Array.from({ length: (program ? ranksOf(program) : 1) * PINS_PER_RANK }, (_, at) => at + 1)
      : board.nodes.map((_, node) => nailAt(board, node) ?? 0).filter((pin) => pin >= 1 && pin <= PINS);
  return pins.sort((a, b) => a - b).map((pin) => ({ pin, name: names.get(pin) ?? "" }));
}
