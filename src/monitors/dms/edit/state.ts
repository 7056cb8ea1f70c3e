import type { FileSpec } from "../directory.ts";

/** EDIT between two commands. */
export interface EditorState {
  readonly output: FileSpec | null;
  readonly input: FileSpec | null;
  /** Options B and D. */
  readonly keepsBlanks: boolean;
  readonly deletesInput: boolean;
  /** The input that has been fetched and not yet read into the buffer. */
  unread: string;
  /** The pages for a file-structured output. The file is replaced only by E. */
  written: string;
  /** The text buffer. Frozen: a change replaces it, which is how the EDITOR pane knows. */
  lines: readonly string[];
  /** The value of `.` */
  current: number;
}

/** Replaces `count` lines from line `first` on. */
export function replaceLines(
  editor: EditorState,
  first: number,
  count: number,
  added: readonly string[],
): void {
  const { lines } = editor;
  editor.lines = Object.freeze(lines.slice(0, first - 1).concat(added, lines.slice(first - 1 + count)));
}

export function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
