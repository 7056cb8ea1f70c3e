import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fileText } from "../../src/io/disk.ts";
import { folderWith } from "../support/station.ts";
import { ctrl, KEY } from "../support/terminal.ts";
import { sit } from "./seat.ts";

const drafts = (home) => readdirSync(join(home, "drafts"));
const onDisk = (seat, name) => fileText(seat.session.runner.state.disk.get(name));

async function withUnsavedText(options) {
  const seat = await sit(options);
  await seat.press(KEY.f2, "PRECIOUS");
  return seat;
}

async function homeWithDraft() {
  const seat = await withUnsavedText();
  seat.close();
  return seat.home;
}

test("quit asks, and goes no further on Esc, on another letter, or when saving is given up", async () => {
  const seat = await withUnsavedText();
  expect(await seat.do("quit")).toContain("The toy editor has unsaved text.");
  await seat.press("x", "\r", KEY.escape);
  await seat.do("quit");
  await seat.press("s", KEY.escape);
  expect([seat.hasLeft, seat.editorText]).toEqual([false, "PRECIOUS\n"]);
});

test.each([
  ["save", ["s", "kept\r"], 0],
  ["keep", ["k"], 1],
  ["discard", ["d"], 0],
])("quit and %s", async (answer, keys, left) => {
  const seat = await withUnsavedText();
  seat.state.drafts.keep();
  await seat.do("quit");
  await seat.press(...keys);
  seat.close();
  expect([seat.hasLeft, drafts(seat.home).length]).toEqual([true, left]);
  if (answer === "save") expect(readFileSync(join(seat.home, "toy.disk"), "utf8")).toContain("PRECIOUS");
});

test("each machine keeps its own text, and quit asks about one that is out of sight", async () => {
  const seat = await withUnsavedText();
  expect(await seat.do("machine twin")).not.toContain("PRECIOUS");
  expect(await seat.do("machine toy")).toContain("PRECIOUS");
  await seat.do("machine twin", "quit");
  await seat.clickOn("S save");
  await seat.press("kept\r");
  expect([seat.session.runner.name, onDisk(seat, "KEPT"), seat.hasLeft]).toEqual(["toy", "PRECIOUS\n", true]);
});

test("a change in the machine's document neither replaces unsaved text nor is replaced unasked", async () => {
  const seat = await withUnsavedText();
  expect(await seat.press(KEY.escape, "+THEIRS\r")).toContain("machine's text differs");
  expect(seat.editorText).toBe("PRECIOUS\n");
  expect(await seat.do("write one")).toContain("has changed since you began to edit");
  await seat.press(KEY.escape);
  expect(seat.session.runner.machine.documents.document().text).toBe("THEIRS\n");
  await seat.do("revert");
  await seat.press("y");
  expect(seat.editorText).toBe("THEIRS\n");
  await seat.do("undo");
  expect(seat.editorText).toBe("PRECIOUS\n");
});

test("another file is not written over, or opened over unsaved text, unasked", async () => {
  const seat = await withUnsavedText();
  await seat.do("write old", "new");
  await seat.press("NEWER");
  expect(await seat.do("write old")).toContain("already a file OLD");
  await seat.press("a", "other\r", "!");
  expect([onDisk(seat, "OLD"), onDisk(seat, "OTHER")]).toEqual(["PRECIOUS\n", "NEWER\n"]);
  expect(await seat.do("edit missing")).toContain("unsaved changes to OTHER");
  await seat.press("d");
  expect(seat.editorText).toBe("NEWER!\n");
  await seat.do("edit old");
  await seat.press("d");
  expect(seat.editorText).toBe("PRECIOUS\n");
});

test("a program typed at the prompt is not replaced unasked, and outlasts a quit", async () => {
  const first = await sit();
  await first.press("+INC\r");
  expect(await first.do("new")).toContain("typed at the prompt is not on the disk");
  await first.press(KEY.escape);
  for (const line of ["load other", "restore other"]) {
    expect(await first.do(line)).toContain("typed at the prompt is not on the disk");
    await first.press(KEY.escape);
  }
  await first.do("quit");
  expect(first.hasLeft).toBe(true);
  first.close();
  const second = await sit({ home: first.home });
  await second.clickOn("recover");
  expect(second.editorText).toBe("INC\n");
});

test("a draft is offered until it is recovered, and kept until it is saved", async () => {
  const home = await homeWithDraft();
  const second = await sit({ home });
  expect(second.text).toContain("An earlier station left unsaved text (1 line)");
  await second.press("d", "i", KEY.escape);
  second.close();
  const third = await sit({ home });
  await third.press("r");
  expect([third.editorText, drafts(home).length]).toEqual(["PRECIOUS\n", 1]);
  await third.press(ctrl("S"), "safe\r");
  expect(drafts(home)).toEqual([]);
});

test("a draft goes when the user says so twice", async () => {
  const home = await homeWithDraft();
  await (await sit({ home })).press("d", "y");
  expect(drafts(home)).toEqual([]);
});

test.each([
  ["damaged", (text) => text.replace("PRECIOUS", "PRECIOUZ"), "is damaged"],
  ["newer", (text) => text.replace('"version": 1', '"version": 2'), "newer"],
])("a %s draft is reported and left", async (_, change, message) => {
  const home = await homeWithDraft();
  const path = join(home, "drafts", drafts(home)[0]);
  writeFileSync(path, change(readFileSync(path, "utf8")));
  const seat = await sit({ home, cols: 200 });
  expect(seat.text).toContain(message);
  expect(drafts(home)).toHaveLength(1);
});

test("the draft of a station that is still running is not offered", async () => {
  const home = folderWith({ [`drafts/toy.1.${process.ppid}.draft`]: "" });
  expect((await sit({ home })).text).not.toContain("draft");
});

test("with nowhere to keep a draft, it says so and will not quit on that promise", async () => {
  const seat = await withUnsavedText({ home: folderWith({ drafts: "a file in the way" }) });
  await seat.do("quit");
  expect(await seat.press("k")).toContain("hang-up");
  expect(seat.hasLeft).toBe(false);
});

test("text saved on a disk that cannot be stored keeps its draft, and quit asks", async () => {
  const home = folderWith();
  mkdirSync(join(home, "toy.disk"));
  const seat = await withUnsavedText({ home });
  expect(await seat.do("write one")).toContain("only in memory");
  expect(await seat.do("quit")).toContain("could not be saved");
  await seat.press("q");
  seat.close();
  expect([seat.hasLeft, drafts(home).length]).toEqual([true, 1]);
});
