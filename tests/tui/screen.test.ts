import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SCREEN_COMMANDS } from "../../src/tui/commands/table.ts";
import { usualThemeName } from "../../src/tui/drawing/themes.ts";
import { FUNCTION_KEYS, SHIFTED_KEYS } from "../../src/tui/keyboard/keymap.ts";
import { folderWith, ROOT } from "../support/station.ts";
import { click, command, ctrl, KEY, shift, wheelUp } from "../support/terminal.ts";
import { sit } from "./seat.ts";

const shown = (seat) =>
  seat.controller.frame.tiles.map(({ shows }) => shows).filter((name) => name !== "status");

test("at 80x24 three panes are tabs, which F2 goes through; F3 zooms", async () => {
  const seat = await sit();
  expect(shown(seat)).toEqual(["editor", "registers", "teletype"]);
  await seat.press(KEY.f2);
  expect(shown(seat)).toEqual(["editor", "teletype"]);
  await seat.press(KEY.f2, KEY.f2);
  expect(shown(seat)).toEqual(["editor", "memory", "teletype"]);
  await seat.press(KEY.escape);
  expect([seat.state.focus, ...shown(seat)]).toEqual(["teletype", "editor", "memory", "teletype"]);
  await seat.press(KEY.f3);
  expect(shown(seat)).toEqual(["teletype"]);
  await seat.clickOn("F2 pane");
  expect(shown(seat)).toEqual(["editor"]);
});

test("F1 shows the keys and the monitor's commands, and then the other pages", async () => {
  const seat = await sit();
  expect(await seat.press(KEY.f1)).toMatch(/F10 +one statement on.*Toy monitor.*RUN +run the document/s);
  expect(await seat.press(KEY.left)).toMatch(/AC +the count.*press START/s);
  expect(await seat.press(KEY.left, KEY.left, KEY.end)).toContain("suspend");
  expect(await seat.press(KEY.f1)).toContain("TELETYPE");
  expect(await seat.do("help zoom")).toContain("give a pane the whole screen");
});

test("the menu opens a machine, and Esc returns", async () => {
  const seat = await sit({ rows: 30 });
  expect(await seat.press(KEY.f4)).toMatch(/HP 3000.*Tour/);
  expect(await seat.press(KEY.escape)).toContain("TELETYPE");
  await seat.press(KEY.f4, KEY.down, "\r");
  expect(seat.status).toContain("twin");
});

test("the command line completes both kinds of command, their arguments and paths, and recalls lines", async () => {
  const seat = await sit();
  const line = () => seat.rows.at(-2).trim();
  await seat.press(`${KEY.command}exa\tcou\t`);
  expect(line()).toBe("station> examine COUNT");
  expect(await seat.press("\r")).toContain("COUNT = 0");
  await seat.press(`${KEY.command}set th\tam\t\r`);
  expect(seat.state.theme.name).toBe("amber");
  await seat.press(KEY.command, KEY.up, KEY.up);
  expect(line()).toBe("station> examine COUNT");
  expect(await seat.press(ctrl("U"), "re\t")).toMatch(/reverse +restore +record +restart +revert +recover/);
  const folder = folderWith({ "my file.toy": "INC\n", other: "" });
  expect(await seat.press(ctrl("U"), `load "${folder}/\t`)).toContain("│ my file.toy  other ");
  expect(await seat.press(ctrl("U"), `load ${folder}/m\t\r`)).toContain("EDITOR my file");
});

test("keys typed ahead of a command wait for it", async () => {
  const seat = await sit();
  await seat.press(`${command("machine twin")}+INC\r${command("focus editor")}X`);
  expect([seat.session.runner.name, seat.editorText]).toEqual(["twin", "XINC\n"]);
});

test("a long answer scrolls, goes on the next key, and can be had again", async () => {
  const seat = await sit();
  expect(await seat.do("examine table")).toContain("TABLE(0) = 0");
  expect(await seat.press(KEY.pageDown)).toContain("TABLE(9) = 0");
  expect(await seat.press("A")).not.toContain("TABLE(9) = 0");
  expect(await seat.do("messages")).toContain("TABLE(63) = 0");
});

test("a file's name cannot act on the terminal", async () => {
  const seat = await sit();
  const name = "a\x1b]0;x\x07\u009b2J.toy";
  await seat.do(
    `load ${JSON.stringify(join(folderWith({ [name]: "INC\n" }), name)).replace("\u009b", "\\u009b")}`,
  );
  expect(seat.text).toContain("EDITOR a?]0;x??2J");
  await seat.do('load "missing\\u001b]0;x"');
  expect(["\x1b]", "\x07", "\u009b"].filter((code) => seat.raw.includes(code))).toEqual([]);
});

test("a frame sends only the rows that changed, and nothing when none did", async () => {
  const seat = await sit({ cols: 120, rows: 40 });
  const from = seat.raw.length;
  await seat.look();
  expect(seat.raw.length).toBe(from);
  await seat.press("A");
  expect(seat.raw.length - from).toBeLessThan(250);
});

test("a theme covers every cell, and mono uses no colour", async () => {
  const seat = await sit();
  await seat.do("theme paper");
  const grounds = seat.rows.flatMap((_, y) => Array.from({ length: 80 }, (_, x) => seat.cell({ x, y })));
  expect(grounds.filter((cell) => cell.isBgDefault() || cell.isFgDefault())).toEqual([]);
  expect(await seat.do("theme pink")).toContain("there is no theme 'pink'");
  const mono = await sit({ theme: "mono" });
  await mono.press("+BAD\r", KEY.f5, KEY.f1);
  expect(mono.raw).not.toMatch(/\[([34][0-8]|9\d)[;m](?!\d+H)/);
});

test.each([
  [{ TERM: "xterm-256color", CI: "1" }, "green"],
  [{ TERM: "xterm-256color", STATION_THEME: "amber" }, "amber"],
  [{ TERM: "xterm-256color", STATION_THEME: "amber", NO_COLOR: "1" }, "mono"],
  [{ TERM: "xterm-256color", NO_COLOR: "" }, "green"],
  [{ TERM: "linux" }, "terminal"],
  [{ TERM: "dumb" }, "mono"],
])("%j starts in %s", (environment, name) => {
  expect(usualThemeName(environment)).toBe(name);
});

test("no run of keys, clicks and sizes breaks the screen or leaves a stale cell", async () => {
  const point = fc.record({ x: fc.nat(79), y: fc.nat(23) });
  const words = [
    "\r",
    "\t",
    "\x7f",
    "r",
    "s",
    "g",
    "o",
    "INC",
    "+INC\r",
    "one",
    "漢",
    ...[..."SKZUTFO"].map(ctrl),
  ];
  const keys = [
    ...Object.values(KEY).filter((key) => key !== KEY.f4),
    ...[KEY.f3, KEY.f4, KEY.f9].map(shift),
  ];
  const read = fc.oneof(
    fc.constantFrom(...keys, ...words),
    fc.constantFrom(...keys),
    point.map(click),
    point.map(wheelUp),
  );
  const size = fc.record({ cols: fc.integer({ min: 30, max: 125 }), rows: fc.integer({ min: 8, max: 36 }) });
  const property = fc.asyncProperty(
    size,
    fc.array(read, { minLength: 25, maxLength: 25 }),
    async (options, reads) => {
      const seat = await sit(options);
      const seen = await seat.press(...reads);
      seat.controller.repaint();
      await seat.show("\x1b[2J");
      expect(await seat.look()).toBe(seen);
      seat.close();
    },
  );
  await fc.assert(property, { numRuns: 8 });
});

test("the manual has every screen command and function key", () => {
  const manual = readFileSync(join(ROOT, "docs/keys.md"), "utf8");
  const wanted = [
    ...SCREEN_COMMANDS.map(({ name }) => `| \`${name}`),
    ...[...FUNCTION_KEYS, ...SHIFTED_KEYS].map(({ label }) => `| ${label}`),
  ];
  expect(wanted.filter((text) => !manual.includes(text))).toEqual([]);
});
