import { describeCharacter } from "../../../../core/text.ts";
import { TokenCursor } from "../../../../core/token-cursor.ts";
import { ChipError, type Token } from "./lines.ts";

/** The signs of CUPL, PALASM and Verilog that mean something else here, or nothing. */
const HINTS: Readonly<Record<string, string>> = {
  "*": "AND is written &",
  $: "exclusive OR is written ^",
  ";": "a statement ends with its line",
  ",": "names are parted by blanks",
  "=": "a comparison is written ==",
  AND: "write &",
  OR: "write |",
  XOR: "write ^",
};

/** A place in one statement. */
export class Cursor extends TokenCursor<Token> {
  constructor(tokens: readonly Token[]) {
    const last = tokens[tokens.length - 1];
    super([...tokens, { ...last, text: "", words: [], column: last.column + last.text.length }]);
  }

  take(text: string): boolean {
    const isThere = this.peek().text === text;
    if (isThere) this.next();
    return isThere;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.unexpected(`'${text.toLowerCase()}'`);
  }

  expectEnd(): void {
    if (!this.atEnd) throw this.unexpected("the end of the statement");
  }

  get atWord(): boolean {
    const { words, text } = this.peek();
    return words.length > 0 && text !== "WHEN";
  }

  word(wanted: string): Token {
    if (!this.atWord) throw this.unexpected(wanted);
    return this.next();
  }

  /** One name or more, with each range written out. */
  names(wanted: string): Token[] {
    const tokens = [this.word(wanted)];
    while (this.atWord) tokens.push(this.next());
    return tokens.flatMap(singly);
  }

  wholeNumber(wanted: string): number {
    if (!/^\d+$/.test(this.peek().text)) throw this.unexpected(wanted);
    return Number(this.next().text);
  }

  unexpected(wanted: string): ChipError {
    const token = this.peek();
    const { text } = token;
    if (this.atEnd) return new ChipError(token, `${wanted} is missing`);
    const found = [...text].length === 1 ? describeCharacter(text) : `'${text}'`;
    return new ChipError(token, `expected ${wanted}, not ${found}${HINTS[text] ? `; ${HINTS[text]}` : ""}`);
  }
}

export const singly = (token: Token): Token[] =>
  token.words.map((text) => ({ ...token, text, words: [text] }));
