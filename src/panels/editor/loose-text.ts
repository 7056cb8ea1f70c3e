import type { Language } from "../../core/language.ts";
import type { Runner } from "../../session/running/runner.ts";
import type { TextBuffer } from "./buffer.ts";
import { Manuscript } from "./manuscript.ts";

/** Going back in time brings back the documents of earlier runs, and no more than these are known for its own. */
const MAX_SEEN = 50;

/** A text that is not the machine's document: a new one, a rescued one, a host file. It is run by loading a copy. */
export class LooseText extends Manuscript {
  readonly name: string;
  readonly language: Language;
  /** What it was when last opened or saved. */
  savedText: string;
  /** The text that was last loaded, and the document that the machine made of it. */
  private loaded: { readonly text: string; readonly document: string } | undefined;
  /** The machine's documents that are no news: the one that it had at first, and those made of this text. */
  private seen: string[] = [];
  private hasMachineMoved = false;
  /** A document that came while there was unsaved text. Saving that is no reason to turn to it. */
  private passedOver: string | undefined;

  constructor(runner: () => Runner, name: string, language: Language, buffer: TextBuffer, savedText = "") {
    super(runner, buffer);
    this.name = name;
    this.language = language;
    this.savedText = savedText;
    this.claimDocument();
  }

  get isUnsaved(): boolean {
    return this.buffer.text !== this.savedText;
  }

  get hasDiverged(): boolean {
    return this.hasMachineMoved;
  }

  get whereabouts(): string {
    return this.isOfDisk ? "machine's disk" : "";
  }

  get isProgram(): boolean {
    return this.loaded?.document === this.documentText;
  }

  /** The machine's program is this text as it stands. */
  get isLoaded(): boolean {
    return this.isProgram && this.loaded?.text === this.buffer.text;
  }

  lineOf(row: number): number {
    return this.language.numberOfLine?.(this.buffer.lines[row]) ?? this.numberedRow(row);
  }

  runningRow(): number {
    const { documents } = this.runner().machine;
    const row = this.isProgram ? documents.runningRow() : 0;
    if (row === 0) return -1;
    const line = documents.lineOfRow(row);
    if (!this.language.numberOfLine && this.lineOf(row - 1) === line) return row - 1;
    return this.buffer.lines.findLastIndex((_, at) => this.lineOf(at) === line);
  }

  /** Call it before each look. True when the machine has a new document, and nothing here is unsaved. */
  givesWay(): boolean {
    const { documentText } = this;
    this.hasMachineMoved = !this.runner().logged.hasFuture && !this.seen.includes(documentText);
    if (this.isUnsaved) this.passedOver = documentText;
    return this.hasMachineMoved && documentText !== this.passedOver;
  }

  /** From now on, line numbers count the text as it stands. */
  renumber(): void {
    this.numbered = this.buffer.lines;
    if (this.loaded?.text !== this.buffer.text) this.loaded = undefined;
  }

  /** The machine's document is no news. Unless `wasLoaded` follows, it is no program to go on with either. */
  claimDocument(): void {
    this.seen = [...this.seen, this.documentText].slice(-MAX_SEEN);
    this.hasMachineMoved = false;
    this.wasEdited = true;
    this.loaded = undefined;
  }

  /** The machine has just loaded the text, and is ready to run it. */
  wasLoaded(): void {
    this.loaded = { text: this.buffer.text, document: this.documentText };
  }

  private get documentText(): string {
    return this.runner().machine.documents.document().text;
  }
}
