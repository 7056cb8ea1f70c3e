/** What the debugger's function keys do. Each comes down to session commands, so a recording of it replays. */

import { SourceError, UserError } from "../../core/errors.ts";
import { NOTHING, ONE_WORD_AT_MOST } from "../../session/commands/command.ts";
import { execute } from "../../session/commands/table.ts";
import { parseCount } from "../../session/debugger/values.ts";
import type { Runner } from "../../session/running/runner.ts";
import { saveText } from "../editing/safeguards.ts";
import type { ScreenState } from "../screen-state.ts";
import type { ScreenCommand } from "./command.ts";
import { goToFault } from "./editing.ts";

export const DEBUGGING_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "run",
    usage: "run",
    summary: "go on with a program that is held; otherwise save the editor's text and run it",
    form: NOTHING,
    async run(screen) {
      const { runner } = screen.session;
      const { manuscript } = screen.panes.editor;
      const isOutOfDate = manuscript.isUnsaved || manuscript.wasEdited;
      await (isUnderWay(runner) && !isOutOfDate ? execute(screen.session, "continue") : restart(screen));
    },
  },
  {
    name: "restart",
    usage: "restart",
    summary: "save the editor's text and run it from its start",
    form: NOTHING,
    run: restart,
  },
  {
    name: "step",
    usage: "step",
    summary: "with no program under way: load the editor's text, held before its first statement",
    form: NOTHING,
    claims: ({ session, panes }, argument) =>
      argument === "" && (!isUnderWay(session.runner) || panes.editor.manuscript.wasEdited),
    async run(screen) {
      if (await load(screen))
        screen.messages.say(`loaded, and held before ${screen.session.runner.place}`, "accent");
    },
  },
  {
    name: "toggle",
    usage: "toggle [ROW]",
    summary: "set or clear a breakpoint on a row of the editor; with none, on the cursor's",
    form: ONE_WORD_AT_MOST,
    async run({ session, panes: { editor }, messages }, argument) {
      const { buffer, isUnsaved } = editor.manuscript;
      const row = argument === "" ? buffer.cursor.row : parseCount(argument, "row") - 1;
      const line = row < buffer.lines.length ? editor.lineOf(row) : 0;
      if (line === 0)
        throw new UserError(
          isUnsaved
            ? "save the text first: the machine does not have that row"
            : "that row holds no statement",
        );
      const isSet = session.runner.timeline.breakpoints.lines.has(line);
      await execute(session, `${isSet ? "clear" : "break"} ${line}`);
      messages.say(`breakpoint ${isSet ? "cleared" : "set"} at line ${line}`);
    },
  },
];

function isUnderWay({ machine, logged }: Runner): boolean {
  return logged.hasFuture || ["running", "halted"].includes(machine.program.status());
}

async function restart(screen: ScreenState): Promise<void> {
  if (!(await load(screen))) return;
  // The program may have a question.
  if (screen.focus === "editor") screen.focus = "teletype";
  await execute(screen.session, "continue");
}

/** False if the user backs out of saving. */
async function load(screen: ScreenState): Promise<boolean> {
  const { manuscript } = screen.panes.editor;
  if (manuscript.buffer.text.trim() === "")
    throw new UserError("the editor is empty: type a program, or open one with 'edit NAME'");
  if (manuscript.isUnsaved && !(await saveText(screen))) return false;
  try {
    await execute(screen.session, "load");
  } catch (error) {
    if (error instanceof SourceError) goToFault(screen, true);
    throw error;
  }
  manuscript.wasEdited = false;
  return true;
}
