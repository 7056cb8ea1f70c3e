import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import { UserError } from "../../core/errors.ts";
import { readSource } from "../../core/source.ts";
import { isMarkedReadOnly } from "../../io/host/edited-files.ts";
import { hostFileExists, isHostFile, readProgramFile, replaceHostFile } from "../../io/host/files.ts";
import { StoredText } from "./stored-text.ts";

/** The digest of a file that is not there. */
export const MISSING = "";

/** Control codes that no source holds, where a program or a picture has about one in ten. */
const NOT_TEXT = /[^\P{Cc}\t\n\f\r]/gu;
const MOST_NOT_TEXT = 0.05;

const digestOf = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex");

/** A text file of the host, as it was when last read or written. */
export class HostFile {
  /** As the user named it. */
  readonly path: string;
  digest = MISSING;
  isReadOnly = false;
  stored = new StoredText(new Uint8Array());

  /** A missing file is a new one. UserError for one that cannot be read, or is too large for the editor. */
  constructor(path: string) {
    this.path = path;
    this.read();
  }

  get name(): string {
    return basename(this.path);
  }

  get isText(): boolean {
    const { text } = this.stored;
    return (text.match(NOT_TEXT)?.length ?? 0) <= Math.max(8, text.length * MOST_NOT_TEXT);
  }

  is(path: string): boolean {
    return resolve(path) === resolve(this.path);
  }

  /** One that has gone keeps its encoding and line ends, for when it is written again. */
  read(): void {
    const { path } = this;
    if (hostFileExists(path) && !isHostFile(path))
      throw new UserError(`${path} is a folder or a device, not a file`);
    const file = hostFileExists(path) ? readProgramFile(path) : undefined;
    const digest = file ? digestOf(file.bytes) : MISSING;
    if (file && digest !== this.digest) {
      // The compiler's limits are the editor's.
      readSource(file);
      this.stored = new StoredText(file.bytes);
    }
    this.digest = digest;
    this.isReadOnly = isMarkedReadOnly(path);
  }

  /** False if it is there and cannot be read. */
  reread(): boolean {
    try {
      this.read();
      return true;
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  }

  write(text: string, stored = this.stored): void {
    if (this.isReadOnly) throw new UserError(`cannot write ${this.path}: it is read-only`);
    const bytes = stored.rewritten(text);
    replaceHostFile(this.path, bytes);
    this.stored = new StoredText(bytes, stored.encoding);
    this.digest = digestOf(bytes);
  }
}
