import { join } from "node:path";
import { expect, test } from "vitest";
import { readScript, runScript } from "../../src/session/script.ts";
import { Driver } from "../support/station.ts";
import { ctrl, KEY } from "../support/terminal.ts";
import { sit } from "./seat.ts";

const LOOP = '+INC\r+SAY "TICK\\n"\r+GOTO 1\r';
const ticks = (seat) => seat.pane("teletype").filter((row) => row === "TICK").length;

test("a click in the margin sets a breakpoint, and every pane follows forward and backward", async () => {
  const seat = await sit({ cols: 120, rows: 40 });
  await seat.press(LOOP);
  await seat.clickOn("3 GOTO");
  expect(seat.bench.focus).toBe("teletype");
  await seat.press(KEY.f5, KEY.f5, KEY.f5);
  expect(seat.status).toContain("PAUSED");
  expect(seat.text).toMatch(/●▶ 3 GOTO 1.*AC +0003.*▶03 0001/s);
  expect(ticks(seat)).toBe(3);

  await seat.press(KEY.f7);
  expect(seat.text).toMatch(/●▶ 3 GOTO 1.*AC +0002.*▶02 0001/s);
  expect(ticks(seat)).toBe(2);
  await seat.press(KEY.f8);
  expect(seat.pane("editor")[1]).toMatch(/^ ▶ 2 SAY/);
  expect(ticks(seat)).toBe(1);
  await seat.press(KEY.f10, KEY.f9);
  expect(seat.pane("editor")[2]).toBe(" ▶ 3 GOTO 1");
});

test("an endless loop leaves the keyboard alive, and F6 holds it", async () => {
  const seat = await sit();
  await seat.press("+INC\r+GOTO 1\rRUN\r");
  expect(seat.status).toContain("RUNNING");
  expect(await seat.press(KEY.f2, "TYPED")).toContain("TYPED");
  await seat.press(KEY.f6);
  expect(seat.status).toContain("PAUSED");
});

test("F6 ends a command that would take for ever", async () => {
  const seat = await sit();
  await seat.press("+INC\r+GOTO 1\r", KEY.f10, `${KEY.command}step 999999999999\r${KEY.f6}`);
  expect(seat.bench.working.size).toBe(0);
  expect(seat.status).toContain("PAUSED");
});

test("F5 saves and runs the editor's text, and goes to the error if it has one", async () => {
  const seat = await sit();
  expect(await seat.press(KEY.f5)).toContain("the editor is empty");
  expect(await seat.press(KEY.f2, 'SAY "OUT"\rBAD', KEY.f5, "mine\r")).toContain("MINE.toy:2:2: error 9");
  await seat.press(ctrl("K"), KEY.f5);
  expect(seat.pane("teletype")).toContain("OUT>");
  expect(seat.bench.focus).toBe("teletype");
});

test("marks stay with their lines while there are unsaved lines above them", async () => {
  const seat = await sit();
  await seat.press(LOOP, KEY.f10, KEY.f10, KEY.f9, KEY.f2, KEY.up, "NEW\r", KEY.up, KEY.f9);
  expect(seat.text).toContain("save the text first");
  expect(seat.pane("editor")[2]).toMatch(/^●▶ 3 SAY/);
});

test("what is done with the function keys is recorded as a script that replays with no screen", async () => {
  const seat = await sit();
  const path = join(seat.home, "keys.session");
  await seat.do(`record ${path}`);
  await seat.press(LOOP, KEY.f10, KEY.f10, KEY.f9, KEY.f10, KEY.f10, KEY.f10, KEY.f10, KEY.f8);
  await seat.do("zoom", "theme paper", "record off");
  const driver = new Driver();
  await runScript(driver.session, readScript(path));
  expect([driver.read("AC"), driver.read("LINE"), ...driver.rig.timeline.breakpoints.lines]).toEqual([
    2, 2, 2,
  ]);
});
