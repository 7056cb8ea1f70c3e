/** Lays console output out as a Teletype's carriage would have printed it. */
import { printableText } from "../core/text.ts";

export const FORM_FEED = "\f";

export interface Printout {
  /** A row that is FORM_FEED is the fold between two pages. The carriage is on the last row. */
  readonly rows: readonly string[];
  readonly column: number;
}

/** A line longer than `width` goes on in the next row. */
export function printout(output: string, width: number): Printout {
  const rows: string[] = [];
  let column = 0;
  for (const line of output.split("\n")) {
    for (const [page, part] of line.split(FORM_FEED).entries()) {
      if (page > 0) rows.splice(rows.at(-1) === "" ? -1 : rows.length, 1, FORM_FEED);
      const printed = overprint(part);
      column = printed.column;
      for (let at = 0; at === 0 || at < printed.text.length; at += width)
        rows.push(printed.text.slice(at, at + width));
    }
  }
  return { rows, column: Math.min(width - 1, column > 0 && column % width === 0 ? width : column % width) };
}

/** The last character struck shows. A blank strikes nothing, unless it follows a backspace to rub one out. */
function overprint(line: string): { text: string; column: number } {
  if (!/[^ -~]/.test(line)) return { text: line, column: line.length };
  const cells: string[] = [];
  let column = 0;
  let rubbing = false;
  for (const character of line) {
    if (character === "\r") [column, rubbing] = [0, false];
    else if (character === "\b") [column, rubbing] = [Math.max(0, column - 1), true];
    else if (character === "\t") column = (column | 7) + 1;
    else if (character !== "\x07" && printableText(character) !== "") {
      const isFaint = character === " " || character === "_";
      if (rubbing || !isFaint || (cells[column] ?? " ") === " ") cells[column] = character[0];
      column++;
    }
  }
  const text = Array.from(cells, (cell) => cell ?? " ").join("");
  return { text: text.trimEnd().padEnd(column), column };
}
