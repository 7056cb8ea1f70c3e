/**
 * How a job and the system tables are kept on the disk: JSON, marked with its format. Beside the vector code a job
 * holds its source, source map and symbols, so that the debugger works on whatever SPUT loads.
 */
import { CORE_NEEDED, FIELD_WORDS, type Job } from "./job.ts";
import type { Library } from "./library.ts";
import type { CoreModule } from "./linkage.ts";

/** The newest first. Format 2 added what is linked from library tapes. */
const JOB_FORMATS = ["INDAC job 2", "INDAC job 1"];
const LIBRARY_FORMATS = ["INDAC tables 2", "INDAC tables 1"];

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const flag: Check = (value) => typeof value === "boolean";
const count: Check = (value) => Number.isInteger(value) && (value as number) >= 0;
const word: Check = (value) => count(value) && (value as number) < FIELD_WORDS;

function listOf(check: Check, least = 0): Check {
  return (value) => Array.isArray(value) && value.length >= least && value.every(check);
}

const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);

function record(fields: Readonly<Record<string, Check>>): Check {
  return (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.entries(fields).every(([name, check]) => check((value as Record<string, unknown>)[name]));
}

function unit(statements: number, fields: Readonly<Record<string, Check>>): Check {
  const hasFields = record({
    origin: word,
    entry: word,
    words: listOf(word),
    notes: listOf(text),
    statements: listOf(record({ offset: word, line: count, place: text }), statements),
    symbols: listOf(record({ name: text, offset: word, elements: word })),
    ...fields,
  });
  const fits = ({ origin, words }: Job["system"]): boolean => origin + words.length <= FIELD_WORDS;
  return (value) => hasFields(value) && fits(value as Job["system"]);
}

const timer = record({
  tag: word,
  kind: text,
  target: word,
  isPhase: flag,
  priority: word,
  seconds: count,
  count: word,
  rank: count,
});
const page = optional(record({ number: word, isFunction: flag }));
const subroutines = listOf(unit(0, { name: text, dummies: listOf(text), page }));
const hasModuleFields = record({ name: text, address: count, words: listOf(word), notes: listOf(text) });
const coreModule: Check = (value) =>
  hasModuleFields(value) && (value as CoreModule).address + (value as CoreModule).words.length <= CORE_NEEDED;
const controls: Check = (value) => record({})(value) && Object.values(value as object).every(word);
const linkage = optional(
  record({
    modules: listOf(coreModule),
    handlers: listOf(record({ name: text, gets: flag, sends: flag, entry: word, iot: word, controls })),
    functions: listOf(record({ name: text, entry: word })),
    chain: listOf(record({ entry: word, device: text })),
  }),
);
const phase = unit(1, { tag: word, timers: listOf(timer), snaps: listOf(unit(1, { tag: word }), 1) });

const isJob = record({
  name: text,
  source: text,
  system: unit(0, {}),
  storageWords: word,
  phases: listOf(phase),
  subroutines,
  interrupts: listOf(text),
  buffers: word,
  linkage,
});

const isLibrary = record({
  routines: listOf(text),
  gains: (value) => value === null || listOf(word)(value),
  allowsCtrlC: flag,
  subroutines,
  linkage,
});

function encode(format: string, contents: object): Uint8Array {
  return new TextEncoder().encode(JSON.stringify({ format, contents }));
}

function decode<Contents>(formats: readonly string[], check: Check, bytes: Uint8Array): Contents | undefined {
  try {
    const file = JSON.parse(new TextDecoder().decode(bytes));
    return formats.includes(file?.format) && check(file.contents) ? Object.freeze(file.contents) : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export const encodeJob = (job: Job): Uint8Array => encode(JOB_FORMATS[0], job);
export const encodeLibrary = (library: Library): Uint8Array => encode(LIBRARY_FORMATS[0], library);

/** Undefined for a file of any other kind. */
export const decodeJob = (bytes: Uint8Array): Job | undefined => decode(JOB_FORMATS, isJob, bytes);
export const decodeLibrary = (bytes: Uint8Array): Library | undefined =>
  decode(LIBRARY_FORMATS, isLibrary, bytes);
