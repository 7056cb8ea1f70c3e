/** Cuts a netlist into cards: comments dropped, continuation lines joined, each word with its place. */
import type { Source } from "../../../core/source.ts";
import { describeCharacter, upperCase } from "../../../core/text.ts";
import { parseValue } from "./values.ts";

export interface Word {
  /** Upper case. */
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export type Card = readonly Word[];

export type Report = (at: Pick<Word, "line" | "column">, explanation: string) => void;

/** Abandons one card. It is not an Error, whose stack would make a file of bad cards slow. */
export class CardFault {
  readonly word: Word;
  readonly explanation: string;

  constructor(word: Word, explanation: string) {
    this.word = word;
    this.explanation = explanation;
  }
}

const COMMENT = /^\s*\*|;|(?<!\S)\$(?!\S)|(?<!\S)\/\//;
const WORD = /=|[^\s(),=]+/g;
const STRAY = /[^!-~µμΩΩ]/u;

/** The cards after the title line, as far as `.end`. */
export function* cardsOf({ lines }: Source, report: Report): Generator<Card> {
  let card: Word[] = [];
  let inControl = false;
  for (let line = 2; line <= lines.length; line++) {
    const words = wordsOf(lines[line - 1], line);
    if (words.length === 0) continue;
    const [first] = words;
    if (inControl || first.text === ".CONTROL") {
      inControl = first.text !== ".ENDC";
    } else if (first.text === ".END") {
      break;
    } else if (!first.text.startsWith("+")) {
      if (card.length > 0) yield card;
      card = words;
    } else if (card.length === 0) {
      report(first, "a continuation line has no card before it");
    } else {
      words[0] = { text: first.text.slice(1), line, column: first.column + 1 };
      for (const word of words) if (word.text !== "") card.push(word);
    }
  }
  if (card.length > 0) yield card;
}

function wordsOf(text: string, line: number): Word[] {
  const code = upperCase(text.slice(0, COMMENT.exec(text)?.index));
  return Array.from(code.matchAll(WORD), (match) => ({ text: match[0], line, column: match.index + 1 }));
}

export function refuseStrays(card: Card): void {
  for (const word of card) {
    const stray = STRAY.exec(word.text);
    if (!stray) continue;
    const place = { ...word, column: word.column + stray.index };
    throw new CardFault(place, `the character ${describeCharacter(stray[0])} has no meaning in a netlist`);
  }
}

export function numberIn(word: Word): number {
  const value = parseValue(word.text);
  if (value !== undefined) return value;
  throw new CardFault(word, `'${word.text}' is not a number; write it like 4.7k, 100n or 1meg`);
}

/** Parts the words of a card from the NAME=VALUE pairs that close it. */
export function splitPairs(card: Card): { words: Card; pairs: (readonly [Word, Word])[] } {
  const equals = card.findIndex((word) => word.text === "=");
  if (equals < 0) return { words: card, pairs: [] };
  const start = Math.max(1, equals - 1);
  const pairs: [Word, Word][] = [];
  for (let at = start; at < card.length; at += 3) {
    const [name, sign, value] = card.slice(at, at + 3);
    if (sign?.text !== "=" || value === undefined) throw new CardFault(name, "NAME=VALUE is expected here");
    pairs.push([name, value]);
  }
  return { words: card.slice(0, start), pairs };
}
