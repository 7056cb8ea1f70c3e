import type { FileSpec } from "../directory.ts";

/** EDIT between two commands. */
export interface EditorState {
  readonly output: FileSpec | null;
  readonly input: FileSpec | null;
  /** Options B and D. */
  readonly keepsBlanks: boolean;
  readonly deletesInput: boolean;
  /** The input that has not been read yet; null until the first R needs it. */
  unread: string | null;
  /** The pages for a file-structured output. The file is replaced only by E. */
  written: string;
  /** The text buffer. Frozen: a command replaces it. */
  lines: readonly string[];
  /** The value of `.` */
  current: number;
}
