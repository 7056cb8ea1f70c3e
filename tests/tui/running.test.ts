import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sourceFromText } from "../../src/core/source.ts";
import { readScript, runScript } from "../../src/session/scripts/script.ts";
import { playScript } from "../../src/tui/pages/playback.ts";
import { Driver } from "../support/station.ts";
import { ctrl, KEY } from "../support/terminal.ts";
import { sit } from "./seat.ts";

describe("the debugger's keys", () => {
  const LOOP = '+INC\r+SAY "TICK\\n"\r+GOTO 1\r';
  const ticks = (seat) => seat.pane("teletype").filter((row) => row === "TICK").length;

  test("a click in the margin sets a breakpoint, and every pane follows forward and backward", async () => {
    const seat = await sit({ cols: 120, rows: 40 });
    await seat.press(LOOP);
    await seat.clickOn("3 GOTO");
    expect(seat.state.focus).toBe("teletype");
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
    expect(seat.state.working.size).toBe(0);
    expect(seat.status).toContain("PAUSED");
  });

  test("F5 runs a text that has no name, and goes to the error if it has one", async () => {
    const seat = await sit();
    expect(await seat.press(KEY.f5)).toContain("the editor is empty");
    expect(await seat.press(KEY.f2, 'SAY "OUT"\rBAD', KEY.f5)).toContain("UNTITLED.toy:2:2: error 9");
    await seat.press(ctrl("K"), KEY.f5);
    expect(seat.pane("teletype")).toContain("OUT>");
    expect(seat.state.focus).toBe("teletype");
    expect([seat.session.runner.state.disk.size, seat.text.includes("EDITOR *")]).toEqual([0, true]);
  });

  test("F5 and F10 take a text that was opened while another program was held", async () => {
    const seat = await sit({ machine: "dmachine" });
    await seat.do("edit gcd", "step", "step", "edit late");
    await seat.press(KEY.f10);
    expect(seat.text).toMatch(/EDITOR LATE.*▶ ?\d/s);
    await seat.do("edit gcd");
    await seat.press(KEY.f5);
    await seat.until("READY");
    expect(seat.text).toContain("EDITOR GCD");
  });

  test("marks stay with their lines while there are unsaved lines above them", async () => {
    const seat = await sit();
    await seat.press(LOOP);
    await seat.do("write loop");
    await seat.press(KEY.f10, KEY.f10, KEY.f9, KEY.f2, KEY.up, "NEW\r", KEY.up, KEY.f9);
    expect(seat.text).toContain("save the text first");
    expect(seat.pane("editor")[2]).toMatch(/^●▶ 3 SAY/);
  });

  test("a breakpoint goes with its statement when the text is saved, and not into another file", async () => {
    const seat = await sit();
    const breakpoints = () => [...seat.session.runner.timeline.breakpoints.lines.keys()];
    await seat.press(KEY.f2, 'INC\rSAY "A"\rSAY "B"\r');
    await seat.do("write other", "write mine", "toggle 1", "toggle 2", "goto editor 1");
    await seat.press(ctrl("K"), "\r\r", KEY.down, KEY.end, "\rINC");
    expect(seat.pane("editor")[2]).toMatch(/^● +3 SAY "A"/);
    await seat.do("write");
    expect(breakpoints()).toEqual([3]);
    await seat.do("edit mine");
    expect(breakpoints()).toEqual([3]);
    await seat.do("edit other");
    expect(breakpoints()).toEqual([]);
  });

  test("keys that a held program has not taken are shown until it takes them", async () => {
    const seat = await sit();
    await seat.press("+INC\r", KEY.f10);
    expect(await seat.press("INC\r\x01")).toContain("typed ahead INC↵^A");
    await seat.press(KEY.f5);
    expect(await seat.until(">INC")).not.toContain("typed ahead");
  });

  test("the editor says when a program waits for the Teletype", async () => {
    const seat = await sit({ machine: "hp3000" });
    await seat.press("AID\rINPUT A\r", KEY.f2, KEY.f10, KEY.f5);
    expect(await seat.until("WAITING")).toContain("The program is waiting");
  });

  test("a key or command that works on the machine closes the page over it", async () => {
    const seat = await sit();
    expect(await seat.press(LOOP, KEY.f4, KEY.f10)).toContain("▶ 1 INC");
    await seat.press(KEY.f1);
    expect(await seat.do("deposit $AC 5")).toMatch(/AC +0005/);
  });

  test("what is done with the function keys is recorded as a script that replays with no screen", async () => {
    const seat = await sit();
    const path = join(seat.home, "keys.session");
    await seat.do(`record ${path}`);
    await seat.press(LOOP, KEY.f10, KEY.f10, KEY.f9, KEY.f10, KEY.f10, KEY.f10, KEY.f10, KEY.f8);
    await seat.do("zoom", "theme paper", "record off");
    const driver = new Driver();
    await runScript(driver.session, readScript(path));
    expect([
      driver.read("AC"),
      driver.read("LINE"),
      ...driver.runner.timeline.breakpoints.lines.keys(),
    ]).toEqual([2, 2, 2]);
  });
});

describe("playing a script", () => {
  const play = (seat, ...lines) => playScript(seat.state, sourceFromText("demo.session", lines.join("\n")));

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

  test("narration turns to the instruments on their title, not on a part of it", async () => {
    const seat = await sit({ machine: "hp3000" });
    const played = play(seat, "# An HP 3000.", "# Its HP-IB.");
    expect(await seat.press("p")).toContain("GOSUBS");
    expect(await seat.press(" ")).not.toContain("GOSUBS");
    await seat.press("f");
    await played;
  });

  test("goes on by itself, and the viewer can look about but change nothing", async () => {
    const seat = await sit();
    const played = play(seat, "type +INC", "type +INC");
    await seat.press("p", KEY.f2, "X", ctrl("K"), KEY.f5, KEY.f3, "p");
    await played;
    expect([seat.editorText, seat.state.isZoomed, seat.session.runner.state.steps]).toEqual([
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
    while (seat.session.runner.state.steps === 0) await seat.look();
    await seat.press(KEY.escape);
    await played;
    expect(await seat.look()).toContain("Stopped.");
    expect(seat.session.runner.teletype.keys).toBe("");
  });

  test("a failed check is thrown, and the machine is handed over all the same", async () => {
    const seat = await sit();
    await expect(play(seat, "assert AC 5")).rejects.toThrow("demo.session:1");
    expect(await seat.press("HI")).toContain(">HI");
  });

  test("a tour leaves a machine that has been used as it was", async () => {
    const seat = await sit({ machine: "dmachine" });
    await seat.press("MINE", KEY.f2, "PRECIOUS");
    expect(await seat.do("tour dmachine other")).toContain("dmachine has no tour 'other'; it has tour");
    await seat.do("tour");
    await seat.until("Space next");
    await seat.press("f");
    expect(await seat.until("spare machine")).not.toContain("PRECIOUS");
    await seat.press(" ");
    expect(await seat.until("keyboard is yours")).toMatch(/PRECIOUS.*>MINE/s);
  });
});
