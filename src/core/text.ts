/** Keeps what a program printed, and names of files, from acting on the user's terminal. */

/** The control codes, and the bidirectional overrides. */
const CONTROL = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const CARRIAGE_CODES = "\x07\b\t\n\f";

/** Console output as paper shows it: a code that a Teletype would not print is dropped, ESC and CR among them. */
export function printableText(text: string): string {
  return text.replace(CONTROL, (code) => (CARRIAGE_CODES.includes(code) ? code : ""));
}

/** Text for one line of a message, a column a character: a tab is a blank, any other control code `?`. */
export function inlineText(text: string): string {
  return text.replace(CONTROL, (code) => (code === "\t" ? " " : "?"));
}

/** Names a character for a message: `'§' (U+00A7)`. */
export function describeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code > 0x20 && code < 0x7f) return `'${character}'`;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  return /[\p{C}\p{Z}]/u.test(character) ? number : `'${character}' (${number})`;
}

/** Upper case for a-z alone, so that a text keeps its length and its columns. */
export function upperCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

/** Indented JSON in which every control code is an escape, also those that JSON lets through. */
export function safeJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(CONTROL, (code) =>
    code === "\n" ? code : `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
