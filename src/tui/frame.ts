/** Composes the screen: windows that tile it exactly, and the cursor. */
import { clamp, type Line, piece, wrapText } from "../panels/lines.ts";
import type { Point, Size, Tab, View } from "../panels/pane.ts";
import type { Border } from "../panels/window.tsx";
import { Prompt, Question } from "./dialogs.ts";
import { type Area, type Emphasis, layOut, type PaneName, type Slot } from "./layout.ts";
import { bannerLines } from "./menu.ts";
import { hintLine, statusLine } from "./status.ts";
import { tabHeading } from "./tabs.ts";
import type { Workbench } from "./workbench.ts";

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

export function compose(bench: Workbench, { width, height }: Size): Frame {
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const lines = wrapText("station needs a larger window: 80x24 is good", width).map((row) => [piece(row)]);
    return { tiles: [{ shows: "status", x: 0, y: 0, width, height, lines: lines.slice(0, height) }] };
  }
  // Narration runs on from line to line, so the line before stays in sight.
  const earlier = bench.playback && !bench.page ? [[piece(` ${bench.playback.earlier}`, "accent")]] : [];
  const body = { width, height: height - 2 - earlier.length };
  const said = saying(bench, width - 4);
  // One line goes on the message line, unless a prompt or the narration has that.
  const isBrief = said.length <= 1 && !bench.dialog && !bench.playback;
  const taken = isBrief || said.length === 0 ? 0 : clamp(said.length + 2, 3, body.height >> 1);
  const tiles = bodyTiles(bench, body, taken);
  if (taken > 0) tiles.push(messageTile(bench, said, { x: 0, y: body.height - taken, width, height: taken }));

  const prompt = bench.dialog instanceof Prompt ? bench.dialog.view(width) : undefined;
  const message = isBrief && said.length > 0 ? said[0] : bench.dialog ? [] : hintLine(bench);
  const strip = { shows: "status", x: 0, width, height: 1 } as const;
  tiles.push(
    {
      ...strip,
      y: body.height,
      height: earlier.length + 1,
      lines: [...earlier, prompt?.line ?? [piece(" "), ...message]],
    },
    { ...strip, y: height - 1, lines: [statusLine(bench, width)] },
  );
  if (prompt) return { tiles, cursor: { x: prompt.column, y: height - 2 } };
  return { tiles, cursor: bench.dialog ? undefined : tiles.find(({ cursor }) => cursor)?.cursor };
}

function saying({ dialog, messages }: Workbench, width: number): readonly Line[] {
  const lines = messages.linesFor(width);
  if (!(dialog instanceof Question)) return lines;
  return [...lines.slice(-3), ...wrapText(dialog.text, width).map((row) => [piece(row, "warning")])];
}

function messageTile({ dialog, messages }: Workbench, said: readonly Line[], area: Area): Tile {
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

function bodyTiles(bench: Workbench, body: Size, taken: number): Tile[] {
  const { page, session } = bench;
  if (session.current && !page)
    return layOut(body, taken, emphasisOf(bench)).map((slot) => paneTile(bench, slot));
  const area = { x: 0, y: 0, width: body.width, height: body.height - taken };
  const view = page?.view(inside(area)) ?? { lines: [[], ...bannerLines(body.width - 2)] };
  return [framed(area, "page", view, page?.heading() ?? [], !bench.dialog)];
}

/** While a program is under way, its registers matter as much as the ends of its lines. */
function emphasisOf({ isZoomed, focus, session }: Workbench): Emphasis {
  if (isZoomed) return "zoomed";
  return focus === "editor" && session.rig.activity === "READY" ? "writing" : "none";
}

function paneTile(bench: Workbench, { panes, ...area }: Slot): Tile {
  const name = bench.frontOf(panes);
  const hasFocus = name === bench.focus;
  const view = bench.panes[name].view(inside(area), hasFocus);
  const { consoleIndex } = bench.session.rig;
  const tabs = panes.map((pane) => tabsOf(bench, pane));
  const front = tabs.slice(0, panes.indexOf(name)).flat().length + (name === "teletype" ? consoleIndex : 0);
  return framed(area, name, view, tabHeading(tabs.flat(), front, hasFocus, area.width - 2), hasFocus);
}

function tabsOf({ panes }: Workbench, pane: PaneName): Tab[] {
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
