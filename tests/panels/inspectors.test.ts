import { expect, test } from "vitest";
import { KEY } from "../support/terminal.ts";
import { sit } from "../tui/seat.ts";

const isMarked = (seat, text, offset) => {
  const { x, y } = seat.find(text);
  return seat.cell({ x: x + offset, y }).isInverse() !== 0;
};

test("REGISTERS shows listed registers, units, variables, and the whole of a wide word", async () => {
  const seat = await sit();
  expect(seat.pane("registers").slice(0, 6)).toEqual([
    "LINE 0      AC   0000   VF   3.5V",
    `PINS ABC${"0".repeat(27)}`,
    `     ${"0".repeat(27)}DEF`,
    "── variables ".padEnd(36, "─"),
    "COUNT 0",
    "TABLE(0:63) 0 0 0 0 0 0 0 0 0 0 0 0…",
  ]);
});

test("a word too wide to fold keeps its low end, and says so", async () => {
  const seat = await sit();
  await seat.do("radix registers binary");
  expect(seat.text).toContain("PINS…000");
  expect(seat.text).toContain("0110111101111");
  expect(seat.text).toContain("COUNT 0000000000000000");
});

test("a changed value is marked until the machine moves again", async () => {
  const seat = await sit({ theme: "mono" });
  await seat.press('+INC\r+SAY ""\r+INC\r', KEY.f10, KEY.f10);
  await seat.look();
  expect([isMarked(seat, "AC   0001", 6), isMarked(seat, "VF", 6)]).toEqual([true, false]);
  await seat.press(KEY.f10);
  expect(isMarked(seat, "AC   0001", 6)).toBe(false);
  await seat.do("deposit ac 77");
  expect(isMarked(seat, "AC   0077", 6)).toBe(true);
});

test("MEMORY follows the machine until it is scrolled, and goes to an address", async () => {
  const seat = await sit();
  await seat.do("deposit ac 40", "focus memory");
  expect(seat.pane("memory")).toContain("▶40 0000 core word 32");
  await seat.press("g", "10\r");
  await seat.do("deposit ac 60");
  expect(seat.pane("memory")[0]).toBe(" 10 0000 core word 8");
  expect(await seat.press("f")).toContain("▶60 0000");
  expect(await seat.press(KEY.end)).toContain(" 77 0000 core word 63");
  expect(await seat.do("goto memory 100")).toContain("there is no address 100 in CORE");
  expect(await seat.do("radix hex", "goto 1F")).toContain(" 1F 000 core word 31");
});

test("MEMORY turns to another space, and folds its wide words", async () => {
  const seat = await sit();
  await seat.do("goto nano:2");
  expect(seat.pane("memory").slice(0, 3)).toEqual([
    ` 2 1${"0".repeat(26)}`,
    `   ${"0".repeat(25)}10`,
    "   nano word 2",
  ]);
  expect(await seat.clickOn("NANO 2/2")).toContain("CORE 1/2");
});

test("the instruments are drawn to fit, and their keys work by click and by keyboard", async () => {
  const seat = await sit();
  expect(await seat.clickOn("PANEL")).toContain("36x8 pressed nothing");
  expect(await seat.clickOn("[STOP]", 2)).toContain("pressed STOP");
  expect(await seat.press("\r")).toContain("pressed START");
  expect(await seat.press(KEY.down, "\r")).toContain("pressed RESET");
  expect(await seat.press(KEY.up, "\r")).toContain("pressed STOP");
  expect(await seat.press(KEY.f3)).toContain("78x20");
});
