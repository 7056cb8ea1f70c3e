import { UserError } from "../../core/errors.ts";
import type { Disk, DiskFile } from "../../core/state.ts";
import type { DiskStore } from "../../io/host/disk-store.ts";
import { Attempts } from "./attempts.ts";

const IN_MEMORY = "Your work stays in memory: 'get' copies a file out and 'save' the whole machine";

/** Keeps a machine's disk in the home folder up to date. Whatever goes wrong, the machine goes on in memory. */
export class DiskSaver {
  private readonly store: DiskStore;
  private readonly warn: (message: string) => void;
  private writable = true;
  private stored: Disk = new Map();
  private readonly attempts: Attempts;

  constructor(store: DiskStore, warn: (message: string) => void) {
    this.store = store;
    this.warn = warn;
    this.attempts = new Attempts(warn);
  }

  /** The stored disk, or a new one. A disk that cannot be read is left as it is, and never written over. */
  open(newDisk: () => Disk): Disk {
    this.writable = this.attempts.succeeds(() => this.store.claim(), IN_MEMORY);
    let disk: Disk | undefined;
    const readable = this.attempts.succeeds(() => {
      disk = this.store.read(newDisk);
    }, `It is kept as it is; move it away to start a new disk. ${IN_MEMORY}`);
    this.writable &&= readable;
    disk ??= newDisk();
    this.stored = new Map(disk);
    return disk;
  }

  isBehind(disk: Disk): boolean {
    return !sameDisk(disk, this.stored);
  }

  keep(disk: Disk): void {
    if (
      !this.writable ||
      !this.isBehind(disk) ||
      !this.attempts.succeeds(() => this.store.write(disk), IN_MEMORY)
    )
      return;
    this.stored = new Map(disk);
    this.attempts.forget();
  }

  /** Call it when `disk` comes from another time. Files that it would undo are set aside first. */
  protect(disk: Disk): void {
    if (!this.writable || [...this.stored].every(([name, file]) => sameFile(file, disk.get(name)))) return;
    this.writable = this.attempts.succeeds(() => {
      const news = this.store.backups.add(this.stored);
      if (news) this.warn(`that undoes changes to the disk; ${news}`);
    }, IN_MEMORY);
  }

  /** Changes that could not be saved are left beside the disk, if the home will take them. */
  close(disk: Disk): void {
    if (this.isBehind(disk))
      this.warn(`the changes to ${this.store.path} were not saved${this.rescue(disk)}`);
    this.store.release();
  }

  private rescue(disk: Disk): string {
    try {
      return ` there; the disk as you left it is in ${this.store.setAside(disk)}`;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return "";
    }
  }
}

export function sameDisk(one: Disk, other: Disk): boolean {
  return one.size === other.size && [...one].every(([name, file]) => sameFile(file, other.get(name)));
}

function sameFile(one: DiskFile, other: DiskFile | undefined): boolean {
  if (one === other) return true;
  const label = ({ kind, attributes }: DiskFile): string => JSON.stringify([kind, attributes]);
  return other !== undefined && label(one) === label(other) && Buffer.compare(one.bytes, other.bytes) === 0;
}
