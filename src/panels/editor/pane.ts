import { type Diagnostic, diagnosticMessage } from "../../core/diagnostics.ts";
import { fileText } from "../../io/disk.ts";
import type { Runner } from "../../session/running/runner.ts";
import {
  type Action,
  banded,
  clamp,
  fitLine,
  keyHints,
  type Line,
  piece,
  restyled,
  sliceLine,
  toFinish,
  widthOf,
} from "../lines.ts";
import type { Key, Pane, Point, Size, View } from "../pane.ts";
import type { Place } from "./buffer.ts";
import { Checker } from "./checker.ts";
import { Editing } from "./editing.ts";
import { Manuscript } from "./manuscript.ts";
import { colourLine, columnOf, indexAt } from "./syntax.ts";
import { welcome } from "./welcome.ts";

const COMMAND_KEYS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["C-s", "write"],
  ["C-o", toFinish("edit")],
  ["C-z", "undo"],
  ["C-y", "redo"],
  ["C-f", toFinish("find")],
  ["C-n", "find"],
  ["C-r", toFinish("replace")],
  ["C-g", toFinish("goto editor")],
  ["C-t", "errors"],
]);

/** One machine's editor. Its margin holds the breakpoints, the running row and the faults. */
export class EditorPane implements Pane {
  readonly checker: Checker;
  /** What `find` last looked for. */
  sought = "";
  /** An earlier station left a resident program, which `recover` brings back. */
  canRecover = false;
  private readonly runner: () => Runner;
  private readonly text: Manuscript;
  private readonly editing = new Editing();
  private top = 0;
  private left = 0;
  private margin = 0;
  /** The cursor and the running row that the pane last scrolled to. Until they move, the wheel is free. */
  private shownCursor: Place | undefined;
  private shownRunning = "";

  constructor(runner: () => Runner, changed: () => void) {
    this.runner = runner;
    this.text = new Manuscript(runner().machine.documents.document());
    this.checker = new Checker(() => runner().state.disk, changed);
  }

  /** Brought up to date with the machine. */
  get manuscript(): Manuscript {
    const { documents, program } = this.runner().machine;
    this.text.follow(documents.document());
    this.text.wasEdited &&= documents.runningRow() === 0 && ["running", "halted"].includes(program.status());
    return this.text;
  }

  /** The text, if any is unsaved. It asks nothing of the machine, which may be what has crashed. */
  get unsaved(): Manuscript | undefined {
    return this.text.isUnsaved ? this.text : undefined;
  }

  /** The text, if it was typed at the machine's prompt and lives only in the machine's memory. */
  get resident(): Manuscript | undefined {
    const { wasTypedIn, isUnsaved, buffer } = this.text;
    if (!wasTypedIn || isUnsaved || buffer.text.trim() === "") return undefined;
    const files = [...this.runner().state.disk.values()];
    return files.some((file) => file.kind === "text" && fileText(file) === buffer.text)
      ? undefined
      : this.text;
  }

  title(): string {
    const { name, isUnsaved } = this.manuscript;
    return ["EDITOR", name, isUnsaved ? "*" : ""].filter(Boolean).join(" ");
  }

  view({ width, height }: Size, hasFocus: boolean): View {
    const { manuscript } = this;
    const { buffer } = manuscript;
    this.checker.watch(manuscript);
    const running = this.runningRow();
    const digits = this.numbersItsOwnLines() ? 0 : Math.max(2, String(buffer.lines.length).length);
    this.margin = digits + 3;
    this.editing.page = Math.max(1, height - 1);
    this.reveal(running, { width: width - this.margin, height }, hasFocus);

    const rows = buffer.lines.slice(this.top, this.top + height).map((_, at) => this.top + at);
    const lines = rows.map((row) => {
      const line = [...this.marginOf(row, digits, row === running), ...this.source(row)];
      return row === running ? banded(fitLine(line, width), "running") : line;
    });
    if (buffer.text === "")
      lines.push(
        ...welcome(this.runner().state.disk, { canRecover: this.canRecover, hasFocus }, this.margin, width),
      );
    const x = this.margin + columnOf(buffer.line, buffer.cursor.column) - this.left;
    return { lines, footer: this.footer(hasFocus), cursor: { x, y: buffer.cursor.row - this.top } };
  }

  hint(): Line {
    const fault = this.faultOn(this.text.buffer.cursor.row);
    if (fault) return [piece(diagnosticMessage(fault), fault.severity === "error" ? "bad" : "warning")];
    if (this.text.hasDiverged) {
      const keys = keyHints([
        ["^S", "save yours", "write"],
        ["revert", "take the machine's", "revert"],
      ]);
      return [piece("The machine's text has changed  ", "warning"), ...keys];
    }
    return keyHints([
      ["^S", "save", "write"],
      ["^O", "open", toFinish("edit")],
      ["^Z", "undo", "undo"],
      ["^F", "find", toFinish("find")],
      ["^X", "cut"],
      ["^V", "paste"],
      ["F3", "zoom", "zoom"],
      ["Esc", "Teletype", "focus teletype"],
    ]);
  }

  key(key: Key): Action | undefined {
    return this.editing.key(this.manuscript.buffer, key) ? undefined : COMMAND_KEYS.get(key.name);
  }

  scroll(rows: number): void {
    this.top = clamp(this.top + rows, 0, this.text.buffer.lines.length - 1);
  }

  click({ x, y }: Point): void {
    const { buffer } = this.manuscript;
    buffer.moveTo(this.top + y, 0);
    buffer.moveTo(buffer.cursor.row, indexAt(buffer.line, x - this.margin + this.left));
  }

  /** What `break` calls a row of the text (from 0); 0 if the machine does not have that row. */
  lineOf(row: number): number {
    const documentRow = this.text.documentRow(row);
    return documentRow === 0 ? 0 : this.runner().machine.documents.lineOfRow(documentRow);
  }

  /** The row of the text that is about to run, or -1. */
  private runningRow(): number {
    const row = this.runner().machine.documents.runningRow();
    if (row === 0) return -1;
    if (this.text.documentRow(row - 1) === row) return row - 1;
    return this.text.buffer.lines.findIndex((_, at) => this.text.documentRow(at) === row);
  }

  /** Row numbers beside statement numbers would only mislead. */
  numbersItsOwnLines(): boolean {
    const { documents } = this.runner().machine;
    const rows = Math.min(8, this.text.buffer.lines.length - 1);
    for (let row = 1; row <= rows; row++) if (![0, row].includes(documents.lineOfRow(row))) return true;
    return false;
  }

  /** Scrolls to the cursor when that has moved. The cursor follows the program, except under a typist's hands. */
  private reveal(running: number, { width, height }: Size, hasFocus: boolean): void {
    const { buffer, isUnsaved } = this.text;
    const { activity, state } = this.runner();
    const isHeld = activity === "PAUSED" || activity === "HALTED";
    const moment = isHeld ? `${running} ${state.steps}` : `${running}`;
    if (running >= 0 && moment !== this.shownRunning && (!hasFocus || (isHeld && !isUnsaved))) {
      buffer.moveTo(running, 0);
      if (running < this.top || running >= this.top + height) this.top = running - (height >> 1);
      else if (height > 4) this.top = clamp(this.top, running - height + 2, running - 1);
    }
    this.shownRunning = moment;
    const { cursor } = buffer;
    if (cursor !== this.shownCursor) this.top = clamp(this.top, cursor.row - height + 1, cursor.row);
    this.shownCursor = cursor;
    this.top = clamp(this.top, 0, buffer.lines.length - height);
    const column = columnOf(buffer.line, cursor.column);
    this.left = column < width - 1 ? 0 : clamp(this.left, column - width + 2, column - (width >> 2));
  }

  private marginOf(row: number, digits: number, isRunning: boolean): Line {
    const command = `toggle ${row + 1}`;
    const { lines } = this.runner().timeline.breakpoints;
    const hasBreak = lines.size > 0 && lines.has(this.lineOf(row));
    const fault = this.faultOn(row);
    const isError = fault?.severity === "error";
    return [
      piece(hasBreak ? "●" : " ", "bad", command),
      isRunning || !fault
        ? piece(isRunning ? "▶" : " ", "accent", command)
        : piece(isError ? "✗" : "!", isError ? "bad" : "warning", command),
      piece(`${digits > 0 ? String(row + 1).padStart(digits) : ""} `, "dim", command),
    ];
  }

  private source(row: number): Line {
    const text = this.text.buffer.lines[row];
    let line = colourLine(text, this.text.language.syntax);
    const [from, to] = this.text.buffer.selection ?? [];
    if (from && to && row >= from.row && row <= to.row) {
      // The blank stands for the line's end, which is selected too.
      const start = row === from.row ? columnOf(text, from.column) : 0;
      const end = row === to.row ? columnOf(text, to.column) : widthOf(line) + 1;
      line = restyled([...line, piece(" ")], start, end, { band: "selected" });
    }
    const fault = this.faultOn(row);
    if (fault) {
      const at = columnOf(text, fault.column - 1);
      line = [
        ...restyled(fitLine(line, Math.max(widthOf(line), at + 1)), at, at + 1, { style: "fault" }),
        piece(`  ◂ ${fault.explanation}`, fault.severity === "error" ? "bad" : "warning"),
      ];
    }
    return sliceLine(line, this.left, widthOf(line));
  }

  private faultOn(row: number): Diagnostic | undefined {
    const faults = this.checker.diagnostics.filter(({ line }) => line === row + 1);
    return faults.find(({ severity }) => severity === "error") ?? faults[0];
  }

  private footer(hasFocus: boolean): Line {
    const { buffer, language, hasDiverged } = this.text;
    const errors = this.checker.diagnostics.filter(({ severity }) => severity === "error").length;
    const place = hasFocus ? `${buffer.cursor.row + 1}:${buffer.cursor.column + 1}  ` : "";
    return [
      ...(hasDiverged ? [piece("machine's text differs  ", "warning")] : []),
      ...(errors > 0 ? [piece(`${errors} error${errors > 1 ? "s" : ""} ^T  `, "bad", "errors")] : []),
      piece(place + language.name, "dim"),
    ];
  }
}
