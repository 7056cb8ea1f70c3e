/**
 * A compiled program as a file, in words of three bytes: a mark with the version, a checksum of all that follows,
 * the count of words, and the words. Then one line of JSON has the tables and the sources. Loading compiles
 * nothing, so a stored program runs as it did whatever becomes of the compiler.
 */
import type { Program, StatementMap } from "../../cpu/sentry/code.ts";
import { packWords, unpackWords, WORD_BYTES } from "../../cpu/sentry/packing.ts";

/** "FAC1" in TRASCII. The last character is the version. */
const MARK = 0o46414321;
const VERSION_MASK = 0o77;
const CHECKED_FROM = 2 * WORD_BYTES;
const HEAD_BYTES = 3 * WORD_BYTES;
const NEWLINE = 0x0a;

type Tables = Omit<Program, "words" | "statements"> & { statements: Record<keyof StatementMap, number[]> };

export type Refusal = "cut short" | "damaged" | "another version";

/** FNV-1a, to 24 bits. A change in any one byte changes it. */
function checksum(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) & 0xffffff;
}

function mapColumns<From, To>(
  columns: Readonly<Record<keyof StatementMap, From>>,
  convert: (column: From) => To,
): Record<keyof StatementMap, To> {
  const pairs = Object.entries(columns).map(([name, column]) => [name, convert(column)]);
  return Object.fromEntries(pairs);
}

export function encodeObject({ words, statements, ...rest }: Program): Uint8Array {
  const tables: Tables = { ...rest, statements: mapColumns(statements, (column) => [...column]) };
  const code = packWords([MARK, 0, words.length, ...words]);
  const text = new TextEncoder().encode(`${JSON.stringify(tables)}\n`);
  const bytes = new Uint8Array(code.length + text.length);
  bytes.set(code);
  bytes.set(text, code.length);
  bytes.set(packWords([checksum(bytes.subarray(CHECKED_FROM))]), WORD_BYTES);
  return bytes;
}

/** Of any version. */
export function isObject(bytes: Uint8Array): boolean {
  const [mark = 0] = unpackWords(bytes.subarray(0, WORD_BYTES));
  return (mark | VERSION_MASK) === (MARK | VERSION_MASK);
}

/** Undefined for a file that is no object program of this version. */
export function objectWords(bytes: Uint8Array): number[] | undefined {
  const [mark, , count = 0] = unpackWords(bytes.subarray(0, HEAD_BYTES));
  return mark === MARK ? unpackWords(bytes.subarray(HEAD_BYTES, HEAD_BYTES + WORD_BYTES * count)) : undefined;
}

/** For a file that `isObject`. */
export function decodeObject(bytes: Uint8Array): Program | Refusal {
  const words = objectWords(bytes);
  if (!words) return "another version";
  const text = bytes.subarray(HEAD_BYTES + WORD_BYTES * words.length);
  if (text.at(-1) !== NEWLINE) return "cut short";
  const [, sum] = unpackWords(bytes.subarray(0, CHECKED_FROM));
  if (sum !== checksum(bytes.subarray(CHECKED_FROM))) return "damaged";
  const tables: Tables = JSON.parse(new TextDecoder().decode(text));
  const statements = mapColumns(tables.statements, (column) => Int32Array.from(column));
  return Object.freeze({ ...tables, words: Int32Array.from(words), statements });
}
