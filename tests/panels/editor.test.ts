import { expect, test } from "vitest";
import { fileText } from "../../src/io/disk.ts";
import { click, ctrl, KEY, paste } from "../support/terminal.ts";
import { sit } from "../tui/seat.ts";

const onDisk = (seat, name) => fileText(seat.session.rig.state.disk.get(name));

test("stays in step with lines typed at the prompt, and colours them", async () => {
  const seat = await sit();
  await seat.press('+INC\r+SAY "A"\r');
  expect(seat.pane("editor").slice(0, 2)).toEqual(["   1 INC", '   2 SAY "A"']);
  const colours = ["SAY", '"A"'].map((text) => seat.cell(seat.find(text)).getFgColor());
  expect(colours[0]).not.toBe(colours[1]);
});

test("asks a name for a new text, refuses a bad one, and saves on the machine's disk", async () => {
  const seat = await sit();
  expect(await seat.press(KEY.f2, "INC")).toContain("EDITOR *");
  expect(await seat.press(ctrl("S"), "a/b\r")).toContain("is no file name here");
  expect(await seat.press(ctrl("S"), "one\r")).toContain("saved ONE: 1 line");
  expect(seat.text).not.toContain("*");
  await seat.press("\rINC", ctrl("S"));
  expect(onDisk(seat, "ONE")).toBe("INC\nINC\n");
});

test("shows faults on their lines once the typing pauses, and goes to them", async () => {
  const seat = await sit();
  await seat.press(KEY.f2, paste("INC\nBAD\nINC\n"));
  await seat.until("1 error");
  expect(seat.pane("editor")[1]).toBe(" ✗ 2 BAD  ◂ no such statement");
  expect(await seat.press(ctrl("T"))).toContain("error 9: no such statement");
  expect(seat.cursor).toEqual({ x: 7, y: 2 });
  expect(await seat.press(ctrl("K"), ctrl("T"))).toContain("no faults found");
});

test("finds, replaces, undoes, and scrolls both ways to keep the cursor in sight", async () => {
  const seat = await sit();
  await seat.press(KEY.f2, paste(`${"INC\n".repeat(30)}SAY "${"-".repeat(60)}NEEDLE"\n`), "\x1b[1;5H");
  await seat.press(ctrl("F"), "needle\r");
  expect(seat.cell(seat.cursor).getChars()).toBe("N");
  expect(seat.text).toContain("31:66");
  await seat.do('replace NEEDLE "A B"');
  expect(seat.editorText).toContain('-A B"');
  await seat.press(ctrl("Z"));
  expect(seat.editorText).toContain("NEEDLE");
  expect(await seat.press(ctrl("G"), "3\r")).toContain("3:1");
  expect(await seat.do("find nowhere")).toContain("does not hold 'nowhere'");
});

test("a click places the cursor, and an empty editor offers the disk's files", async () => {
  const seat = await sit();
  await seat.press(KEY.f2, "INC\rINC");
  await seat.do("write two", "new", "focus teletype");
  await seat.clickOn("TWO");
  await seat.press(click({ x: 7, y: 2 }), "X");
  expect(seat.editorText).toBe("INC\nIXNC\n");
});
