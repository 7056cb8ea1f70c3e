import { keywordRule, type Language } from "../../core/language.ts";
import { readSource } from "../../core/source.ts";
import { GATED_B, KEY_WORDS } from "./key-words.ts";
import { listing } from "./listing.ts";
import { objectText } from "./object-file.ts";
import { translate } from "./translator.ts";

export const TRANSLANG: Language = {
  name: "TRANSLANG",
  extensions: [".tl"],
  compile(file) {
    const translation = translate(readSource(file));
    return {
      diagnostics: translation.diagnostics,
      listing: () => listing(translation, { bitPatterns: false, source: true, object: true }),
      object: () => new TextEncoder().encode(objectText(translation.program)),
    };
  },
  reference: async () => (await import("./reference.ts")).REFERENCE,
  syntax: [
    [/(?:COMENT\b|\$).*/iy, "comment"],
    keywordRule([GATED_B, ...KEY_WORDS]),
    [/[A-Z][A-Z0-9]*(?=\s*(?:\.|-\s*1\s*=|=))/iy, "label"],
    [/[A-Z][A-Z0-9]*/iy, "name"],
    [/\d+/y, "number"],
  ],
};
