/** What the debugger's function keys do. Each comes down to session commands, so a recording of it replays. */

import { SourceError, UserError } from "../../core/errors.ts";
import { NOTHING, ONE_WORD_AT_MOST } from "../../session/commands/command.ts";
import type { Rig } from "../../session/rig.ts";
import { placeOf } from "../../session/stops.ts";
import { parseCount } from "../../session/values.ts";
import { saveText } from "../safeguards.ts";
import type { Workbench } from "../workbench.ts";
import type { ScreenCommand } from "./command.ts";
import { goToFault } from "./editing.ts";

export const DEBUGGING_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "run",
    usage: "run",
    summary: "go on with a program that is held; otherwise save the editor's text and run it",
    form: NOTHING,
    async run(bench) {
      const { rig } = bench.session;
      const { manuscript } = bench.panes.editor;
      const isOutOfDate = manuscript.isUnsaved || manuscript.wasEdited;
      await (isUnderWay(rig) && !isOutOfDate ? bench.session.execute("continue") : restart(bench));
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
      argument === "" && (!isUnderWay(session.rig) || panes.editor.manuscript.wasEdited),
    async run(bench) {
      if (await load(bench))
        bench.messages.say(`loaded, and held before ${placeOf(bench.session.rig)}`, "accent");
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
      const isSet = session.rig.timeline.breakpoints.lines.has(line);
      await session.execute(`${isSet ? "clear" : "break"} ${line}`);
      messages.say(`breakpoint ${isSet ? "cleared" : "set"} at line ${line}`);
    },
  },
];

function isUnderWay({ machine, player }: Rig): boolean {
  return player.hasFuture || ["running", "halted"].includes(machine.program.status());
}

async function restart(bench: Workbench): Promise<void> {
  if (!(await load(bench))) return;
  // The program may have a question.
  if (bench.focus === "editor") bench.focus = "teletype";
  await bench.session.execute("continue");
}

/** False if the user backs out of saving. */
async function load(bench: Workbench): Promise<boolean> {
  const { manuscript } = bench.panes.editor;
  if (manuscript.buffer.text.trim() === "")
    throw new UserError("the editor is empty: type a program, or open one with 'edit NAME'");
  if (manuscript.isUnsaved && !(await saveText(bench))) return false;
  try {
    await bench.session.execute("load");
  } catch (error) {
    if (error instanceof SourceError) goToFault(bench, true);
    throw error;
  }
  manuscript.wasEdited = false;
  return true;
}
