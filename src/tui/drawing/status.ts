/** The last two rows: the message line, and the status line. */

import { formatClock } from "../../core/duration.ts";
import {
  banded,
  fitLine,
  keyHints,
  type Line,
  piece,
  type Style,
  toFinish,
  widthOf,
} from "../../panels/lines.ts";
import type { Activity, Runner } from "../../session/running/runner.ts";
import { FUNCTION_KEYS } from "../keyboard/keymap.ts";
import type { Playback } from "../pages/playback.ts";
import type { ScreenState } from "../screen-state.ts";

const ACTIVITY_STYLES: Readonly<Record<Activity, Style>> = {
  READY: "plain",
  RUNNING: "good",
  WAITING: "bright",
  PAUSED: "warning",
  HALTED: "warning",
};

/** The function keys by their numbers, most useful first. As many are shown as fit. */
const USEFUL_KEYS: Readonly<Record<Activity, readonly number[]>> = {
  READY: [1, 2, 5, 10, 9, 4, 3, 8, 7],
  RUNNING: [1, 6, 2, 9, 10, 4, 3, 8, 7],
  WAITING: [1, 2, 8, 9, 10, 4, 3, 5, 7],
  PAUSED: [1, 5, 10, 8, 11, 2, 9, 7, 3, 4],
  HALTED: [1, 5, 2, 10, 8, 9, 7, 3, 4],
};

/** A command that has taken this long is named on the message line. */
const SLOW_MS = 400;

/** What the message line says when there is no message. */
export function hintLine(screen: ScreenState): Line {
  const { page, playback, session, focus } = screen;
  if (page) return page.hint();
  if (playback) return [piece(playback.narration, "warning")];
  const slow = [...screen.working].find(({ beganMs }) => performance.now() - beganMs > SLOW_MS);
  if (slow)
    return [piece(`${slow.line.slice(0, 50)} …  `, "accent"), ...keyHints([["F6", "ends it", "pause"]])];
  const runner = session.current;
  if (!runner) return [];
  // An answer typed here would go into the program's text.
  if (focus === "editor" && runner.activity === "WAITING" && !screen.panes.editor.unsaved)
    return [
      piece("The program is waiting  ", "accent"),
      ...keyHints([["Esc", "to answer it at the Teletype", "focus teletype"]]),
    ];
  if (focus !== "teletype" || runner.activity !== "PAUSED") return screen.panes[focus].hint();
  return [
    piece(`Held before ${runner.place}  `, "accent"),
    ...functionKeys([7, 9, 11]),
    ...keyHints([["Shift-F7", "where", "where"]]),
  ];
}

export function statusLine(screen: ScreenState, width: number): Line {
  const { dialog, playback, session } = screen;
  if (dialog) return banded(fitLine([piece(" "), ...dialog.advice()], width), "bar");
  const runner = session.current;
  const left = runner ? machineStatus(screen, runner) : [piece(" station ", "badge")];
  const room = width - widthOf(left);
  const line = playback
    ? playbackStatus(playback, width)
    : [...left, ...rightAligned(keysFor(runner, room), room)];
  return fitLine(line, width).map((part) => (part.style === "badge" ? part : { ...part, band: "bar" }));
}

function machineStatus({ session }: ScreenState, { name, activity, state, tasks }: Runner): Line {
  const { progress } = tasks;
  const { speed } = session.settings;
  return [
    piece(` ${name} `, "badge", "menu"),
    progress
      ? piece(` ${progress.doing} ${String(Math.floor(progress.share * 100)).padStart(2)}% `, "warning")
      : piece(` ${activity.padEnd(7)} `, ACTIVITY_STYLES[activity]),
    piece(`${formatClock(state.clock.now)} `),
    piece(speed === "max" ? "" : `${speed} `, "dim"),
    piece(session.recorder ? "●REC " : "", "bad"),
  ];
}

function playbackStatus(playback: Playback, width: number): Line {
  const badge = piece(` ${String(Math.floor(playback.progress * 100)).padStart(3)}% `, "badge");
  const keys = playback.hint();
  const command = piece(playback.command && ` ▸ ${playback.command}`, "bright");
  return [badge, ...fitLine([command], width - badge.text.length - widthOf(keys) - 1), piece(" "), ...keys];
}

function functionKeys(numbers: readonly number[]): Line {
  const keys = FUNCTION_KEYS.filter((_, at) => numbers.includes(at + 1));
  return keyHints(keys.map(({ label, word, command }) => [label, word, command]));
}

function keysFor(runner: Runner | undefined, room: number): Line {
  const useful = runner ? USEFUL_KEYS[runner.tasks.progress ? "RUNNING" : runner.activity] : [1];
  const commandKey = keyHints([["^]", "command", toFinish("")]]).slice(0, -1);
  for (let count = useful.length; ; count--) {
    const line = [...functionKeys(useful.slice(0, count)), ...commandKey, piece(" ")];
    if (count === 0 || widthOf(line) <= room) return line;
  }
}

function rightAligned(line: Line, width: number): Line {
  return [piece(" ".repeat(Math.max(0, width - widthOf(line)))), ...line];
}
