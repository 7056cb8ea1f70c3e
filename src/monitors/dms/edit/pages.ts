/** The input and output commands (5.3.3.2, 5.3.3.3): text moves through the buffer a page at a time. */
import type { Dialogue } from "../../../core/dialogue.ts";
import { MAX_SOURCE_BYTES } from "../../../core/limits.ts";
import { textFile } from "../../../io/disk.ts";
import { BLANK_TAPE, punchText } from "../../../io/tape/ascii.ts";
import { framesLeft } from "../../../io/tape/transport.ts";
import { FORM_FEED, typeLines } from "../console.ts";
import { isFileStructured, keyOf, storeFile } from "../directory.ts";
import { linesOf, punch, readText } from "../streams.ts";
import { MonitorError } from "../system.ts";
import { type Edit, EditError, Refusal, rangeOf } from "./context.ts";
import { type EditorState, replaceLines, textOf } from "./state.ts";

/** A file is fetched when EDIT starts; a tape, and typing on T:, when they are asked for. */
function* fetchMore({ system, editor }: Edit): Dialogue {
  const { input, unread } = editor;
  if (unread !== "" || !input) return;
  if (input.device === "T" || (input.device === "R" && framesLeft(system.state.reader).length > 0))
    editor.unread = yield* readText(system, input);
}

function withTabs({ keepsBlanks }: EditorState, text: string): string {
  return keepsBlanks ? text : text.replace(/ {2,}/g, "\t");
}

/** R. */
export function* readPage(edit: Edit): Dialogue {
  const { editor } = edit;
  yield* fetchMore(edit);
  if (editor.unread === "") throw new Refusal();
  const end = editor.unread.indexOf(FORM_FEED);
  const page = end < 0 ? editor.unread : editor.unread.slice(0, end);
  // A source's last line always has its end, so a closing form feed is followed by one.
  editor.unread = editor.unread.slice(page.length + 1).replace(/^\n$/, "");
  replaceLines(editor, editor.lines.length + 1, 0, linesOf(withTabs(editor, page)));
  editor.current = editor.lines.length;
}

function* output({ system, editor }: Edit, lines: readonly string[]): Dialogue {
  const page = withTabs(editor, textOf(lines)) + FORM_FEED;
  const device = editor.output?.device;
  if (!device || (device === "R" && system.state.punch.name === "")) throw new EditError();
  if (lines.length === 0) return;
  if (device === "R") punch(system, punchText(page + BLANK_TAPE));
  else if (device === "T") yield* typeLines(system, lines);
  else if (editor.written.length + page.length > MAX_SOURCE_BYTES) throw new EditError();
  else editor.written += page;
}

/** P. */
export function* punchLines(edit: Edit): Dialogue {
  const [first, last] = rangeOf(edit);
  yield* output(edit, edit.editor.lines.slice(first - 1, last));
}

/** T. Only the punch has anything to do. */
export function trailer({ system, editor }: Edit): undefined {
  if (editor.output?.device !== "R") return;
  if (system.state.punch.name === "") throw new EditError();
  punch(system, punchText(BLANK_TAPE));
}

/** K. */
export function kill({ editor }: Edit): undefined {
  replaceLines(editor, 1, editor.lines.length, []);
  editor.current = 0;
}

/** N. The `?` at the end of the input comes after the last page has gone out. */
export function* nextPages(edit: Edit): Dialogue {
  for (let count = Math.max(1, edit.last ?? 1); count > 0; count--) {
    yield* output(edit, edit.editor.lines);
    kill(edit);
    yield* readPage(edit);
  }
}

/** E. If the file does not fit, EDIT types the monitor's letter and stays, so that the text is not lost. */
export function* endFile(edit: Edit): Dialogue {
  const { system, editor } = edit;
  const { output: file, input } = editor;
  if (!file || !isFileStructured(file)) throw new EditError();
  yield* fetchMore(edit);
  const pages = [textOf(editor.lines), editor.unread].filter((page) => page !== "");
  const text = (editor.written + withTabs(editor, pages.join(FORM_FEED))).replace(/(?<=^|\n)\f\n?$/, "");
  try {
    storeFile(system, file, "ASCII", textFile(text));
  } catch (error) {
    if (!(error instanceof MonitorError)) throw error;
    system.teletype.print(error.letter);
    return;
  }
  const key = keyOf(file, "ASCII");
  if (editor.deletesInput && input && isFileStructured(input) && keyOf(input, "ASCII") !== key)
    system.state.disk.set(keyOf(input, "ASCII"), textFile(""));
  system.show(key);
  system.state.monitor.editor = null;
}
