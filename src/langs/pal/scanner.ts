import type { Source } from "../../core/source.ts";

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** PAL-8's error letters. */
export const MESSAGES = {
  IC: "ILLEGAL CHARACTER",
  ID: "ILLEGAL REDEFINITION",
  IE: "ILLEGAL EQUALS",
  II: "ILLEGAL INDIRECT",
  IP: "ILLEGAL PSEUDO-OP",
  PE: "PAGE EXCEEDED",
  PH: "PHASE ERROR",
  BE: "TABLES OVERFLOWED",
  US: "UNDEFINED SYMBOL",
  ZE: "PAGE 0 EXCEEDED",
} as const;

export type ErrorCode = keyof typeof MESSAGES;

/** Only this many characters of a symbol count. */
const SYMBOL_LENGTH = 6;
const NAME = /[A-Z][A-Z\d]*/iy;
const BLANKS = /[ \t\f\v]*/y;

/** A cursor over a source. PAL has no tokens to speak of: TEXT, `"` and conditionals read single characters. */
export class Scanner {
  line = 1;
  private readonly text: string;
  private at = 0;
  private lineStart = 0;

  constructor(source: Source) {
    this.text = source.text;
  }

  get position(): Position {
    return { line: this.line, column: this.at - this.lineStart + 1 };
  }

  /** "" at the end of the source. */
  peek(): string {
    return this.text.charAt(this.at);
  }

  next(): string {
    const character = this.peek();
    this.at += character.length;
    if (character === "\n") {
      this.line++;
      this.lineStart = this.at;
    }
    return character;
  }

  accept(character: string): boolean {
    return this.peek() === character && this.next() !== "";
  }

  /** Takes what a sticky pattern matches here, within the line; "" if it does not. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const matched = pattern.exec(this.text)?.[0] ?? "";
    this.at += matched.length;
    return matched;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  skipBlanks(): boolean {
    return this.take(BLANKS) !== "";
  }

  /** Moves to the end of the line, not past it. */
  skipLine(): void {
    this.take(/[^\n]*/y);
  }

  /** The symbol here, without taking it; "" if there is none. */
  peekSymbol(): string {
    const { at } = this;
    const symbol = this.symbol();
    this.at = at;
    return symbol;
  }

  symbol(): string {
    return this.take(NAME).slice(0, SYMBOL_LENGTH).toUpperCase();
  }
}
