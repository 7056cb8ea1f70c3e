/** The errata of docs/tri.md that the source alone gives away. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Slip } from "../../core/slips.ts";
import { diagnosticAt, type Source } from "../../core/source.ts";

export const SLIPS: readonly Slip[] = [
  [/^[^']*\. \. \./, "the manual's dots stand for what it leaves out"],
  [/\bADDR TAB\b/i, "the scan has split the name ADDRTAB"],
  [/\bTABLE ADDRRTAB ?: ?0H100\b/i, "the manual gives its three small tables one name: number them"],
];

/** These compile, and then do not do what their page says. */
const SILENT_SLIPS: readonly Slip[] = [
  [/\(BYTEVAL>>4\)\+'0';/i, "as in the manual's EXTRACT, 10 to 15 become ':' to '?', not 'A' to 'F'"],
  [/\bD8,(?<=: ?0H4;\s{0,9}\{\s{0,9}SH ?\(D8,)/i, "the steps that the manual prints are those without D8"],
  [/(?<=ATE', ?)'8001'/i, "the manual's STRSTR example finds index 4 only with '5001'"],
  [
    /(?<=STRCAT ?\(STRING,)' THIS|(?<=STRNCPY ?\()' TR-5001|(?<=DATA=)' \^~/i,
    "the scan of the manual has put a blank after this quote, and it counts",
  ],
];

export function silentSlipsIn(source: Source): Diagnostic[] {
  return SILENT_SLIPS.flatMap(([pattern, explanation]) => {
    const at = source.text.search(pattern);
    if (at < 0) return [];
    const before = source.text.slice(0, at).split("\n");
    const column = before[before.length - 1].length + 1;
    return diagnosticAt(source, before.length, column, { severity: "warning", explanation });
  });
}
