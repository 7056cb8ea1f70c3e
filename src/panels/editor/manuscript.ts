import type { Language } from "../../core/language.ts";
import { fileText } from "../../io/disk.ts";
import type { Runner } from "../../session/running/runner.ts";
import { align } from "./alignment.ts";
import type { TextBuffer } from "./buffer.ts";

/** `load` has to call a text that has no name something. */
export const UNTITLED = "UNTITLED";

/** The text in a machine's editor: the machine's own document, or one that stands apart from it. */
export abstract class Manuscript {
  buffer: TextBuffer;
  /** The user has saved or opened this text while another program, or an older form of it, was under way. */
  wasEdited = false;
  /** The text of the disk's file of this name, when the user opened or saved that. No other is saved over unasked. */
  opened: string | undefined;
  protected readonly runner: () => Runner;
  /** The lines that the machine's line numbers count. */
  protected numbered: readonly string[];
  private aligned: { lines: readonly string[]; numbered: readonly string[]; rows: Int32Array } | undefined;

  constructor(runner: () => Runner, buffer: TextBuffer) {
    this.runner = runner;
    this.buffer = buffer;
    this.numbered = buffer.lines;
  }

  /** "" if it has none yet. */
  abstract get name(): string;
  abstract get language(): Language;
  abstract get isUnsaved(): boolean;
  /** The machine's document has changed under unsaved text, so saving or running would put that out. */
  abstract get hasDiverged(): boolean;
  /** Where the text is kept, for the border. */
  abstract get whereabouts(): string;
  /** The lines of the machine's latest program are this text's, or were before it was edited. */
  abstract get isProgram(): boolean;
  /** What `break` calls a row of the text (from 0); 0 if the machine does not have that row. */
  abstract lineOf(row: number): number;
  /** The row of the text that is about to run, or -1. */
  abstract runningRow(): number;

  /** What the compiler is told that it is called. */
  get fileName(): string {
    return (this.name || UNTITLED) + this.language.extensions[0];
  }

  /** The text of the disk's file of this name, if there is one. */
  get textOnDisk(): string | undefined {
    const { definition, state } = this.runner();
    const file = state.disk.get(definition.files.find(state.disk, this.name) ?? "");
    return file?.kind === "text" ? fileText(file) : undefined;
  }

  /** True when the disk's file of this name is the one that the user opened, as it was then. */
  get isOfDisk(): boolean {
    return this.opened !== undefined && this.opened === this.textOnDisk;
  }

  /** The row (from 1) of the numbered lines that a row of the text (from 0) still is; 0 if it is new. */
  protected numberedRow(row: number): number {
    const { numbered } = this;
    const { lines } = this.buffer;
    if (this.aligned?.lines !== lines || this.aligned.numbered !== numbered)
      this.aligned = { lines, numbered, rows: align(lines, numbered) };
    const old = this.aligned.rows[row] ?? -1;
    return old === numbered.length - 1 && numbered[old] === "" ? 0 : old + 1;
  }

  /** Takes on another form of the text, as one change that leaves the cursor where it is. */
  protected become(text: string): void {
    const { row, column } = this.buffer.cursor;
    this.buffer.become(text);
    this.buffer.moveTo(row, column);
  }
}
