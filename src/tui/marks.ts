/** Keeps the margin's breakpoints with their statements. The session knows them only as line numbers. */
import type { Workbench } from "./workbench.ts";

/** The rows of the editor's text that show a breakpoint. */
export function markedRows({ session, panes: { editor } }: Workbench): number[] {
  const { lines } = session.rig.timeline.breakpoints;
  if (lines.size === 0) return [];
  return editor.manuscript.buffer.lines.flatMap((_, row) => (lines.has(editor.lineOf(row)) ? [row] : []));
}

/** Leaves line breakpoints on these rows alone. It uses station commands, so that a recording replays. */
export async function markOnly({ session, panes: { editor } }: Workbench, rows: number[]): Promise<void> {
  const { lines } = session.rig.timeline.breakpoints;
  const wanted = new Set(rows.map((row) => editor.lineOf(row)).filter((line) => line > 0));
  for (const line of [...lines]) if (!wanted.has(line)) await session.execute(`clear ${line}`);
  for (const line of wanted) if (!lines.has(line)) await session.execute(`break ${line}`);
}
