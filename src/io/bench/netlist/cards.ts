/** Cuts a netlist into cards: comments dropped, continuation lines joined, each word with its place. */
import type { Source } from "../../../core/source.ts";
import { describeCharacter, upperCase } from "../../../core/text.ts";

export interface Word {
  /** Upper case. An expression in braces or quotes is one word. */
  readonly text: string;
  readonly typed: string;
  readonly source: Source;
  readonly line: number;
  readonly column: number;
}

export type Card = readonly Word[];

/** Abandons one card. It is not an Error, whose stack would make a file of bad cards slow. */
export class CardFault {
  readonly word: Word;
  readonly explanation: string;

  constructor(word: Word, explanation: string) {
    this.word = word;
    this.explanation = explanation;
  }
}

/** The card is well formed, but asks for what the bench cannot do. Its part is left open. */
export class NoModel extends CardFault {
  /** The part inside a subcircuit that it began with. */
  culprit: string | undefined;

  get reason(): string {
    return this.culprit === undefined
      ? this.explanation
      : `as to ${this.culprit} inside it, ${this.explanation}`;
  }
}

/** A model, a subcircuit or a parameter that nothing defines, and that a missing library may have held. */
export class Undefined extends NoModel {}

const COMMENT = /^\s*[*#]|^\s*\$|;|(?<!\S)\$(?!\S)|(?<!\S)\/\//;
/** Simulators take it for a comment, so one file can serve both. */
const NAIL_COMMENT = /^\s*\*\s*station:\s*nail\b/i;
const BRACES = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;
const PLAIN = String.raw`(?:${BRACES}|[^\s(),=])`;
const QUOTED = `"[^"]*"|'[^']*'`;
/** Parentheses part words, as blanks do, except in a name such as Net-(R1-Pad2). */
const NAME_PARENTHESES = String.raw`(?<!(?<![^\s=])(?:DC|AC|SINE?|PULSE|PWL|EXP|POLY))\([^\s(),=]*\)`;
const PART_WORD = new RegExp(`=|${QUOTED}|${PLAIN}(?:${PLAIN}|${NAME_PARENTHESES})*`, "gi");
const CALL = String.raw`(?<==\s{0,9})[A-Z]\w*\((?:[^()=]|\([^()=]*\))*\)`;
const DOT_WORD = new RegExp(String.raw`=|${QUOTED}|${CALL}|${PLAIN}(?:${PLAIN}|(?<=-)\([^\s(),=]*\))*`, "gi");
/** These hold bare expressions or paths, so all after the first word is one more. */
const UNCUT = /^\s*(\.(?:PARAMS?|FUNC|IF|ELSEIF|INCLUDE|INC|LIB))\b\s*(.*)$/dis;

interface Piece {
  readonly line: number;
  readonly text: string;
}

/** The cards from a line on, as far as `.end`. A `+` or a `.control` is a card only if nothing is before or after it to go with it. */
export function* cardsOf(source: Source, firstLine: number): Generator<Card> {
  let pieces: Piece[] = [];
  let control: Piece | undefined;
  for (let line = firstLine; line <= source.lines.length; line++) {
    const whole = source.lines[line - 1].replace(NAIL_COMMENT, (start) => ".nail".padEnd(start.length));
    const text = whole.slice(0, COMMENT.exec(whole)?.index);
    const first = upperCase(/[^\s(),]+/.exec(text)?.[0] ?? "");
    if (first === "") continue;
    if (control || first === ".CONTROL")
      control = first === ".ENDC" ? undefined : (control ?? { line, text });
    else if (first === ".END") break;
    else if (first.startsWith("+") && pieces.length > 0) pieces.push({ line, text: text.replace("+", " ") });
    else {
      if (pieces.length > 0) yield wordsOf(source, pieces);
      pieces = [{ line, text }];
    }
  }
  if (pieces.length > 0) yield wordsOf(source, pieces);
  if (control) yield wordsOf(source, [control]);
}

function wordsOf(source: Source, pieces: readonly Piece[]): Card {
  const joined = pieces.map(({ text }) => text).join(" ");
  let piece = 0;
  let start = 0;
  const wordAt = (index: number, typed: string): Word => {
    while (index > start + pieces[piece].text.length) start += pieces[piece++].text.length + 1;
    return { text: upperCase(typed), typed, source, line: pieces[piece].line, column: index - start + 1 };
  };
  const uncut = UNCUT.exec(joined.trimEnd());
  if (uncut) return [1, 2].map((group) => wordAt(uncut.indices?.[group]?.[0] ?? 0, uncut[group]));
  const pattern = joined.trimStart().startsWith(".") ? DOT_WORD : PART_WORD;
  return Array.from(joined.matchAll(pattern), (match) => wordAt(match.index, match[0]));
}

export function refuseStrays(card: Card): void {
  for (const word of card) {
    const stray = /[^\P{Cc}\t]/u.exec(word.text);
    if (!stray) continue;
    const place = { ...word, column: word.column + stray.index };
    throw new CardFault(place, `the character ${describeCharacter(stray[0])} has no meaning in a netlist`);
  }
}

export type Pair = readonly [name: Word, value: Word];

/** Parts the words of a card from the NAME=VALUE pairs that close it. `loose` are bare words among those. */
export function splitPairs(card: Card): { words: Card; pairs: Pair[]; loose: Word[] } {
  const equals = card.findIndex((word) => word.text === "=");
  const start = equals < 0 ? card.length : Math.max(1, equals - 1);
  const pairs: Pair[] = [];
  const loose: Word[] = [];
  for (let at = start; at < card.length; at++) {
    if (card[at].text !== "=" && card[at + 1]?.text !== "=") loose.push(card[at]);
    else if (card[at].text === "=" || (card[at + 2]?.text ?? "=") === "=")
      throw new CardFault(card[at], "NAME=VALUE is expected here");
    else {
      pairs.push([card[at], card[at + 2]]);
      at += 2;
    }
  }
  return { words: card.slice(0, start).filter(({ text }) => !/^PARAMS?:$/.test(text)), pairs, loose };
}
