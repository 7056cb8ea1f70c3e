/** A bar on stderr, where that is a terminal. */
import type { Progress } from "../core/socket.ts";
import { inlineText } from "../core/text.ts";

const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";
const REDRAW_MS = 50;

export class ProgressBar {
  private drawnMs = Number.NEGATIVE_INFINITY;

  show({ done, total, doing }: Progress): void {
    const { stderr } = process;
    if (!stderr.isTTY || performance.now() - this.drawnMs < REDRAW_MS) return;
    this.drawnMs = performance.now();
    const bar = "#".repeat(Math.round((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, ".");
    stderr.write(
      CLEAR_LINE + `[${bar}] ${done}/${total} ${inlineText(doing)}`.slice(0, (stderr.columns || 80) - 1),
    );
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
