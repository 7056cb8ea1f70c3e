/** The files that a user or a script names. Each read and write passes the confinement, and each output the guard. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { UserError } from "../../core/errors.ts";
import { MAX_MEDIA_BYTES, MAX_SOURCE_BYTES } from "../../core/limits.ts";
import { isBinaryName, type RawFile } from "../../core/source.ts";
import { checkConfinement } from "./confinement.ts";
import { guardOutput, noteInput, noteOutput, type OutputRules } from "./guard.ts";
import { attempt, type Contents, checkPermission, readOwnFile, writeOwnFile } from "./own-files.ts";

export function readHostFile(path: string, limit = MAX_MEDIA_BYTES): RawFile {
  checkConfinement(path);
  noteInput(path, false);
  return readOwnFile(path, limit);
}

/** A program, a script or a netlist, under the limit for its kind. */
export function readProgramFile(path: string): RawFile {
  if (isBinaryName(path)) return readHostFile(path);
  const file = readHostFile(path, MAX_SOURCE_BYTES);
  noteInput(path, true);
  return file;
}

/** Refuses, before the work begins, an output that `writeOutput` would refuse after it. */
export function checkOutput(path: string, rules?: OutputRules): void {
  checkConfinement(path);
  checkPermission(path);
  guardOutput(path, rules);
}

/** Takes a file for this command's output, to be kept up to date with `replaceHostFile`. */
export function claimOutput(path: string, rules?: OutputRules): void {
  checkOutput(path, rules);
  if (!rules?.isUpdate) noteOutput(path);
}

/** Writes what a command has made, whole or not at all, and never over a source, a board or an input. */
export function writeOutput(path: string, contents: Contents, rules?: OutputRules): void {
  claimOutput(path, rules);
  writeOwnFile(path, contents);
}

/** For a file that the user means to replace: by `get`, from the editor, or after `claimOutput`. */
export function replaceHostFile(path: string, contents: Contents, options?: { fsync: boolean }): void {
  checkConfinement(path);
  writeOwnFile(path, contents, options);
}

export function hostFileExists(path: string): boolean {
  checkConfinement(path);
  return existsSync(path);
}

/** Changes whenever the file does. Undefined if there is none. */
export function stampOf(path: string): string | undefined {
  const facts = attempt("read", path, () => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return facts && `${facts.ino} ${facts.size} ${facts.mtimeNs}`;
}

/** PATH.N.ENDING, with the first N that is free. */
export function freeNameBeside(path: string, ending: string): string {
  let number = 1;
  while (hostFileExists(`${path}.${number}.${ending}`)) number++;
  return `${path}.${number}.${ending}`;
}

/** False for a folder, a pipe or a device too. */
export function isHostFile(path: string): boolean {
  return hostFileExists(path) && statSync(path).isFile();
}

/** The names in a folder. Undefined if the path is no folder. */
export function listHostFolder(path: string): string[] | undefined {
  if (!hostFileExists(path) || !statSync(path).isDirectory()) return undefined;
  return attempt("read", path, () => readdirSync(path).sort());
}

/** The paths that begin with `partial`, for the Tab key. A folder ends with a slash. */
export function pathCompletions(partial: string): string[] {
  const folder = partial.slice(0, partial.lastIndexOf("/") + 1);
  const start = partial.slice(folder.length);
  try {
    checkConfinement(folder || ".");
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
