import { clamp } from "../lines.ts";
import { sharedEnds } from "./alignment.ts";

/** Both count from 0; the column counts characters. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

/** Putting `lines` in the place of `count` lines from `row` takes one change back. */
interface Edit {
  readonly row: number;
  readonly count: number;
  readonly lines: readonly string[];
  readonly cursor: Place;
}

const MAX_UNDO = 2000;

/** A text's lines. A last line end starts an empty line, where typing adds to the text. */
const linesOf = (text: string): string[] => text.split("\n");

/** Lines of text, a cursor, and the means to take changes back. */
export class TextBuffer {
  /** Replaced by every change, so the array itself names a version of the text. */
  lines: readonly string[];
  cursor: Place = { row: 0, column: 0 };
  /** The other end of the selection. Any move or change lets go of it. */
  anchor: Place | undefined;
  private readonly undone: Edit[] = [];
  private readonly done: Edit[] = [];
  private joined: { lines: readonly string[]; text: string } | undefined;
  /** The cursor after the last typed character. Typing on from there is undone with it, a word at a time. */
  private typingAt: Place | undefined;

  constructor(text: string) {
    this.lines = linesOf(text);
  }

  /** With a line end after the last line. */
  get text(): string {
    const { lines } = this;
    if (this.joined?.lines !== lines)
      this.joined = { lines, text: lines.join("\n") + (lines.at(-1) === "" ? "" : "\n") };
    return this.joined.text;
  }

  get line(): string {
    return this.lines[this.cursor.row];
  }

  /** Its ends in order, if anything is selected. */
  get selection(): readonly [from: Place, to: Place] | undefined {
    const { anchor, cursor } = this;
    const order = anchor && (anchor.row - cursor.row || anchor.column - cursor.column);
    if (!order) return undefined;
    return order < 0 ? [anchor, cursor] : [cursor, anchor];
  }

  textBetween(from: Place, to: Place): string {
    const lines = this.lines.slice(from.row, to.row + 1);
    return lines.with(-1, this.lines[to.row].slice(0, to.column)).join("\n").slice(from.column);
  }

  moveTo(row: number, column: number): void {
    this.anchor = undefined;
    const within = clamp(row, 0, this.lines.length - 1);
    this.cursor = { row: within, column: clamp(column, 0, this.lines[within].length) };
  }

  /** The place one character before or after the cursor, or the cursor at either end of the text. */
  beside(direction: -1 | 1): Place {
    const { row, column } = this.cursor;
    if (direction < 0 ? column > 0 : column < this.line.length) {
      const isPair = (this.line.codePointAt(direction < 0 ? column - 2 : column) ?? 0) > 0xffff;
      return { row, column: column + direction * (isPair ? 2 : 1) };
    }
    const line: string | undefined = this.lines[row + direction];
    return line === undefined
      ? this.cursor
      : { row: row + direction, column: direction < 0 ? line.length : 0 };
  }

  /** The text takes the place of any selection. */
  insert(text: string): void {
    if (text === "") return;
    const continues = this.typingAt === this.cursor && /^\S+$/.test(text);
    const [from, to] = this.selection ?? [this.cursor, this.cursor];
    this.replace(from, to, text);
    if (continues) this.done.pop();
    this.typingAt = text.includes("\n") ? undefined : this.cursor;
  }

  /** Leaves the cursor after the new text. */
  replace(from: Place, to: Place, text: string): void {
    if (text === "" && from.row === to.row && from.column === to.column) return;
    const lines = linesOf(this.lines[from.row].slice(0, from.column) + text);
    const cursor = { row: from.row + lines.length - 1, column: lines[lines.length - 1].length };
    lines[lines.length - 1] += this.lines[to.row].slice(to.column);
    this.change({ row: from.row, count: to.row - from.row + 1, lines, cursor });
  }

  /** Takes on another text, as one change. The cursor goes to the first line that differs. */
  become(text: string): void {
    const lines = linesOf(text);
    const [head, tail] = sharedEnds(this.lines, lines);
    if (head === lines.length && head === this.lines.length) return;
    this.change({
      row: head,
      count: this.lines.length - head - tail,
      lines: lines.slice(head, lines.length - tail),
      cursor: { row: head, column: 0 },
    });
  }

  /** False when there is nothing to take back. */
  undo(): boolean {
    return this.travel(this.done, this.undone);
  }

  redo(): boolean {
    return this.travel(this.undone, this.done);
  }

  /** The next place after the cursor that holds the text in either case, going round the end. */
  find(text: string): Place | undefined {
    const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi");
    for (let passed = 0; passed <= this.lines.length; passed++) {
      const row = (this.cursor.row + passed) % this.lines.length;
      pattern.lastIndex = passed === 0 ? this.cursor.column + 1 : 0;
      const match = pattern.exec(this.lines[row]);
      if (match) return { row, column: match.index };
    }
    return undefined;
  }

  private change(edit: Edit): void {
    this.done.push(this.apply(edit));
    if (this.done.length > MAX_UNDO + 1) this.done.shift();
    this.undone.length = 0;
  }

  private travel(from: Edit[], to: Edit[]): boolean {
    const edit = from.pop();
    if (edit) to.push(this.apply(edit));
    return edit !== undefined;
  }

  /** Returns the edit that takes this one back. */
  private apply({ row, count, lines, cursor }: Edit): Edit {
    const inverse = {
      row,
      count: lines.length,
      lines: this.lines.slice(row, row + count),
      cursor: this.cursor,
    };
    this.lines = this.lines.slice(0, row).concat(lines, this.lines.slice(row + count));
    this.moveTo(cursor.row, cursor.column);
    return inverse;
  }
}
