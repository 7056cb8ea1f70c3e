/**
 * The directories of the system device and the DECtapes (5.3.1.2), all kept in the machine's one Disk.
 *
 * A name may be used once for each type of file. The Disk's key is the bare name for an ASCII file, `NAME.BINARY`,
 * `NAME.SYS` and so on for the others, with `D3:` in front for a file on a DECtape.
 */
import { UserError } from "../../core/errors.ts";
import type { FileRules } from "../../core/machine.ts";
import { extensionOf, readSource } from "../../core/source.ts";
import type { Disk, DiskFile } from "../../core/state.ts";
import { upperCase } from "../../core/text.ts";
import { diskFile, textFile } from "../../io/disk.ts";
import { MonitorError, type System, type SystemFile, systemDisk } from "./system.ts";

export const FILE_TYPES = ["ASCII", "BINARY", "FTC BIN", "SYS", "USER"] as const;
export type FileType = (typeof FILE_TYPES)[number];

/** A device, and on a file-structured one a name. `device` is "S", "R", "T" or "D0" to "D7". */
export interface FileSpec {
  readonly device: string;
  readonly name: string;
}

export interface Entry {
  readonly name: string;
  readonly type: FileType;
  readonly blocks: number;
  readonly field: number;
}

export const NAME_LENGTH = 4;
const BLOCK_WORDS = 128;
const MAX_FILES = 63;
/** Four DF32 disks, and a DECtape, less the monitor's own blocks. */
const DISK_BLOCKS = 0o1760;
const DECTAPE_BLOCKS = 0o2700;

const SUFFIXES: Readonly<Record<FileType, string>> = {
  ASCII: "",
  BINARY: ".BINARY",
  "FTC BIN": ".FTCBIN",
  SYS: ".SYS",
  USER: ".USER",
};

export function isFileStructured({ device }: FileSpec): boolean {
  return device !== "R" && device !== "T";
}

export function isLegalName(name: string): boolean {
  return /^[^\s!,;:\P{ASCII}\p{Cc}]{1,4}$/u.test(name) && name !== "CALL" && name !== "SAVE";
}

export function keyOf({ device, name }: FileSpec, type: FileType): string {
  return (device === "S" ? "" : `${device}:`) + name + SUFFIXES[type];
}

function parseKey(key: string): FileSpec & { readonly type: FileType } {
  const [, device = "S", rest] = /^(?:(D[0-7]|S):)?(.*)$/s.exec(key) ?? [];
  const hasSuffix = (type: FileType): boolean =>
    rest.length > SUFFIXES[type].length && rest.endsWith(SUFFIXES[type]);
  const type = FILE_TYPES.findLast(hasSuffix) ?? "ASCII";
  return { device, type, name: rest.slice(0, rest.length - SUFFIXES[type].length) };
}

/** Text is packed two characters to a word and a tape three frames to two words; a core image has two bytes a word. */
function blocksOf({ bytes, attributes }: DiskFile, type: FileType): number {
  if (typeof attributes.blocks === "number") return attributes.blocks;
  const words = type === "BINARY" || type === "FTC BIN" ? (2 * bytes.length) / 3 : bytes.length / 2;
  return Math.ceil(words / BLOCK_WORDS);
}

function builtInFiles({ files, state }: System, device: string): readonly SystemFile[] {
  if (device !== "S" || state.monitor.spare) return [];
  return files.filter(
    ({ name, blocks }) =>
      blocks > 0 && !state.monitor.deleted.includes(name) && !state.disk.has(name + SUFFIXES.SYS),
  );
}

export function entriesOf(system: System, device: string): Entry[] {
  const builtIn = builtInFiles(system, device).map(
    ({ name, blocks, field = 0 }): Entry => ({ name, type: "SYS", blocks, field }),
  );
  const stored = [...systemDisk(system.state)].flatMap(([key, file]) => {
    const { name, type, device: own } = parseKey(key);
    const field = Number(file.attributes.field ?? 0);
    return own === device ? [{ name, type, field, blocks: blocksOf(file, type) }] : [];
  });
  return [...builtIn, ...stored];
}

export function freeBlocks(system: System, device: string): number {
  const used = entriesOf(system, device).reduce((sum, { blocks }) => sum + blocks, 0);
  return Math.max(0, (device === "S" ? DISK_BLOCKS : DECTAPE_BLOCKS) - used);
}

/** A built-in system file comes as an empty one that names it, so that PIP can copy it. */
export function findFile(system: System, spec: FileSpec, type: FileType): DiskFile | undefined {
  const stored = systemDisk(system.state).get(keyOf(spec, type));
  if (stored || type !== "SYS") return stored;
  const row = builtInFiles(system, spec.device).find(({ name }) => name === spec.name);
  return row && builtInFile(row);
}

export function builtInFile({ name, blocks, field = 0 }: SystemFile): DiskFile {
  return diskFile("built-in", new Uint8Array(), { program: name, blocks, field });
}

/** Error D if the directory has no place for the file. */
export function checkDirectoryRoom(system: System, spec: FileSpec, type: FileType): void {
  if (!findFile(system, spec, type) && entriesOf(system, spec.device).length >= MAX_FILES)
    throw new MonitorError("D");
}

/** Error D or S if there is no room, and any file of that name is then as it was. */
export function storeFile(system: System, spec: FileSpec, type: FileType, file: DiskFile): void {
  checkDirectoryRoom(system, spec, type);
  const old = findFile(system, spec, type);
  if (blocksOf(file, type) > freeBlocks(system, spec.device) + (old ? blocksOf(old, type) : 0))
    throw new MonitorError("S");
  systemDisk(system.state).set(keyOf(spec, type), file);
}

export function deleteFile(system: System, spec: FileSpec, type: FileType): void {
  systemDisk(system.state).delete(keyOf(spec, type));
  if (findFile(system, spec, type)) system.state.monitor.deleted.push(spec.name);
}

/** The key of a file that the user names outside the monitor. UserError if the monitor could not name it. */
export function checkedKey(typed: string, type: FileType): string {
  const spec = parseKey(upperCase(typed));
  if (isLegalName(spec.name) && (spec.type === "ASCII" || spec.type === type)) return keyOf(spec, type);
  throw new UserError(`'${typed}' is no file name here: use ${FILE_RULES.naming}`);
}

export const FILE_RULES: FileRules = {
  naming: "1 to 4 characters other than ! , ; : and blanks",
  put(disk: Disk, name, file) {
    const isTape =
      [".bin", ".rim"].includes(extensionOf(file.name)) || parseKey(upperCase(name)).type === "BINARY";
    const key = checkedKey(name, isTape ? "BINARY" : "ASCII");
    disk.set(key, isTape ? diskFile("binary", new Uint8Array(file.bytes)) : textFile(readSource(file).text));
    return key;
  },
  find(disk: Disk, typed) {
    const name = upperCase(typed).replace(/^S:/, "");
    const spellings = [name.replace(/\.ASCII$/, ""), name.replace(/\.BIN$/, SUFFIXES.BINARY)];
    return [...spellings, ...FILE_TYPES.map((type) => name + SUFFIXES[type])].find((key) => disk.has(key));
  },
};
