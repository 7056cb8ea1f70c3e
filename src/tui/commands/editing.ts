/** Commands for the editor. */

import { diagnosticMessage } from "../../core/diagnostics.ts";
import { UserError } from "../../core/errors.ts";
import { ANYTHING, NOTHING } from "../../session/commands/command.ts";
import { parseText, splitWords } from "../../session/scripts/words.ts";
import { goToFault } from "../editing/faults.ts";
import type { ScreenCommand } from "./command.ts";
import { show } from "./viewing.ts";

export const EDITING_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "undo",
    usage: "undo",
    summary: "take back a change in the editor",
    form: NOTHING,
    run: ({ panes, messages }) => panes.editor.manuscript.buffer.undo() || messages.say("nothing to undo"),
  },
  {
    name: "redo",
    usage: "redo",
    summary: "make it again",
    form: NOTHING,
    run: ({ panes, messages }) => panes.editor.manuscript.buffer.redo() || messages.say("nothing to redo"),
  },
  {
    name: "find",
    usage: "find [TEXT]",
    summary: "go to the next place in the editor that holds TEXT, in either case",
    form: ANYTHING,
    run(screen, argument) {
      const { editor } = screen.panes;
      editor.sought = parseText(argument) || editor.sought;
      if (editor.sought === "") throw new UserError("write it as: find TEXT");
      const { buffer } = editor.manuscript;
      const place = buffer.find(editor.sought);
      if (!place) throw new UserError(`the text does not hold '${editor.sought}'`);
      buffer.moveTo(place.row, place.column);
      show(screen, "editor");
    },
  },
  {
    name: "replace",
    usage: "replace OLD NEW",
    summary: "change every OLD in the editor; quote a text that has blanks",
    form: /^("(?:[^"\\]|\\.)+"|[^\s"]\S*)\s+("(?:[^"\\]|\\.)*"|\S+)$/,
    run({ panes, messages }, argument) {
      const [old, replacement] = splitWords(argument).map(parseText);
      const { buffer } = panes.editor.manuscript;
      const parts = buffer.text.split(old);
      if (parts.length === 1) throw new UserError(`the text does not hold '${old}', in that case`);
      buffer.become(parts.join(replacement));
      messages.say(`replaced ${parts.length - 1}; 'undo' takes that back`);
    },
  },
  {
    name: "errors",
    usage: "errors",
    summary: "check the editor's text, and go to its next fault",
    form: NOTHING,
    run(screen) {
      const fault = goToFault(screen);
      if (fault)
        screen.messages.say(diagnosticMessage(fault), fault.severity === "error" ? "bad" : "warning");
      else screen.messages.say("no faults found", "good");
    },
  },
];
