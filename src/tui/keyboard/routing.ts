/** Decides who gets a key or a click. */
import { type Action, commandAt, toFinish } from "../../panels/lines.ts";
import type { Key, Pane, Point } from "../../panels/pane.ts";
import { HEADING_COLUMN, placeFooter } from "../../panels/window.tsx";
import { perform } from "../commands/table.ts";
import type { Frame, Tile } from "../drawing/frame.ts";
import { PANE_NAMES } from "../drawing/layout.ts";
import type { ScreenState } from "../screen-state.ts";
import type { Mouse } from "../terminal/decoder.ts";
import { openCommandLine } from "./command-line.ts";
import { COMMAND_LINE_KEYS, commandOfKey } from "./keymap.ts";

const WHEEL_ROWS = 3;
/** What may be done while a script plays: anything that only looks. */
const LOOKING = /^(focus|tab|zoom|help|radix|space|scroll)\b|^goto memory here$/;

function give(screen: ScreenState, action: Action | undefined): void {
  if (action === undefined) return;
  // A failure in either is a fault in station itself, and is left to the crash handler.
  if (typeof action === "string") {
    if (!screen.playback || LOOKING.test(action)) void perform(screen, action);
  } else if (!screen.playback) void openCommandLine(screen, action.toFinish && `${action.toFinish} `);
}

/** `frame` is what the user sees. */
export function routeKey(screen: ScreenState, key: Key, frame: Frame): void {
  const { dialog, playback, page, messages } = screen;
  const window = frame.tiles.find(({ shows }) => shows === "messages");
  const isScrolling = window?.border?.footer.length && (key.name === "pageup" || key.name === "pagedown");
  if (isScrolling) messages.reader.key(key);
  else if (dialog) dialog.key(key);
  else if (playback && !page && playback.key(key)) return;
  else if (COMMAND_LINE_KEYS.includes(key.name)) give(screen, toFinish(""));
  else {
    if (!playback) messages.clear();
    const isOnWord = key.name === "f1" && screen.focus === "editor" && !page && !window && !playback;
    if (isOnWord) give(screen, "help here");
    else if (key.name !== "escape" || !window || page) give(screen, commandFor(screen, key));
  }
}

/** Gives the key to the page or pane that has the keyboard, unless it is one that works everywhere. */
function commandFor(screen: ScreenState, key: Key): Action | undefined {
  const { page, playback, session, focus } = screen;
  if (page) return page.key(key) ?? commandOfKey(key.name);
  const command = commandOfKey(key.name);
  if (command !== undefined || !session.current) return command;
  if (playback && (key.text !== "" || key.name === "delete")) return undefined;
  if (focus !== "teletype" && key.name === "escape") return "focus teletype";
  if (focus !== "teletype" && key.name === "C-l") return "repaint";
  screen.drafts.keepSoon();
  return screen.panes[focus].key(key);
}

export function routeMouse(screen: ScreenState, { action, x, y }: Mouse, frame: Frame): void {
  const tile = frame.tiles.find((t) => x >= t.x && x < t.x + t.width && y >= t.y && y < t.y + t.height);
  if (!tile) return;
  if (action === "click") click(screen, tile, { x: x - tile.x, y: y - tile.y });
  else scrollerOf(screen, tile)?.scroll?.(action === "up" ? -WHEEL_ROWS : WHEEL_ROWS);
}

function scrollerOf(screen: ScreenState, { shows }: Tile): Partial<Pick<Pane, "scroll">> | undefined {
  if (shows === "dialog") return screen.dialog;
  if (shows === "page") return screen.page;
  if (shows === "messages") return screen.messages.reader;
  return shows === "status" ? undefined : screen.panes[shows];
}

function click(screen: ScreenState, tile: Tile, at: Point): void {
  const { dialog, playback, page } = screen;
  const command = commandIn(tile, at);
  const inside = at.y > 0 && at.y < tile.height - 1 ? { x: at.x - 1, y: at.y - 1 } : undefined;
  const text = typeof command === "string" ? command : undefined;
  if (dialog) {
    if (tile.shows === "status") dialog.click?.(text, undefined);
    if (tile.shows === "dialog") dialog.click?.(text, inside?.y);
    return;
  }
  if (playback && tile.shows === "status" && (!page || text?.length === 1)) {
    // The playback's keys carry a letter as their command.
    playback.key({ name: "text", text: text ?? "" });
    return;
  }
  if (!playback) screen.messages.clear();
  const pane = PANE_NAMES.find((name) => name === tile.shows);
  if (inside && pane === "instruments") screen.panes.instruments.click(inside);
  if (inside && pane === "editor" && command === undefined) screen.panes.editor.click(inside);
  // Working a panel key or setting a breakpoint leaves the keyboard where it is.
  if (command !== undefined) give(screen, command);
  else if (pane) screen.focus = pane;
}

function commandIn({ border, lines, width, height }: Tile, { x, y }: Point): Action | undefined {
  if (!border) return commandAt(lines[y], x);
  if (y === 0) return commandAt(border.heading, x - HEADING_COLUMN);
  if (y < height - 1) return x < width - 1 ? commandAt(lines[y - 1], x - 1) : undefined;
  const footer = placeFooter(border.footer, width);
  return commandAt(footer.line, x - footer.column);
}
