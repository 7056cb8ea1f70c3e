/** EDIT's commands (5.3.3.2 to 5.3.3.4, and C.1). */
import type { Dialogue } from "../../../core/dialogue.ts";
import type { HelpEntry } from "../../../core/machine.ts";
import { typeLines } from "../console.ts";
import { type Edit, EditError, explicitRangeOf, rangeOf } from "./context.ts";
import { endFile, kill, nextPages, punchLines, readPage, trailer } from "./pages.ts";
import { search } from "./search.ts";
import { replaceLines } from "./state.ts";
import { enterText } from "./text-mode.ts";

export interface EditCommand extends HelpEntry {
  run(edit: Edit): Dialogue | undefined;
}

export const COMMANDS: Readonly<Record<string, EditCommand>> = {
  R: { usage: "R", summary: "read a page of the input, and add it to the buffer", run: readPage },
  A: {
    usage: "A",
    summary: "add typed lines to the buffer, until Ctrl-L",
    run: (edit) => enterText(edit, edit.editor.lines.length + 1),
  },
  L: { usage: "L  nL  m,nL", summary: "list", run: (edit) => list(edit, ...rangeOf(edit)) },
  I: { usage: "I  nI", summary: "insert typed lines before line n, until Ctrl-L", run: insert },
  C: { usage: "nC  m,nC", summary: "change: delete, then insert", run: change },
  D: { usage: "nD  m,nD", summary: "delete", run: remove },
  M: { usage: "m,n$kM", summary: "move lines m to n to before line k", run: move },
  G: { usage: "G  nG", summary: "list the next line that begins with a tag", run: get },
  S: {
    usage: "S  nS  m,nS",
    summary: "search for the character typed next, and change the line there",
    run: search,
  },
  K: { usage: "K", summary: "kill the buffer", run: kill },
  P: { usage: "P  nP  m,nP", summary: "output lines and a form feed", run: punchLines },
  N: { usage: "N  nN", summary: "next page: P, K and R, n times", run: nextPages },
  T: { usage: "T", summary: "punch trailer", run: trailer },
  E: {
    usage: "E",
    summary: "output the buffer and the rest of the input, close the file and leave",
    run: endFile,
  },
};

export function* list({ system, editor }: Edit, first: number, last: number): Dialogue {
  if (first < 1 || last > editor.lines.length) throw new EditError();
  const typed = yield* typeLines(system, editor.lines.slice(first - 1, last));
  if (typed > 0) editor.current = Math.min(first - 1 + typed, editor.lines.length);
}

function insert(edit: Edit): Dialogue {
  const before = edit.first || edit.last || 1;
  if (before < 1 || before > edit.editor.lines.length + 1) throw new EditError();
  return enterText(edit, before);
}

function remove(edit: Edit): undefined {
  const [first, last] = explicitRangeOf(edit);
  replaceLines(edit.editor, first, last - first + 1, []);
  edit.editor.current = first - 1;
}

function change(edit: Edit): Dialogue {
  remove(edit);
  return enterText(edit, edit.editor.current + 1);
}

function move(edit: Edit): undefined {
  const { editor, target = 0 } = edit;
  const [first, last] = explicitRangeOf(edit);
  const isAmongThem = target >= first && target <= last;
  if (edit.first === undefined || target < 1 || target > editor.lines.length + 1 || isAmongThem)
    throw new EditError();
  const moved = editor.lines.slice(first - 1, last);
  replaceLines(editor, first, moved.length, []);
  replaceLines(editor, target > last ? target - moved.length : target, 0, moved);
}

function get(edit: Edit): Dialogue {
  const { editor } = edit;
  const from = edit.last ? rangeOf(edit)[0] : editor.current + 1;
  const line = 1 + editor.lines.findIndex((text, index) => index + 1 >= from && /^[^\t/ ]/.test(text));
  return list(edit, line, line);
}
