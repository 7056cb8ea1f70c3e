/** The one reader of sources, scripts and netlists. After it, a text has `\n` line ends and plain punctuation. */
import type { Diagnostic } from "./diagnostics.ts";
import { decodeBytes } from "./encoding.ts";
import { SourceError } from "./errors.ts";
import { MAX_LINE_LENGTH, MAX_SOURCE_BYTES } from "./limits.ts";

/** A file's name as the user gave it, and its bytes. */
export interface RawFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Source {
  readonly name: string;
  /** Every line ends with `\n`. Tabs, form feeds and lower case are kept: a language folds them outside strings. */
  readonly text: string;
  readonly lines: readonly string[];
}

/** What typesetting and scanning make of Teletype characters. */
const TYPOGRAPHY: readonly (readonly [RegExp, string])[] = [
  [/[‘’‚‛′]/g, "'"],
  [/[“”„‟″]/g, '"'],
  [/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, " "],
  [/[\u2212\u2010-\u2015]/g, "-"],
  [/[↑ˆ]/g, "^"],
  [/←/g, "_"],
  [/∗/g, "*"],
  [/…/g, "..."],
  [/\ufb01/g, "fi"],
  [/\ufb02/g, "fl"],
  [/[\u0085\u2028\u2029]/g, "\n"],
  [/[\ufeff\u00ad\u200b\u2060]/g, ""],
];

/** Undoes typesetting. The keyboard uses it too, for text pasted from a manual. */
export function plainCharacters(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text;
  return TYPOGRAPHY.reduce((result, [pattern, plain]) => result.replace(pattern, plain), text);
}

/** Throws SourceError past the size limits. */
export function readSource({ name, bytes }: RawFile): Source {
  if (bytes.length > MAX_SOURCE_BYTES) throw tooLarge(name);
  return sourceFromText(name, decodeBytes(bytes));
}

export function sourceFromText(name: string, raw: string): Source {
  if (raw.length > MAX_SOURCE_BYTES) throw tooLarge(name);
  const punched = withoutEndMark(raw.replaceAll("\0", "").replaceAll("\x7f", ""));
  // CR CR LF is one line end: Teletype tapes doubled the return to give the carriage time.
  const unified = plainCharacters(punched).replace(/\r\r?\n|\r/g, "\n");
  const text = unified === "" || unified.endsWith("\n") ? unified : `${unified}\n`;
  const lines = text.split("\n").slice(0, -1);
  const long = lines.findIndex((line) => line.length > MAX_LINE_LENGTH);
  if (long >= 0) throw refusal(name, long + 1, "the line is longer than the limit of 64 KiB");
  return { name, text, lines };
}

/** Drops a closing Ctrl-Z. One with text after it stays, for the language to report: nothing is cut silently. */
function withoutEndMark(text: string): string {
  const mark = text.indexOf("\x1a");
  return mark >= 0 && text.slice(mark).replaceAll("\x1a", "").trim() === "" ? text.slice(0, mark) : text;
}

function tooLarge(name: string): SourceError {
  return refusal(name, 0, "the source is larger than the limit of 4 MiB");
}

function refusal(file: string, line: number, explanation: string): SourceError {
  return new SourceError([{ severity: "error", file, line, column: 1, explanation }]);
}

type Finding = Pick<Diagnostic, "code" | "period" | "explanation"> & Partial<Pick<Diagnostic, "severity">>;

/** A diagnostic at a place in a source; an error unless the finding says otherwise. */
export function diagnosticAt(source: Source, line: number, column: number, finding: Finding): Diagnostic {
  return { severity: "error", ...finding, file: source.name, line, column, excerpt: source.lines[line - 1] };
}

/** The lower-case extension of a path with its dot, or "". */
export function extensionOf(path: string): string {
  return /\.[^./\\]+$/.exec(path)?.[0].toLowerCase() ?? "";
}

/** A path's last part without its extension. */
export function stemOf(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  return name.slice(0, name.length - extensionOf(name).length);
}

const BINARY_EXTENSIONS = new Set(
  ".bin .dat .img .obj .rim .rom .df32 .dsk .rf08 .rk05 .rx01 .tu56".split(" "),
);

/** Whether a host file's extension says that it holds bytes, not text. */
export function isBinaryName(path: string): boolean {
  return BINARY_EXTENSIONS.has(extensionOf(path));
}
