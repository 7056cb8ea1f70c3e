/** A line of source as the editor shows it: coloured, with its tabs opened out. */

import type { SyntaxClass, SyntaxRule } from "../../core/language.ts";
import { widened } from "../cells.ts";
import { type Line, type Piece, piece } from "../lines.ts";

/** Colouring goes no further along a line than this. */
const MAX_COLOURED = 1000;

const afterTab = (column: number): number => (column | 7) + 1;

export function colourLine(source: string, rules: readonly SyntaxRule[]): Line {
  const text = source.normalize("NFC");
  const pieces: Piece[] = [];
  let column = 0;
  for (let at = 0; at < text.length; ) {
    const [length, kind] = at < MAX_COLOURED ? tokenAt(text, at, rules) : [text.length - at, undefined];
    const shown = openTabs(text.slice(at, at + length), column);
    const style = kind === "name" ? undefined : kind;
    const last = pieces.at(-1);
    if (last && last.style === style) pieces[pieces.length - 1] = piece(last.text + shown, style);
    else pieces.push(piece(shown, style));
    column += shown.length;
    at += length;
  }
  return pieces;
}

function tokenAt(text: string, at: number, rules: readonly SyntaxRule[]): [number, SyntaxClass | undefined] {
  for (const [pattern, kind] of rules) {
    pattern.lastIndex = at;
    const length = pattern.exec(text)?.[0].length ?? 0;
    if (length > 0) return [length, kind];
  }
  return [1, undefined];
}

export function openTabs(text: string, start = 0): string {
  return widened(text)
    .replaceAll("\f", "¶")
    .split("\t")
    .reduce((shown, part) => shown.padEnd(afterTab(start + shown.length) - start) + part);
}

/** The screen column of a character. */
export function columnOf(text: string, index: number): number {
  return openTabs(text.slice(0, index), 0).length;
}

/** The character at a screen column, or the end of the line. */
export function indexAt(text: string, wanted: number): number {
  let [index, column] = [0, 0];
  for (const [character] of text.matchAll(/\P{M}\p{M}*|./gsu)) {
    column += openTabs(character, column).length;
    if (column > wanted) break;
    index += character.length;
  }
  return index;
}
