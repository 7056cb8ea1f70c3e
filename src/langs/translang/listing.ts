/** What the translator prints (section IV). */
import type { Diagnostic } from "../../core/diagnostics.ts";
import { formatWord } from "../../core/numbers.ts";
import { inlineText, upperCase } from "../../core/text.ts";
import { type ControlStore, nanoAt } from "../../cpu/dmachine/control-store.ts";
import { NANO_BITS } from "../../cpu/dmachine/n-word.ts";
import { OBJECT_HEADING, objectLine } from "./object-file.ts";
import type { Translation } from "./translator.ts";

/** The answers to the translator's three questions. */
export interface ListingChoices {
  readonly bitPatterns: boolean;
  readonly source: boolean;
  readonly object: boolean;
}

function bitPattern(store: ControlStore, address: number): string {
  const nano = nanoAt(store, address);
  const word = formatWord(store.words[address], 16, 2);
  return nano === undefined ? word : `${word} ${formatWord(nano, NANO_BITS, 2)}`;
}

/** A line with an error is listed whatever the choices, and any error suppresses the object listing. */
export function listing({ source, program, diagnostics }: Translation, choices: ListingChoices): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const errorsByLine = new Map<number, Diagnostic[]>();
  for (const error of errors) errorsByLine.set(error.line, [...(errorsByLine.get(error.line) ?? []), error]);
  const messages = (line: number): string[] =>
    errorsByLine.get(line)?.map(({ period }) => `ERROR - ${period}`) ?? [];
  const addresses = new Map(program.lines.map((line, address) => [line, address]));

  const paper = [...(choices.source ? ["SOURCE PROGRAM FOLLOWS", ""] : []), ...messages(0)];
  for (const [at, text] of source.lines.entries()) {
    const isWrong = errorsByLine.has(at + 1);
    const address = addresses.get(at + 1);
    if (choices.source || isWrong) paper.push(printable(text), ...messages(at + 1));
    if (choices.bitPatterns && !isWrong && address !== undefined) paper.push(bitPattern(program, address));
  }
  paper.push(`THE TOTAL NUMBER OF ERRORS = ${errors.length}`);
  if (errors.length === 0) {
    paper.push("", "OUTPUT READY FOR SIMULATOR INPUT");
    if (choices.object)
      paper.push("", OBJECT_HEADING, ...program.words.map((_, at) => objectLine(program, at)));
  }
  return `${paper.join("\n")}\n`;
}

/** Whole words, in 72 columns. */
const TELETYPE_LINE = /\S.{0,71}(?= |$)/g;

/** The period translator had no warnings, so these follow all that it prints. */
export function warningLines({ line, excerpt = "", explanation }: Diagnostic): string[] {
  const message = `WARNING AT LINE ${line} - ${upperCase(explanation)}`;
  return ["", printable(excerpt), ...(message.match(TELETYPE_LINE) ?? [])];
}

const printable = (text: string): string => text.replaceAll("\f", "").split("\t").map(inlineText).join("\t");
