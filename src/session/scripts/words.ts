/** How the rest of a station command's line is read: as TEXT, or as words. */
import { UserError } from "../../core/errors.ts";

const QUOTED = /^"(?:[^"\\]|\\.)*"$/s;

/** The text itself, or the value of a double-quoted string with JSON escapes. */
export function parseText(text: string): string {
  const trimmed = text.trim();
  if (!QUOTED.test(trimmed)) return text.trimEnd();
  try {
    return JSON.parse(trimmed.replaceAll("\t", "\\t"));
  } catch {
    throw new UserError(
      `${trimmed} has a bad escape: write \\\\ for a backslash, and \\n, \\t, \\" or \\u0007`,
    );
  }
}

/** Splits at blanks, keeping a quoted string whole, with its quotes. */
export function splitWords(text: string): string[] {
  return text.match(/"(?:[^"\\]|\\.)*"(?!\S)|\S+/g) ?? [];
}

/** The spelling that `parseText` reads back as this text. */
export function quoteText(text: string): string {
  return /^[!#-~]([ -~]*[!-~])?$/.test(text) ? text : JSON.stringify(text);
}

/** `^A` is Ctrl-A, `^?` is RUBOUT and `^^` a caret. */
export function parseKeys(text: string): string {
  return text.replace(/\^(.?)/gs, (_, key: string) => {
    if (key === "^") return "^";
    if (key === "?") return "\x7f";
    if (/[@-_a-z]/.test(key)) return String.fromCharCode(key.charCodeAt(0) & 0x1f);
    throw new UserError(`^${key} is no control key; write ^^ for a caret`);
  });
}

/** The spelling that `parseKeys` reads back. Ctrl-^ has none, and is left for `quoteText` to escape. */
export function spellKeys(keys: string): string {
  return keys.replace(/[\^\p{Cc}]/gu, (key) => {
    if (key === "^") return "^^";
    const code = key.charCodeAt(0);
    return code === 0x1e || code > 0x7f ? key : `^${String.fromCharCode(code ^ 0x40)}`;
  });
}
