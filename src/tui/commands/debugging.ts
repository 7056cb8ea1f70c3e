/** What the debugger's function keys do. Each comes down to session commands, so a recording of it replays. */

import { UserError } from "../../core/errors.ts";
import { LooseText } from "../../panels/editor/loose-text.ts";
import type { Manuscript } from "../../panels/editor/manuscript.ts";
import { keyHints } from "../../panels/lines.ts";
import { NOTHING, ONE_WORD_AT_MOST } from "../../session/commands/command.ts";
import { execute } from "../../session/commands/table.ts";
import { spellCondition } from "../../session/debugger/conditions.ts";
import { parseCount } from "../../session/debugger/values.ts";
import { loadText } from "../editing/loading.ts";
import { keepingMarks } from "../editing/marks.ts";
import type { ScreenState } from "../screen-state.ts";
import type { ScreenCommand } from "./command.ts";

/** A command that moves a program on, and so has first to load one if none is under way. */
const loadingFirst = (name: string): ScreenCommand => ({
  name,
  usage: name,
  summary: "with no program under way: load the editor's text, held before its first statement",
  form: NOTHING,
  claims: (screen, argument) =>
    argument === "" && (!isUnderWay(screen) || isSuperseded(screen.panes.editor.manuscript)),
  async run(screen) {
    if (await loadText(screen))
      screen.messages.say(`loaded, and held before ${screen.session.runner.place}`, "accent");
  },
});

export const DEBUGGING_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "run",
    usage: "run",
    summary: "go on with a program that is held; otherwise save the editor's text and run it",
    form: NOTHING,
    async run(screen) {
      const { editor } = screen.panes;
      editor.refresh();
      const { manuscript } = editor;
      const isLoaded = manuscript instanceof LooseText && manuscript.isLoaded;
      const isOutOfDate = !isLoaded && (manuscript.isUnsaved || isSuperseded(manuscript));
      await (isUnderWay(screen) && !isOutOfDate ? execute(screen.session, "continue") : restart(screen));
    },
  },
  {
    name: "restart",
    usage: "restart",
    summary: "save the editor's text and run it from its start",
    form: NOTHING,
    run: restart,
  },
  loadingFirst("step"),
  loadingFirst("next"),
  {
    name: "toggle",
    usage: "toggle [ROW]",
    summary: "set or clear a breakpoint on a row of the editor; with none, on the cursor's",
    form: ONE_WORD_AT_MOST,
    async run(screen, argument) {
      const { session, messages } = screen;
      const line = await lineAt(screen, argument);
      const isSet = session.runner.timeline.breakpoints.lines.has(line);
      await execute(session, `${isSet ? "clear" : "break"} ${line}`);
      messages.say(`breakpoint ${isSet ? "cleared" : "set"} at line ${line}`);
    },
  },
  {
    name: "condition",
    usage: "condition [ROW]",
    summary: "ask when to stop at a row of the editor; with none, at the cursor's",
    form: ONE_WORD_AT_MOST,
    async run(screen, argument) {
      const line = await lineAt(screen, argument);
      const old = screen.session.runner.timeline.breakpoints.lines.get(line);
      const advice = keyHints([
        ["X OP VALUE", "such as N > 5; OP is = <> < <= > >="],
        ["nothing", "always"],
        ["Esc", "back"],
      ]);
      const label = `Stop at line ${line} if`;
      const typed = await screen.readLine({ label, text: old && spellCondition(old), advice: () => advice });
      if (typed === undefined) return;
      const condition = typed.trim() && ` if ${typed.trim()}`;
      await execute(screen.session, `break ${line}${condition}`);
      screen.messages.say(`breakpoint set at line ${line}${condition}`);
    },
  },
  {
    name: "counts",
    usage: "counts",
    summary: "show how often each line has run in the editor's margin, or hide that",
    form: NOTHING,
    run({ panes: { editor }, messages }) {
      editor.counts.isShown = !editor.counts.isShown;
      const when = editor.manuscript.isProgram
        ? "the margin has"
        : "once this text has run, the margin will have";
      if (editor.counts.isShown) messages.say(`${when} each line's count, or 'never'`);
    },
  },
];

/** Going back can put a run under way again that had ended before the text was saved or reloaded. */
function isSuperseded(text: Manuscript): boolean {
  return text.wasEdited || (text instanceof LooseText && text.isProgram && !text.isLoaded && !text.isUnsaved);
}

function isUnderWay({ session: { runner } }: ScreenState): boolean {
  return runner.logged.hasFuture || runner.isUnderWay;
}

/** What `break` calls a row of the editor, or the cursor's. */
async function lineAt(screen: ScreenState, argument: string): Promise<number> {
  const { editor } = screen.panes;
  const { buffer, name, isUnsaved } = editor.manuscript;
  const row = argument === "" ? buffer.cursor.row : parseCount(argument, "row") - 1;
  const lineOfRow = (): number => (row < buffer.lines.length ? editor.manuscript.lineOf(row) : 0);
  const mustSave = isUnsaved && name !== "" && !(editor.manuscript instanceof LooseText);
  if (lineOfRow() === 0 && !mustSave && (isUnsaved || editor.manuscript instanceof LooseText))
    await keepingMarks(screen, () => editor.loosen().renumber());
  if (lineOfRow() > 0) return lineOfRow();
  throw new UserError(
    mustSave ? "save the text first: the machine does not have that row" : "that row holds no statement",
  );
}

async function restart(screen: ScreenState): Promise<void> {
  if (!(await loadText(screen))) return;
  // The program may have a question.
  if (screen.focus === "editor") screen.focus = "teletype";
  await execute(screen.session, "continue");
}
