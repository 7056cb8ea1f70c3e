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
