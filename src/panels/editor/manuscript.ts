import type { Language } from "../../core/language.ts";
import type { Document } from "../../core/machine.ts";
import { align, sharedEnds } from "./alignment.ts";
import { TextBuffer } from "./buffer.ts";

/**
 * The editor's text and its tie to the machine's document. With nothing unsaved it follows the document.
 * With something unsaved it holds on to that, whatever the machine does, until the user saves or reverts.
 */
export class Manuscript {
  buffer: TextBuffer;
  /** The user has saved or opened this text while another program, or an older form of it, was under way. */
  wasEdited = false;
  /** The text came from the machine a change at a time, as a program does that is typed at its prompt. */
  wasTypedIn = false;
  /** The document that the text was last the same as. */
  private base: Document;
  private baseLines: readonly string[];
  private latest: Document;
  /** For a text that the machine has never had: its document when that text was begun. */
  private setAside: Document | undefined;
  private aligned: { lines: readonly string[]; baseLines: readonly string[]; rows: Int32Array } | undefined;

  constructor(document: Document) {
    this.buffer = new TextBuffer(document.text);
    this.base = this.latest = document;
    this.baseLines = this.buffer.lines;
  }

  /** "" if it has none yet. */
  get name(): string {
    return nameOf(this.base);
  }

  get language(): Language {
    return this.base.language;
  }

  get isUnsaved(): boolean {
    const { buffer, base, baseLines } = this;
    return buffer.lines !== baseLines && buffer.text !== base.text;
  }

  /** The machine's document has changed under unsaved text, so saving would write over that change. */
  get hasDiverged(): boolean {
    return !sameDocument(this.setAside ?? this.base, this.latest);
  }

  /** The text did not come from the machine's document. */
  get isNew(): boolean {
    return this.setAside !== undefined;
  }

  /** Call it with the machine's document before each look. */
  follow(document: Document): void {
    this.latest = document;
    if (!this.hasDiverged) return;
    const isSameFile = nameOf(document) === this.name;
    const isSameText = document.text === this.buffer.text;
    if (this.isUnsaved && !(isSameFile && isSameText)) return;
    const wasTypedIn = isSameText ? this.wasTypedIn : isSameFile;
    const before = this.buffer.lines;
    this.adopt(document);
    this.wasTypedIn = wasTypedIn;
    // Of several lines that came at once, as from a paste at the prompt, the last is the one to show.
    const { lines } = this.buffer;
    const [head, tail] = sharedEnds(before, lines);
    if (isSameFile && lines.length > before.length && head + tail === before.length)
      this.buffer.moveTo(lines.length - tail - 1, 0);
  }

  /** Drops the text for the document's. While the name stays the same, undo brings it back. */
  adopt(document: Document): void {
    if (nameOf(document) === this.name || this.name === "") this.buffer.become(document.text);
    else this.buffer = new TextBuffer(document.text);
    this.rebase(document);
  }

  /** The text has been saved, and this is what the machine made of it. */
  saved(document: Document): void {
    const { row, column } = this.buffer.cursor;
    this.buffer.become(document.text);
    this.buffer.moveTo(row, column);
    this.wasEdited = true;
    this.rebase(document);
  }

  /** Starts on a text that the machine does not have: a new file, or one that was rescued. */
  begin(name: string, language: Language, text: string): void {
    this.buffer = new TextBuffer("");
    this.rebase(this.latest);
    this.setAside = this.latest;
    this.base = { name, language, text: "" };
    this.buffer.become(text);
    this.buffer.moveTo(0, 0);
  }

  /** The document's row (from 1) that a row of the text (from 0) still is; 0 if it is new. */
  documentRow(row: number): number {
    if (this.hasDiverged || this.isNew) return 0;
    const { lines } = this.buffer;
    const { baseLines } = this;
    if (this.aligned?.lines !== lines || this.aligned.baseLines !== baseLines)
      this.aligned = { lines, baseLines, rows: align(lines, baseLines) };
    const old = this.aligned.rows[row] ?? -1;
    return old === baseLines.length - 1 && baseLines[old] === "" ? 0 : old + 1;
  }

  private rebase(document: Document): void {
    this.base = this.latest = document;
    this.baseLines = this.buffer.lines;
    this.setAside = undefined;
    this.wasTypedIn = false;
  }
}

/** `load` has to call a document that has no name something. */
export const UNTITLED = "UNTITLED";

const nameOf = ({ name }: Document): string => (name === UNTITLED ? "" : name);

function sameDocument(one: Document, other: Document): boolean {
  return (
    nameOf(one) === nameOf(other) && one.language.name === other.language.name && one.text === other.text
  );
}
