/** Where the panes go. Those that do not fit share a place as tabs. */
import { clamp } from "../../panels/lines.ts";
import type { Point, Size } from "../../panels/pane.ts";

/** In the order that F2 visits them. */
export const PANE_NAMES = ["teletype", "editor", "registers", "memory", "instruments"] as const;
export type PaneName = (typeof PANE_NAMES)[number];

export interface Area extends Point, Size {}

export interface Slot extends Area {
  readonly panes: readonly PaneName[];
}

/** 72 columns of paper, and the frame. */
const TELETYPE_WIDTH = 74;
const SIDE_WIDTH = 38;
const MAX_SIDE_WIDTH = 66;
const MIN_HEIGHT = 4;
/** With fewer rows, REGISTERS and MEMORY share a place. */
const ALL_PANES_HEIGHT = 30;

/** "writing" gives the editor the whole width of a narrow screen; "zoomed" gives one pane all of any screen. */
export type Emphasis = "none" | "writing" | "zoomed";

/** `taken` rows at the bottom are not for panes. They come out of the lower panes, so that the rest hold still. */
export function layOut({ width, height }: Size, taken: number, emphasis: Emphasis): Slot[] {
  const room = height - taken;
  const column = (x: number, wide: number, shares: readonly [readonly PaneName[], number][]): Slot[] => {
    let y = 0;
    return shares.map(([panes, share], at) => {
      const below = shares.length - 1 - at;
      const tall =
        below === 0 ? room - y : clamp(Math.round(height * share), 3, room - y - below * MIN_HEIGHT);
      y += tall;
      return { panes, x, y: y - tall, width: wide, height: tall };
    });
  };
  if (emphasis === "zoomed" || width < 60 || room < 2 * MIN_HEIGHT)
    return column(0, width, [[PANE_NAMES, 1]]);
  if (width < TELETYPE_WIDTH + SIDE_WIDTH) {
    const [top, teletype] = column(0, width, [
      [["editor"], 0.46],
      [["teletype"], 0],
    ]);
    if (emphasis === "writing") return [{ ...top, panes: PANE_NAMES.slice(1) }, teletype];
    const side = Math.max(SIDE_WIDTH, Math.floor(width * 0.44));
    return [
      { ...top, width: width - side },
      { ...top, x: width - side, width: side, panes: ["registers", "memory", "instruments"] },
      teletype,
    ];
  }
  const side = Math.min(width - TELETYPE_WIDTH, MAX_SIDE_WIDTH);
  const inspectors: [PaneName[], number][] =
    height >= ALL_PANES_HEIGHT && room >= 3 * MIN_HEIGHT
      ? [
          [["registers"], 0.29],
          [["memory"], 0],
        ]
      : [[["registers", "memory"], 0]];
  return [
    ...column(0, width - side, [
      [["editor"], 0.47],
      [["teletype"], 0],
    ]),
    ...column(width - side, side, [[["instruments"], 0.47], ...inspectors]),
  ];
}
