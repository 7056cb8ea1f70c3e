/**
 * The format driver table (7.6.3.1.2) of a .FORMAT or .HEADER statement. The manual does not publish it, so the
 * layout is ours: each element is a word with its kind in the top four bits, then any count or text.
 */
import type { FixedField } from "./fields.ts";
import { FIELD_WORDS, WORD } from "./job.ts";

export type Ending = "newLine" | "stay" | "operator";

export type FormatElement =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "fixed"; readonly field: FixedField }
  | { readonly kind: "exponential" | "octal" | "word" }
  /** Repeats the `length` elements that follow. */
  | { readonly kind: "repeat"; readonly times: number; readonly length: number };

export interface Format {
  readonly elements: readonly FormatElement[];
  readonly ending: Ending;
}

const KIND = { end: 0, text: 1, exponential: 2, octal: 3, word: 4, repeat: 5, fixed: 8 } as const;
const SIGN_FLAG = 1;
const POINT_FLAG = 2;
const ENDINGS: readonly Ending[] = ["newLine", "stay", "operator"];
const PLAIN_KINDS = ["exponential", "octal", "word"] as const;

/** Text is packed in six bits. Code 00 escapes `@`, the controls, and the characters above `_`. */
const ESCAPE = 0;

function sixBitCodes(text: string): number[] {
  return [...text].flatMap((character) => {
    const code = character.charCodeAt(0);
    return code >= 0o40 && code < 0o140 && character !== "@" ? [code & 0o77] : [ESCAPE, code & 0o77];
  });
}

function textWords(text: string): number[] {
  const codes = sixBitCodes(text);
  const words = [(KIND.text << 8) | (codes.length >> 12), codes.length & WORD];
  for (let at = 0; at < codes.length; at += 2) words.push((codes[at] << 6) | (codes[at + 1] ?? 0));
  return words;
}

function elementWords(element: FormatElement): number[] {
  if (element.kind === "text") return textWords(element.text);
  if (element.kind === "repeat") return [KIND.repeat << 8, element.times, element.length];
  if (element.kind !== "fixed") return [KIND[element.kind] << 8];
  const { hasSign, hasPoint, whole, decimals } = element.field;
  const kind = KIND.fixed | (hasSign ? SIGN_FLAG : 0) | (hasPoint ? POINT_FLAG : 0);
  return [(kind << 8) | (whole << 4) | decimals];
}

export function encodeFormat({ elements, ending }: Format): number[] {
  return [...elements.flatMap(elementWords), ENDINGS.indexOf(ending)];
}

function readText(next: () => number, count: number): string {
  let text = "";
  let word = 0;
  let escaped = false;
  for (let at = 0; at < count; at++) {
    if (at % 2 === 0) word = next();
    const code = at % 2 === 0 ? word >> 6 : word & 0o77;
    if (escaped) text += String.fromCharCode(code === 0 || code >= 0o40 ? code + 0o100 : code);
    else if (code !== ESCAPE) text += String.fromCharCode(code < 0o40 ? code + 0o100 : code);
    escaped = !escaped && code === ESCAPE;
  }
  return text;
}

/** Undefined when the words are no format, as after an overrun. */
export function decodeFormat(core: Uint16Array, address: number): Format | undefined {
  const elements: FormatElement[] = [];
  let at = address;
  const next = (): number => core[at++] ?? 0;
  while (at < FIELD_WORDS) {
    const word = next();
    const kind = word >> 8;
    const plain = PLAIN_KINDS.find((name) => KIND[name] === kind);
    if (plain) elements.push({ kind: plain });
    else if (kind === KIND.text)
      elements.push({ kind: "text", text: readText(next, ((word & 1) << 12) | next()) });
    else if (kind === KIND.repeat) elements.push({ kind: "repeat", times: next(), length: next() });
    else if (kind >= KIND.fixed) {
      const flags = { hasSign: (kind & SIGN_FLAG) !== 0, hasPoint: (kind & POINT_FLAG) !== 0 };
      elements.push({ kind: "fixed", field: { ...flags, whole: (word >> 4) & 0o17, decimals: word & 0o17 } });
    } else return word < ENDINGS.length ? { elements, ending: ENDINGS[word] } : undefined;
  }
  return undefined;
}
