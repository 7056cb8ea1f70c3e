import { keywordRule, type Language } from "../../core/language.ts";
import { readSource } from "../../core/source.ts";
import { ROUTINES } from "../../cpu/tr5000/routines/index.ts";
import { compile } from "./compiler.ts";
import { listing, objectFile } from "./listing.ts";
import { RESERVED } from "./words.ts";

export const TRI: Language = {
  name: "TRI",
  extensions: [".tri"],
  compile(file) {
    const source = readSource(file);
    const { program, diagnostics } = compile(source);
    return {
      diagnostics,
      listing: () => listing(source, program),
      object: () => (program ? objectFile(program) : new Uint8Array(0)),
    };
  },
  reference: async () => (await import("./reference.ts")).REFERENCE,
  syntax: [
    [/\/\/.*|\/\*.*?(?:\*\/|$)/y, "comment"],
    [/'(?:\\'|[^'])*'?/y, "string"],
    keywordRule([
      ...RESERVED,
      "DWORD",
      "CSTRING",
      ...[...ROUTINES.keys()].filter((name) => !name.includes(" ")),
    ]),
    [/[A-Z_]\w*:(?=\s*(?:\/\/|$))/iy, "label"],
    [/[A-Z_]\w*/iy, "name"],
    [/\d[\w.]*/y, "number"],
  ],
};
