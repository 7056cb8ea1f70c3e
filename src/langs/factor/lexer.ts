import { upperCase } from "../../core/text.ts";
import type { Card } from "./cards.ts";
import { NAME_LENGTH, RESERVED_WORDS } from "./words.ts";

/** A line as the compiler met it. Those of an inserted file follow the line of their INSERT. */
export interface SourceRecord {
  readonly text: string;
  readonly source: number;
  readonly line: number;
  /** The line of the main source that it stands for. */
  readonly row: number;
}

export interface Place {
  /** An index into the records. */
  readonly record: number;
  readonly column: number;
}

export interface Token extends Place {
  readonly kind: "name" | "reserved" | "number" | "string" | "open string" | "mark" | "stray" | "end of file";
  /** A word's first eight characters, a number or a mark; "" for a string and at the end. */
  readonly key: string;
  /** In full, and in capitals; a string without its quotes. */
  readonly text: string;
  /** A REM, which ends a statement as its own semicolon would, came just before. */
  readonly afterRemark: boolean;
}

/** Told of each card as the lexer comes to it. Returns its index among the records. */
export type CardListener = (card: Card, line: number) => number;

const BLANKS = /\s*/y;
const WORD = /[A-Z][A-Z0-9]*/y;
/** Takes in all that clings to a number, so that `1.2B`, `4.` and `1E` are one bad number each. */
const NUMBER = /(?:\d|\.\d)(?:E[+-]\d|[A-Z\d.])*/y;
const SPACED_EXPONENT = /\s+E[+-]\d+/y;
const STRING_TEXT = /[^';]*/y;
const REMARK_END = /;|(?<![A-Z0-9])(?:END|ELSE)(?![A-Z0-9])/g;
const MARKS = '()[]*+-/,:;="';

export class Lexer {
  private readonly cards: readonly Card[];
  private readonly noise: ReadonlySet<string>;
  private readonly onCard: CardListener;
  private line = 0;
  private record = -1;
  private text = "";
  private upper = "";
  private at = 0;
  private afterRemark = false;

  constructor(cards: readonly Card[], noise: ReadonlySet<string>, onCard: CardListener) {
    this.cards = cards.length > 0 ? cards : [{ record: "", text: "" }];
    this.noise = noise;
    this.onCard = onCard;
  }

  /** The next token, past remarks (10.3) and, unless they are wanted, noise words (10.2). */
  next(keepNoise = false): Token {
    this.afterRemark = false;
    for (;;) {
      const token = this.scan();
      if (token.key === "REM") this.skipRemark();
      else if (keepNoise || token.kind !== "name" || !this.noise.has(token.key)) return token;
    }
  }

  /** Takes ` E-6` if that comes next, and returns it without its blanks. */
  spacedExponent(): string {
    return this.take(SPACED_EXPONENT).trimStart();
  }

  private scan(): Token {
    for (this.take(BLANKS); this.at >= this.text.length; this.take(BLANKS))
      if (!this.nextCard()) return this.token("end of file", "", "", this.text.trimEnd().length + 1);
    const column = this.at + 1;
    const word = this.take(WORD);
    if (word !== "")
      return this.token(
        RESERVED_WORDS.has(word) ? "reserved" : "name",
        word.slice(0, NAME_LENGTH),
        word,
        column,
      );
    const number = this.take(NUMBER);
    if (number !== "") return this.token("number", number, number, column);
    const character = String.fromCodePoint(this.text.codePointAt(this.at) ?? 0);
    this.at += character.length;
    if (character === "'") return this.string(column);
    return this.token(MARKS.includes(character) ? "mark" : "stray", character, character, column);
  }

  /** A string goes on in column 1 of the next card, and cannot hold a semicolon (9.3). TRASCII has only capitals. */
  private string(column: number): Token {
    const opening = this.token("open string", "", "", column);
    const pieces: string[] = [];
    do {
      pieces.push(this.take(STRING_TEXT));
    } while (this.at >= this.text.length && this.nextCard());
    if (this.text[this.at] !== "'") return opening;
    this.at++;
    return { ...opening, kind: "string", text: pieces.join("") };
  }

  private skipRemark(): void {
    this.afterRemark = true;
    do {
      REMARK_END.lastIndex = this.at;
      const end = REMARK_END.exec(this.upper);
      this.at = end ? end.index + (end[0] === ";" ? 1 : 0) : this.text.length;
      if (end) return;
    } while (this.nextCard());
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.upper)?.[0] ?? "";
    this.at += taken.length;
    return taken;
  }

  private nextCard(): boolean {
    const card = this.cards[this.line];
    if (!card) return false;
    this.record = this.onCard(card, ++this.line);
    this.text = card.text;
    this.upper = upperCase(card.text);
    this.at = 0;
    return true;
  }

  private token(kind: Token["kind"], key: string, text: string, column: number): Token {
    return { kind, key, text, record: this.record, column, afterRemark: this.afterRemark };
  }
}
