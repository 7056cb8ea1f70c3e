/** The stream of tokens that the grammar rules read, and the errors that they find in it. */
import { MAX_NESTING } from "../../core/limits.ts";
import { octal } from "../../core/numbers.ts";
import type { Source } from "../../core/source.ts";
import { describeCharacter } from "../../core/text.ts";
import { fix, parseNumber } from "../../cpu/sentry/float.ts";
import { type Card, readCards, STATEMENT_COLUMNS } from "./cards.ts";
import { Lexer, type Place, type SourceRecord, type Token } from "./lexer.ts";
import { COMPILATION_ABANDONED, MAX_ERRORS, type Message, STATEMENT_ABANDONED } from "./messages.ts";
import { scanHint } from "./slips.ts";

export interface Finding extends Place {
  /** Absent from a warning. */
  readonly period?: Message;
  readonly explanation: string;
  /** It is about a name that was not found, which text not yet read might define. */
  readonly isGuess?: boolean;
}

export class Parser {
  readonly sources: Source[] = [];
  readonly records: SourceRecord[] = [];
  readonly findings: Finding[] = [];
  readonly noise = new Set<string>();
  token: Token;
  previous: Token;
  /** How many inserted files are open. */
  insertDepth = 0;
  private lexer: Lexer;
  private readonly depths = { statement: 0, bracket: 0, sign: 0 };
  private errors = 0;

  constructor(source: Source) {
    this.lexer = this.open(source, undefined);
    this.token = this.lexer.next();
    this.previous = this.token;
  }

  get atEnd(): boolean {
    return this.token.kind === "end of file";
  }

  /** END, ELSE and the semicolon all end a statement (2.3). */
  get atTerminator(): boolean {
    return this.is(";") || this.is("END") || this.is("ELSE") || this.atEnd;
  }

  is(key: string): boolean {
    return this.token.key === key;
  }

  advance(keepNoise = false): Token {
    this.previous = this.token;
    this.token = this.lexer.next(keepNoise);
    return this.previous;
  }

  accept(key: string): boolean {
    const found = this.is(key);
    if (found) this.advance();
    return found;
  }

  /** Takes one of some words and returns its index; or returns -1. */
  acceptOneOf(keys: readonly string[]): number {
    const index = keys.indexOf(this.token.key);
    if (index >= 0) this.advance();
    return index;
  }

  expect(key: string, message: Message): void {
    if (!this.accept(key)) this.unexpected(message, key.length > 1 ? key : `'${key}'`);
  }

  expectOneOf(keys: readonly string[]): number {
    const index = this.acceptOneOf(keys);
    return index >= 0 ? index : this.unexpected("STATEMENT SYNTAX", alternatives(keys));
  }

  name(): Token {
    return this.token.kind === "name" ? this.advance() : this.unexpected("MISSING NAME", "a name");
  }

  unsignedNumber(): number {
    if (this.token.kind !== "number") this.unexpected("MISSING NUMBER", "a number");
    const value = parseNumber(this.token.text);
    if (typeof value === "string") this.fail("NUMBER SYNTAX", value);
    this.warnOfRounding(value);
    this.advance();
    return value;
  }

  /** A fraction is expected to be inexact, but a whole number is often a pattern of bits. */
  private warnOfRounding(value: number): void {
    const { text } = this.token;
    if (!/^\d+B?$/.test(text)) return;
    const isOctal = text.endsWith("B");
    const kept = isOctal
      ? `${octal(fix(value) & 0o77777777, text.length - 1)}B`
      : String(value).padStart(text.length, "0");
    if (kept !== text)
      this.warn(`${text} is rounded to ${kept}: a number keeps 16 significant bits`, this.token);
  }

  /** Lets the number in hand, if there is one, have a blank before a signed exponent. */
  allowSpacedExponent(): void {
    const { token } = this;
    if (token.kind === "number") this.token = { ...token, text: token.text + this.lexer.spacedExponent() };
  }

  signedNumber(): number {
    return this.acceptOneOf(["+", "-"]) === 1 ? 0 - this.unsignedNumber() : this.unsignedNumber();
  }

  /** Runs a rule that may come round to itself, within the limit that keeps the host's stack safe. */
  nested<Result>(kind: keyof Parser["depths"], rule: () => Result): Result {
    // The outermost statement or expression is inside nothing.
    if (this.depths[kind] > MAX_NESTING)
      this.abandon("WORK FULL", `nesting is deeper than the limit of ${MAX_NESTING}`);
    this.depths[kind]++;
    try {
      return rule();
    } finally {
      this.depths[kind]--;
    }
  }

  /** Reads an inserted file with a rule, then goes on where it was. */
  within(source: Source, at: Place, rule: () => void): void {
    const { lexer, token, previous } = this;
    this.lexer = this.open(source, this.records[at.record].row);
    this.insertDepth++;
    this.advance();
    rule();
    this.insertDepth--;
    [this.lexer, this.token, this.previous] = [lexer, token, previous];
  }

  /** Notes an error that does not upset the reading of the statement. */
  report(
    period: Message,
    explanation: string,
    { record, column }: Place = this.token,
    isGuess = false,
  ): void {
    this.findings.push({ period, explanation, record, column, isGuess });
    if (++this.errors < MAX_ERRORS) return;
    this.findings.push({ explanation: `the compiler stops after ${MAX_ERRORS} errors`, record, column });
    throw COMPILATION_ABANDONED;
  }

  warn(explanation: string, { record, column }: Place): void {
    if (this.findings.length < MAX_ERRORS) this.findings.push({ explanation, record, column });
  }

  fail(period: Message, explanation: string, at: Place = this.token): never {
    this.report(period, explanation, at);
    throw STATEMENT_ABANDONED;
  }

  abandon(period: Message, explanation: string, at: Place = this.token): never {
    this.report(period, explanation, at);
    throw COMPILATION_ABANDONED;
  }

  /** Fails at the token in hand. Where the token is itself at fault, the message is about that. */
  unexpected(period: Message, wanted: string): never {
    const { kind, text } = this.token;
    if (kind === "end of file") this.abandon("END OF FILE INPUT", `the text ends before ${wanted}`);
    if (kind === "stray")
      this.fail(
        period,
        `${describeCharacter(text)} has no meaning here; expected ${wanted}${scanHint(text, wanted)}`,
      );
    if (kind === "open string")
      this.fail("INVALID TERMINATOR", "this string has no closing quote before the next semicolon");
    const found =
      kind === "string" ? "a string" : kind === "reserved" ? `the reserved word ${text}` : `'${text}'`;
    this.fail(period, `expected ${wanted}, not ${found.slice(0, 60)}${scanHint(text, wanted)}`);
  }

  private open(source: Source, row: number | undefined): Lexer {
    if (!this.sources.includes(source)) this.sources.push(source);
    const index = this.sources.indexOf(source);
    return new Lexer(readCards(source.lines), this.noise, (card, line) => {
      const record = this.records.push({ text: card.record, source: index, line, row: row ?? line }) - 1;
      this.checkCard(card, record);
      return record;
    });
  }

  private checkCard({ outOfSequence, hasDeletion }: Card, record: number): void {
    if (hasDeletion) this.warn("a Control-L has deleted the text before this", { record, column: 1 });
    if (!outOfSequence) return;
    const explanation = `card ${outOfSequence.field.trim()} comes after card ${outOfSequence.after.trim()}`;
    if (this.errors++ < MAX_ERRORS)
      this.findings.push({ period: "SEQUENCE ERROR", explanation, record, column: STATEMENT_COLUMNS + 1 });
  }
}

export function alternatives(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words[0];
}
