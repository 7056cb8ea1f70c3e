/** Commands for the editor. */

import { type Diagnostic, diagnosticMessage } from "../../core/diagnostics.ts";
import { UserError } from "../../core/errors.ts";
import { ANYTHING, NOTHING, ONE_WORD_AT_MOST, SOMETHING } from "../../session/commands/command.ts";
import { parseText, splitWords } from "../../session/words.ts";
import { markOnly } from "../marks.ts";
import { saveText, settleText, takeUp } from "../safeguards.ts";
import type { Workbench } from "../workbench.ts";
import { firstWord, type ScreenCommand } from "./command.ts";
import { show } from "./viewing.ts";

const fileNames = ({ session }: Workbench): string[] => [...session.rig.state.disk.keys()];

/** A session command that would replace a program typed at the prompt. */
function askingFirst(name: string): ScreenCommand {
  return {
    name,
    usage: `${name} FILE`,
    summary: "asks first if a program typed at the prompt is on no disk",
    form: SOMETHING,
    claims: ({ session, panes }, argument) =>
      argument !== "" && Boolean(session.current && panes.editor.resident),
    run: async (bench, argument) => (await settleText(bench)) && bench.session.execute(`${name} ${argument}`),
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
    async run(bench, argument) {
      if (!(await settleText(bench))) return;
      const { session, panes } = bench;
      const left = session.rig.machine.desk.document();
      await session.execute(`edit ${argument}`);
      const { manuscript } = panes.editor;
      manuscript.adopt(session.rig.machine.desk.document());
      manuscript.wasEdited = true;
      if (left.text !== "" && left.name !== manuscript.name) await markOnly(bench, []);
      show(bench, "editor");
    },
  },
  {
    name: "new",
    usage: "new [LANGUAGE]",
    summary: "begin a new text in the editor",
    form: ANYTHING,
    complete: firstWord(({ session }) => session.rig.definition.languages.map(({ name }) => name)),
    async run(bench, argument) {
      const { manuscript } = bench.panes.editor;
      const { languages } = bench.session.rig.definition;
      const named = languages.find(({ name }) => name.toLowerCase().startsWith(argument.toLowerCase()));
      if (!named)
        throw new UserError(`this machine's languages are ${languages.map(({ name }) => name).join(", ")}`);
      if (!(await settleText(bench))) return;
      manuscript.begin("", argument === "" ? manuscript.language : named, "");
      show(bench, "editor");
    },
  },
  {
    name: "revert",
    usage: "revert",
    summary: "drop unsaved text, and show the machine's own",
    form: NOTHING,
    async run(bench) {
      const { manuscript } = bench.panes.editor;
      if (manuscript.isUnsaved && !(await bench.choose("Drop the unsaved text?", ["yes"]))) return;
      manuscript.adopt(bench.session.rig.machine.desk.document());
    },
  },
  {
    name: "recover",
    usage: "recover",
    summary: "bring back the last program that was typed at the prompt and not saved",
    form: NOTHING,
    async run(bench) {
      const draft = bench.drafts.resident(bench.session.rig.name);
      if (await settleText(bench)) takeUp(bench, draft);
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
    run(bench, argument) {
      const { editor } = bench.panes;
      editor.sought = parseText(argument) || editor.sought;
      if (editor.sought === "") throw new UserError("write it as: find TEXT");
      const { buffer } = editor.manuscript;
      const place = buffer.find(editor.sought);
      if (!place) throw new UserError(`the text does not hold '${editor.sought}'`);
      buffer.moveTo(place.row, place.column);
      show(bench, "editor");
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
    run(bench) {
      const fault = goToFault(bench);
      if (fault) bench.messages.say(diagnosticMessage(fault), fault.severity === "error" ? "bad" : "warning");
      else bench.messages.say("no faults found", "good");
    },
  },
];

/** Moves the cursor to the next fault, or with `first` to the first error. */
export function goToFault(bench: Workbench, first = false): Diagnostic | undefined {
  const { manuscript, checker } = bench.panes.editor;
  const { buffer } = manuscript;
  checker.check(manuscript);
  const { diagnostics } = checker;
  const next = diagnostics.find(({ line, severity }) =>
    first ? severity === "error" : line > buffer.cursor.row + 1,
  );
  const fault = next ?? diagnostics.at(0);
  if (!fault) return undefined;
  buffer.moveTo(fault.line - 1, fault.column - 1);
  show(bench, "editor");
  return fault;
}
