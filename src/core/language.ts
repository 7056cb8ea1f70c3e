import type { Diagnostic } from "./diagnostics.ts";
import type { RawFile } from "./source.ts";
import type { Disk } from "./state.ts";

/** A language, or a binary format such as a paper tape, as `station compile` and the editor see it. */
export interface Language {
  readonly name: string;
  /** Lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Changes nothing. The disk is for included files and libraries. Throws SourceError only past a limit. */
  compile(file: RawFile, disk: Disk): Compilation;
  /** Syntax colour: the first rule that matches at a place in a line wins. */
  readonly syntax: readonly SyntaxRule[];
  /** In a language that numbers its own lines: what `break` calls a line of a source, or 0 if it has no number. */
  numberOfLine?(line: string): number;
  /** For `help WORD`. It is loaded only when asked for. A binary format has none. */
  reference?(): Promise<Reference>;
}

export interface Reference {
  readonly entries: readonly WordEntry[];
  /** Every statement, routine and instruction, from the compiler's own tables. A test finds any without an entry. */
  readonly vocabulary: readonly string[];
  /** A whole source around an entry's example, which a test compiles. */
  program(example: string): string;
}

export interface WordEntry {
  /** Upper case, parted by blanks: the word, then any other spellings and words that the entry explains too. */
  readonly words: string;
  readonly form: string;
  /** One sentence. */
  readonly summary: string;
  /** A few lines at most, which use the word. */
  readonly example: string;
  /** Of the manual: "4.12". "ours" where the manual has no such word. */
  readonly section: string;
}

export interface Compilation {
  readonly diagnostics: readonly Diagnostic[];
  /** The period listing with object code. */
  listing(): string;
  /** What `--output` writes. Called only when there are no errors. */
  object(): Uint8Array;
}

export type SyntaxClass = "keyword" | "string" | "number" | "comment" | "label" | "name";

/** The pattern has the sticky flag `y`. A "name" is not coloured; it keeps other rules out of identifiers. */
export type SyntaxRule = readonly [pattern: RegExp, kind: SyntaxClass];

/** A rule for whole words in either case. */
export function keywordRule(words: Iterable<string>): SyntaxRule {
  return [new RegExp(`(?:${[...words].join("|")})(?![A-Z0-9_])`, "iy"), "keyword"];
}
