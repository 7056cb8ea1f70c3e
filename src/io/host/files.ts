/** Reads and writes the host's files, turning the system's errors into messages. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { UserError } from "../../core/errors.ts";
import { KIB, MAX_MEDIA_BYTES, MAX_SOURCE_BYTES, MIB } from "../../core/limits.ts";
import { isBinaryName, type RawFile } from "../../core/source.ts";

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

export function readHostFile(path: string, limit = MAX_MEDIA_BYTES): RawFile {
  return attempt("read", path, () => {
    const facts = statSync(path);
    if (facts.isCharacterDevice() || facts.isBlockDevice())
      throw new UserError(`cannot read ${path}: it is a device`);
    const bytes = facts.size > limit ? undefined : readUpTo(path, facts.size, limit);
    if (!bytes) throw new UserError(`${path} is larger than the limit of ${limit / MIB} MiB`);
    return { name: path, bytes };
  });
}

/** A program, a script or a netlist, under the limit for its kind. */
export function readProgramFile(path: string): RawFile {
  return readHostFile(path, isBinaryName(path) ? MAX_MEDIA_BYTES : MAX_SOURCE_BYTES);
}

/** Undefined past the limit. A pipe has no size to go by, and may have no end. */
function readUpTo(path: string, size: number, limit: number): Uint8Array | undefined {
  const file = openSync(path, "r");
  try {
    const chunks: Uint8Array[] = [];
    for (let total = 0; total <= limit; ) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, 64 * KIB));
      const count = readSync(file, chunk);
      if (count === 0) return new Uint8Array(Buffer.concat(chunks));
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

/** Loaded on first use: it brings in cryptography and threads, which a run that writes nothing can do without. */
const atomicWriter = (): typeof import("write-file-atomic") => require("write-file-atomic");

/** Whole or not at all: the old file stays until the new one is on the disk, or without `fsync`, written. */
export function writeHostFile(path: string, contents: Uint8Array | string, { fsync = true } = {}): void {
  // A rename would replace a file that its owner has made read-only.
  checkWritable(path);
  attempt("write", path, () => {
    // Renaming over a pipe or a device such as /dev/stdout would replace it.
    if (existsSync(path) && !statSync(path).isFile()) writeFileSync(path, contents);
    // The library takes a short write for a whole one, so on a full device it would put half a file in place.
    else atomicWriter().sync(path, "", { fsync, tmpfileCreated: (draft) => writeFileSync(draft, contents) });
  });
}

/** Refuses now a path that a later write would fail on. */
export function checkWritable(path: string): void {
  attempt("write", path, () => {
    const facts = statSync(path, { throwIfNoEntry: false });
    if (facts?.isDirectory()) throw new UserError(`cannot write ${path}: it is a folder`);
    accessSync(facts ? path : dirname(path), constants.W_OK);
  });
}

/** Refuses an output that cannot be written, or that is the very file it is made from. */
export function checkOutput(path: string, input: string): void {
  checkWritable(path);
  if (!existsSync(path) || !existsSync(input)) return;
  const [made, read] = [path, input].map((name) => statSync(name, { bigint: true }));
  if (made.isFile() && made.dev === read.dev && made.ino === read.ino)
    throw new UserError(`cannot write ${path}: it is the file being read`);
}

export function hostFileExists(path: string): boolean {
  return existsSync(path);
}

/** The paths that begin with `partial`, for the Tab key. A folder ends with a slash. */
export function pathCompletions(partial: string): string[] {
  const folder = partial.slice(0, partial.lastIndexOf("/") + 1);
  const start = partial.slice(folder.length);
  try {
    return readdirSync(folder || ".", { withFileTypes: true })
      .filter(({ name }) => name.startsWith(start) && (start !== "" || !name.startsWith(".")))
      .map((entry) => folder + entry.name + (entry.isDirectory() ? "/" : ""))
      .sort();
  } catch {
    return [];
  }
}

/** A path from a script: `${VARIABLE}` and `~/` are filled in, and a relative one starts at `folder`. */
export function scriptPath(path: string, folder: string): string {
  const filled = path
    .replace(/^~(?=\/)/, () => homedir())
    .replace(/\$\{(\w+)\}/g, (_, name: string) => {
      const value = process.env[name];
      if (value === undefined) throw new UserError(`the environment variable ${name} is not set`);
      return value;
    });
  return isAbsolute(filled) ? filled : join(folder, filled);
}
