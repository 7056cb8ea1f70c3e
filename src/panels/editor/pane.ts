import { type Diagnostic, diagnosticMessage } from "../../core/diagnostics.ts";
import type { Runner } from "../../session/running/runner.ts";
import { widened } from "../cells.ts";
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
import { COUNT_WIDTH, Counts } from "./counts.ts";
import { Editing } from "./editing.ts";
import { HostText } from "./host-text.ts";
import { marginOf } from "./margin.ts";
import { colourLine, columnOf, indexAt } from "./syntax.ts";
import { TextHolder } from "./text-holder.ts";
import { welcome } from "./welcome.ts";

const COMMAND_KEYS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["C-s", "write"],
  ["C-o", "edit"],
  ["C-z", "undo"],
  ["C-y", "redo"],
  ["C-f", toFinish("find")],
  ["C-n", "find"],
  ["C-r", toFinish("replace")],
  ["C-g", toFinish("goto editor")],
  ["C-t", "errors"],
]);

/** One machine's editor. Its margin holds the breakpoints, the running row and the faults. */
export class EditorPane extends TextHolder implements Pane {
  readonly checker: Checker;
  readonly counts: Counts;
  /** What `find` last looked for. */
  sought = "";
  /** An earlier station left a resident program, which `recover` brings back. */
  canRecover = false;
  private readonly editing = new Editing();
  private top = 0;
  private left = 0;
  private margin = 0;
  /** The cursor and the running row that the pane last scrolled to. Until they move, the wheel is free. */
  private shownCursor: Place | undefined;
  private shownRunning = "";

  constructor(runner: () => Runner, changed: (news?: string) => void) {
    super(runner, changed);
    this.checker = new Checker(() => runner().state.disk, changed);
    this.counts = new Counts(runner, changed);
  }

  title(): string {
    const { name, isUnsaved } = this.manuscript;
    return ["EDITOR", widened(name), isUnsaved ? "*" : ""].filter(Boolean).join(" ");
  }

  view({ width, height }: Size, hasFocus: boolean): View {
    const { manuscript } = this;
    const { buffer } = manuscript;
    this.checker.watch(manuscript);
    const running = manuscript.runningRow();
    const { lines: breaks } = this.runner().timeline.breakpoints;
    // Row numbers beside statement numbers would only mislead.
    const digits = manuscript.language.numberOfLine ? 0 : Math.max(2, String(buffer.lines.length).length);
    const { counts } = this;
    const hasCounts = counts.isShown && manuscript.isProgram;
    if (hasCounts) counts.update();
    this.margin = digits + 3 + (hasCounts ? COUNT_WIDTH : 0);
    this.editing.page = Math.max(1, height - 1);
    this.reveal(running, { width: width - this.margin, height }, hasFocus);

    const rows = buffer.lines.slice(this.top, this.top + height).map((_, at) => this.top + at);
    const lines = rows.map((row) => {
      const number = breaks.size > 0 || hasCounts ? manuscript.lineOf(row) : 0;
      const stop = { hasBreak: breaks.has(number), hasCondition: breaks.get(number) !== undefined };
      const margin = marginOf({ row, ...stop, isRunning: row === running, fault: this.faultOn(row) }, digits);
      const line = [...(hasCounts ? [counts.pieceFor(number)] : []), ...margin, ...this.source(row)];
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
    const other = this.otherVersion();
    if (other) {
      const keys = keyHints([
        ["^S", "save yours", "write"],
        ["revert", `take the ${other}'s`, "revert"],
      ]);
      return [piece(`The ${other}'s text has changed  `, "warning"), ...keys];
    }
    return keyHints([
      ["^S", "save", "write"],
      ["^O", "open", "edit"],
      ["^Z", "undo", "undo"],
      ["^F", "find", toFinish("find")],
      ["F1", "explain word", "help here"],
      ["Esc", "Teletype", "focus teletype"],
      ["^X", "cut"],
      ["^V", "paste"],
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

  /** Who has changed the text under the user's unsaved changes. */
  private otherVersion(): "host" | "machine" | undefined {
    const { text } = this;
    if (text instanceof HostText) return text.isInConflict ? "host" : undefined;
    return text.hasDiverged ? "machine" : undefined;
  }

  private footer(hasFocus: boolean): Line {
    const { buffer, language, whereabouts } = this.text;
    const other = this.otherVersion();
    const errors = this.checker.diagnostics.filter(({ severity }) => severity === "error").length;
    const place = hasFocus ? `${buffer.cursor.row + 1}:${buffer.cursor.column + 1}  ` : "";
    const { note } = this.counts;
    return [
      piece(note && `${note}  `, "warning"),
      other
        ? piece(`${other}'s text differs  `, "warning")
        : piece(whereabouts && `${whereabouts}  `, "accent"),
      ...(errors > 0 ? [piece(`${errors} error${errors > 1 ? "s" : ""} ^T  `, "bad", "errors")] : []),
      piece(place + language.name, "dim"),
    ];
  }
}
