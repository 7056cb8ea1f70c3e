import { keywordRule, type Language } from "../../core/language.ts";
import { readSource } from "../../core/source.ts";
import { punchItems } from "../../io/tape/bin-punch.ts";
import { assemble } from "./assembler.ts";
import { palListing } from "./listing.ts";
import { INSTRUCTIONS, MARKS, MEMORY_REFERENCES } from "./permanent.ts";
import { PSEUDO_OPS } from "./pseudo-ops.ts";

const PSEUDO_OP_WORDS = [...PSEUDO_OPS.keys()].map((name) => (name.length === 6 ? `${name}[A-Z]*` : name));

export const PAL: Language = {
  name: "PAL",
  extensions: [".pal", ".pa"],
  compile(file) {
    const source = readSource(file);
    const program = assemble(source);
    return {
      diagnostics: program.diagnostics,
      listing: () => palListing(source, program),
      object: () => punchItems(program.tape),
    };
  },
  reference: async () => (await import("./reference.ts")).REFERENCE,
  syntax: [
    [/(?<=TEXT[ \t]+)(\S).*?\1/iy, "string"],
    [/\/.*/y, "comment"],
    [/"./y, "string"],
    [/[A-Z][A-Z\d]*,/iy, "label"],
    keywordRule([...MEMORY_REFERENCES.keys(), ...INSTRUCTIONS.keys(), ...MARKS.keys(), ...PSEUDO_OP_WORDS]),
    [/[A-Z][A-Z\d]*/iy, "name"],
    [/\d+/y, "number"],
  ],
};
