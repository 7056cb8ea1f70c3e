/** Rows of styled text: what every pane draws, and what the mouse finds commands in. */
import type { Tone } from "../core/inspection.ts";
import type { SyntaxClass } from "../core/language.ts";

export type Style = Tone | SyntaxClass | "changed" | "fault" | "warning" | "key" | "title" | "badge";

/** A background that lies under styles. */
export type Band = "running" | "selected" | "bar";

/** What a key or a click asks for: a command to carry out, or the start of one for the user to finish. */
export type Action = string | { readonly toFinish: string };

/** Opens the command line with these words on it. */
export const toFinish = (words: string): Action => ({ toFinish: words });

/** Every UTF-16 unit is one column; cells.ts makes that so before anything reaches the terminal. */
export interface Piece {
  readonly text: string;
  readonly style?: Style;
  readonly band?: Band;
  /** What a click carries out. */
  readonly command?: Action;
}

export type Line = readonly Piece[];

export const piece = (text: string, style?: Style, command?: Action): Piece => ({ text, style, command });

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));

export const widthOf = (line: Line): number => line.reduce((sum, { text }) => sum + text.length, 0);

export const textOf = (line: Line): string => line.map(({ text }) => text).join("");

export function sliceLine(line: Line, from: number, to: number): Line {
  const pieces: Piece[] = [];
  let at = 0;
  for (const part of line) {
    const text = part.text.slice(Math.max(0, from - at), Math.max(0, to - at));
    if (text !== "") pieces.push({ ...part, text });
    at += part.text.length;
  }
  return pieces;
}

/** A line that is too long ends in an ellipsis. */
export function cutLine(line: Line, width: number): Line {
  if (widthOf(line) <= width) return line;
  if (width < 1 || textOf(line).slice(width).trim() === "") return sliceLine(line, 0, width);
  return [...sliceLine(line, 0, width - 1), piece("…", "dim")];
}

export function fitLine(line: Line, width: number): Line {
  const cut = cutLine(line, width);
  return [...cut, piece(" ".repeat(Math.max(0, width - widthOf(cut))))];
}

/** A piece that has a band already keeps it. */
export const banded = (line: Line, band: Band): Line => line.map((part) => ({ band, ...part }));

export function restyled(line: Line, from: number, to: number, look: Pick<Piece, "style" | "band">): Line {
  const changed = sliceLine(line, from, to).map((part) => ({ ...part, ...look }));
  return [...sliceLine(line, 0, from), ...changed, ...sliceLine(line, to, widthOf(line))];
}

export function commandAt(line: Line | undefined, column: number): Action | undefined {
  return sliceLine(line ?? [], column, column + 1)[0]?.command;
}

/** Breaks at blanks where it can. */
export function wrapText(text: string, width: number): string[] {
  const room = Math.max(1, width);
  const rows: string[] = [];
  let rest = text;
  while (rest.length > room) {
    const blank = rest.lastIndexOf(" ", room);
    rows.push(rest.slice(0, blank > 0 ? blank : room));
    rest = rest.slice(blank > 0 ? blank + 1 : room);
  }
  return [...rows, rest];
}

const HINT_GAP = piece("  ");

/** "^S save  ^Z undo", with the keys picked out. A third member is the command for a click. */
export function keyHints(hints: readonly (readonly [key: string, does: string, command?: Action])[]): Line {
  return hints.flatMap(([key, does, command]) => [
    piece(key, "key", command),
    piece(` ${does}`, "dim", command),
    HINT_GAP,
  ]);
}

/** Without the hints that would not fit whole. */
export function wholeHints(line: Line, width: number): Line {
  if (widthOf(line) <= width) return line;
  const last = line.findLastIndex((part, at) => part === HINT_GAP && widthOf(line.slice(0, at)) <= width);
  return last < 0 ? line : line.slice(0, last);
}
