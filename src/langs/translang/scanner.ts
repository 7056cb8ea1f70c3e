/** The tokens of one line, up to its `$`. */

import { describeCharacter, upperCase } from "../../core/text.ts";
import { TokenCursor } from "../../core/token-cursor.ts";
import { GATED_B, isKeyWord, keyWordLike, OPERATORS } from "./key-words.ts";
import { type MessageName, Mistake } from "./messages.ts";

export interface Token {
  /** A "name" is any word that is not reserved. The last token is the "end": `$`, or "" if that is missing. */
  readonly kind: "key word" | "name" | "number" | "symbol" | "stray" | "end";
  readonly text: string;
  readonly column: number;
}

/** The manual's samples and timing examples write an arrow for the equal sign. Its scan has 1C2 for LC2. */
const TOKEN = /([A-Z][A-Z0-9]*|1C\d[A-Z0-9]*)|(\d+)|(→|->)|([-+=,.;])|(\$)|\S/gu;

function wordToken(text: string, column: number): Token {
  return { kind: isKeyWord(text) ? "key word" : "name", text, column };
}

/** The `labels` are names, though they would pass for key words. */
export function scanLine(line: string, labels: ReadonlySet<string>): Token[] {
  const tokens: Token[] = [];
  for (const match of upperCase(line).matchAll(TOKEN)) {
    const [text, word, number, arrow, symbol, end] = match;
    const column = match.index + 1;
    if (end) return [...tokens, { kind: "end", text, column }];
    if (word) tokens.push(labels.has(word) ? { kind: "name", text, column } : wordToken(word, column));
    else if (arrow) tokens.push({ kind: "symbol", text: "=", column });
    else tokens.push({ kind: number ? "number" : symbol ? "symbol" : "stray", text, column });
  }
  return [...tokens, { kind: "end", text: "", column: line.trimEnd().length + 1 }];
}

const OPERAND = `(A[123]|${GATED_B}|B|LIT|CTR)?`;
const WORD_OPERATORS = [...OPERATORS].filter((operator) => operator.length > 1).join("|");
const RUN_TOGETHER = new RegExp(`^${OPERAND}(${WORD_OPERATORS})?${OPERAND}([RLC])?$`);

/** The multiply program is printed with `XORB` and `B0TTC`, so an adder operation may lose its blanks. */
export function separated(token: Token): Token[] {
  const [, ...parts] = (token.kind === "name" && RUN_TOGETHER.exec(token.text)) || [];
  if (parts.length === 0) return [token];
  const words = parts.filter(Boolean);
  return words.map((word, at) => wordToken(word, token.column + words.slice(0, at).join("").length));
}

/** A token as a message names it. */
export function describeToken({ kind, text }: Token): string {
  if (kind === "end") return "the end of the instruction";
  if (kind === "stray") return describeCharacter(text);
  const shown = text.length > 20 ? `'${text.slice(0, 20)}...'` : `'${text}'`;
  const meant = kind === "name" ? keyWordLike(text) : undefined;
  return meant ? `${shown} (is it ${meant}?)` : shown;
}

/** A place in a line's tokens. */
export class Cursor extends TokenCursor<Token> {
  sees(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  accept(...texts: string[]): Token | undefined {
    return this.sees(...texts) ? this.next() : undefined;
  }

  /** A mistake at the next token, which is not what was wanted. */
  expected(message: MessageName, wanted: string): Mistake {
    return new Mistake(message, this.peek(), `expected ${wanted}, but found ${describeToken(this.peek())}`);
  }
}
