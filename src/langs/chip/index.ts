/** Chip files, as `station compile` and the editor see them. Their compiler is the bench's. */
import { keywordRule, type Language } from "../../core/language.ts";
import { readSource, stemOf } from "../../core/source.ts";
import { compileChip, STATEMENT_WORDS } from "../../io/bench/chips/language/compiler.ts";

export const CHIP: Language = {
  name: "CHIP",
  extensions: [".chip"],
  compile(file) {
    const source = readSource(file);
    const { chip, diagnostics } = compileChip(stemOf(file.name), source);
    const pins = chip?.pins.map(
      ({ name, role }, at) => `${String(at + 1).padStart(2)}  ${name.padEnd(12)} ${role}\n`,
    );
    return {
      diagnostics,
      listing: () => pins?.join("") ?? "",
      // A chip is kept as its text, and compiled when it is put in the socket.
      object: () => new TextEncoder().encode(source.text),
    };
  },
  syntax: [
    [/#.*/y, "comment"],
    [/(?<=^\s*title\s+)[^#\s][^#]*/iy, "string"],
    keywordRule([...STATEMENT_WORDS, "IN", "WHEN", "RISE", "FALL"]),
    [/\{[^{}]*\}/y, "label"],
    [/(?:0x[\da-f]+|0b[01]+|\d+(?:\.\d+)?)(?![\w'{])/iy, "number"],
    [/[\w']+/y, "name"],
  ],
};
