/** Reads the tokens of a statement or command, and keeps them in the form that LIST prints. */
import { TokenCursor } from "../../core/token-cursor.ts";
import { Fault, type MessageName } from "../../cpu/aid/faults.ts";
import { outOfRange } from "../../cpu/aid/operators.ts";
import { BUFFER_NAMES, FIRST_STRING_BUFFER, signed } from "../../cpu/aid/variables.ts";
import type { Token } from "./lexer.ts";
import { LAST_STATEMENT, type Piece } from "./statement.ts";

const RADIXES: Readonly<Record<string, number>> = { "%": 8, "!": 16 };
const DIGITS: Readonly<Record<number, RegExp>> = { 8: /[^0-7]/, 10: /\D/, 16: /[^\dA-F]/ };

const isWordy = (piece: Piece | undefined, end: RegExp): boolean =>
  typeof piece === "string" ? end.test(piece) : piece !== undefined;

export class Scanner extends TokenCursor<Token> {
  readonly pieces: Piece[] = [];
  private blankIsDue = false;

  /** True where an optional parameter has been left out. */
  get atGap(): boolean {
    return this.atEnd || this.is(",");
  }

  is(text: string, ahead = 0): boolean {
    return this.peek(ahead).text === text;
  }

  /** Takes a token and lists it, which `next` does not. */
  take(): Token {
    this.list(this.peek().text);
    return this.next();
  }

  accept(text: string): boolean {
    const found = this.is(text);
    if (found) this.take();
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`'${text}'`);
  }

  /** Takes a keyword, which is listed between blanks and by its full name. */
  acceptKeyword(name: string, spelling = name): boolean {
    if (!this.is(spelling)) return false;
    this.next();
    this.listKeyword(name);
    return true;
  }

  listKeyword(name: Piece): void {
    this.blankIsDue = this.pieces.length > 0;
    this.list(name);
    this.blankIsDue = true;
  }

  list(piece: Piece): void {
    const wouldMerge = isWordy(this.pieces.at(-1), /\w$/) && isWordy(piece, /^\w/);
    const hugsKeyword = piece === ";" || piece === "(" || piece === "*";
    if (wouldMerge || (this.blankIsDue && !hugsKeyword)) this.pieces.push(" ");
    this.blankIsDue = false;
    this.pieces.push(piece);
  }

  expectEnd(): void {
    if (!this.atEnd) this.expected("the end of the line");
  }

  expected(what: string): never {
    this.fail(
      "illegal",
      `expected ${what}, but ${this.atEnd ? "the line ends" : `found ${this.peek().text}`}`,
    );
  }

  fail(message: MessageName, explanation: string, token = this.peek()): never {
    throw new Fault(message, explanation, token.column);
  }

  /** Takes a `%` or `!`, if one is next. */
  radix(): number {
    return this.peek().text in RADIXES ? RADIXES[this.take().text] : 10;
  }

  /** How many tokens the constant that is next has; 0 if none is. */
  constantLength(): number {
    const sign = this.is("-") || this.is("+") ? 1 : 0;
    const { kind, text } = this.peek(sign);
    if (kind === "number" || (kind === "string" && text.length === 3)) return sign + 1;
    return text in RADIXES ? sign + 2 : 0;
  }

  /** A numeric or byte constant (2.2), as a signed word. */
  constant(): number {
    if (this.constantLength() === 0) this.expected("a constant");
    const isNegative = this.accept("-");
    if (!isNegative) this.accept("+");
    const value = this.peek().kind === "string" ? this.take().text.charCodeAt(1) : this.numeral();
    return signed(isNegative ? -value : value);
  }

  constantIn(least: number, most: number): number {
    const { column } = this.peek();
    const value = this.constant();
    if (value < least || value > most) throw outOfRange(value, least, most, column);
    return value;
  }

  bufferName(): number {
    const offset = this.accept("&") ? FIRST_STRING_BUFFER : 0;
    const buffer = BUFFER_NAMES.indexOf(this.peek().text);
    if (buffer < 0) this.expected("a buffer name, AA to ZZ");
    this.take();
    return buffer + offset;
  }

  statementNumber(): number {
    if (this.peek().kind !== "number") this.expected("a statement number");
    const { text, column } = this.next();
    const label = checkedStatementNumber(Number(text), column);
    this.list({ label });
    return label;
  }

  private numeral(): number {
    const mark = this.peek().text in RADIXES ? this.next().text : "";
    const radix = RADIXES[mark] ?? 10;
    if (this.peek().kind !== "number" && this.peek().kind !== "word") this.expected("digits");
    const { text, column } = this.next();
    const wrong = text.search(DIGITS[radix]);
    if (wrong >= 0)
      throw new Fault("arithmetic", `${text[wrong]} is no digit in base ${radix}`, column + wrong);
    const value = Number.parseInt(text, radix);
    if (value > 0xffff) throw new Fault("arithmetic", `${mark}${text} does not fit in 16 bits`, column);
    this.list({ value, radix });
    return value;
  }
}

export function checkedStatementNumber(number: number, column: number): number {
  if (number >= 1 && number <= LAST_STATEMENT) return number;
  throw new Fault("statementNumber", `statement numbers run from 1 to ${LAST_STATEMENT}`, column);
}
