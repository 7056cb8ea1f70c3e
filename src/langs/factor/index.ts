import { keywordRule, type Language } from "../../core/language.ts";
import { readSource, type Source } from "../../core/source.ts";
import type { Disk } from "../../core/state.ts";
import { type Compiled, compileFactor } from "./compiler.ts";
import { listing } from "./listing.ts";
import { encodeObject } from "./object-file.ts";
import { TESTER_WORDS } from "./tester-statements.ts";
import { RESERVED_WORDS } from "./words.ts";

/** Compiles a source whose INSERTs come from a disc. */
export function compileWithDisk(source: Source, disk: Disk): Compiled {
  const opened = new Map<string, Source>();
  return compileFactor(source, (name) => {
    const file = disk.get(name);
    if (file?.kind !== "text") return file ? "no text" : "missing";
    const inserted = opened.get(name) ?? readSource({ name, bytes: file.bytes });
    opened.set(name, inserted);
    return inserted;
  });
}

export const FACTOR: Language = {
  name: "FACTOR",
  extensions: [".fac"],
  compile(file, disk) {
    const compiled = compileWithDisk(readSource(file), disk);
    return {
      diagnostics: compiled.diagnostics,
      listing: () => `${listing(compiled, "object").join("\n")}\n`,
      object: () => encodeObject(compiled.program),
    };
  },
  reference: async () => (await import("./reference.ts")).REFERENCE,
  syntax: [
    [/REM\b(?:(?!\b(?:END|ELSE)\b)[^;])*;?/iy, "comment"],
    [/'[^';]*'?|"[^";]*"/y, "string"],
    [/[A-Z][A-Z0-9]*\s*:/iy, "label"],
    keywordRule([...RESERVED_WORDS, ...TESTER_WORDS]),
    [/[A-Z][A-Z0-9]*/iy, "name"],
    [/\d+B|(?:\d*\.)?\d+(?:E[+-]?\d+)?/iy, "number"],
  ],
};
