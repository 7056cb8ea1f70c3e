// What the editor shows is what runs, and no key loses it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/station.ts";
import { ctrl, KEY } from "../support/terminal.ts";
import { sit } from "./seat.ts";

async function editing(contents) {
  const path = join(folderWith({ "s.aid": contents }), "s.aid");
  const seat = await sit({ machine: "hp3000", cols: 160 });
  await seat.do(`edit ${path}`);
  return { seat, path };
}

test("F5 after going back runs the file as it is now", async () => {
  const { seat, path } = await editing("10 PRINT 11*11\n");
  await seat.do("run");
  await seat.until("END OF AID");
  writeFileSync(path, "10 PRINT 12*12\n");
  seat.state.panes.editor.refresh();
  await seat.look();
  await seat.do("back", "run");
  expect(await seat.until("END OF AID")).toContain("144");
});

test("the editor shows the program that restore brings", async () => {
  const { seat, path } = await editing("10 PRINT 11*11\n");
  await seat.do("step", `save ${path}.sav`);
  writeFileSync(path, "10 PRINT 12*12\n");
  await seat.do("run", `restore ${path}.sav`);
  expect(seat.editorText).toContain("11*11");
});

test("going back leaves a saved edit in the editor", async () => {
  const seat = await sit({ machine: "sentry" });
  await seat.do("edit HANOI", "run");
  await seat.until("MOVES");
  await seat.do("focus editor", "goto editor 1");
  await seat.press("REM MINE;\r", ctrl("S"));
  await seat.do("back");
  expect(seat.editorText).toContain("REM MINE;");
  expect(seat.text).toContain("HANOI *");
  await seat.do("run");
  expect(seat.session.runner.machine.documents.document().text).toContain("REM MINE;");
});

test("a program typed behind unsaved text is put by", async () => {
  const { seat } = await editing("10 END\n");
  await seat.press(" ", KEY.escape, 'AID\rPRINT "TYPED"\r');
  await seat.until("> 20");
  expect(seat.state.drafts.keepResidents()).toEqual(["hp3000"]);
  expect(seat.state.drafts.resident("hp3000").text).toContain("TYPED");
});

test("a reload on the way to another file can be undone, as it says", async () => {
  const { seat, path } = await editing("10 END\n");
  await seat.press("5 .MINE\r");
  writeFileSync(path, "10 .THEIRS\n");
  await seat.do("edit PRIMES");
  await seat.press("s", "r");
  await seat.do("undo");
  expect(seat.editorText).toContain("MINE");
});

test("a file of the same name in another folder has none of the breakpoints", async () => {
  const { seat } = await editing("10 END\n");
  await seat.do("toggle", `edit ${folderWith({ "s.aid": "10 END\n" })}/s.aid`);
  expect(seat.session.runner.timeline.breakpoints.lines.size).toBe(0);
});

test("the picker takes a part number as it is printed on the chip", async () => {
  const seat = await sit({ machine: "sentry" });
  await seat.do("dut");
  await seat.press("SN74LS00N", "\r");
  expect(seat.session.runner.machine.controls.socket.isEmpty()).toBe(false);
});

test("F5 on a sample board does not overrule the next sample", async () => {
  const seat = await sit({ machine: "tr5000" });
  await seat.do("edit PANEL", "run", "edit QUADNAND", "run");
  expect(seat.session.runner.state.bench.board.name).toBe("7400");
});

test("a fault can be picked before a sample's first run", async () => {
  const seat = await sit({ machine: "sentry" });
  await seat.do("edit FN7400", "fault");
  await seat.press("6 1", "\r", KEY.f5);
  await seat.until("FAIL AT PIN");
});
