import { describeCharacter, upperCase } from "../../core/text.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { ADDRESSES } from "../../cpu/aid/variables.ts";

export interface Token {
  readonly kind: "word" | "number" | "string" | "symbol" | "end";
  /** In upper case, but for a string, which keeps its quotation marks. That of "end" is the comment, if any. */
  readonly text: string;
  readonly column: number;
}

const BLANKS = /[ \t\f\v]*/y;
const SYMBOL = /: *=|<>|<=|>=|[-+*/=<>(),;&%!]/y;
const STRING = /"[^"]*"?/y;
const NUMBER = /\d+/y;
const LETTERS = /[A-Z]+/y;
const NUMBERED_NAME = /SECTIONS *\d|[A-Z]+\d/y;
/** After `!` or `%` comes a constant or a name; which of them depends on the statement (5.6). */
const MARKED = /[A-Z\d]+/y;

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

/** The tokens of a line from a column on. The last is always "end". */
export function tokenize(line: string, from: number): Token[] {
  const upper = upperCase(line);
  const tokens: Token[] = [];
  for (let column = from; ; ) {
    column += matchAt(BLANKS, upper, column).length;
    if (column >= line.length || line[column] === ".") {
      tokens.push({ kind: "end", text: line.slice(column).trimEnd(), column });
      return tokens;
    }
    const previous = tokens.at(-1)?.text;
    const [kind, text] = tokenAt(line, upper, column, previous === "!" || previous === "%");
    tokens.push({ kind, text: kind === "string" ? text : text.replaceAll(" ", ""), column });
    column += text.length;
  }
}

function tokenAt(line: string, upper: string, at: number, isMarked: boolean): [Token["kind"], string] {
  if (line[at] === '"') return ["string", stringAt(line, at)];
  const marked = isMarked ? matchAt(MARKED, upper, at) : "";
  if (marked) return [/^\d/.test(marked) ? "number" : "word", marked];
  const numbered = matchAt(NUMBERED_NAME, upper, at);
  const word = ADDRESSES.has(numbered.replaceAll(" ", "")) ? numbered : matchAt(LETTERS, upper, at);
  if (word) return ["word", word];
  const number = matchAt(NUMBER, upper, at);
  if (number) return ["number", number];
  const symbol = matchAt(SYMBOL, upper, at);
  if (symbol) return ["symbol", symbol];
  throw stray(line, at, "means nothing in AID");
}

function stringAt(line: string, at: number): string {
  const text = matchAt(STRING, line, at);
  if (text.length < 2 || !text.endsWith('"'))
    throw new Fault("illegal", "the string has no closing quotation mark", at);
  const foreign = text.search(/\P{ASCII}/u);
  if (foreign >= 0) throw stray(line, at + foreign, "is not ASCII");
  return text;
}

function stray(line: string, at: number, complaint: string): Fault {
  const character = String.fromCodePoint(line.codePointAt(at) ?? 0);
  return new Fault("illegal", `${describeCharacter(character)} ${complaint}`, at);
}
