/** Decides who gets a key or a click. */
import { commandAt } from "../panels/lines.ts";
import type { Key, Pane, Point } from "../panels/pane.ts";
import { HEADING_COLUMN, placeFooter } from "../panels/window.tsx";
import { openCommandLine } from "./command-line.ts";
import { perform } from "./commands/table.ts";
import { Question } from "./dialogs.ts";
import type { Frame, Tile } from "./frame.ts";
import type { Mouse } from "./input.ts";
import { commandOfKey } from "./keymap.ts";
import { PANE_NAMES } from "./layout.ts";
import type { Workbench } from "./workbench.ts";

const WHEEL_ROWS = 3;
/** What may be done while a script plays: anything that only looks. */
const LOOKING = /^(focus|tab|zoom|help|radix|space|scroll)\b|^goto memory here$/;

/** A command that ends in a blank is put on the command line, to be finished there. */
function give(bench: Workbench, command: string | undefined): void {
  if (command === undefined || (bench.playback && !LOOKING.test(command))) return;
  // A failure here is a fault in station itself, and is left to the crash handler.
  void (command.endsWith(" ") ? openCommandLine(bench, command.trimStart()) : perform(bench, command));
}

/** `frame` is what the user sees. */
export function routeKey(bench: Workbench, key: Key, frame: Frame): void {
  const { dialog, playback, page, messages } = bench;
  const window = frame.tiles.find(({ shows }) => shows === "messages");
  const isScrolling = window?.border?.footer.length && (key.name === "pageup" || key.name === "pagedown");
  if (isScrolling) messages.reader.key(key);
  else if (dialog) dialog.key(key);
  else if (playback && !page && playback.key(key)) return;
  else if (key.name === "C-]") give(bench, " ");
  else {
    if (!playback) messages.clear();
    if (key.name !== "escape" || !window || page) give(bench, commandFor(bench, key));
  }
}

/** Gives the key to the page or pane that has the keyboard, unless it is one that works everywhere. */
function commandFor(bench: Workbench, key: Key): string | undefined {
  const { page, playback, session, focus } = bench;
  if (page) return page.key(key) ?? commandOfKey(key.name);
  const command = commandOfKey(key.name);
  if (command !== undefined || !session.current) return command;
  if (playback && (key.text !== "" || key.name === "delete")) return undefined;
  if (focus !== "teletype" && key.name === "escape") return "focus teletype";
  if (focus !== "teletype" && key.name === "C-l") return "repaint";
  bench.drafts.keepSoon();
  return bench.panes[focus].key(key);
}

export function routeMouse(bench: Workbench, { action, x, y }: Mouse, frame: Frame): void {
  const tile = frame.tiles.find((t) => x >= t.x && x < t.x + t.width && y >= t.y && y < t.y + t.height);
  if (!tile) return;
  if (action === "click") click(bench, tile, { x: x - tile.x, y: y - tile.y });
  else scrollerOf(bench, tile)?.scroll(action === "up" ? -WHEEL_ROWS : WHEEL_ROWS);
}

function scrollerOf(bench: Workbench, { shows }: Tile): Pick<Pane, "scroll"> | undefined {
  if (shows === "page") return bench.page;
  if (shows === "messages") return bench.messages.reader;
  return shows === "status" ? undefined : bench.panes[shows];
}

function click(bench: Workbench, tile: Tile, at: Point): void {
  const { dialog, playback, page } = bench;
  const command = commandIn(tile, at);
  // The answers to a question, and the player's keys, carry a letter as their command.
  const letter = { name: command === "escape" ? command : "text", text: command ?? "" };
  if (dialog) {
    if (dialog instanceof Question && tile.shows === "status") dialog.key(letter);
    return;
  }
  if (playback && tile.shows === "status" && (!page || command?.length === 1)) {
    playback.key(letter);
    return;
  }
  if (!playback) bench.messages.clear();
  const pane = PANE_NAMES.find((name) => name === tile.shows);
  const inside = at.y > 0 && at.y < tile.height - 1 ? { x: at.x - 1, y: at.y - 1 } : undefined;
  if (inside && pane === "instruments") bench.panes.instruments.click(inside);
  if (inside && pane === "editor" && command === undefined) bench.panes.editor.click(inside);
  // Working a panel key or setting a breakpoint leaves the keyboard where it is.
  if (command !== undefined) give(bench, command);
  else if (pane) bench.focus = pane;
}

function commandIn({ border, lines, width, height }: Tile, { x, y }: Point): string | undefined {
  if (!border) return commandAt(lines[y], x);
  if (y === 0) return commandAt(border.heading, x - HEADING_COLUMN);
  if (y < height - 1) return x < width - 1 ? commandAt(lines[y - 1], x - 1) : undefined;
  const footer = placeFooter(border.footer, width);
  return commandAt(footer.line, x - footer.column);
}
