/** The copies of a disk from before `back` or `restore` undid changes to it. docs/formats.md has the rules. */
import { copyFileSync, existsSync, linkSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UserError } from "../../core/errors.ts";
import type { Disk, DiskFile } from "../../core/state.ts";
import { readDiskFile, writeDiskFile } from "./disk-format.ts";
import { attempt, makeFolder, syncFolderOf } from "./own-files.ts";

const KEPT_BACKUPS = 3;

export class Backups {
  private readonly machine: string;
  private readonly path: string;
  /** Where files go that only a dropped backup held. It is a home of its own, so `station disk` reads it. */
  private readonly undoneHome: string;
  private newest: { path: string; disk: Disk } | undefined;

  /** `path` is the disk's own. */
  constructor(machine: string, path: string) {
    this.machine = machine;
    this.path = path;
    this.undoneHome = join(dirname(path), "undone");
  }

  /** Keeps the stored disk, whose contents are `stored`, and returns the news of that, if it is news. */
  add(stored: Disk): string | undefined {
    const { newest } = this;
    const isKept =
      newest &&
      existsSync(newest.path) &&
      [...stored].every(([name, file]) => holds(newest.disk, name, file));
    if (isKept || !existsSync(this.path)) return undefined;
    const numbers = this.numbers();
    const path = this.pathOf((numbers.at(-1) ?? 0) + 1);
    attempt("write", path, () => duplicate(this.path, path));
    this.newest = { path, disk: stored };
    const paths = [...numbers.map((number) => this.pathOf(number)), path];
    const moved = this.drop(paths.slice(0, -KEPT_BACKUPS), paths.slice(-KEPT_BACKUPS));
    return `it is kept as it was in ${path}${moved ? `, and what only older backups held in ${this.undoneHome}` : ""}`;
  }

  /** True if any file had to be moved first. A backup stays unless all that it holds is safe elsewhere. */
  private drop(paths: readonly string[], keptPaths: readonly string[]): boolean {
    if (paths.length === 0) return false;
    const undonePath = join(this.undoneHome, basename(this.path));
    const undone: Disk | undefined = existsSync(undonePath) ? this.read(undonePath) : new Map();
    if (!undone) return false;
    const kept = keptPaths.flatMap((path) => this.read(path) ?? []);
    let moved = false;
    for (const path of paths) {
      const disk = this.read(path);
      if (!disk) continue;
      const only = [...disk].filter(([name, file]) => !kept.some((other) => holds(other, name, file)));
      const added = only.filter(([name, file]) => addVersion(undone, name, file));
      try {
        if (added.length > 0) {
          attempt("write to", this.undoneHome, () => makeFolder(this.undoneHome));
          writeDiskFile(undonePath, this.machine, undone);
          moved = true;
        }
        attempt("remove", path, () => rmSync(path));
      } catch (error) {
        if (error instanceof UserError) break;
        throw error;
      }
    }
    return moved;
  }

  /** Undefined for one that is damaged or newer. */
  private read(path: string): Disk | undefined {
    try {
      return readDiskFile(path, this.machine);
    } catch (error) {
      if (error instanceof UserError) return undefined;
      throw error;
    }
  }

  /** Oldest first. */
  private numbers(): number[] {
    const home = dirname(this.path);
    const pattern = new RegExp(`^${this.machine}\\.disk\\.([1-9]\\d{0,8})\\.bak$`);
    const names = attempt("read", home, () => readdirSync(home));
    return names.flatMap((name) => pattern.exec(name)?.slice(1).map(Number) ?? []).sort((a, b) => a - b);
  }

  private pathOf(number: number): string {
    return `${this.path}.${number}.bak`;
  }
}

/** A disk's file is never written in place, so a second name for it is as good as a copy, and takes no time. */
function duplicate(path: string, copy: string): void {
  try {
    linkSync(realpathSync(path), copy);
  } catch {
    copyFileSync(path, copy);
  }
  syncFolderOf(copy);
}

/** The file is on the disk as it is, or with more at its end, as a log has. */
function holds(disk: Disk, name: string, file: DiskFile): boolean {
  const other = disk.get(name);
  if (other === file) return true;
  if (other?.kind !== file.kind || JSON.stringify(other.attributes) !== JSON.stringify(file.attributes))
    return false;
  return Buffer.compare(file.bytes, other.bytes.subarray(0, file.bytes.length)) === 0;
}

/** Under its name, or NAME.2, NAME.3 and so on. False if it is there already. */
function addVersion(disk: Disk, name: string, file: DiskFile): boolean {
  let version = name;
  for (let number = 2; disk.has(version); number++) {
    if (holds(disk, version, file)) return false;
    version = `${name}.${number}`;
  }
  disk.set(version, file);
  return true;
}
