/** Composes the screen: windows that tile it exactly, and the cursor. */
import type { ReactElement } from "react";
import { clamp, type Line, piece, wholeHints, wrapText } from "../../panels/lines.ts";
import type { Point, Size, Tab, View } from "../../panels/pane.ts";
import type { Border } from "../../panels/window.tsx";
import { bannerLines } from "../pages/menu.ts";
import type { ScreenState } from "../screen-state.ts";
import { type Area, type Emphasis, layOut, type PaneName, type Slot } from "./layout.ts";
import { hintLine, statusLine } from "./status.ts";
import { tabHeading } from "./tabs.ts";

export interface Tile extends Area {
  readonly shows: PaneName | "page" | "messages" | "dialog" | "status";
  readonly lines: readonly Line[];
  readonly content?: ReactElement;
  readonly border?: Border;
  /** On the whole screen. */
  readonly cursor?: Point;
}

export interface Frame {
  readonly tiles: readonly Tile[];
  readonly cursor?: Point;
}

const SMALLEST: Size = { width: 40, height: 10 };
const DIALOG_SHARE = 0.6;

const inside = ({ width, height }: Size): Size => ({ width: width - 2, height: height - 2 });

export function compose(screen: ScreenState, { width, height }: Size): Frame {
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const lines = wrapText("station needs a larger window: 80x24 is good", width).map((row) => [piece(row)]);
    return { tiles: [{ shows: "status", x: 0, y: 0, width, height, lines: lines.slice(0, height) }] };
  }
  // Narration runs on from line to line, so the line before stays in sight.
  const earlier = screen.playback && !screen.page ? [[piece(` ${screen.playback.earlier}`, "accent")]] : [];
  const body = { width, height: height - 2 - earlier.length };
  const { dialog } = screen;
  const said = screen.messages.linesFor(width - 4);
  // One line goes on the message line, unless a dialog or the narration has that.
  const isBrief = said.length <= 1 && !dialog && !screen.playback;
  const lower =
    dialogTile(screen, body) ?? (isBrief || said.length === 0 ? undefined : messageTile(screen, said, body));
  const tiles = [...bodyTiles(screen, body, lower?.height ?? 0), ...(lower ? [lower] : [])];

  const prompt = dialog?.field?.(width);
  const message =
    isBrief && said.length > 0 ? said[0] : dialog ? [] : wholeHints(hintLine(screen), width - 1);
  const strip = { shows: "status", x: 0, width, height: 1 } as const;
  tiles.push(
    {
      ...strip,
      y: body.height,
      height: earlier.length + 1,
      lines: [...earlier, prompt?.line ?? [piece(" "), ...message]],
    },
    { ...strip, y: height - 1, lines: [statusLine(screen, width)] },
  );
  if (prompt) return { tiles, cursor: { x: prompt.column, y: height - 2 } };
  return { tiles, cursor: screen.dialog ? undefined : tiles.find(({ cursor }) => cursor)?.cursor };
}

/** The lowest rows of the body, with room inside a border for `rows`. */
function lowest(body: Size, rows: number): Area {
  return { x: 0, y: body.height - rows - 2, width: body.width, height: rows + 2 };
}

function dialogTile({ dialog, messages }: ScreenState, body: Size): Tile | undefined {
  const most = inside({ ...body, height: Math.floor(body.height * DIALOG_SHARE) });
  const window = dialog?.window(most, messages.latest);
  if (!window) return undefined;
  const { heading, footer, content, height } = window;
  return {
    ...lowest(body, height),
    shows: "dialog",
    lines: [],
    content,
    border: { heading, footer, hasFocus: true },
  };
}

function messageTile({ messages }: ScreenState, said: readonly Line[], body: Size): Tile {
  const area = lowest(body, clamp(said.length, 1, (body.height >> 1) - 2));
  const { lines, footer = [] } = messages.reader.view(said, inside(area));
  return {
    ...area,
    shows: "messages",
    lines: lines.map((line) => [piece(" "), ...line]),
    border: {
      heading: [piece(" STATION ", "title")],
      footer: footer.length > 0 ? [piece("PgUp PgDn ", "key"), ...footer] : [],
      hasFocus: false,
    },
  };
}

function bodyTiles(screen: ScreenState, body: Size, taken: number): Tile[] {
  const { page, session } = screen;
  if (session.current && !page)
    return layOut(body, taken, emphasisOf(screen)).map((slot) => paneTile(screen, slot));
  const area = { x: 0, y: 0, width: body.width, height: body.height - taken };
  const view = page?.view(inside(area)) ?? { lines: [[], ...bannerLines(body.width - 2)] };
  return [framed(area, "page", view, page?.heading() ?? [], !screen.dialog)];
}

/** While a program is under way, its registers matter as much as the ends of its lines. */
function emphasisOf({ isZoomed, focus, session }: ScreenState): Emphasis {
  if (isZoomed) return "zoomed";
  return focus === "editor" && session.runner.activity === "READY" ? "writing" : "none";
}

function paneTile(screen: ScreenState, { panes, ...area }: Slot): Tile {
  const name = screen.frontOf(panes);
  const hasFocus = name === screen.focus;
  const view = screen.panes[name].view(inside(area), hasFocus);
  const { consoleIndex } = screen.session.runner;
  const tabs = panes.map((pane) => tabsOf(screen, pane));
  const front = tabs.slice(0, panes.indexOf(name)).flat().length + (name === "teletype" ? consoleIndex : 0);
  return framed(area, name, view, tabHeading(tabs.flat(), front, hasFocus, area.width - 2), hasFocus);
}

function tabsOf({ panes }: ScreenState, pane: PaneName): Tab[] {
  return pane === "teletype"
    ? panes.teletype.tabs()
    : [{ title: panes[pane].title(), command: `focus ${pane}` }];
}

function framed(area: Area, shows: Tile["shows"], view: View, heading: Line, hasFocus: boolean): Tile {
  const { lines, content, footer = [], cursor } = view;
  const { width, height } = inside(area);
  const isSeen = hasFocus && cursor && cursor.x < width && cursor.y >= 0 && cursor.y < height;
  return {
    ...area,
    shows,
    lines,
    content,
    border: { heading, footer, hasFocus },
    cursor: isSeen ? { x: area.x + 1 + cursor.x, y: area.y + 1 + cursor.y } : undefined,
  };
}
