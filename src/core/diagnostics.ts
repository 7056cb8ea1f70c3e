import { inlineText } from "./text.ts";

/** One fault in a source, script or media file. The Teletype shows the period form; other clients all of it. */
export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly file: string;
  /** Both count from 1, in the file's own lines. Line 0 means the file as a whole. */
  readonly line: number;
  readonly column: number;
  /** The manual's number or letters for this fault, where it has them. */
  readonly code?: string;
  /** The manual's message, where it has one. */
  readonly period?: string;
  /** The cause in plain words. */
  readonly explanation: string;
  /** The text of the line, for the caret display. */
  readonly excerpt?: string;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

/** The message without its place: `error 16: MIXED MODE: I is an integer and X is real`. */
export function diagnosticMessage({ severity, code, period, explanation }: Diagnostic): string {
  const parts = [code === undefined ? severity : `${severity} ${code}`, period, explanation];
  return inlineText(parts.filter(Boolean).join(": "));
}

const EXCERPT_WIDTH = 160;

/** `file:line:column: message`, then the source line and a caret. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { file, line, column, excerpt } = diagnostic;
  const place = line > 0 ? `${file}:${line}:${column}` : file;
  const heading = `${inlineText(place)}: ${diagnosticMessage(diagnostic)}`;
  if (excerpt === undefined) return heading;
  const offset = Math.max(0, column - 1);
  const from = offset < EXCERPT_WIDTH ? 0 : offset - EXCERPT_WIDTH / 2;
  const shown = inlineText(excerpt.slice(from, from + EXCERPT_WIDTH));
  return `${heading}\n  ${shown}\n  ${" ".repeat(offset - from)}^`;
}
