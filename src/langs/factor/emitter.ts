/** The object code as it grows, with its source map. */
import { CYCLE, instruction, OPERAND_MASK, Op, type StatementMap } from "../../cpu/sentry/code.ts";
import { toWord } from "../../cpu/sentry/float.ts";
import type { Place } from "./lexer.ts";
import { MAX_OBJECT_WORDS, MAX_TESTS } from "./messages.ts";
import type { Parser } from "./parser.ts";

export interface StatementStart extends Place {
  readonly address: number;
}

export class Emitter {
  readonly words: number[] = [];
  /** For each word, the record that the listing shows it under. */
  readonly origins: number[] = [];
  readonly strings: string[] = [];
  readonly statements: StatementStart[] = [];
  private readonly parser: Parser;
  private tests = 0;
  private depth = 0;
  /** The most words that the operands waiting in any one statement take. */
  deepest = 0;

  constructor(parser: Parser) {
    this.parser = parser;
  }

  get here(): number {
    return this.words.length;
  }

  word(word: number, record = this.parser.previous.record): void {
    if (this.here >= MAX_OBJECT_WORDS)
      this.parser.abandon("DISC OVERFLOW", `working storage holds ${MAX_OBJECT_WORDS} words of object code`);
    this.words.push(word);
    this.origins.push(record);
  }

  op(op: Op, operand = 0): void {
    this.word(instruction(op, operand));
  }

  constant(value: number): void {
    this.op(Op.CONSTANT);
    this.word(toWord(value));
  }

  /** An instruction with an address. Returns where that is, for `land`. */
  jump(op: Op, operand = 0, target = 0): number {
    this.op(op, operand);
    this.word(target);
    return this.here - 1;
  }

  land(jump: number): void {
    this.words[jump] = this.here;
  }

  /** Takes back the words from an address on. */
  truncate(address: number): void {
    this.words.length = address;
    this.origins.length = address;
  }

  /** An operand that says how many memory cycles the code from an address takes. */
  cyclesSince(address: number): number {
    return Math.min(this.here - address + 1, OPERAND_MASK);
  }

  /** Compiles something while words wait on the stack below it. */
  above<Result>(words: number, rule: () => Result): Result {
    this.depth += words;
    this.deepest = Math.max(this.deepest, this.depth);
    const result = rule();
    this.depth -= words;
    return result;
  }

  string(text: string): number {
    if (this.strings.length >= MAX_TESTS)
      this.parser.abandon("PROGRAM TOO BIG", `a program has at most ${MAX_TESTS} strings`);
    return this.strings.push(text) - 1;
  }

  beginStatement({ record, column }: Place): void {
    this.countTest();
    this.depth = 0;
    this.statements.push({ address: this.here, record, column });
    this.word(instruction(Op.STATEMENT, this.statements.length - 1), record);
  }

  /** Each statement, and each further pattern of a SET F, has its count in IND (appendix I). */
  countTest(): void {
    if (++this.tests > MAX_TESTS)
      this.parser.abandon(
        "PROGRAM TOO BIG",
        `a program has at most ${MAX_TESTS} statements and test patterns`,
      );
  }

  statementMap(): StatementMap {
    const { statements, parser } = this;
    const column = (field: (start: StatementStart, index: number) => number): Int32Array =>
      Int32Array.from(statements, field);
    return {
      address: column(({ address }) => address),
      row: column(({ record }) => parser.records[record].row),
      source: column(({ record }) => parser.records[record].source),
      line: column(({ record }) => parser.records[record].line),
      column: column((start) => start.column),
      nanoseconds: column(
        ({ address }, index) =>
          CYCLE * Math.min((statements[index + 1]?.address ?? this.here) - address, OPERAND_MASK),
      ),
    };
  }
}
