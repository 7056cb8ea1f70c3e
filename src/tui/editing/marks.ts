/** Keeps the margin's breakpoints with their statements. The session knows them only as line numbers. */
import { execute } from "../../session/commands/table.ts";
import type { ScreenState } from "../screen-state.ts";

/** The rows of the editor's text that show a breakpoint. */
export function markedRows({ session, panes: { editor } }: ScreenState): number[] {
  const { lines } = session.runner.timeline.breakpoints;
  if (lines.size === 0) return [];
  return editor.manuscript.buffer.lines.flatMap((_, row) => (lines.has(editor.lineOf(row)) ? [row] : []));
}

/** Leaves line breakpoints on these rows alone. It uses station commands, so that a recording replays. */
export async function markOnly({ session, panes: { editor } }: ScreenState, rows: number[]): Promise<void> {
  const { lines } = session.runner.timeline.breakpoints;
  const wanted = new Set(rows.map((row) => editor.lineOf(row)).filter((line) => line > 0));
  for (const line of [...lines.keys()]) if (!wanted.has(line)) await execute(session, `clear ${line}`);
  for (const line of wanted) if (!lines.has(line)) await execute(session, `break ${line}`);
}
