import { openTabs } from "../../panels/editor/syntax.ts";
import { type Line, piece, type Style, wrapText } from "../../panels/lines.ts";
import { Reader } from "../../panels/reader.ts";

const MAX_LINES = 70_000;
const MAX_REMEMBERED = 200;

/** What station has to say: one line under the panes, or a window there when it takes more. */
export class Messages {
  reader = new Reader();
  /** The latest lines said, for `messages`. */
  private remembered: Line[] = [];
  private lines: Line[] = [];
  private wrapped: { from: readonly Line[]; width: number; lines: Line[] } | undefined;

  get isEmpty(): boolean {
    return this.lines.length === 0;
  }

  say(text: string, style?: Style): void {
    const lines = text.split("\n").map((line) => [piece(openTabs(line), style)]);
    this.lines = [...this.lines, ...lines].slice(-MAX_LINES);
    this.remembered = [...this.remembered, ...lines].slice(-MAX_REMEMBERED);
  }

  /** The last few lines, for a question to repeat. */
  get latest(): readonly Line[] {
    return this.lines.slice(-3);
  }

  clear(): void {
    this.lines = [];
    this.reader = new Reader();
  }

  recall(): void {
    this.lines = this.remembered.length > 0 ? this.remembered : [[piece("nothing has been said yet")]];
    this.reader.scroll(Number.MAX_SAFE_INTEGER);
  }

  linesFor(width: number): readonly Line[] {
    if (this.wrapped?.from !== this.lines || this.wrapped.width !== width) {
      const lines = this.lines.flatMap(([{ text, style }]) =>
        wrapText(text, width).map((row) => [piece(row, style)]),
      );
      this.wrapped = { from: this.lines, width, lines };
    }
    return this.wrapped.lines;
  }
}
