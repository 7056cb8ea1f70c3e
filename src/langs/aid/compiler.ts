/** Compiles one statement, as entry mode does (1.4.2). */
import { Fault } from "../../cpu/aid/faults.ts";
import { ADDRESSES, BUFFER_NAMES } from "../../cpu/aid/variables.ts";
import { CONSOLE_RULES } from "./console-rules.ts";
import { FUNCTION_RULES, functionCall } from "./function-rules.ts";
import { GENERAL_RULES, SPECIAL_OPERATORS } from "./general-rules.ts";
import { CHANNEL_RULES, IO_RULES } from "./io-rules.ts";
import { type Token, tokenize } from "./lexer.ts";
import { OPERATORS, Parser, type Rule } from "./parser.ts";
import { checkedStatementNumber } from "./scanner.ts";
import type { Facts, Statement } from "./statement.ts";

export const MOST_CHARACTERS = 80;

const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({ ...GENERAL_RULES, ...CONSOLE_RULES, ...IO_RULES, ...CHANNEL_RULES, ...FUNCTION_RULES }),
);

const ABBREVIATIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({ F: "FOR", G: "GOSUB", I: "INPUT", N: "NEXT", PP: "PPRINT", PR: "PRINT", R: "RETURN" }),
);

/** Section 3. They are reserved words in the language too (10.4, rule 5). */
// biome-ignore format: a name to a line would fill pages
export const COMMAND_NAMES = [
  "CREATE", "DELETE", "EEPR", "EEPS", "ENPR", "ENPS", "EP", "EXIT", "GO", "INC", "LC", "LF", "LIST", "LOAD",
  "LOOP", "LOOPOFF", "MODIFY", "PURGE", "REN", "RST", "RUN", "SAVE", "SEPR", "SEPS", "SET", "SNPR", "SNPS",
  "TEST",
] as const;

export const KEYWORDS = [
  ...RULES.keys(),
  ...[...OPERATORS.keys()].filter((operator) => /\w/.test(operator)),
  ...SPECIAL_OPERATORS,
  ...["NOT", "THEN", "UNTIL", "TO"],
];

const RESERVED_WORDS = new Set([
  ...KEYWORDS,
  ...ABBREVIATIONS.keys(),
  ...COMMAND_NAMES,
  ...ADDRESSES.keys(),
  ...BUFFER_NAMES,
]);

/** The statement number of the FUNCTION with a name. */
export type FunctionFinder = (name: string) => number | undefined;

export interface NumberedLine {
  readonly number: number | undefined;
  /** Where the number is, and where what follows it begins. */
  readonly column: number;
  readonly from: number;
}

/** A line may be copied from the manual with its prompt, `> 40 `, which a number of its own overrides (1.4.3). */
export function numberOf(line: string): NumberedLine {
  const [whole, lead, digits] = /^(\s*(?:>\s*(?:\d+\s+(?=\d))?)?)(\d*)\s*/.exec(line) ?? ["", "", ""];
  return { number: digits === "" ? undefined : Number(digits), column: lead.length, from: whole.length };
}

/** Throws Fault. `usualNumber` is for a line that has none. */
export function compileStatement(line: string, usualNumber: number, findFunction: FunctionFinder): Statement {
  const { number = usualNumber, column, from } = numberOf(line);
  checkedStatementNumber(number, column);
  const tokens = tokenize(line, from);
  if (typedLength(tokens) > MOST_CHARACTERS) throw tooLong(from);
  const parser = new Parser(tokens);
  const [keyword, facts] = parseStatement(parser, number, findFunction);
  parser.expectEnd();
  const comment = parser.peek().text;
  if (comment !== "") parser.listKeyword(comment);
  const { pieces, code, links } = parser;
  return Object.freeze({ number, keyword, pieces, code, links, ...facts });
}

export function tooLong(from: number): Fault {
  return new Fault(
    "tooLong",
    `a statement is limited to ${MOST_CHARACTERS} characters`,
    from + MOST_CHARACTERS,
  );
}

/** The fewest characters that could have been typed. LIST spells things out, and what it prints must load again. */
function typedLength(tokens: readonly Token[]): number {
  const counted = tokens[0].kind === "word" ? tokens.slice(1) : tokens;
  const shortest = ({ text }: Token): string =>
    text === "UNTIL" ? "TO" : text === "TIMEOUT" ? "TIME" : text;
  return counted.reduce((sum, token) => sum + shortest(token).length, 0);
}

function parseStatement(parser: Parser, number: number, findFunction: FunctionFinder): [string, Facts?] {
  const { kind, text } = parser.peek();
  if (kind === "end" && text !== "") return ["."];
  const isAssignment =
    text === "&" || parser.is(":=", 1) || (BUFFER_NAMES.includes(text) && parser.is("(", 1));
  if (!isAssignment && kind !== "word") parser.expected("a statement");
  const keyword = isAssignment ? "LET" : (ABBREVIATIONS.get(text) ?? text);
  const rule = RULES.get(keyword);
  const callee = rule ? 0 : (findFunction(text) ?? parser.fail("illegal", notAStatement(text)));
  if (!isAssignment) parser.next();
  parser.listKeyword(keyword);
  if (keyword === "FUNCTION") checkFunctionName(parser, number, findFunction);
  return rule ? [keyword, rule(parser)] : ["CALL", functionCall(parser, callee)];
}

function notAStatement(word: string): string {
  if (COMMAND_NAMES.some((name) => name === word))
    return `${word} is a command, and cannot be part of a program`;
  if (ADDRESSES.has(word)) return `an assignment to ${word} is written ${word}:=`;
  return `${word} is no statement, and no FUNCTION has that name`;
}

export const isFunctionName = (name: string): boolean =>
  /^[A-Z]{1,8}$/.test(name) && !RESERVED_WORDS.has(name);

function checkFunctionName(parser: Parser, number: number, findFunction: FunctionFinder): void {
  const { text, column } = parser.peek();
  const next = parser.peek(1);
  if (!isFunctionName(text) || (next.kind === "number" && next.column === column + text.length)) {
    parser.fail("functionName", "a function's name is up to 8 letters, and no keyword, variable or buffer");
  }
  const other = findFunction(text) ?? number;
  if (other !== number) parser.fail("functionName", `statement ${other} already defines ${text}`);
}
