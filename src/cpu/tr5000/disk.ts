/** The tester's disk, as programs and the monitor name and write its files. */
import { isUtf8 } from "node:buffer";
import { MIB } from "../../core/limits.ts";
import type { FileRules } from "../../core/machine.ts";
import { extensionOf, type RawFile, stemOf } from "../../core/source.ts";
import type { Disk, DiskFile } from "../../core/state.ts";
import { upperCase } from "../../core/text.ts";
import { checkedName, diskFile, flatDirectory, type NameRule } from "../../io/disk.ts";
import { RunError } from "./run-error.ts";

const DISK_BYTES = 256 * MIB;
const MAX_FILES = 1000;

export const NAME_RULE: NameRule = {
  pattern: /^[\p{L}\p{N}_$#~][\p{L}\p{N}_$#~. ()+-]{0,63}$/u,
  description: "up to 64 letters, digits, blanks and _ . - + $ # ~ ( ), beginning with a letter or a digit",
};

/** A Windows path names the file of its last part: `c:\test.log` is TEST.LOG. */
export function lastPart(path: string): string {
  return upperCase(path.split(/[\\/:]/).at(-1) ?? "").trim();
}

export const BOARD_EXTENSIONS = [".cir", ".net", ".sp", ".spice", ".ckt", ".asc"];
const SOURCE_EXTENSIONS = [".tri", ".cir"];
const TEXT_EXTENSIONS = [...SOURCE_EXTENSIONS, ".txt", ".log", ".csv"];
const DATA_EXTENSIONS = [".bin", ".dat", ".img", ".rom", ".tab"];

/** Tab, line feed, form feed, carriage return and Ctrl-Z. */
const TEXT_CONTROLS = [0x09, 0x0a, 0x0c, 0x0d, 0x1a];

function hasDataExtension(path: string): boolean {
  return DATA_EXTENSIONS.includes(extensionOf(path));
}

/** Reading a flash image as text would spoil it, so where neither name tells, the bytes do. */
function isData(name: string, { name: hostName, bytes }: RawFile): boolean {
  const names = [name, hostName];
  if (names.some(hasDataExtension)) return true;
  if (names.some((path) => TEXT_EXTENSIONS.includes(extensionOf(path)))) return false;
  return !isUtf8(bytes) || bytes.some((byte) => byte < 0x20 && !TEXT_CONTROLS.includes(byte));
}

export const FILES: FileRules = {
  naming: NAME_RULE.description,
  put(disk, name, file) {
    if (!isData(name, file)) return flatDirectory(NAME_RULE).put(disk, name, file);
    const key = checkedName(name, NAME_RULE);
    disk.set(key, diskFile("data", file.bytes));
    return key;
  },
  find(disk, typed) {
    const name = lastPart(typed);
    const isSource = [...SOURCE_EXTENSIONS, ...BOARD_EXTENSIONS].includes(extensionOf(name));
    const boards = BOARD_EXTENSIONS.map((extension) => name + upperCase(extension));
    return [name, `${name}.TRI`, ...boards, isSource ? stemOf(name) : name].find((key) => disk.has(key));
  },
};

/** Host files come onto the disk under their stems, so 'limits.txt' also finds LIMITS; but 'flash.bin' is no text. */
export function existingName(disk: Disk, path: string): string | undefined {
  const name = lastPart(path);
  if (disk.has(name)) return name;
  const kind = disk.get(stemOf(name))?.kind;
  return kind === "data" || (kind === "text" && !hasDataExtension(name)) ? stemOf(name) : undefined;
}

export function existingFile(disk: Disk, path: string): string {
  const name = existingName(disk, path);
  if (name !== undefined) return name;
  throw new RunError(`there is no file ${lastPart(path).slice(0, 64) || "''"} on the disk`);
}

export function writableName(path: string): string {
  const name = lastPart(path);
  if (NAME_RULE.pattern.test(name)) return name;
  throw new RunError(`'${path.slice(0, 80)}' is no file name here: use ${NAME_RULE.description}`);
}

function checkRoom(disk: Disk, name: string, bytes: number): void {
  let used = bytes;
  for (const [other, file] of disk) if (other !== name) used += file.bytes.length;
  if (used > DISK_BYTES) throw new RunError(`there is no room for ${name}: the disk's limit is 256 MiB`);
  if (disk.size >= MAX_FILES && !disk.has(name))
    throw new RunError(`there is no room for ${name}: the disk's limit is ${MAX_FILES} files`);
}

export function writeFile(disk: Disk, name: string, kind: "text" | "data", bytes: Uint8Array): void {
  checkRoom(disk, name, bytes.length);
  disk.set(name, diskFile(kind, bytes));
}

export function appendToFile(disk: Disk, name: string, kind: "text" | "data", bytes: Uint8Array): void {
  const file = disk.get(name) ?? diskFile(kind, new Uint8Array(0));
  checkRoom(disk, name, file.bytes.length + bytes.length);
  disk.set(name, extended(file, bytes));
}

/** How much of each growing buffer some version of a file has claimed. */
const claimed = new WeakMap<ArrayBufferLike, number>();

/**
 * A file with more at its end. Successive versions are ever longer views of one buffer, so that appending costs
 * only what is added. A version that is not the longest (after going back) starts a buffer of its own.
 */
export function extended({ kind, bytes, attributes }: DiskFile, more: Uint8Array): DiskFile {
  const length = bytes.length + more.length;
  let { buffer } = bytes;
  if (claimed.get(buffer) !== bytes.length || length > buffer.byteLength) {
    // Room that is never written costs no memory, and a large file is then never copied again.
    buffer = new ArrayBuffer(
      length > DISK_BYTES / 8 ? Math.max(length, DISK_BYTES) : Math.ceil(length * 1.5) + 256,
    );
    new Uint8Array(buffer).set(bytes);
  }
  claimed.set(buffer, length);
  const grown = new Uint8Array(buffer, 0, length);
  grown.set(more, bytes.length);
  return diskFile(kind, grown, attributes);
}
