import { expect, test } from "vitest";
import { sourceFromText } from "../../src/core/source.ts";
import { playScript } from "../../src/tui/playback.ts";
import { ctrl, KEY } from "../support/terminal.ts";
import { sit } from "./seat.ts";

const play = (seat, ...lines) => playScript(seat.bench, sourceFromText("demo.session", lines.join("\n")));

test("narrates, waits while held, moves on a key, and hands over", async () => {
  const seat = await sit();
  const played = play(seat, "# First words,", "# about the PANEL.", "type +INC", "# Now try RUN.");
  expect(await seat.press("p")).toContain("First words,");
  expect(await seat.press("X", " ")).toMatch(/pressed nothing.*First words,\s+about the PANEL\./s);
  await seat.press(" ");
  expect(seat.status).toContain("▸ type +INC");
  expect(seat.editorText).toBe("");
  await seat.press("f");
  await played;
  expect(await seat.look()).toMatch(/Now try RUN.*The keyboard is yours/s);
  await seat.press("+MINE\r");
  expect(seat.editorText).toBe("INC\nMINE\n");
});

test("goes on by itself, and the viewer can look about but change nothing", async () => {
  const seat = await sit();
  const played = play(seat, "type +INC", "type +INC");
  await seat.press("p", KEY.f2, "X", ctrl("K"), KEY.f5, KEY.f3, "p");
  await played;
  expect([seat.editorText, seat.bench.isZoomed, seat.session.rig.state.steps]).toEqual([
    "INC\nINC\n",
    true,
    0,
  ]);
});

test("Esc stops it in the middle of an expect that would never end", async () => {
  const seat = await sit();
  const played = play(seat, "set timeout 9999d", "type +GOTO 1", "type RUN", "expect NEVER", "type AFTER");
  await seat.press("f");
  await seat.until("RUN");
  while (seat.session.rig.state.steps === 0) await seat.look();
  await seat.press(KEY.escape);
  await played;
  expect(await seat.look()).toContain("Stopped.");
  expect(seat.session.rig.teletype.keys).toBe("");
});

test("a failed check is thrown, and the machine is handed over all the same", async () => {
  const seat = await sit();
  await expect(play(seat, "assert AC 5")).rejects.toThrow("demo.session:1");
  expect(await seat.press("HI")).toContain(">HI");
});

test("a tour leaves a machine that has been used as it was", async () => {
  const seat = await sit({ machine: "dmachine" });
  await seat.press("MINE", KEY.f2, "PRECIOUS");
  await seat.do("tour");
  await seat.until("Space next");
  await seat.press("f");
  expect(await seat.until("spare machine")).not.toContain("PRECIOUS");
  await seat.press(" ");
  expect(await seat.until("keyboard is yours")).toMatch(/PRECIOUS.*>MINE/s);
});
