/** What is under test, and its faults. A refusal is a UserError, and changes nothing. */
import type { Diagnostic } from "./diagnostics.ts";
import type { RawFile } from "./source.ts";

/** `fault ...` */
export interface Faults {
  /** The forms it takes, for help and completion: "pin N stuck 0|1". */
  readonly forms: readonly string[];
  /** Where there is no socket: the faults that the picker offers, and that `station faults` tries. */
  readonly choices?: readonly Choice[];
  /** The words after `fault`, as typed. */
  inject(words: readonly string[]): void;
  clear(): void;
}

/** A board's or a chip's file, with all that it brings in. A machine never goes to the host for one. */
export interface DutFile extends RawFile {
  readonly companions?: readonly Companion[];
}

/** A file that another names, such as a library. */
export interface Companion {
  /** The `name` of the file that names it, and the name as it is written there. */
  readonly namedBy: string;
  readonly namedAs: string;
  readonly file: RawFile;
}

/** What may follow `dut` or `fault`, and a line about it. */
export interface Choice {
  readonly words: string;
  readonly description: string;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
  readonly doing: string;
}

export interface WrittenTest {
  readonly text: string;
  /** What it does not test, and why. */
  readonly notes: readonly string[];
  readonly coverage: string;
}

/** `station board` and `station generate`, for what is connected. */
export interface BoardTools {
  listing(): readonly string[];
  generate(): Generator<Progress, WrittenTest>;
  /** Whether a text is just as `generate` once wrote it, so that nothing is lost in replacing it. */
  isUnchanged(text: string): boolean;
}

/** `dut D`, and `station faults`. */
export interface Socket {
  readonly chips: readonly string[];
  /** The names of the files that this one brings in. It refuses nothing. */
  namedFiles(file: RawFile): readonly string[];
  /** A file, or the name of a chip or of a board on the machine's disk, or "none". Returns any warnings. */
  connect(dut: string | DutFile): readonly Diagnostic[];
  isEmpty(): boolean;
  /** The boards on the machine's disk, then the chips. */
  dutChoices(): readonly Choice[];
  /** Faults worth trying on what is connected. */
  faultChoices(): readonly Choice[];
  /** Every single fault of what is connected, each as the words after `fault`. */
  singleFaults(): readonly string[];
  readonly tools?: BoardTools;
}

/** More than any board needs, so that a library which includes a whole folder tree cannot fill the memory. */
const MAX_COMPANIONS = 500;

/** A file with those that it names, and those that they name, as far as `find` can find them. */
export function withCompanions(
  main: RawFile,
  namedFiles: Socket["namedFiles"],
  find: (namedAs: string, namedBy: string) => RawFile | undefined,
): DutFile {
  const files = new Map([[main.name, main]]);
  const companions: Companion[] = [];
  for (const [namedBy, naming] of files)
    for (const namedAs of new Set(namedFiles(naming))) {
      const found = companions.length < MAX_COMPANIONS ? find(namedAs, namedBy) : undefined;
      if (!found) continue;
      const file = files.get(found.name) ?? found;
      files.set(file.name, file);
      companions.push({ namedBy, namedAs, file });
    }
  return companions.length > 0 ? { ...main, companions } : main;
}

export function companionOf(dut: DutFile, namedAs: string, namedBy: string): RawFile | undefined {
  return dut.companions?.find((each) => each.namedAs === namedAs && each.namedBy === namedBy)?.file;
}
