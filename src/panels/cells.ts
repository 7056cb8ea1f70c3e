/**
 * Characters as a terminal's cells. All drawing takes each UTF-16 unit for one column, and these make that true:
 * a wide character travels as two units, and whatever else is not one column wide becomes `?`.
 */
import { eastAsianWidth } from "get-east-asian-width";

/** Stands for the second column of a wide character that is one unit. It is no character, so no text holds it. */
const FILLER = "\uffff";

const ALPHABETS_AND_SYMBOLS = /^[\u00a0-\u02ff\u0370-\u052f\u1e00-\u1fff\u2010-\u2bff\uff61-\uff9d]$/;
const NOT_ONE_COLUMN = /[\p{C}\p{M}\p{Zl}\p{Zp}\p{Emoji_Presentation}\u2630-\u2637\u268a-\u268f]/u;
const BEYOND_ASCII = /[^ -~]\uffff?/gu;

const isWide = (character: string): boolean =>
  eastAsianWidth(character.codePointAt(0) ?? 0) === 2 && !/^[\p{C}\p{M}]/u.test(character);

/** Makes room for wide characters, and joins accents to their letters. It can be done twice. */
export function widened(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text;
  return text
    .normalize("NFC")
    .replace(BEYOND_ASCII, (cell) => (cell.length === 1 && isWide(cell) ? cell + FILLER : cell));
}

/** No text can act on the terminal after this, nor push a row out of line. */
export function harmless(text: string): string {
  return text.replace(BEYOND_ASCII, (cell) => {
    const isOneColumn = ALPHABETS_AND_SYMBOLS.test(cell) && !NOT_ONE_COLUMN.test(cell) && !isWide(cell);
    return isOneColumn || (cell.length === 2 && isWide(cell)) ? cell : "?".repeat(cell.length);
  });
}

/** A finished row as the terminal is to get it. Half of a wide character, cut by a border, is a blank. */
export function inUnicode(row: string): string {
  return row.replace(/[\u1100-\u24ff\u25fd-\u{10ffff}]\uffff?/gu, (cell) => {
    if (cell.length === 2) return cell.replace(FILLER, "");
    return cell === FILLER || isWide(cell) || /\p{Cs}/u.test(cell) ? " " : cell;
  });
}

/** For each ASCII character, those that it stands in for. */
// biome-ignore format: a table
const LIKENESSES: Readonly<Record<string, string>> = {
  "-": "─╌╴╶–—", "=": "━═╸╺", "|": "│┃║╻╹╷╵", "*": "●•◉", "o": "○◦°", "?": "◆", ">": "▶▸►→»", "<": "◂◀←↵«",
  "^": "↑▲‾▔", "v": "↓▼", "x": "✗×", ".": "·", "~": "…≈", "_": "▁", "#": "█▇▆▅▄▃▂▓▒░■", "u": "µμ", "R": "Ω", "P": "¶", " ": "\u00a0",
};
const IN_ASCII = new Map(
  Object.entries(LIKENESSES).flatMap(([plain, others]) =>
    [...others].map((other) => [other, plain] as const),
  ),
);

/** The same for a terminal that cannot show UTF-8. */
export function inAscii(row: string): string {
  return row.replace(/[\u0080-\uffff]/g, (unit) => {
    const [letter] = unit.normalize("NFD");
    return (
      IN_ASCII.get(unit) ?? (/[\u2500-\u257f]/.test(unit) ? "+" : /[A-Za-z]/.test(letter) ? letter : "?")
    );
  });
}
