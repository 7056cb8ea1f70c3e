/** Files on a machine's disk. */
import { UserError } from "../core/errors.ts";
import type { FileRules } from "../core/machine.ts";
import { isBinaryName, type RawFile, readSource } from "../core/source.ts";
import type { Disk, DiskFile } from "../core/state.ts";
import { upperCase } from "../core/text.ts";

type Attributes = DiskFile["attributes"];

/** The bytes must not change afterwards. */
export function diskFile(kind: string, bytes: Uint8Array, attributes: Attributes = {}): DiskFile {
  return Object.freeze({ kind, bytes, attributes });
}

export function textFile(text: string, attributes: Attributes = {}): DiskFile {
  return diskFile("text", new TextEncoder().encode(text), attributes);
}

const texts = new WeakMap<DiskFile, string>();

/** Cheap when asked again, as the editor's pane does for every frame. */
export function fileText(file: DiskFile): string {
  const text = texts.get(file) ?? new TextDecoder().decode(file.bytes);
  texts.set(file, text);
  return text;
}

/** A text as a compiler takes it. */
export function rawText(name: string, text: string): RawFile {
  return { name, bytes: new TextEncoder().encode(text) };
}

export interface NameRule {
  /** Matches a whole legal name, in upper case. */
  readonly pattern: RegExp;
  /** The same in words: "a letter, then up to 7 letters or digits". */
  readonly description: string;
}

/** The name in upper case. UserError if the machine does not allow it. */
export function checkedName(name: string, rule: NameRule): string {
  const upper = upperCase(name);
  if (!rule.pattern.test(upper))
    throw new UserError(`'${name}' is no file name here: use ${rule.description}`);
  return upper;
}

/** Rules for a flat directory. A host file is text, unless its extension says it is "data". */
export function flatDirectory(rule: NameRule): FileRules {
  return {
    naming: rule.description,
    put(disk: Disk, name: string, file: RawFile): string {
      const key = checkedName(name, rule);
      disk.set(key, isBinaryName(file.name) ? diskFile("data", file.bytes) : textFile(readSource(file).text));
      return key;
    },
    find: (disk: Disk, name: string) => (disk.has(upperCase(name)) ? upperCase(name) : undefined),
  };
}
