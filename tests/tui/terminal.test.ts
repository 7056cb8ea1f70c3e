/** What the screen does for terminals, keyboards and users that are not the usual ones. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { THEME_NAMES } from "../../src/tui/drawing/themes.ts";
import { knowsUtf8 } from "../../src/tui/terminal/terminal.ts";
import { folderWith } from "../support/station.ts";
import { click, command, KEY, shift } from "../support/terminal.ts";
import { sit } from "./seat.ts";

test("Alt-Backspace erases a word, and no Alt key leaves the editor", async () => {
  const seat = await sit();
  await seat.press(KEY.f2, "ONE TWO", "\x1b\x7f", "\x1bq", "X");
  expect([seat.editorText, seat.state.focus]).toEqual(["ONE X\n", "editor"]);
  expect(await seat.press(KEY.command, "help zoom", "\x1b\x7f")).toMatch(/station> help +\n/);
});

test.each([
  [["\x1b", "[D"], 100],
  [["\x1b[", "D"], 400],
])("an arrow that comes as %j, %i ms apart, is an arrow", async ([first, second], gap) => {
  const seat = await sit();
  await seat.press(KEY.f2, "AC");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  await seat.controller.typed(first);
  await vi.advanceTimersByTimeAsync(gap);
  vi.useRealTimers();
  await sleep(1);
  await seat.press(second, "B");
  expect(seat.editorText).toBe("ABC\n");
});

test("the command line has other keys, as F1 says; exit and q leave", async () => {
  for (const [key, word] of [
    [shift(KEY.f1), "exit"],
    [":", "q"],
  ]) {
    const seat = await sit();
    expect(await seat.press(KEY.f1)).toMatch(/Ctrl-] +command line.*Shift-F1 +the same; or F1, then :/s);
    await seat.press(key, `${word}\r`);
    expect(seat.hasLeft).toBe(true);
  }
});

test("wide characters take two columns, for the cursor, a click and the border alike", async () => {
  const seat = await sit({ cols: 41 });
  await seat.press(KEY.f2, "A漢字B e\u0301");
  expect([seat.rows[1].includes("A漢字B é"), seat.cursor.x]).toEqual([true, 14]);
  await seat.press(click({ x: 10, y: 1 }), "X");
  expect(seat.editorText).toBe("A漢X字B e\u0301\n");
  for (const keys of ["字".repeat(30), "Y", KEY.home]) {
    await seat.press(keys);
    expect(seat.cell({ x: 40, y: 1 }).getChars()).toBe("┃");
  }
});

test.each([
  [{}, true],
  [{ LANG: "de_DE.utf8" }, true],
  [{ LANG: "en_US.UTF-8", LC_ALL: "C" }, false],
  [{ LANG: "C", LC_CTYPE: "UTF-8" }, true],
  [{ LANG: "fr_FR.ISO-8859-1" }, false],
])("%j knows UTF-8: %s", (environment, knows) => {
  expect(knowsUtf8(environment)).toBe(knows);
});

test.each(["hp3000", "pdp8", "sentry", "dmachine", "tr5000"])(
  "without UTF-8, %s is drawn in ASCII, with a likeness for every sign",
  async (machine) => {
    const seat = await sit({ machine, isAscii: true, cols: 120, rows: 40 });
    await seat.press(shift(KEY.f4), "\r", KEY.f10, KEY.f10, KEY.f9);
    const plain = await sit({ machine, cols: 120, rows: 40 });
    await plain.press(shift(KEY.f4), "\r", KEY.f10, KEY.f10, KEY.f9);
    expect(seat.raw).not.toMatch(/\P{ASCII}/u);
    expect(seat.rows[0]).toMatch(/^\+ EDITOR \S+ =+\+\+ /);
    expect([...plain.text].filter((sign, at) => seat.text[at] === "?" && sign !== "?")).toEqual([]);
  },
);

/** xterm's own sixteen, and then the colour cube and the greys. */
function rgbOf(colour) {
  const basic = [
    0, 0xcd0000, 0xcd00, 0xcdcd00, 0xee, 0xcd00cd, 0xcdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0xff00, 0xffff00,
    0x5c5cff, 0xff00ff, 0xffff, 0xffffff,
  ];
  if (colour < 16) return [16, 8, 0].map((bit) => (basic[colour] >> bit) & 255);
  if (colour >= 232) return Array(3).fill(8 + 10 * (colour - 232));
  return [36, 6, 1]
    .map((place) => Math.floor((colour - 16) / place) % 6)
    .map((level) => level && 55 + 40 * level);
}

/** The ratio of the Web Content Accessibility Guidelines. */
function contrast(...colours) {
  const linear = (part) => ((part / 255 + 0.055) / 1.055) ** 2.4;
  const lights = colours.map((colour) =>
    rgbOf(colour).reduce((sum, part, at) => sum + linear(part) * [0.2126, 0.7152, 0.0722][at], 0.05),
  );
  return Math.max(...lights) / Math.min(...lights);
}

test.each(THEME_NAMES)(
  "every letter of theme %s can be read on a white terminal and on a black one",
  async (theme) => {
    const seat = await sit({ machine: "sentry", theme, cols: 120, rows: 40 });
    const faint = new Set();
    for (const keys of [
      `${shift(KEY.f4)}fn7400\r`,
      KEY.f10,
      KEY.f10,
      KEY.f9,
      "?!\x14",
      shift(KEY.f6),
      KEY.escape,
      shift(KEY.f7),
      KEY.f1,
    ]) {
      await seat.press(keys);
      for (let at = 0; at < 120 * 40; at++) {
        const cell = seat.cell({ x: at % 120, y: Math.floor(at / 120) });
        if (!/\w/.test(cell.getChars())) continue;
        for (const [ink, paper] of [
          [0, 15],
          [15, 0],
        ]) {
          const pair = [
            cell.isFgDefault() ? ink : cell.getFgColor(),
            cell.isBgDefault() ? paper : cell.getBgColor(),
          ];
          if (contrast(...pair) < 3) faint.add(pair.join(" on "));
        }
      }
    }
    expect([...faint]).toEqual([]);
  },
);

test("the theme, the history and each machine's last file come back, and the machine is given nothing", async () => {
  const path = join(folderWith({ "mine.fac": "REM MINE;\n" }), "mine.fac");
  const first = await sit({ machine: "hp3000" });
  await first.do("edit pi", `edit ${path}`, "theme amber");
  first.close();
  const second = await sit({ machine: "hp3000", home: first.home });
  expect([second.state.theme.name, second.session.runner.timeline.history.log.entries]).toEqual([
    "amber",
    [],
  ]);
  expect(second.text).toMatch(/EDITOR PI.*machine's disk/s);
  expect(await second.press(KEY.f2, "X", command("revert"), "y")).toMatch(/EDITOR PI [^*]/);
  expect(await second.press("5 .\r", KEY.f5)).toContain("saved PI");
  expect(await second.do("machine sentry")).toMatch(/EDITOR mine.fac.*REM MINE/s);
  expect(await second.press(KEY.command, KEY.up.repeat(4))).toContain("station> theme amber");
});

test.each([
  ["damaged", "{", "is damaged"],
  ["newer", '{"format":"station-screen","version":2}', "newer"],
])("a %s record of the screen is reported and left", async (_, contents, message) => {
  const home = folderWith({ "screen.json": contents });
  const seat = await sit({ home, cols: 200 });
  expect(await seat.do("theme amber", "messages")).toContain(message);
  expect(readFileSync(join(home, "screen.json"), "utf8")).toBe(contents);
});
