/**
 * A compiled program as a file: a mark, the count of words, the words of three bytes each, and then the sources
 * as JSON. The debugger's tables are not stored. They are made again from the sources, which also proves that
 * the words are sound, so the interpreter never meets a damaged program.
 */
import { hasErrors } from "../../core/diagnostics.ts";
import { SourceError } from "../../core/errors.ts";
import { sourceFromText } from "../../core/source.ts";
import type { Program, SourceText } from "../../cpu/sentry/code.ts";
import { packWords, unpackWords, WORD_BYTES } from "../../cpu/sentry/packing.ts";
import { compileFactor } from "./compiler.ts";

/** "FAC1" in TRASCII. */
const MARK = 0o46414321;
const HEAD_BYTES = 2 * WORD_BYTES;

export function encodeObject({ words, sources }: Program): Uint8Array {
  const code = packWords([MARK, words.length, ...words]);
  const texts = new TextEncoder().encode(JSON.stringify(sources));
  const bytes = new Uint8Array(code.length + texts.length);
  bytes.set(code);
  bytes.set(texts, code.length);
  return bytes;
}

export function isObject(bytes: Uint8Array): boolean {
  return unpackWords(bytes.subarray(0, WORD_BYTES))[0] === MARK;
}

/** Undefined for a file that is no object program. */
export function objectWords(bytes: Uint8Array): number[] | undefined {
  const [mark, count = 0] = unpackWords(bytes.subarray(0, HEAD_BYTES));
  return mark === MARK ? unpackWords(bytes.subarray(HEAD_BYTES, HEAD_BYTES + WORD_BYTES * count)) : undefined;
}

export function decodeObject(bytes: Uint8Array): Program | "cut short" | "damaged" {
  const words = objectWords(bytes);
  if (!words) return "damaged";
  const sources = parseSources(bytes.subarray(HEAD_BYTES + WORD_BYTES * words.length));
  if (!sources) return "cut short";
  const program = rebuild(sources);
  const agrees =
    program?.words.length === words.length && program.words.every((word, at) => word === words[at]);
  return agrees ? program : "damaged";
}

function parseSources(bytes: Uint8Array): SourceText[] | undefined {
  try {
    const list: unknown = JSON.parse(new TextDecoder().decode(bytes));
    const isSource = (item: Partial<SourceText> | null): boolean =>
      typeof item?.name === "string" && typeof item.text === "string";
    return Array.isArray(list) && list.length > 0 && list.every(isSource) ? list : undefined;
  } catch {
    return undefined;
  }
}

function rebuild(texts: readonly SourceText[]): Program | undefined {
  try {
    const [main, ...inserted] = texts.map(({ name, text }) => sourceFromText(name, text));
    const library = new Map(inserted.map((source) => [source.name, source]));
    const { program, diagnostics } = compileFactor(main, (name) => library.get(name) ?? "missing");
    return hasErrors(diagnostics) ? undefined : program;
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}
