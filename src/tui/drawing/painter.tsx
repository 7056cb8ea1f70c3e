/** Has ink draw the windows that have changed, and sends the terminal the rows that have. */

import { renderToString } from "ink";
import { inAscii, inUnicode } from "../../panels/cells.ts";
import type { Point } from "../../panels/pane.ts";
import { Window } from "../../panels/window.tsx";
import type { Frame, Tile } from "./frame.ts";
import stringWidth from "./one-column.ts";
import { OWN_INK, OWN_PAPER, type Theme } from "./themes.ts";

const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";
/** A terminal that knows these shows what comes between them all at once. */
const BEGIN_UPDATE = "\x1b[?2026h";
const END_UPDATE = "\x1b[?2026l";

const moveTo = ({ x, y }: Point): string => `\x1b[${y + 1};${x + 1}H`;

interface Painted {
  /** What each row was drawn from. */
  readonly sources: readonly string[];
  readonly rows: readonly string[];
}

/**
 * ink's live mode draws the whole screen for any change, clears it when it is full, and stops when CI is set.
 * Here each window is drawn by itself, so echoing a key costs one row. Windows tile the screen, so nothing
 * is ever cleared and nothing flickers.
 */
export class Painter {
  private painted = new Map<string, Painted>();
  private theme: Theme | undefined;
  private cursor = "";
  private readonly finish: (row: string) => string;

  constructor(isAscii: boolean) {
    this.finish = isAscii ? inAscii : inUnicode;
  }

  /** For when the terminal no longer shows what was painted. */
  forget(): void {
    this.painted.clear();
  }

  /** What to send the terminal; "" when nothing has changed. */
  paint(frame: Frame, theme: Theme): string {
    if (theme !== this.theme) this.forget();
    this.theme = theme;
    const painted = new Map<string, Painted>();
    let output = "";
    for (const tile of frame.tiles) {
      const place = [tile.x, tile.y, tile.width, tile.height].join();
      const before = this.painted.get(place);
      const after = update(tile, before, theme);
      for (const [at, row] of after.rows.entries())
        if (row !== before?.rows[at]) output += moveTo({ x: tile.x, y: tile.y + at }) + this.finish(row);
      painted.set(place, after);
    }
    this.painted = painted;
    const cursor = frame.cursor ? moveTo(frame.cursor) + SHOW_CURSOR : "";
    if (output === "" && cursor === this.cursor) return "";
    this.cursor = cursor;
    return BEGIN_UPDATE + HIDE_CURSOR + theme.ink + theme.paper + output + cursor + END_UPDATE;
  }
}

/** ink's time goes by the cell, so it draws a window with only the lines that have changed. */
function update(tile: Tile, before: Painted | undefined, theme: Theme): Painted {
  const { border, height } = tile;
  if (tile.content) {
    const source = JSON.stringify([border, tile.content.props]);
    return before?.sources[0] === source ? before : { sources: [source], rows: draw(tile, theme) };
  }
  const edge = border ? 1 : 0;
  const isEdge = (at: number): boolean => at < edge || at >= height - edge;
  const places = Array.from({ length: height }, (_, at) => at);
  const sources = places.map((at) =>
    JSON.stringify(isEdge(at) ? border : [border?.hasFocus, tile.lines[at - edge]]),
  );
  const isStale = (at: number): boolean => sources[at] !== before?.sources[at];
  if (before && !places.some(isStale)) return before;
  const wanted = places.filter((at) => isEdge(at) || isStale(at));
  const lines = wanted.filter((at) => !isEdge(at)).map((at) => tile.lines[at - edge] ?? []);
  const rows = [...(before?.rows ?? [])];
  for (const [at, row] of draw({ ...tile, lines, height: wanted.length }, theme).entries())
    rows[wanted[at]] = row;
  return { sources, rows };
}

function draw(tile: Tile, theme: Theme): string[] {
  const { width, height, border } = tile;
  const window = <Window {...tile} palette={theme} />;
  const rows = renderToString(window, { columns: width }).split("\n");
  return Array.from({ length: height }, (_, at) => {
    const row = rows[at] ?? "";
    // ink trims the blanks that end a row.
    const blanks = border ? "" : " ".repeat(Math.max(0, width - stringWidth(row)));
    return row.replaceAll(OWN_INK, theme.ink).replaceAll(OWN_PAPER, theme.paper) + blanks;
  });
}
