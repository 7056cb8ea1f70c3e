import type { Language } from "../../core/language.ts";
import type { Document } from "../../core/machine.ts";
import { fileText } from "../../io/disk.ts";
import type { Runner } from "../../session/running/runner.ts";
import { sharedEnds } from "./alignment.ts";
import { TextBuffer } from "./buffer.ts";
import { languageOnDisk } from "./languages.ts";
import { Manuscript, UNTITLED } from "./manuscript.ts";

/**
 * The machine's document. With nothing unsaved the text follows it. With something unsaved it holds on to that,
 * whatever the machine does, until the user saves or reverts.
 */
export class MachineText extends Manuscript {
  /** The text came from the machine a change at a time, as a program does that is typed at its prompt. */
  wasTypedIn = false;
  /** What the user last saved from the editor. Going back takes it off the disk, but not out of the editor. */
  savedText: string | undefined;
  /** The document that the text was last the same as. */
  private base: Document;
  private latest: Document;

  /** A buffer that is handed on keeps its cursor and what there is to undo. */
  constructor(runner: () => Runner, buffer?: TextBuffer) {
    const document = runner().machine.documents.document();
    super(runner, buffer ?? new TextBuffer(document.text));
    this.base = this.latest = document;
    this.become(document.text);
    this.rebase(document);
  }

  get name(): string {
    return nameOf(this.base);
  }

  get language(): Language {
    return languageOnDisk(this.runner, this.name, this.numbered[0]) ?? this.base.language;
  }

  get isUnsaved(): boolean {
    const { buffer, base, numbered } = this;
    return buffer.lines !== numbered && buffer.text !== base.text;
  }

  get hasDiverged(): boolean {
    return !sameDocument(this.base, this.latest);
  }

  get whereabouts(): string {
    if (this.isOfDisk) return "machine's disk";
    return this.base.text === "" ? "" : "machine's memory";
  }

  get isProgram(): boolean {
    const { program } = this.runner().machine;
    return program.source ? program.source() === this.base.text : program.status() !== "none";
  }

  /** It was typed at the machine's prompt, and lives only in the machine's memory. */
  get isResident(): boolean {
    return this.wasTypedIn && !this.isUnsaved && isOnNoDisk(this.runner(), this.buffer.text);
  }

  lineOf(row: number): number {
    const documentRow = this.documentRow(row);
    return documentRow === 0 ? 0 : this.runner().machine.documents.lineOfRow(documentRow);
  }

  runningRow(): number {
    const row = this.runner().machine.documents.runningRow();
    if (row === 0) return -1;
    if (this.documentRow(row - 1) === row) return row - 1;
    return this.buffer.lines.findIndex((_, at) => this.documentRow(at) === row);
  }

  /** Call it before each look. */
  follow(): void {
    const { documents } = this.runner().machine;
    const document = documents.document();
    this.latest = document;
    this.wasEdited &&= documents.runningRow() === 0;
    if (this.hasDiverged) this.takeChange(document);
    // The monitor's own commands open and save files, too.
    if (!this.hasDiverged && this.base.text === this.textOnDisk) this.opened = this.base.text;
  }

  /** Drops the text for the document's. While the name stays the same, undo brings it back. */
  adopt(): void {
    const document = this.runner().machine.documents.document();
    if (nameOf(document) === this.name || this.name === "") this.buffer.become(document.text);
    else this.buffer = new TextBuffer(document.text);
    if (!sameDocument(document, this.base)) this.opened = undefined;
    this.rebase(document);
  }

  private takeChange(document: Document): void {
    const isSameFile = nameOf(document) === this.name;
    const isSameText = document.text === this.buffer.text;
    if (this.isUnsaved && !(isSameFile && isSameText)) return;
    if (isSameFile && !isSameText && this.savedText === this.buffer.text && this.runner().logged.hasFuture) {
      this.base = document;
      this.numbered = document.text.split("\n");
      return;
    }
    const wasTypedIn = isSameText ? this.wasTypedIn : isSameFile;
    const before = this.buffer.lines;
    this.adopt();
    this.wasTypedIn = wasTypedIn;
    // Of several lines that came at once, as from a paste at the prompt, the last is the one to show.
    const { lines } = this.buffer;
    const [head, tail] = sharedEnds(before, lines);
    if (isSameFile && lines.length > before.length && head + tail === before.length)
      this.buffer.moveTo(lines.length - tail - 1, 0);
  }

  private documentRow(row: number): number {
    return this.hasDiverged ? 0 : this.numberedRow(row);
  }

  private rebase(document: Document): void {
    this.base = this.latest = document;
    this.numbered = this.buffer.lines;
    this.wasTypedIn = false;
  }
}

export function isOnNoDisk({ state }: Runner, text: string): boolean {
  const files = [...state.disk.values()];
  return text.trim() !== "" && !files.some((file) => file.kind === "text" && fileText(file) === text);
}

const nameOf = ({ name }: Document): string => (name === UNTITLED ? "" : name);

function sameDocument(one: Document, other: Document): boolean {
  return (
    nameOf(one) === nameOf(other) && one.language.name === other.language.name && one.text === other.text
  );
}
