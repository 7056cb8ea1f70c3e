/** The keys for calls, conditions and counts, and F1 on a word. */
import { expect, test } from "vitest";
import { KEY, paste, shift } from "../support/terminal.ts";
import { sit } from "./seat.ts";

const PROGRAM = `10 FOR N:=1 UNTIL 3
20 GOSUB 60
30 NEXT 10
40 END
50 PRINT "UNREACHED"
60 LET S:=S+N
70 RETURN
`;

async function writing(text = PROGRAM, machine = "hp3000") {
  const seat = await sit({ machine });
  await seat.press(KEY.f2, paste(text), "\x1b[1;5H");
  return seat;
}

test("F11 steps over a call, Shift-F7 lists the calls, and Shift-F11 leaves one", async () => {
  const seat = await writing();
  expect(await seat.press(KEY.f11, KEY.f11, KEY.f11)).toContain("▶ 30 NEXT");
  expect(await seat.press(KEY.f10, KEY.f10, shift(KEY.f7))).toMatch(/STATION.*60.*20/s);
  expect(await seat.press(shift(KEY.f11))).toContain("▶ 30 NEXT");
});

test("Shift-F9 asks for a condition, offers it again, and refuses a bad one", async () => {
  const seat = await writing();
  await seat.press(KEY.down, shift(KEY.f9), "n>2\r", KEY.f5);
  expect(await seat.until("PAUSED")).toMatch(/◆▶ 20 GOSUB.*N +3/s);
  expect(await seat.press(shift(KEY.f9))).toContain("Stop at line 20 if N > 2");
  expect(await seat.press("\x15", "often\r")).toContain("is no condition");
});

test("Shift-F3 counts in the margin, marks what never ran, and follows going back", async () => {
  const seat = await writing();
  await seat.press(KEY.f5);
  await seat.until("END OF AID");
  await seat.press(shift(KEY.f3));
  const counts = () =>
    seat
      .pane("editor")
      .slice(0, 7)
      .map((row) => row.slice(0, 5).trim());
  expect(counts()).toEqual(["1", "3", "3", "1", "never", "3", "3"]);
  await seat.do("back 5");
  expect(counts()).toEqual(["1", "2", "2", "never", "never", "2", "2"]);
  expect(await seat.press(shift(KEY.f3))).not.toContain("never");
});

test("a disk file has its counts after a run that was over between two frames", async () => {
  const seat = await sit({ machine: "sentry" });
  await seat.do("edit hanoi");
  await seat.press(KEY.f5);
  await seat.until("MOVES");
  await seat.press(shift(KEY.f3), KEY.f2, KEY.f3);
  expect(seat.pane("editor").filter((row) => /^ +\d+ {2,}\d+ /.test(row)).length).toBeGreaterThan(3);
});

test("the status line shows how far a search backward has come", async () => {
  const seat = await sit();
  seat.session.runner.tasks.progress = { doing: "searching back", share: 0.42 };
  await seat.look();
  expect(seat.status).toMatch(/searching back 42%.*F6 pause/);
});

test("F1 explains the word at the cursor; again, or on no word, it shows the keys", async () => {
  const seat = await writing("10 for n:=1 until 3\n\n");
  expect(await seat.press(KEY.right.repeat(6), KEY.f1)).toMatch(
    /10 for n.*STATION.*FOR .*AID; in the manual/s,
  );
  expect(await seat.press(KEY.f1)).toContain("Shift-F1");
  expect(await seat.press(KEY.escape, KEY.home, KEY.f1)).toMatch(/STATION.*UNTIL last/s);
  expect(await seat.press(KEY.escape, KEY.down, KEY.f1)).toContain("Shift-F1");
  expect(await seat.do("help words")).toMatch(/AID: 'help WORD'/);
  expect(await seat.do("help writeln")).toContain("TRI; in the manual");
});
