/** What COMP prints (5.3.4.1, 5.3.4.2), and the listing of its L option, whose layout is ours. */
import { octal } from "../../core/numbers.ts";
import { inlineText } from "../../core/text.ts";
import { highestLocation, type Unit, USER_BASE } from "../../cpu/indac/job.ts";
import type { Compiled } from "./compiler.ts";

/** Figure 2-1: six names to a line, four letters of each. */
const NAMES_PER_LINE = 6;

/** The storage map with the errors among it, then the sizes. */
export function printoutLines({ printout, units }: Compiled): string[] {
  const lines: string[][] = [];
  let room = 0;
  for (const entry of printout) {
    if ("location" in entry) {
      if (room === 0) lines.push([]);
      lines[lines.length - 1].push(`${entry.name.slice(0, 4).padEnd(4)}@ ${entry.location}`);
      room = (room || NAMES_PER_LINE) - 1;
    } else {
      lines.push([`${entry.code} ${entry.period}`]);
      room = 0;
    }
  }
  const sizes = units.flatMap(({ kind, unit }) => {
    if (kind !== "SNAP" && kind !== "SUBROUTINE") return [];
    const size = octal(kind === "SNAP" ? highestLocation(unit) : unit.words.length - 1, 4);
    return [[size, size]];
  });
  sizes.at(-1)?.push(octal(USER_BASE, 4));
  return [...lines, ...sizes].map((line) => line.join(" "));
}

export function listingLines({ source, units }: Compiled): string[] {
  return units.flatMap(({ title, unit }) => [title, ...unitLines(unit, source.lines), ""]);
}

function unitLines({ origin, words, notes, statements }: Unit, source: readonly string[]): string[] {
  const starts = new Map(statements.map(({ offset, line }) => [offset, line]));
  return words.flatMap((word, offset) => {
    const line = starts.get(offset);
    const code = `      ${octal(origin + offset, 4)} ${octal(word, 4)}  ${notes[offset]}`.trimEnd();
    return line === undefined
      ? [code]
      : [`${String(line).padStart(4)}  ${inlineText(source[line - 1]).trim()}`, code];
  });
}
