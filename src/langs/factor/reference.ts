/** `help WORD` for FACTOR. An example is statements, without the program's END. */
import type { Reference } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";
import { DEVICES } from "../../cpu/sentry/code.ts";
import { LANGUAGE } from "./reference-language.ts";
import { TESTER } from "./reference-tester.ts";
import { TESTER_WORDS } from "./tester-statements.ts";
import { RESERVED_WORDS } from "./words.ts";

export const REFERENCE: Reference = {
  entries: entriesOf("", LANGUAGE + TESTER).map((entry) => {
    const [section, ...words] = entry.words.split(" ");
    return { ...entry, section, words: words.join(" ") };
  }),
  vocabulary: [...new Set([...RESERVED_WORDS, ...TESTER_WORDS, ...DEVICES])],
  program: (example) => `${example}\nEND\n`,
};
