import { MAX_INSERT_DEPTH, MAX_SOURCE_BYTES } from "../../core/limits.ts";
import type { Source } from "../../core/source.ts";
import type { Context } from "./context.ts";
import type { Parser } from "./parser.ts";

const FILE_NAME_LENGTH = 6;
/** What opening a file counts for against the limit, so that empty files cannot multiply without end. */
const LEAST_CHARACTERS = 64;

/** Reads the name after INSERT, and finds the file of its first six characters, or else of the whole name. */
export function insertedSource(context: Context): Source {
  const parser: Parser = context.parser;
  if (parser.token.kind !== "name") parser.unexpected("FILE NAME ERROR", "the name of a file");
  const token = parser.advance();
  const short = context.library(token.text.slice(0, FILE_NAME_LENGTH));
  const source = short === "missing" ? context.library(token.text) : short;
  if (source === "missing") parser.fail("FILE NAME ERROR", `the disc has no file ${token.text}`, token);
  if (source === "no text") parser.fail("FILE TYPE ERROR", `${token.text} is no STRING file`, token);
  if (parser.insertDepth >= MAX_INSERT_DEPTH)
    parser.abandon("WORK FULL", `INSERTs go deeper than the limit of ${MAX_INSERT_DEPTH}`, token);
  context.insertedCharacters += Math.max(source.text.length, LEAST_CHARACTERS);
  if (context.insertedCharacters > MAX_SOURCE_BYTES)
    parser.abandon("PROGRAM TOO BIG", "the inserted text is larger than the limit of 4 MiB", token);
  return source;
}
