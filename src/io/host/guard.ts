/** What no output may replace: a source, a board, a disk, or an input of the same command. */
import { type BigIntStats, closeSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { decodeBytes } from "../../core/encoding.ts";
import { UserError } from "../../core/errors.ts";
import { extensionOf, isBinaryName } from "../../core/source.ts";

export interface OutputRules {
  /** The files that the command is going to read, beside those that it has read. */
  readonly inputs?: readonly string[];
  /** The file is read and then written back, as a `writable` image is, so it may be an input. */
  readonly isUpdate?: boolean;
  /** How this writer's own files begin. It may replace one of those whatever its name. */
  readonly signature?: RegExp;
}

const BOARD_NAME =
  /\.(cir|ckt|net|sp|spi|spice|sub|subckt|lib|mod|inc|chip)$|^(pins|nails|parts|nets|format)\.asc$/i;
/** A netlist may have any name. */
const BOARD_END = /^\.end\s*$(?![\s\S])/im;
const DISK_START = /^\{\s*"format": ?"station-disk"/;
const GLANCE_BYTES = 128;

const programExtensions = new Set<string>();
const readAsSource = new Set<string>();
const readAsData = new Set<string>();
const made = new Set<string>();

/** The machines' languages are not known down here. */
export function guardPrograms(extensions: readonly string[]): void {
  for (const extension of extensions) if (!isBinaryName(extension)) programExtensions.add(extension);
}

export function noteInput(path: string, isSource: boolean): void {
  (isSource ? readAsSource : readAsData).add(resolve(path));
}

/** What a command has made, it may read back as data and make again. */
export function noteOutput(path: string): void {
  made.add(resolve(path));
}

/** UserError if writing to the path would cost the user a file. */
export function guardOutput(path: string, rules: OutputRules = {}): void {
  const reason = objection(path, rules);
  if (reason) throw new UserError(`${path} is ${reason}, and would be written over; choose another name`);
}

export function isGuarded(path: string): boolean {
  return objection(path, {}) !== undefined;
}

function objection(path: string, rules: OutputRules): string | undefined {
  const facts = factsOf(path);
  if (!facts?.isFile() || facts.size === 0n) return undefined;
  // By the file and not by its name, since a link or another spelling may lead to it.
  const isAmong = (paths: Iterable<string>): boolean =>
    [...paths].map(factsOf).some((other) => other?.dev === facts.dev && other.ino === facts.ino);
  const kind = (): string | undefined => kindOf(path, Number(facts.size), rules.signature);
  const being = (): string => kind() ?? "an input of this command";
  if (isAmong(readAsSource)) return being();
  if (made.has(resolve(path))) return undefined;
  if (!rules.isUpdate && isAmong([...readAsData, ...(rules.inputs ?? [])])) return being();
  return kind();
}

function kindOf(path: string, size: number, signature: RegExp | undefined): string | undefined {
  const start = glance(path, 0);
  if (signature?.test(start)) return undefined;
  if (DISK_START.test(start)) return "a machine's disk";
  for (const name of [basename(path), realName(path)]) {
    if (programExtensions.has(extensionOf(name))) return "a program";
    if (extensionOf(name) === ".session") return "a script";
    if (BOARD_NAME.test(name)) return "a board or a chip";
  }
  return BOARD_END.test(glance(path, Math.max(0, size - GLANCE_BYTES))) ? "a board or a chip" : undefined;
}

/** Whether a file begins in this way. */
export function hasSignature(path: string, signature: RegExp): boolean {
  return factsOf(path)?.isFile() === true && signature.test(glance(path, 0));
}

function realName(path: string): string {
  return basename(realpathSync.native(path));
}

function glance(path: string, position: number): string {
  const bytes = new Uint8Array(GLANCE_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    return decodeBytes(bytes.subarray(0, readSync(file, bytes, { position })));
  } catch {
    return "";
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function factsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}
