/** Cuts a chip file into statements of tokens, with every `for` and every `{...}` written out. */
import { MAX_NESTING } from "../../../../core/limits.ts";
import { upperCase } from "../../../../core/text.ts";

export interface Token {
  readonly text: string;
  /** What a word stands for: `Q{2..0}` is Q2, Q1 and Q0. A sign has none. */
  readonly words: readonly string[];
  readonly line: number;
  readonly column: number;
  /** No blank comes before it, which tells the index in `Q[0]` from the list in `[Q [A B]]`. */
  readonly isAttached: boolean;
}

export interface Statement {
  readonly tokens: readonly Token[];
  /** The lines that are indented under it. */
  readonly rows: readonly (readonly Token[])[];
}

export type Place = Pick<Token, "line" | "column">;

export class ChipError extends Error {
  readonly place: Place;

  constructor(place: Place, explanation: string) {
    super(explanation);
    this.place = place;
  }
}

interface Line {
  readonly tokens: readonly Token[];
  readonly under: Line[];
}

type Counters = ReadonlyMap<string, string>;

const TOKEN = /(?:OPEN|PULL)-\w+|(\/?(?:[\w']|(?<=\d)\.(?=\d)|\{[^{}]*\})+)|:=|[=!<>]=|->|\.\.|\S/gu;
const MOST_WORDS = 20_000;

export const isAssigning = ({ text }: Token): boolean => text === "=" || text === ":=";

/** `attempt` runs one statement's work, and reports its ChipError. */
export function statementsOf(lines: readonly string[], attempt: (work: () => void) => void): Statement[] {
  const statements: Statement[] = [];
  let room = MOST_WORDS;

  function spend(place: Place, words: number): void {
    room -= words;
    if (room < 0) throw new ChipError(place, `written out, the chip has more than ${MOST_WORDS} words`);
  }

  function expand(token: Token, counters: Counters): Token {
    let words = token.words.length > 0 ? [""] : [];
    for (const piece of words.length > 0 ? token.text.split(/(\{.*?\})/) : []) {
      const choices = piece.startsWith("{") ? valuesOf(piece.slice(1, -1), counters, token) : [piece];
      spend(token, words.length * (choices.length - 1));
      words = words.flatMap((start) => choices.map((choice) => start + choice));
    }
    spend(token, 1);
    return { ...token, words, text: words.length === 1 ? words[0] : token.text };
  }

  function repeat({ tokens, under }: Line, counters: Counters): void {
    const [head, counter, word] = tokens;
    const colon = tokens.findIndex(({ text }) => text === ":");
    const list = tokens.slice(3, colon < 0 ? undefined : colon);
    const rest = colon < 0 ? [] : tokens.slice(colon + 1);
    if (word?.text !== "IN" || list.length === 0 || rest.length + under.length === 0)
      throw new ChipError(head, "write 'for n in 1..4', then a colon and one statement, or indented lines");
    if (counters.has(counter.text))
      throw new ChipError(counter, `an outer 'for' counts with ${counter.text}`);
    if (counters.size >= MAX_NESTING) throw new ChipError(head, `more than ${MAX_NESTING} loops are nested`);
    const values = list.map(({ text }) => text).join(" ");
    for (const value of valuesOf(values.replaceAll(" .. ", ".."), counters, list[0])) {
      if (room < 0) return;
      spend(head, 1);
      add(rest.length > 0 ? [{ tokens: rest, under }] : under, new Map(counters).set(counter.text, value));
    }
  }

  function add(block: readonly Line[], counters: Counters): void {
    for (const line of block) {
      if (room < 0) return;
      attempt(() => {
        if (line.tokens[0].text === "FOR") return repeat(line, counters);
        // An equation that is indented only to line up with its neighbours continues nothing.
        const own = line.under.filter(({ tokens }) => !tokens.some(isAssigning));
        const [tokens, ...rows] = [line.tokens, ...own.flatMap(flattened)].map((row) =>
          row.map((token) => expand(token, counters)),
        );
        statements.push({ tokens, rows });
        add(
          line.under.filter(({ tokens }) => tokens.some(isAssigning)),
          counters,
        );
      });
    }
  }

  add(outline(lines), new Map());
  return statements;
}

const flattened = ({ tokens, under }: Line): (readonly Token[])[] => [tokens, ...under.flatMap(flattened)];

/** Each line goes under the last one that is indented less. */
function outline(lines: readonly string[]): Line[] {
  const top: Line[] = [];
  const open: Line[] = [];
  for (const [at, text] of lines.entries()) {
    const tokens = tokensOf(text, at + 1);
    if (tokens.length === 0) continue;
    while (open.length > MAX_NESTING || (open.at(-1)?.tokens[0].column ?? 0) >= tokens[0].column) open.pop();
    const line = { tokens, under: [] };
    (open.at(-1)?.under ?? top).push(line);
    if (tokens[0].text !== "TITLE") open.push(line);
  }
  return top;
}

function tokensOf(text: string, line: number): Token[] {
  const code = upperCase(text.replace(/#.*/s, "")).replace(/(?<=^\s*TITLE\s).*/s, "");
  return Array.from(code.matchAll(TOKEN), (match) => ({
    text: match[0],
    words: match[1] ? [match[0]] : [],
    line,
    column: match.index + 1,
    isAttached: /\S/.test(code[match.index - 1] ?? ""),
  }));
}

/** What stands between braces, or after `in`: ranges, counters and plain words. */
function valuesOf(text: string, counters: Counters, place: Place): string[] {
  const items = text.split(/[\s,]+/).filter(Boolean);
  const [only] = items;
  if (items.length === 0) throw new ChipError(place, "there is nothing between the braces");
  if (items.length === 1 && /^[A-Z]+$/.test(only) && !counters.has(only))
    throw new ChipError(place, `no 'for' counts with ${only} here`);
  return items.flatMap((item) => {
    const [first, last = first, extra] = item.split("..").map((end) => counted(end, counters));
    if (first === last && /^\w+$/.test(first)) return [first];
    const ends = `${first} ${last}`;
    const isNumeric = /^\d{1,2} \d{1,2}$/.test(ends);
    if (extra !== undefined || !(isNumeric || /^[A-Z] [A-Z]$/.test(ends)))
      throw new ChipError(place, `'${item}' is no range: write 1..4, 7..0 or A..D`);
    const [from, to] = [first, last].map((end) => (isNumeric ? Number(end) : end.charCodeAt(0)));
    const codes = Array.from(
      { length: Math.abs(to - from) + 1 },
      (_, at) => from + Math.sign(to - from) * at,
    );
    return codes.map((code) => (isNumeric ? String(code) : String.fromCharCode(code)));
  });
}

/** `N`, `N+1` or `N-1`. Anything else stays as it is. */
function counted(text: string, counters: Counters): string {
  const [, name, offset] = /^(\w+)([+-]\d+)?$/.exec(text) ?? [];
  const value = counters.get(name);
  if (value === undefined) return text;
  return offset ? String(Number(value) + Number(offset)) : value;
}
