/** Text mode (5.3.3.1, 5.3.3.5): typing lines into the buffer. */
import type { Dialogue } from "../../../core/dialogue.ts";
import { MAX_LINE_LENGTH, MAX_SOURCE_BYTES } from "../../../core/limits.ts";
import { FORM_FEED, isPrinting, RETURN, RUBOUT, readKey, typeText } from "../console.ts";
import type { System } from "../system.ts";
import { type Edit, EditError } from "./context.ts";
import { replaceLines, textOf } from "./state.ts";

export const BELL = "\x07";
export const BACK_ARROW = "_";
export const LINE_FEED = "\n";

/** Echoes a key that is neither a line end nor a way out, and returns what it makes of the line so far. */
export function typeInto(system: System, line: string, key: string): string {
  if (key === RUBOUT) {
    if (line !== "") system.teletype.print("\\");
    return line.slice(0, -1);
  }
  if (!isPrinting(key) && key !== "\t") return line;
  if (key !== BACK_ARROW && line.length >= MAX_LINE_LENGTH) {
    system.teletype.print(BELL);
    return line;
  }
  typeText(system, key);
  return key === BACK_ARROW ? "" : line + key;
}

/** Takes lines until a form feed, and puts them before line `before`. A line without its Return is dropped. */
export function* enterText({ system, editor }: Edit, before: number): Dialogue {
  const { teletype } = system;
  let room = MAX_SOURCE_BYTES - textOf(editor.lines).length - editor.written.length;
  let pending: string[] = [];
  let line = "";
  editor.current = before - 1;
  // A paste goes into the buffer in one piece: line by line, its cost would grow with the square of its length.
  const flush = (): void => {
    if (pending.length > 0) replaceLines(editor, editor.current + 1, 0, pending);
    editor.current += pending.length;
    pending = [];
  };
  for (;;) {
    if (!teletype.hasKey()) flush();
    const key = yield* readKey(system);
    if (key === FORM_FEED || key === BELL) break;
    if (key === RETURN || (key === LINE_FEED && line !== "")) {
      teletype.line();
      room -= line.length + 1;
      if (room < 0) break;
      pending.push(line);
      line = "";
    } else line = typeInto(system, line, key);
  }
  flush();
  teletype.print(BELL);
  if (room < 0) throw new EditError();
}
