import { UTF_8 } from "../../core/encoding.ts";
import type { Runner } from "../../session/running/runner.ts";
import { TextBuffer } from "./buffer.ts";
import { type HostFile, MISSING } from "./host-file.ts";
import { languageOfPath } from "./languages.ts";
import { LooseText } from "./loose-text.ts";

/** A host file in the editor. Until the user changes the text, it follows the file. */
export class HostText extends LooseText {
  readonly file: HostFile;
  /** Of the file, when the text was last the same as it. */
  digest: string;
  private isReadable = true;

  constructor(runner: () => Runner, file: HostFile, buffer = new TextBuffer(file.stored.text)) {
    super(runner, file.name, languageOfPath(runner, file.path), buffer, file.stored.text);
    this.file = file;
    this.digest = file.digest;
  }

  override get fileName(): string {
    return this.file.path;
  }

  /** When the file has been deleted, the editor has the only copy. */
  override get isUnsaved(): boolean {
    return super.isUnsaved || (this.isDeleted && this.buffer.text !== "");
  }

  /** The file has changed too, so saving would write over that change. */
  get isInConflict(): boolean {
    return !this.isReadable || ![this.digest, MISSING].includes(this.file.digest);
  }

  override get whereabouts(): string {
    const { digest, stored, isReadOnly } = this.file;
    if (digest === MISSING) return this.isDeleted ? "deleted host file" : "new host file";
    if (isReadOnly) return "read-only host file";
    return stored.encoding === UTF_8 ? "host file" : `host file, ${stored.encoding.name}`;
  }

  /** Reads the file again. True if the text has changed with it. */
  refresh(): boolean {
    this.isReadable = this.file.reread();
    if (!this.isReadable || !this.isInConflict) return false;
    const isSame = this.file.stored.text === this.buffer.text;
    if (super.isUnsaved && !isSame) return false;
    this.takeFile();
    return !isSame;
  }

  /** Makes the text what was last read from the file or written to it. Undo brings back what it was. */
  takeFile(): void {
    this.savedText = this.file.stored.text;
    this.digest = this.file.digest;
    this.isReadable = true;
    this.become(this.savedText);
    this.wasEdited ||= !this.isLoaded;
  }

  private get isDeleted(): boolean {
    return this.file.digest === MISSING && this.digest !== MISSING;
  }
}
