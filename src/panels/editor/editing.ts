/** The keys that move the cursor and change the text. */
import { plainCharacters } from "../../core/source.ts";
import type { Key } from "../pane.ts";
import type { Place, TextBuffer } from "./buffer.ts";
import { columnOf, indexAt } from "./syntax.ts";

type Action = (editing: Editing, buffer: TextBuffer) => void;

const moveTo = (buffer: TextBuffer, { row, column }: Place): void => buffer.moveTo(row, column);

const lineStart: Action = (_, buffer) => buffer.moveTo(buffer.cursor.row, 0);
const lineEnd: Action = (_, buffer) => buffer.moveTo(buffer.cursor.row, buffer.line.length);
/** Erases the selection, or else as far as a place near the cursor. */
const erase =
  (reach: (buffer: TextBuffer) => Place): Action =>
  (_, buffer) => {
    buffer.anchor = buffer.selection ? buffer.anchor : reach(buffer);
    if (buffer.selection) buffer.replace(...buffer.selection, "");
  };
const eraseBefore = erase((buffer) => buffer.beside(-1));
const eraseAfter = erase((buffer) => buffer.beside(1));
// No indenting: a terminal that does not bracket a paste sends its line ends as Returns.
const newLine: Action = (_, buffer) => buffer.insert("\n");
const cut: Action = (editing, buffer) => editing.cut(buffer);
const paste: Action = (editing, buffer) => editing.paste(buffer);

const selecting =
  (move: Action): Action =>
  (editing, buffer) => {
    const anchor = buffer.anchor ?? buffer.cursor;
    move(editing, buffer);
    buffer.anchor = anchor;
  };

/** With Shift, these select. */
const MOVES: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["left", (_, buffer) => moveTo(buffer, buffer.beside(-1))],
  ["right", (_, buffer) => moveTo(buffer, buffer.beside(1))],
  ["up", (editing, buffer) => editing.moveRows(buffer, -1)],
  ["down", (editing, buffer) => editing.moveRows(buffer, 1)],
  ["pageup", (editing, buffer) => editing.moveRows(buffer, -editing.page)],
  ["pagedown", (editing, buffer) => editing.moveRows(buffer, editing.page)],
  ["C-left", (_, buffer) => moveTo(buffer, wordBefore(buffer))],
  ["C-right", (_, buffer) => moveTo(buffer, wordAfter(buffer))],
  ["home", lineStart],
  ["C-a", lineStart],
  ["end", lineEnd],
  ["C-e", lineEnd],
  ["C-home", (_, buffer) => buffer.moveTo(0, 0)],
  ["C-end", (_, buffer) => buffer.moveTo(buffer.lines.length, Number.POSITIVE_INFINITY)],
]);

const ACTIONS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ...MOVES,
  ...[...MOVES].map(([name, move]) => [`S-${name}`, selecting(move)] as const),
  ["return", newLine],
  ["C-j", newLine],
  ["tab", (_, buffer) => buffer.insert("\t")],
  ["backspace", eraseBefore],
  ["C-h", eraseBefore],
  ["delete", eraseAfter],
  ["C-d", eraseAfter],
  ["C-w", erase(wordBefore)],
  ["M-backspace", erase(wordBefore)],
  ["C-delete", erase(wordAfter)],
  ["M-d", erase(wordAfter)],
  ["C-c", (editing, buffer) => editing.copy(buffer)],
  ["C-x", cut],
  ["C-k", cut],
  ["C-v", paste],
  ["C-u", paste],
]);

/** What editing remembers from key to key. */
export class Editing {
  page = 10;
  /** The screen column that moving up and down aims for, as long as the cursor stays where that left it. */
  private aim: { column: number; cursor: Place } | undefined;
  private clipboard = { text: "", isLines: false };
  private cutAt: Place | undefined;

  /** False for a key that means nothing here. */
  key(buffer: TextBuffer, { name, text }: Key): boolean {
    const action = ACTIONS.get(name);
    if (action) action(this, buffer);
    else if (name === "text" || name === "paste") buffer.insert(sourceText(text));
    else return false;
    return true;
  }

  moveRows(buffer: TextBuffer, rows: number): void {
    const { cursor } = buffer;
    const column = this.aim?.cursor === cursor ? this.aim.column : columnOf(buffer.line, cursor.column);
    buffer.moveTo(cursor.row + rows, 0);
    buffer.moveTo(buffer.cursor.row, indexAt(buffer.line, column));
    this.aim = { column, cursor: buffer.cursor };
  }

  /** The selection, or else the line. */
  copy(buffer: TextBuffer): void {
    const { selection, line } = buffer;
    this.clipboard = {
      text: selection ? buffer.textBetween(...selection) : `${line}\n`,
      isLines: !selection,
    };
    this.cutAt = undefined;
  }

  cut(buffer: TextBuffer): void {
    if (buffer.selection) {
      this.copy(buffer);
      buffer.replace(...buffer.selection, "");
    } else this.cutLine(buffer);
  }

  /** Whole lines go above the cursor's. */
  paste(buffer: TextBuffer): void {
    const { text, isLines } = this.clipboard;
    if (isLines && !buffer.selection) buffer.moveTo(buffer.cursor.row, 0);
    buffer.insert(text);
  }

  /** Lines cut one after another are pasted together. */
  private cutLine(buffer: TextBuffer): void {
    const { cursor, line, lines } = buffer;
    const { row } = cursor;
    const isLast = row === lines.length - 1;
    if (isLast && line === "") return;
    this.clipboard = { text: `${this.cutAt === cursor ? this.clipboard.text : ""}${line}\n`, isLines: true };
    buffer.replace(
      { row, column: 0 },
      isLast ? { row, column: line.length } : { row: row + 1, column: 0 },
      "",
    );
    this.cutAt = buffer.cursor;
  }
}

/** Typed or pasted text, with typesetting undone and no control code but tab, line end and form feed. */
function sourceText(text: string): string {
  return plainCharacters(text)
    .replace(/\r\n?/g, "\n")
    .replace(/[^\P{Cc}\t\n\f]/gu, "");
}

function wordBefore(buffer: TextBuffer): Place {
  const { row, column } = buffer.cursor;
  if (column === 0) return buffer.beside(-1);
  let at = column;
  while (at > 0 && !/\w/.test(buffer.line[at - 1])) at--;
  while (at > 0 && /\w/.test(buffer.line[at - 1])) at--;
  return { row, column: at };
}

function wordAfter(buffer: TextBuffer): Place {
  const { row, column } = buffer.cursor;
  const length = /^\w*\W*/.exec(buffer.line.slice(column))?.[0].length ?? 0;
  return length === 0 ? buffer.beside(1) : { row, column: column + length };
}
