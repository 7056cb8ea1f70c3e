import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/station.ts";
import { ctrl, KEY, paste, shift } from "../support/terminal.ts";
import { sit } from "./seat.ts";

const labels = (seat) =>
  seat
    .pane("dialog")
    .map((row) => row.slice(2).split("  ")[0])
    .filter(Boolean);
const lastInput = ({ session }) => session.runner.timeline.history.log.entries.at(-1).input;

test("files are filtered by name and by description, and Ctrl-O is offered only where it works", async () => {
  const seat = await sit({ machine: "sentry" });
  expect(seat.text).not.toContain("Ctrl-O");
  await seat.press(shift(KEY.f4), "nand func");
  expect(seat.pane("dialog")[0]).toMatch(/^▶ FN7400 +7400 QUAD NAND: FUNCTIONAL TEST +disk$/);
  expect(await seat.press(ctrl("U"), "zzz", "\r")).toContain("Nothing matches");
  expect(await seat.press(ctrl("U"), "hanoi\r")).toMatch(/EDITOR HANOI.*machine's disk/s);
  await seat.press(ctrl("O"));
  expect(await seat.clickOn("COUNT  ")).toContain("EDITOR COUNT");
});

test("a path is completed folder by folder, and one that names no file begins it", async () => {
  const folder = folderWith({ "my work/漢字.aid": "10 .HERE\n", "my work/tape.bin": "" });
  const seat = await sit({ machine: "hp3000", cols: 120 });
  await seat.press(KEY.f2, ctrl("O"), `${folder}/my\t`);
  expect(labels(seat)).toHaveLength(1);
  expect(await seat.press("\r")).toMatch(/EDITOR 漢字.aid.*10 .HERE/s);
  expect(await seat.press(ctrl("O"), `${join(folder, "fresh.tri")}\r`)).toMatch(
    /EDITOR fresh.tri.*new host file/s,
  );
  expect(seat.status).toContain("tr5000");
});

test("a sample that the disk lacks is offered, and comes with what it includes", async () => {
  const seat = await sit({ machine: "sentry" });
  for (const name of ["ADDER", "TTL", "LEAK"]) seat.session.runner.state.disk.delete(name);
  expect(await seat.press(shift(KEY.f4), "adder")).toMatch(/ADDER.*sample/);
  await seat.press("\r");
  expect(["ADDER", "TTL", "LEAK"].map((name) => seat.session.runner.state.disk.has(name))).toEqual([
    true,
    true,
    false,
  ]);
});

test("a chip is chosen by its description, and a fault in five keys", async () => {
  const seat = await sit({ machine: "sentry" });
  expect(await seat.press(shift(KEY.f6))).toContain("Nothing is connected");
  await seat.press(KEY.left, "7400\r");
  expect(lastInput(seat)).toMatchObject({ kind: "dut", dut: "7400" });
  await seat.press(shift(KEY.f6), "6", " ", "1", "\r");
  expect(lastInput(seat)).toEqual({ kind: "fault", words: ["pin", "6", "stuck", "1"] });
  await seat.press(shift(KEY.f6), "pin 2 leak 3.3m\r");
  expect(lastInput(seat).words).toEqual(["pin", "2", "leak", "3.3m"]);
});

test("a click on a pin lists that pin's faults alone, and a whole fault is no start of another", async () => {
  const seat = await sit({ machine: "sentry" });
  await seat.do("dut 7400", "focus instruments");
  await seat.clickOn("┤1 ", 1);
  expect(labels(seat).length).toBeGreaterThan(1);
  expect(labels(seat).filter((label) => !label.startsWith("pin 1 "))).toEqual([]);
  await seat.press(KEY.escape);
  await seat.do("fault pin 1 stuck 0");
  expect(lastInput(seat).kind).toBe("fault");
});

test("a machine with no socket says so", async () => {
  expect(await (await sit()).press(shift(KEY.f8))).toContain("this machine takes no chips");
});

test.each([
  ["sentry", "FORCE VF1 5.0, RNG2;\nSET D 011; SET M 100; SET F 011;\nEND\n"],
  ["tr5000", "PROGRAM P;\nVAR VOLTS: FLOAT;\nMAIN\nVOLTS=MV(3.3,1,'A',0,'G');\nEND.\n"],
])("on %s, a test with nothing connected says so in sight at 80x24", async (machine, text) => {
  const seat = await sit({ machine });
  await seat.press(KEY.f2, paste(text), KEY.f5);
  await seat.until("READY");
  expect(seat.text).toMatch(/is empty|nothing is/i);
});
