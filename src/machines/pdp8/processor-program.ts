/** What is known of the PDP-8 program in core beyond its words. */
import { DCA, directAddress } from "../../cpu/pdp8/instructions.ts";
import { MAX_CORE_WORDS, WORD } from "../../cpu/pdp8/state.ts";
import type { PalProgram } from "../../langs/pal/assembler.ts";
import type { PalSymbol } from "../../langs/pal/pass.ts";
import type { ProgramSource } from "../../monitors/dms/system.ts";

/** The name of the runtime that is the bare processor. */
export const PROCESSOR = "processor";

/** Frozen. */
export interface SourceMap extends ProgramSource {
  /** By address; 0 for a literal, a link, or a word that the program does not load. */
  readonly lines: Uint32Array;
  /** By address, and by name. */
  readonly labels: ReadonlyMap<number, string>;
  readonly addresses: ReadonlyMap<string, number>;
}

export interface ProcessorProgram {
  map: SourceMap | null;
  /** Where `start` begins it again, once it has ended. */
  entry: number | null;
  /** The step count when it was last started. Until that moves, the panel takes it as halted. */
  startedAt: number;
  /** It was started by SING STEP, and halts after one instruction. */
  isSingleStep: boolean;
  /** The MD lamps: the word that EXAM or DEP last reached. Null once the processor has run since. */
  examined: number | null;
}

export function newProcessorProgram(): ProcessorProgram {
  return { map: null, entry: null, startedAt: 0, isSingleStep: false, examined: null };
}

export function sourceMap({ name, text }: ProgramSource, { words, symbols }: PalProgram): SourceMap {
  const lines = new Uint32Array(MAX_CORE_WORDS);
  for (const { address, line, kind } of words) lines[address] = kind === "literal" ? 0 : line;
  // Labels that instructions use as data come first, since the registers pane has room for few.
  const operands = new Set(
    words.flatMap(({ address, value }) =>
      value >> 9 <= DCA ? [(address & ~WORD) | directAddress(value, address)] : [],
    ),
  );
  const rank = ({ field, value }: PalSymbol): number => (operands.has((field << 12) | value) ? 0 : 1);
  const labelled = [...symbols]
    .filter(([, { kind }]) => kind === "label")
    .sort(([, a], [, b]) => rank(a) - rank(b));
  const addresses = new Map(labelled.map(([label, { field, value }]) => [label, (field << 12) | value]));
  const labels = new Map([...addresses].reverse().map(([label, address]) => [address, label]));
  return Object.freeze({ name, text, lines, labels, addresses });
}
