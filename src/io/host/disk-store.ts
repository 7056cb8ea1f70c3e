/** One machine's disk in a home folder. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../core/errors.ts";
import type { Disk } from "../../core/state.ts";
import { Backups } from "./backups.ts";
import { readDiskFile, writeDiskFile } from "./disk-format.ts";
import { type Lock, lockFile } from "./lock.ts";
import { attempt, makeFolder } from "./own-files.ts";
import { refreshSamples } from "./released-samples.ts";

export class DiskStore {
  readonly path: string;
  readonly backups: Backups;
  private readonly home: string;
  private readonly machine: string;
  private lock: Lock | undefined;

  constructor(home: string, machine: string) {
    this.home = home;
    this.machine = machine;
    this.path = join(home, `${machine}.disk`);
    this.backups = new Backups(machine, this.path);
  }

  /** Becomes the one writer. Do it before `read`, so that nobody writes in between. */
  claim(): void {
    attempt("write to", this.home, () => {
      makeFolder(this.home);
      this.lock = lockFile(this.path);
    });
  }

  /** Undefined when there is no disk yet. UserError for one that is damaged or newer. */
  read(newDisk: () => Disk): Disk | undefined {
    if (!existsSync(this.path)) return undefined;
    const disk = readDiskFile(this.path, this.machine);
    refreshSamples(this.machine, disk, newDisk);
    return disk;
  }

  write(disk: Disk): void {
    if (!this.lock?.held()) throw new UserError(`${this.path} is now in use by another station`);
    writeDiskFile(this.path, this.machine, disk);
  }

  /** Writes a disk that cannot take the stored one's place to a name of its own, and returns that. */
  setAside(disk: Disk): string {
    let number = 1;
    while (existsSync(`${this.path}.${number}.unsaved`)) number++;
    const path = `${this.path}.${number}.unsaved`;
    writeDiskFile(path, this.machine, disk);
    return path;
  }

  release(): void {
    this.lock?.release();
    this.lock = undefined;
  }
}
