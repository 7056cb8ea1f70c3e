/**
 * Reads and writes files with no questions asked, turning the system's errors into messages. That is right only for
 * station's own: disks, drafts and samples. A path from a user or a script goes through files.ts.
 */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { UserError } from "../../core/errors.ts";
import { KIB, MAX_MEDIA_BYTES, MIB } from "../../core/limits.ts";
import type { RawFile } from "../../core/source.ts";
import { destinationOf } from "./confinement.ts";
import { waitingOn } from "./pipes.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is no folder",
  EEXIST: "a file is in the way",
  ENOSPC: "the device is full",
  EDQUOT: "the quota is used up",
  EFBIG: "the file would be too large",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EPIPE: "its reader has gone",
  EADDRINUSE: "it is in use",
};

export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ""] ?? message;
}

/** Does something to a host file. A failure becomes `cannot read PATH: the cause`. */
export function attempt<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`cannot ${verb} ${path}: ${causeOf(error)}`);
  }
}

export function readOwnFile(path: string, limit = MAX_MEDIA_BYTES): RawFile {
  return attempt("read", path, () => {
    const facts = statSync(path);
    if (facts.isCharacterDevice() || facts.isBlockDevice()) throw new Error("it is a device");
    const bytes = facts.size > limit ? undefined : waitingOn(facts, () => readUpTo(path, facts.size, limit));
    if (!bytes) throw new UserError(`${path} is larger than the limit of ${limit / MIB} MiB`);
    return { name: path, bytes };
  });
}

/** Undefined past the limit. A pipe has no size to go by, and may have no end. */
function readUpTo(path: string, size: number, limit: number): Uint8Array | undefined {
  const file = openSync(path, "r");
  try {
    const chunks: Uint8Array[] = [];
    const spare = new Uint8Array(64 * KIB);
    for (let total = 0; total <= limit; ) {
      const chunk = total < size ? new Uint8Array(size - total) : spare;
      const count = readSync(file, chunk);
      if (count === 0) return chunks.length === 1 ? chunks[0] : new Uint8Array(Buffer.concat(chunks));
      chunks.push(chunk !== spare && count === chunk.length ? chunk : chunk.slice(0, count));
      total += count;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

/** What a file is to hold. One too large to be built in memory is a function that writes its pieces. */
export type Contents = Uint8Array | string | ((write: (piece: Uint8Array | string) => void) => void);

/** Loaded on first use: it brings in cryptography and threads, which a run that writes nothing can do without. */
const atomicWriter = (): typeof import("write-file-atomic") => require("write-file-atomic");

/** Whole or not at all: the old file stays until the new one is on the disk, or without `fsync`, written. */
export function writeOwnFile(path: string, contents: Contents, { fsync = true } = {}): void {
  // A rename would replace a file that its owner has made read-only.
  checkPermission(path);
  attempt("write", path, () => {
    const facts = statSync(path, { throwIfNoEntry: false });
    // Renaming over a pipe or a device such as /dev/stdout would replace it.
    if (facts && !facts.isFile()) return waitingOn(facts, () => fill(path, contents));
    // A link stays a link, even to a file that is not there yet.
    const place = destinationOf(path);
    // The library takes a short write for a whole one, so on a full device it would put half a file in place.
    atomicWriter().sync(place, "", { fsync, tmpfileCreated: (draft) => fill(draft, contents) });
    if (fsync) syncFolderOf(place);
  });
}

function fill(path: string, contents: Contents): void {
  const file = openSync(path, "w");
  try {
    if (typeof contents === "function") contents((piece) => writeFileSync(file, piece));
    else writeFileSync(file, contents);
  } finally {
    closeSync(file);
  }
}

/** A file's new name survives a power cut only once its folder is on the disk too. */
export function syncFolderOf(path: string): void {
  let folder: number | undefined;
  try {
    folder = openSync(dirname(path), "r");
    fsyncSync(folder);
  } catch {
    // Windows and some network file systems cannot do it, and the file is in place all the same.
  } finally {
    if (folder !== undefined) closeSync(folder);
  }
}

/** Refuses now a path that a later write would fail on. */
export function checkPermission(path: string): void {
  attempt("write", path, () => {
    const facts = statSync(path, { throwIfNoEntry: false });
    if (facts?.isDirectory()) throw new Error("it is a folder");
    accessSync(facts ? path : dirname(path), constants.W_OK);
  });
}

/** With the folders above it. Node's own `recursive` never returns where a folder cannot be made, as in /proc. */
export function makeFolder(path: string): void {
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}
