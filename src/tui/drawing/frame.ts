/** Composes the screen: windows that tile it exactly, and the cursor. */
import { clamp, type Line, piece, wrapText } from "../../panels/lines.ts";
import type { Point, Size, Tab, View } from "../../panels/pane.ts";
import type { Border } from "../../panels/window.tsx";
import { Prompt, Question } from "../keyboard/dialogs.ts";
import { bannerLines } from "../pages/menu.ts";
import type { ScreenState } from "../screen-state.ts";
import { type Area, type Emphasis, layOut, type PaneName, type Slot } from "./layout.ts";
import { hintLine, statusLine } from "./status.ts";
import { tabHeading } from "./tabs.ts";

export interface Tile extends Area {
  readonly shows: PaneName | "page" | "messages" | "status";
  readonly lines: readonly Line[];
  readonly border?: Border;
  /** On the whole screen. */
  readonly cursor?: Point;
}

export interface Frame {
  readonly tiles: readonly Tile[];
  readonly cursor?: Point;
}

const SMALLEST: Size = { width: 40, height: 10 };

const inside = ({ width, height }: Size): Size => ({ width: width - 2, height: height - 2 });

export function compose(screen: ScreenState, { width, height }: Size): Frame {
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const lines = wrapText("station needs a larger window: 80x24 is good", width).map((row) => [piece(row)]);
    return { tiles: [{ shows: "status", x: 0, y: 0, width, height, lines: lines.slice(0, height) }] };
  }
  // Narration runs on from line to line, so the line before stays in sight.
  const earlier = screen.playback && !screen.page ? [[piece(` ${screen.playback.earlier}`, "accent")]] : [];
  const body = { width, height: height - 2 - earlier.length };
  const said = saying(screen, width - 4);
  // One line goes on the message line, unless a prompt or the narration has that.
  const isBrief = said.length <= 1 && !screen.dialog && !screen.playback;
  const taken = isBrief || said.length === 0 ? 0 : clamp(said.length + 2, 3, body.height >> 1);
  const tiles = bodyTiles(screen, body, taken);
  if (taken > 0)
    tiles.push(messageTile(screen, said, { x: 0, y: body.height - taken, width, height: taken }));

  const prompt = screen.dialog instanceof Prompt ? screen.dialog.view(width) : undefined;
  const message = isBrief && said.length > 0 ? said[0] : screen.dialog ? [] : hintLine(screen);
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

function saying({ dialog, messages }: ScreenState, width: number): readonly Line[] {
  const lines = messages.linesFor(width);
  if (!(dialog instanceof Question)) return lines;
  return [...lines.slice(-3), ...wrapText(dialog.text, width).map((row) => [piece(row, "warning")])];
}

function messageTile({ dialog, messages }: ScreenState, said: readonly Line[], area: Area): Tile {
  const isQuestion = dialog instanceof Question;
  const { lines, footer = [] } = messages.reader.view(
    isQuestion ? said.slice(2 - area.height) : said,
    inside(area),
  );
  return {
    ...area,
    shows: "messages",
    lines: lines.map((line) => [piece(" "), ...line]),
    border: {
      heading: [isQuestion ? piece(" QUESTION ", "badge") : piece(" STATION ", "title")],
      footer: footer.length > 0 ? [piece("PgUp PgDn ", "key"), ...footer] : [],
      hasFocus: isQuestion,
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
  const { lines, footer = [], cursor } = view;
  const { width, height } = inside(area);
  const isSeen = hasFocus && cursor && cursor.x < width && cursor.y >= 0 && cursor.y < height;
  return {
    ...area,
    shows,
    lines,
    border: { heading, footer, hasFocus },
    cursor: isSeen ? { x: area.x + 1 + cursor.x, y: area.y + 1 + cursor.y } : undefined,
  };
}
