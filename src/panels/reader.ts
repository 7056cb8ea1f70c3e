import { clamp, type Line } from "./lines.ts";
import { type Key, moreMarks, type Size, scrollDistance, type View } from "./pane.ts";

/** Scrolls over lines that are only to be read: help, and the answers of commands. */
export class Reader {
  private top = 0;
  private height = 1;

  view(lines: readonly Line[], { height }: Size): View {
    const { top, footer } = this.place(lines.length, height);
    return { lines: lines.slice(top, top + height), footer };
  }

  /** The first of `count` rows that shows in a window of some height, and the marks for those that do not. */
  place(count: number, height: number): { top: number; footer: Line } {
    const last = Math.max(0, count - height);
    this.top = clamp(this.top, 0, last);
    this.height = height;
    return { top: this.top, footer: moreMarks(this.top > 0, this.top < last) };
  }

  /** False for a key that does not scroll. */
  key(key: Key): boolean {
    const distance = scrollDistance(key, this.height);
    this.scroll(distance ?? 0);
    return distance !== undefined;
  }

  scroll(rows: number): void {
    this.top = clamp(this.top + rows, 0, Number.MAX_SAFE_INTEGER);
  }
}
