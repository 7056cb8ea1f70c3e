/** One machine's disk in a home folder. */
import { copyFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../core/errors.ts";
import { MAX_STORED_BYTES } from "../../core/limits.ts";
import type { Disk } from "../../core/state.ts";
import { decodeDisk, encodeDisk } from "./disk-format.ts";
import { type Lock, lockFile } from "./lock.ts";
import { attempt, makeFolder, readOwnFile, writeOwnFile } from "./own-files.ts";

export class DiskStore {
  readonly path: string;
  private readonly home: string;
  private readonly machine: string;
  private lock: Lock | undefined;

  constructor(home: string, machine: string) {
    this.home = home;
    this.machine = machine;
    this.path = join(home, `${machine}.disk`);
  }

  /** Becomes the one writer. Do it before `read`, so that nobody writes in between. */
  claim(): void {
    attempt("write to", this.home, () => {
      makeFolder(this.home);
      this.lock = lockFile(this.path);
    });
  }

  /** Undefined when there is no disk yet. UserError for one that is damaged or newer. */
  read(): Disk | undefined {
    if (!existsSync(this.path)) return undefined;
    return decodeDisk(this.machine, readOwnFile(this.path, MAX_STORED_BYTES));
  }

  write(disk: Disk): void {
    if (!this.lock?.held()) throw new UserError(`${this.path} is now in use by another station`);
    writeOwnFile(this.path, this.encode(disk));
  }

  /** Copies the disk as it is to a name of its own, and returns that. */
  backUp(): string | undefined {
    if (!existsSync(this.path)) return undefined;
    const backup = this.freePath("bak");
    attempt("write", backup, () => copyFileSync(this.path, backup));
    return backup;
  }

  /** Writes a disk that cannot take the stored one's place to a name of its own, and returns that. */
  setAside(disk: Disk): string {
    const path = this.freePath("unsaved");
    writeOwnFile(path, this.encode(disk));
    return path;
  }

  release(): void {
    this.lock?.release();
    this.lock = undefined;
  }

  private encode(disk: Disk): string {
    return attempt("write", this.path, () => encodeDisk(this.machine, disk));
  }

  private freePath(ending: string): string {
    let number = 1;
    while (existsSync(`${this.path}.${number}.${ending}`)) number++;
    return `${this.path}.${number}.${ending}`;
  }
}
