import { octal } from "../../core/numbers.ts";
import type { Source } from "../../core/source.ts";
import type { PalProgram } from "./assembler.ts";
import type { PalWord } from "./pass.ts";

interface Layout {
  readonly margin: number;
  readonly addressDigits: number;
  readonly symbolWidth: number;
  /** Whether a link gets its mark, and an error its line. */
  readonly annotates: boolean;
}

/** The margin is a multiple of eight, so that the source's tabs line up as they do in the file. */
const PAL8_LAYOUT: Layout = { margin: 16, addressDigits: 5, symbolWidth: 8, annotates: true };
export const PALD_LAYOUT: Layout = { margin: 12, addressDigits: 4, symbolWidth: 7, annotates: false };

/** The third-pass listing: address, word and source, with `'` after a link; then the symbol table. */
export function palListing(source: Source, program: PalProgram, layout = PAL8_LAYOUT): string {
  const { words, diagnostics, listingSwitches } = program;
  const lines: string[] = [];
  let [word, diagnostic, change] = [0, 0, 0];
  let isOn = true;
  for (const [index, raw] of source.lines.entries()) {
    const line = index + 1;
    const wasOn = isOn;
    while (listingSwitches[change]?.[0] === line) isOn = listingSwitches[change++][1];
    const made: PalWord[] = [];
    while (word < words.length && (words[word].line <= line || line === source.lines.length))
      made.push(words[word++]);
    const own = made[0]?.kind === "literal" ? undefined : made.shift();
    if (isOn && wasOn) {
      lines.push(
        ((own ? wordColumns(own, layout) : "").padEnd(layout.margin) + raw.replaceAll("\f", "")).trimEnd(),
      );
      for (const more of made) lines.push(wordColumns(more, layout));
    }
    for (; diagnostic < diagnostics.length && diagnostics[diagnostic].line <= line; diagnostic++) {
      const { code, period } = diagnostics[diagnostic];
      if (code && layout.annotates) lines.push(`${code}  ${period}`);
    }
  }
  return `${lines.concat("", symbolTable(program, layout)).join("\n")}\n`;
}

function wordColumns({ address, value, kind }: PalWord, { addressDigits, annotates }: Layout): string {
  const mark = annotates && kind === "linked" ? "'" : "";
  return `${octal(address, 5).slice(-addressDigits)}  ${octal(value, 4)}${mark}`;
}

/** The program's own symbols in alphabetical order, a line each. */
export function symbolTable({ symbols }: PalProgram, layout = PAL8_LAYOUT): string[] {
  return [...symbols.keys()]
    .sort()
    .map((name) => `${name.padEnd(layout.symbolWidth)}${octal(symbols.get(name)?.value ?? 0, 4)}`);
}
