/** Keeps the margin's breakpoints with their statements. The session knows them only as line numbers. */
import { execute } from "../../session/commands/table.ts";
import { spellCondition } from "../../session/debugger/conditions.ts";
import type { ScreenState } from "../screen-state.ts";

/** Makes a change after which the rows of the editor's text count as other lines. */
export async function keepingMarks(screen: ScreenState, change: () => void): Promise<void> {
  const { session, panes } = screen;
  const { lines } = session.runner.timeline.breakpoints;
  const before = panes.editor.manuscript;
  const marked = (lines.size > 0 ? before.buffer.lines : []).flatMap((_, row) =>
    lines.has(before.lineOf(row)) ? [{ row, condition: lines.get(before.lineOf(row)) }] : [],
  );
  change();
  const after = panes.editor.manuscript;
  if (after.language.numberOfLine) return;
  const wanted = new Map(marked.map(({ row, condition }) => [after.lineOf(row), condition]));
  wanted.delete(0);
  // Station commands do it, so that a recording replays.
  for (const line of [...lines.keys()]) if (!wanted.has(line)) await execute(session, `clear ${line}`);
  for (const [line, condition] of wanted)
    if (!lines.has(line) || lines.get(line) !== condition)
      await execute(session, `break ${line}${condition ? ` if ${spellCondition(condition)}` : ""}`);
}

export async function clearMarks({ session }: ScreenState): Promise<void> {
  for (const line of [...session.runner.timeline.breakpoints.lines.keys()])
    await execute(session, `clear ${line}`);
}
