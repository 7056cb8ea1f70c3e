/** `help WORD` for AID. An example is what one types: numbered statements, and commands with no number. */
import type { Reference, WordEntry } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";
import { RESERVED_NAMES } from "../../cpu/aid/variables.ts";
import { COMMAND_NAMES, KEYWORDS, numberOf } from "./compiler.ts";
import { COMMANDS, VARIABLES } from "./reference-commands.ts";
import { INPUT_OUTPUT } from "./reference-io.ts";
import { STATEMENTS } from "./reference-statements.ts";

/** The manual gives each word a section of its own, so each paragraph begins with that. */
function bySection(text: string): WordEntry[] {
  return text
    .trim()
    .split("\n\n")
    .flatMap((paragraph) => {
      const blank = paragraph.indexOf(" ");
      return entriesOf(paragraph.slice(0, blank), paragraph.slice(blank));
    });
}

export const REFERENCE: Reference = {
  entries: [STATEMENTS, INPUT_OUTPUT, VARIABLES, COMMANDS].flatMap(bySection),
  vocabulary: [...new Set([...KEYWORDS, ...RESERVED_NAMES, ...COMMAND_NAMES])],
  program: (example) =>
    example
      .split("\n")
      .map((line) => (numberOf(line).number === undefined ? "\n" : `${line}\n`))
      .join(""),
};
