/** `help WORD` for INDAC. An example is a few statements, and `program` finds them their places in a job. */
import type { Reference } from "../../core/language.ts";
import { entriesOf } from "../../core/reference-text.ts";
import { DEVICES } from "../../cpu/indac/devices.ts";
import { FUNCTIONS } from "../../cpu/indac/vectors.ts";
import { DEVICE_PARAGRAPHS } from "./reference-devices.ts";
import { STATEMENT_PARAGRAPHS } from "./reference-statements.ts";
import { KEYWORDS, OTHER_WORDS } from "./verbs.ts";

/** The parts of a job in order: how a line that belongs to each begins, and what the job needs there in any case. */
const PARTS: readonly (readonly [begins: RegExp, frame: string])[] = [
  [/^(\.EQUIPMENT|\^|\.INTERRUPT|\.STORAGE|#\d+ \.(FORMAT|HEADER))/, ""],
  [/^#\d+ DO /, "#1 .PHASE\n#9 DO SNAP #2 EVERY 1 HR PRIORITY 1"],
  [/^DO SNAP #\d+ PRIORITY INTERRUPT/, ".ACTION"],
  [
    /^(\d+ )?(LET|GOTO|IF|FOR|NEXT|DO|RETURN|GET|SEND|TIMER|EXIT)\b/,
    "DO SNAP #2 PRIORITY 1\n#2 .SNAP\n.PROCESS",
  ],
];

function program(example: string): string {
  if (/\.PHASE/.test(example)) return example.endsWith(".END") ? `${example}\n` : `${example}\n.END\n`;
  const [body, subroutine = ""] = example.split(/^(?=\.SUBROUTINE)/m);
  const parts = PARTS.map(([, frame]) => [frame]);
  // The text of a message goes with the line above it.
  let part = 0;
  for (const line of body.trimEnd().split("\n")) {
    const found = PARTS.findIndex(([begins]) => begins.test(line));
    part = found < 0 ? part : found;
    parts[part].push(line);
  }
  return [...parts.flat(), subroutine, ".END\n"].filter(Boolean).join("\n");
}

export const REFERENCE: Reference = {
  entries: Object.entries({ ...STATEMENT_PARAGRAPHS, ...DEVICE_PARAGRAPHS }).flatMap(([section, text]) =>
    entriesOf(section, text),
  ),
  vocabulary: [
    ...new Set([...KEYWORDS, ...OTHER_WORDS, ...FUNCTIONS.keys(), ...DEVICES.map(({ name }) => name)]),
  ],
  program,
};
