import type { Diagnostic } from "../../core/diagnostics.ts";
import { hasErrors } from "../../core/diagnostics.ts";
import { keywordRule, type Language } from "../../core/language.ts";
import { diagnosticAt, readSource, type Source } from "../../core/source.ts";
import { disassemble } from "../../cpu/aid/disassembler.ts";
import { RESERVED_NAMES } from "../../cpu/aid/variables.ts";
import { KEYWORDS, numberOf } from "./compiler.ts";
import { type Linked, link } from "./linker.ts";
import { listedText, programText, type ReadProgram, readProgram } from "./source.ts";

export const AID: Language = {
  name: "AID",
  extensions: [".aid"],

  compile(file) {
    const source = readSource(file);
    const program = readProgram(source);
    const linked = link(program.statements);
    const warnings = hasErrors(program.diagnostics) ? [] : houseCleaning(source, program, linked);
    return {
      diagnostics: [...program.diagnostics, ...warnings],
      listing: () => listing(program, linked),
      // SAVE keeps a program as its listing.
      object: () => new TextEncoder().encode(programText(program.statements)),
    };
  },

  numberOfLine: (line) => numberOf(line).number ?? 0,
  reference: async () => (await import("./reference.ts")).REFERENCE,

  syntax: [
    [/\..*/y, "comment"],
    [/"[^"]*"?/y, "string"],
    [/(?<=^[\s>]{0,12})\d+/y, "label"],
    [/\d+|%[0-7]+|![\dA-F]+(?![\w(])/iy, "number"],
    [/RR(?=\s*\()/iy, "name"],
    keywordRule([...KEYWORDS, ...RESERVED_NAMES]),
    [/[A-Z]+/iy, "name"],
  ],
};

/** AID finds these only at RUN (2.9), so a program that has them still loads. */
function houseCleaning(source: Source, { lines }: ReadProgram, { faults }: Linked): Diagnostic[] {
  return faults.map(([index, { period, message }]) =>
    diagnosticAt(source, lines[index], numberOf(source.lines[lines[index] - 1]).from + 1, {
      severity: "warning",
      period,
      explanation: `${message}, so RUN will abort`,
    }),
  );
}

function listing({ statements }: ReadProgram, { object }: Linked): string {
  const rows: string[] = [];
  let index = 0;
  for (const [address, operation] of disassemble(object)) {
    if (index < statements.length && address === object.starts[index])
      rows.push(listedText(statements, statements[index++]));
    rows.push(`${String(address).padStart(14)}  ${operation}`);
  }
  return `${rows.join("\n")}\n`;
}
