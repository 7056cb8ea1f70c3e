/** Asking for a line of text, and for one of a few answers. A dialog has the keyboard while it is open. */

import { createElement, type ReactElement } from "react";
import { TextBuffer } from "../../panels/editor/buffer.ts";
import { Editing } from "../../panels/editor/editing.ts";
import { columnOf, openTabs } from "../../panels/editor/syntax.ts";
import { keyHints, type Line, type Piece, piece } from "../../panels/lines.ts";
import { isTyping, type Key, type Size } from "../../panels/pane.ts";
import { Notes } from "../components/notes.tsx";
import { rowsOf } from "../components/styled.tsx";
import { COMMAND_LINE_KEYS } from "./keymap.ts";

const CANCEL_KEYS = ["escape", "C-c", ...COMMAND_LINE_KEYS];
const LINE_KEYS = /^(C-)?(left|right)$|^(home|end|backspace|C-[adehw])$|^(C-)?delete$|^M-(backspace|d)$/;

export interface DialogWindow {
  readonly heading: Line;
  readonly footer: Line;
  readonly content: ReactElement;
  /** Inside its border. */
  readonly height: number;
}

export interface Dialog {
  /** What it shows under the panes, in at most this room. `said` is what station had just said. */
  window(most: Size, said: readonly Line[]): DialogWindow | undefined;
  /** What is being typed, for the message line, and the cursor's column in that. */
  field?(width: number): { line: Line; column: number };
  /** For the status line. */
  advice(): Line;
  key(key: Key): void;
  /** On a piece of its heading or advice that has a command, or on a row of its window. */
  click?(command: string | undefined, row: number | undefined): void;
  scroll?(rows: number): void;
}

function questionWindow(lines: readonly Line[], most: Size): DialogWindow {
  const content = createElement(Notes, { lines });
  const height = Math.min(rowsOf(content, most.width).length, most.height);
  return { heading: [piece(" QUESTION ", "badge")], footer: [], content, height };
}

export interface PromptOptions {
  readonly label: string;
  readonly text?: string;
  /** Paragraphs for a window above the line. */
  readonly notes?: readonly Piece[];
  /** Earlier lines, oldest first. */
  readonly history?: readonly string[];
  /** What Tab makes of the text before the cursor. */
  complete?(text: string): string;
  /** Shown under the line as it is typed. */
  advice(text: string): Line;
}

export class Prompt implements Dialog {
  private readonly options: PromptOptions;
  private readonly finish: (line: string | undefined) => void;
  private readonly editing = new Editing();
  private readonly buffer = new TextBuffer("");
  /** The history, and last the new line. Edits to a recalled line last while the prompt does. */
  private readonly lines: string[];
  private recalled: number;

  constructor(options: PromptOptions, finish: (line: string | undefined) => void) {
    this.options = options;
    this.finish = finish;
    this.lines = [...(options.history ?? []), ""];
    this.recalled = this.lines.length - 1;
    this.buffer.insert(options.text ?? "");
  }

  get text(): string {
    return this.buffer.line;
  }

  window(most: Size): DialogWindow | undefined {
    const { notes } = this.options;
    return (
      notes &&
      questionWindow(
        notes.map((note) => [note]),
        most,
      )
    );
  }

  field(width: number): { line: Line; column: number } {
    const label = ` ${this.options.label} `;
    const { line, cursor } = this.buffer;
    const column = label.length + columnOf(line, cursor.column);
    const from = Math.max(0, column + 1 - width);
    const shown = openTabs(line).slice(from, from + width - label.length);
    return { line: [piece(label, "key"), piece(shown, "bright")], column: column - from };
  }

  advice(): Line {
    return this.options.advice(this.buffer.line);
  }

  key(key: Key): void {
    const { buffer } = this;
    const start = { row: 0, column: 0 };
    const end = { row: 0, column: buffer.line.length };
    if (key.name === "return" || key.name === "C-j") this.finish(buffer.line);
    else if (CANCEL_KEYS.includes(key.name)) this.finish(undefined);
    else if (key.name === "up" || key.name === "down") this.recall(key.name === "up" ? -1 : 1);
    else if (key.name === "C-u") buffer.replace(start, buffer.cursor, "");
    else if (key.name === "C-k") buffer.replace(buffer.cursor, end, "");
    else if (key.name === "tab") {
      const before = buffer.line.slice(0, buffer.cursor.column);
      buffer.replace(start, buffer.cursor, this.options.complete?.(before) ?? before);
    } else if (isTyping(key)) buffer.insert(key.text.replace(/[\r\n]+$/, "").replace(/\p{Cc}+/gu, " "));
    else if (LINE_KEYS.test(key.name)) this.editing.key(buffer, key);
  }

  private recall(direction: number): void {
    const { buffer, lines } = this;
    if (lines[this.recalled + direction] === undefined) return;
    lines[this.recalled] = buffer.line;
    this.recalled += direction;
    buffer.become(lines[this.recalled]);
    buffer.moveTo(0, Number.POSITIVE_INFINITY);
  }
}

export class Question implements Dialog {
  private readonly text: string;
  /** Each is chosen by its first letter. */
  private readonly answers: readonly string[];
  private readonly finish: (answer: string | undefined) => void;

  constructor(text: string, answers: readonly string[], finish: (answer: string | undefined) => void) {
    this.text = text;
    this.answers = answers;
    this.finish = finish;
  }

  window(most: Size, said: readonly Line[]): DialogWindow {
    return questionWindow([...said, [piece(this.text, "warning")]], most);
  }

  click(command: string | undefined): void {
    if (command !== undefined) this.key({ name: command === "escape" ? command : "text", text: command });
  }

  /** A click on an answer carries its letter as its command. */
  advice(): Line {
    const hints = this.answers.map((answer) => [answer[0].toUpperCase(), answer, answer[0]] as const);
    return keyHints([...hints, ["Esc", "not now", "escape"]]);
  }

  key({ name, text }: Key): void {
    const answer = this.answers.find((word) => name === "text" && word[0] === text.toLowerCase());
    if (answer !== undefined || CANCEL_KEYS.includes(name)) this.finish(answer);
  }
}
