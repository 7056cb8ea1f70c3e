/** The EDITOR pane's document: EDIT's buffer while EDIT is in core, and otherwise a file or a loaded source. */
import { UserError } from "../../core/errors.ts";
import type { Language } from "../../core/language.ts";
import type { Document, DocumentControl } from "../../core/machine.ts";
import { fileText, textFile } from "../../io/disk.ts";
import { checkedKey, FILE_RULES, isFileStructured, keyOf } from "../../monitors/dms/directory.ts";
import { type EditorState, textOf } from "../../monitors/dms/edit/state.ts";
import { linesOf } from "../../monitors/dms/streams.ts";
import { systemDisk } from "../../monitors/dms/system.ts";
import { EXECUTIVE } from "./indac/state.ts";
import type { Runtime, Wiring } from "./runtime.ts";

function bufferName({ output }: EditorState): string {
  return output && isFileStructured(output) ? keyOf(output, "ASCII") : "";
}

export function documentControlOf(
  wiring: Wiring,
  runtime: () => Runtime,
  languageOf: (text: string) => Language,
): DocumentControl {
  const { state } = wiring;
  let shown: { readonly from: unknown; readonly document: Document } | undefined;

  /** `from` is replaced whenever the text changes. */
  function cached(name: string, from: unknown, build: () => string): Document {
    if (!shown || shown.from !== from || shown.document.name !== name) {
      const text = build();
      shown = { from, document: { name, text, language: languageOf(text) } };
    }
    return shown.document;
  }

  function document(): Document {
    const { editor } = state.monitor;
    if (editor) return cached(bufferName(editor), editor.lines, () => textOf(editor.lines));
    const { name, text } = state.document;
    if (text !== null) return cached(name, text, () => text);
    const file = systemDisk(state).get(name);
    return cached(name, file, () => (file ? fileText(file) : ""));
  }

  /** While a job is in PAL, the statement that called it stays marked. */
  function runningLine(): number {
    const { line, tracing, name } = runtime();
    return line() || (name === EXECUTIVE && tracing?.calls().find((caller) => caller.line > 0)?.line) || 0;
  }

  return {
    document,
    runningRow: () => (!state.inMonitor && runtime().sourceText() === document().text ? runningLine() : 0),
    lineOfRow: (row) => row,
    open(name) {
      if (state.monitor.editor)
        throw new UserError("the editor pane shows EDIT's buffer: leave EDIT with E or Ctrl-C first");
      const key = FILE_RULES.find(systemDisk(state), name);
      if (key === undefined) throw new UserError(`there is no file '${name}' on the disk`);
      if (systemDisk(state).get(key)?.kind !== "text") throw new UserError(`${key} is no ASCII file`);
      wiring.show(key);
    },
    save(name, text) {
      const key = checkedKey(name, "ASCII");
      const { editor } = state.monitor;
      if (editor) {
        editor.lines = Object.freeze(linesOf(text));
        editor.current = Math.min(editor.current, editor.lines.length);
      }
      // The buffer is one page. EDIT's output file gets the pages before and after it too, so that none is lost.
      const whole =
        editor && key === bufferName(editor)
          ? editor.written + text + (editor.unread ? `\f${editor.unread}` : "")
          : text;
      systemDisk(state).set(key, textFile(whole));
      wiring.show(key);
    },
  };
}
