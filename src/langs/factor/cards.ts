/** Records (2.3): card decks with their sequence field, paper tape with its editing characters, and free text. */
import { upperCase } from "../../core/text.ts";
import { RESERVED_WORDS } from "./words.ts";

export const STATEMENT_COLUMNS = 72;
const CARD_COLUMNS = 80;

export interface Card {
  /** What the listing shows. */
  readonly record: string;
  /** What the compiler reads. */
  readonly text: string;
  /** A Control-L has deleted what came before it. */
  readonly hasDeletion?: boolean;
  /** The sequence field, if it is lower than the one before. */
  readonly outOfSequence?: { readonly field: string; readonly after: string };
}

/** The record `//` ends a file (2.3.3). */
export const isEndOfFile = (line: string): boolean => line.trim() === "//";

/** Where the text that a Control-L deletes ends (2.3.3). At either end of a line it is only a form feed. */
function deletedLength(line: string): number {
  const end = line.trimEnd().lastIndexOf("\f") + 1;
  return line.slice(0, end).trim() === "" ? 0 : end;
}

/** Control-B takes back a character. */
function edited(line: string): string {
  const kept = line.slice(deletedLength(line));
  if (!kept.includes("\x02")) return kept;
  const characters: string[] = [];
  for (const character of kept) {
    if (character === "\x02") characters.pop();
    else characters.push(character);
  }
  return characters.join("");
}

const fieldOf = (line: string): string => upperCase(line.slice(STATEMENT_COLUMNS)).trimEnd();

function couldBeField(line: string): boolean {
  const field = fieldOf(line);
  const words = field.split(" ");
  const isText = !/^[A-Z0-9 ]+$/.test(field) || words.some((word) => RESERVED_WORDS.has(word));
  return !isText && line.trimEnd().length <= CARD_COLUMNS;
}

/** Blanks or a semicolon part the field from the statement, and it is not just more of a pin pattern. */
function standsApart(line: string): boolean {
  const [text, field] = [line.slice(0, STATEMENT_COLUMNS), fieldOf(line)];
  const goesOnWithPattern = /^[01 ]+$/.test(field) && /[01]$/.test(text.trimEnd());
  return !goesOnWithPattern && (/(\s\s|;\s?)$/.test(text) || field.startsWith("  "));
}

/** A deck has nothing past column 72 but sequence fields. In any doubt the text is read, not dropped. */
function isDeck(lines: readonly string[]): boolean {
  const numbered = lines.filter((line) => fieldOf(line) !== "");
  if (!numbered.every(couldBeField) || !numbered.some(standsApart)) return false;
  const isEveryCard = numbered.length === lines.filter((line) => line.trim()).length;
  return isEveryCard || numbered.every((line) => standsApart(line) || /^[A-Z]*\d{4,}$/.test(fieldOf(line)));
}

/** TRASCII collates as ASCII does. Plain numbers go by value, wherever in the field they stand. */
function isBefore(field: string, other: string): boolean {
  if (/^ *\d+$/.test(field) && /^ *\d+$/.test(other)) return Number(field) < Number(other);
  return field < other;
}

/** The records of a file, up to its `//`. */
export function readCards(lines: readonly string[]): Card[] {
  const end = lines.findIndex(isEndOfFile);
  const records = (end < 0 ? lines : lines.slice(0, end)).map(edited);
  const hasFields = isDeck(records);
  let last = "";
  return records.map((record, at) => {
    const card = { record, text: record, hasDeletion: deletedLength(lines[at]) > 0 };
    if (!hasFields) return card;
    const [field, after] = [fieldOf(record), last];
    last = field || last;
    const outOfSequence = field !== "" && isBefore(field, after) ? { field, after } : undefined;
    return { ...card, text: record.slice(0, STATEMENT_COLUMNS).padEnd(STATEMENT_COLUMNS), outOfSequence };
  });
}
