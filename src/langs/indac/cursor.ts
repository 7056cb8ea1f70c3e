/** Reads one statement. INDAC has no reserved words, so each rule asks for what it expects. */
import { describeCharacter } from "../../core/text.ts";
import type { Statement } from "./statements.ts";

/** An error of appendix D. It ends its statement, and the compiler goes on with the next. */
export class CompileError extends Error {
  readonly code: string;
  readonly offset: number;

  constructor(code: string, explanation: string, offset: number) {
    super(explanation);
    this.code = code;
    this.offset = offset;
  }
}

const BLANKS = /[ \t]*/y;
const WORD = /[A-Z][A-Z0-9]*/y;
const INTEGER = /\d+(?![\d.]|E[+-]?\d)/y;
const TOKEN = /[A-Z0-9.]{1,20}/y;
const TAG = /#[ \t]*(\d+)(?![A-Z\d]|\.\d)/y;
export const STRAY = /[^\t\n -~]/u;
const MAX_TAG = 2047;

export class Cursor {
  readonly statement: Statement;
  readonly text: string;
  /** What is doubtful in the statement, but no error. */
  readonly warnings: { readonly offset: number; readonly explanation: string }[] = [];
  at = 0;
  private strayFrom = 0;

  constructor(statement: Statement) {
    this.statement = statement;
    this.text = statement.text;
  }

  /** Skips blanks, and returns the offset of what follows. */
  here(): number {
    BLANKS.lastIndex = this.at;
    BLANKS.test(this.text);
    this.at = BLANKS.lastIndex;
    return this.at;
  }

  get atEnd(): boolean {
    return this.here() >= this.text.length;
  }

  /** The next character, or "". */
  get next(): string {
    return this.text.charAt(this.here());
  }

  /** The pattern is sticky. */
  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.here();
    return pattern.exec(this.text);
  }

  match(pattern: RegExp): RegExpExecArray | null {
    const found = this.peek(pattern);
    if (found) this.at += found[0].length;
    return found;
  }

  take(character: string): boolean {
    if (this.next !== character) return false;
    this.at++;
    return true;
  }

  peekWord(): string | undefined {
    return this.peek(WORD)?.[0];
  }

  word(): string | undefined {
    return this.match(WORD)?.[0];
  }

  takeWord(word: string): boolean {
    if (this.peekWord() !== word) return false;
    this.at += word.length;
    return true;
  }

  /** Unsigned, and not the start of a real. */
  integer(): number | undefined {
    const digits = this.match(INTEGER)?.[0];
    return digits === undefined ? undefined : Number(digits);
  }

  tag(): number {
    const at = this.here();
    const tag = Number(this.match(TAG)?.[1] ?? this.expected("1", "a tag such as #10"));
    return tag >= 1 && tag <= MAX_TAG ? tag : this.fail("1", `a tag is from #1 to #${MAX_TAG}`, at);
  }

  label(code: string): number {
    const at = this.here();
    const label = this.integer() ?? this.expected(code, "a statement label");
    return label >= 1 && label <= 999 ? label : this.fail(code, "a label is from 1 to 999", at);
  }

  require(character: string, code: string): void {
    if (!this.take(character)) this.expected(code, `'${character}'`);
  }

  /** Reads `(item, item, ...)`. */
  list(item: () => void): void {
    this.require("(", "84");
    do item();
    while (this.take(","));
    if (!this.take(")")) this.expected(this.atEnd ? "57" : "54", "',' or ')'");
  }

  /** Error 3, if the statement stops here. */
  requireMore(what: string): void {
    if (this.atEnd) this.expected("3", what);
  }

  end(code = "J9"): void {
    if (!this.atEnd) this.expected(code, "the end of the statement");
  }

  /** What comes next, for a message. */
  describeNext(): string {
    if (this.atEnd) return "the end of the statement";
    const token = this.peek(TOKEN)?.[0];
    return token
      ? `'${token}'`
      : describeCharacter(String.fromCodePoint(this.text.codePointAt(this.at) ?? 0));
  }

  expected(code: string, what: string): never {
    this.fail(code, `expected ${what}, but found ${this.describeNext()}`);
  }

  fail(code: string, explanation: string, at = this.here()): never {
    // A character that no statement may hold is the likelier cause, wherever it made the rule stumble.
    const stray = STRAY.exec(this.text.slice(this.strayFrom));
    if (!stray) throw new CompileError(code, explanation, at);
    const place = this.strayFrom + stray.index;
    this.strayFrom = place + stray[0].length;
    throw new CompileError(code, `a Teletype has no ${describeCharacter(stray[0])}`, place);
  }
}
