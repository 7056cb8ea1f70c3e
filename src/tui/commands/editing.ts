/** Commands for the editor. */

import { type Diagnostic, diagnosticMessage } from "../../core/diagnostics.ts";
import { UserError } from "../../core/errors.ts";
import { ANYTHING, NOTHING, ONE_WORD_AT_MOST, SOMETHING } from "../../session/commands/command.ts";
import { execute } from "../../session/commands/table.ts";
import { parseText, splitWords } from "../../session/scripts/words.ts";
import { markOnly } from "../editing/marks.ts";
import { saveText, settleText, takeUp } from "../editing/safeguards.ts";
import type { ScreenState } from "../screen-state.ts";
import { firstWord, type ScreenCommand } from "./command.ts";
import { show } from "./viewing.ts";

const fileNames = ({ session }: ScreenState): string[] => [...session.runner.state.disk.keys()];

/** A session command that would replace a program typed at the prompt. */
function askingFirst(name: string): ScreenCommand {
  return {
    name,
    usage: `${name} FILE`,
    summary: "asks first if a program typed at the prompt is on no disk",
    form: SOMETHING,
    claims: ({ session, panes }, argument) =>
      argument !== "" && Boolean(session.current && panes.editor.resident),
    run: async (screen, argument) =>
      (await settleText(screen)) && execute(screen.session, `${name} ${argument}`),
  };
}

export const EDITING_COMMANDS: readonly ScreenCommand[] = [
  askingFirst("load"),
  askingFirst("restore"),
  {
    name: "write",
    usage: "write [NAME]",
    summary: "save the editor's text on the machine's disk",
    form: ONE_WORD_AT_MOST,
    complete: firstWord(fileNames),
    run: saveText,
  },
  {
    name: "edit",
    usage: "edit NAME",
    summary: "open a file of the machine's disk in the editor",
    form: SOMETHING,
    claims: (_, argument) => argument !== "",
    async run(screen, argument) {
      if (!(await settleText(screen))) return;
      const { session, panes } = screen;
      const left = session.runner.machine.documents.document();
      await execute(session, `edit ${argument}`);
      const { manuscript } = panes.editor;
      manuscript.adopt(session.runner.machine.documents.document());
      manuscript.wasEdited = true;
      if (left.text !== "" && left.name !== manuscript.name) await markOnly(screen, []);
      show(screen, "editor");
    },
  },
  {
    name: "new",
    usage: "new [LANGUAGE]",
    summary: "begin a new text in the editor",
    form: ANYTHING,
    complete: firstWord(({ session }) => session.runner.definition.languages.map(({ name }) => name)),
    async run(screen, argument) {
      const { manuscript } = screen.panes.editor;
      const { languages } = screen.session.runner.definition;
      const named = languages.find(({ name }) => name.toLowerCase().startsWith(argument.toLowerCase()));
      if (!named)
        throw new UserError(`this machine's languages are ${languages.map(({ name }) => name).join(", ")}`);
      if (!(await settleText(screen))) return;
      manuscript.begin("", argument === "" ? manuscript.language : named, "");
      show(screen, "editor");
    },
  },
  {
    name: "revert",
    usage: "revert",
    summary: "drop unsaved text, and show the machine's own",
    form: NOTHING,
    async run(screen) {
      const { manuscript } = screen.panes.editor;
      if (manuscript.isUnsaved && !(await screen.choose("Drop the unsaved text?", ["yes"]))) return;
      manuscript.adopt(screen.session.runner.machine.documents.document());
    },
  },
  {
    name: "recover",
    usage: "recover",
    summary: "bring back the last program that was typed at the prompt and not saved",
    form: NOTHING,
    async run(screen) {
      const draft = screen.drafts.resident(screen.session.runner.name);
      if (await settleText(screen)) takeUp(screen, draft);
    },
  },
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

/** Moves the cursor to the next fault, or with `first` to the first error. */
export function goToFault(screen: ScreenState, first = false): Diagnostic | undefined {
  const { manuscript, checker } = screen.panes.editor;
  const { buffer } = manuscript;
  checker.check(manuscript);
  const { diagnostics } = checker;
  const next = diagnostics.find(({ line, severity }) =>
    first ? severity === "error" : line > buffer.cursor.row + 1,
  );
  const fault = next ?? diagnostics.at(0);
  if (!fault) return undefined;
  buffer.moveTo(fault.line - 1, fault.column - 1);
  show(screen, "editor");
  return fault;
}
