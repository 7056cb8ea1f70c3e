/** Slips of the manual and of its scan that a reader is likely to type. docs/hp3000.md has the errata. */
import type { Fault } from "../../cpu/aid/faults.ts";

/** Each is tried on a line that has been refused, without its whole strings and its comment. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/\b65536\b/, "2.2 is one out: the largest constant is 65535"],
  [/\b(?:NAME|VALUE)L\b/i, "the scan of section 10 has L for the 1 of NAME1 and VALUE1"],
  [/\bRS10\b/i, "the scan of 4.30 has RS10 for RSIO"],
  [/\bRIIN\b|\bRUI\b/i, "the scan has misread RUN"],
  [/\bLISTIV\b/i, "the scan of 3.13 has I for the ! of LIST!V"],
  [/\bLIST *&V\b/i, "the scan of 3.13 has & for the % of LIST%V"],
  [/\bIF 1CB/i, "the scan of 2.6 has C for <"],
  [/;=/, "the scan of 2.5.2 has ;= for :="],
  [/\$[A-Z]/i, "the scan of 2.4 has $ for %"],
  [/ⅅ/, "the scan of 4.3 has ⅅ for &DD"],
  [/\bPRINT\b.*:(?! *=)/i, "the scan of 4.35 has : for ;"],
  [/\bDB &?\w+ *</i, "the scan of 7.5 has < for a comma"],
  [/\bLOCATE \d+\.$/i, "the scan of 8.10 has a period for the comma, and that begins a comment"],
  [/\bWB \d+-\w+\(\d+\)\.$/i, "the scan of 9.14 has lost its commas"],
  [/"START\b|"HE$|CPVA\d=/, "4.5, 4.19, 9.3 and 9.5 each lack a quotation mark"],
];

/** The cause of an entry mode error, and the known slip that the line looks like, if there is one. */
export function explain({ message }: Fault, line: string): string {
  const bare = line
    .replace(/"[^"]*"/g, "''")
    .replace(/\..*/, ".")
    .trimEnd();
  const slip = SLIPS.find(([pattern]) => pattern.test(bare));
  return slip ? `${message}; ${slip[1]}` : message;
}
