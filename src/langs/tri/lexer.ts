import type { Source } from "../../core/source.ts";
import { describeCharacter } from "../../core/text.ts";
import { toMachineText } from "../../cpu/tr5000/types.ts";

export interface Token {
  /** A "bad" token is reported when the parser reaches it; its value is the explanation. */
  readonly kind: "name" | "integer" | "float" | "string" | "symbol" | "bad" | "end";
  /** In upper case. A string keeps its quotes, so no string is taken for a word or a symbol. */
  readonly text: string;
  readonly value: number | string;
  readonly line: number;
  readonly column: number;
}

type Reading = Pick<Token, "kind" | "value"> & { readonly text?: string };

const bad = (value: string): Reading => ({ kind: "bad", value });

function integer(text: string): Reading {
  const value = Number(text.replace(/^0H/, "0x"));
  return value > 0xffffffff
    ? bad(`${text.slice(0, 40)} does not fit in 32 bits`)
    : { kind: "integer", value };
}

function float(text: string): Reading {
  const value = Number(text);
  return Number.isFinite(value) ? { kind: "float", value } : bad("the number is too large for a FLOAT");
}

function malformed(text: string): Reading {
  const hint = text.startsWith("0X") ? "hexadecimal is written 0H1F" : "a name must begin with a letter";
  return bad(`${text.slice(0, 40)} is no number, and ${hint}`);
}

/** The first that matches wins. Each gets the text in upper case, and as it was typed. */
const RULES: readonly (readonly [RegExp, (text: string, typed: string) => Reading])[] = [
  [/[A-Z_]\w*/iy, () => ({ kind: "name", value: 0 })],
  [/<<|>>|<=|>=|<>|&&|\|\||[-+*/%<>=&|^~!(){}[\],;:]|\.(?!\d)/y, () => ({ kind: "symbol", value: 0 })],
  [/(?:\d+\.\d*|\.\d+|\d+(?=E))(?:E[-+]?\d+)?(?![\w.])/iy, float],
  [/(?:0H[\dA-F]+|0B[01]+|\d+)(?![\w.])/iy, integer],
  // The manual's MV example prints the pin O3V with a zero.
  [/0\d[A-Z]\w*/iy, (text) => ({ kind: "name", value: 0, text: `O${text.slice(1)}` })],
  [/[\d.][\w.]*/y, malformed],
  [
    /'(?:\\'|\\(?!')|[^'\\])*'/y,
    (_, typed) => ({ kind: "string", value: toMachineText(typed.slice(1, -1).replaceAll("\\'", "'")) }),
  ],
  [/'.*/y, () => bad("the string has no closing quote on its line")],
  [/"[^"]*"?/y, () => bad(`a string is written in single quotes, not in '"'`)],
  [/./suy, (_, typed) => bad(`${describeCharacter(typed)} has no meaning here`)],
];

const BLANKS = /[ \t\f\v]*/y;

function tokenAt(text: string, line: number, at: number): { token: Token; end: number } {
  for (let rule = 0; ; rule++) {
    const [pattern, read] = RULES[rule];
    pattern.lastIndex = at;
    if (!pattern.test(text)) continue;
    const typed = text.slice(at, pattern.lastIndex);
    const upper = typed.toUpperCase();
    const { kind, value, text: spelled = upper } = read(upper, typed);
    return { token: { kind, text: spelled, value, line, column: at + 1 }, end: at + typed.length };
  }
}

export function tokenize({ lines }: Source): Token[] {
  const tokens: Token[] = [];
  let comment: Token | undefined;
  for (const [index, text] of lines.entries()) {
    for (let at = 0; at < text.length; ) {
      if (comment) {
        const close = text.indexOf("*/", at);
        if (close < 0) break;
        [comment, at] = [undefined, close + 2];
      }
      BLANKS.lastIndex = at;
      BLANKS.test(text);
      at = BLANKS.lastIndex;
      if (at === text.length || text.startsWith("//", at)) break;
      if (text.startsWith("/*", at)) {
        comment = { ...bad("the comment has no closing */"), text: "/*", line: index + 1, column: at + 1 };
        at += 2;
      } else {
        const { token, end } = tokenAt(text, index + 1, at);
        tokens.push(token);
        at = end;
      }
    }
  }
  if (comment) tokens.push(comment);
  const column = (lines.at(-1)?.length ?? 0) + 1;
  tokens.push({ kind: "end", text: "", value: 0, line: Math.max(1, lines.length), column });
  return tokens;
}
