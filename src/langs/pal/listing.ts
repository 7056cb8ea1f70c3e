import { octal } from "../../core/numbers.ts";
import type { Source } from "../../core/source.ts";
import type { PalProgram } from "./assembler.ts";
import type { PalWord } from "./pass.ts";

/** A multiple of eight, so that the source's tabs line up as they do in the file. */
const MARGIN = 16;

/** The third-pass listing: address, word and source, with `'` after a link; then the symbol table. */
export function palListing(source: Source, program: PalProgram): string {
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
      lines.push(((own ? wordColumns(own) : "").padEnd(MARGIN) + raw.replaceAll("\f", "")).trimEnd());
      for (const more of made) lines.push(wordColumns(more));
    }
    for (; diagnostic < diagnostics.length && diagnostics[diagnostic].line <= line; diagnostic++) {
      const { code, period } = diagnostics[diagnostic];
      if (code) lines.push(`${code}  ${period}`);
    }
  }
  return `${lines.concat("", symbolTable(program)).join("\n")}\n`;
}

function wordColumns({ address, value, kind }: PalWord): string {
  return `${octal(address, 5)}  ${octal(value, 4)}${kind === "linked" ? "'" : ""}`;
}

/** The program's own symbols in alphabetical order, a line each. */
export function symbolTable({ symbols }: PalProgram): string[] {
  return [...symbols.keys()]
    .sort()
    .map((name) => `${name.padEnd(8)}${octal(symbols.get(name)?.value ?? 0, 4)}`);
}
