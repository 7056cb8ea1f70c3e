import { expect, test } from "vitest";
import { KEY, paste, wheelUp } from "../support/terminal.ts";
import { sit } from "../tui/seat.ts";

const say = (text) => `SAY ${JSON.stringify(text)}\r`;
const numbered = (count) => Array.from({ length: count }, (_, at) => `L${at + 1}\n`).join("");
const keysGiven = ({ session }) =>
  session.rig.timeline.history.log.entries.map(({ input }) => input.text).join("");

test("echoes typing, with the cursor at the carriage and the machine's own backspace", async () => {
  const seat = await sit();
  await seat.press("ABC\x7f");
  expect(seat.pane("teletype")[0]).toBe(">AB");
  expect(seat.cursor).toEqual({ x: 4, y: seat.find(">AB").y });
  expect(keysGiven(seat)).toBe("ABC\b");
});

test("gives the machine every control key but Ctrl-], and no cursor key", async () => {
  const seat = await sit();
  const controls = Array.from({ length: 32 }, (_, code) => String.fromCharCode(code)).filter(
    (key) => key !== KEY.command,
  );
  await seat.press(controls.join(""), KEY.left, KEY.delete);
  expect(keysGiven(seat)).toBe(`${controls.join("")}\x7f`);
});

test("loses nothing of a long paste, bracketed or not", async () => {
  const seat = await sit();
  const lines = numbered(3000).replace(/^L/gm, "+");
  await seat.press(paste(lines.replaceAll("\n", "\r\n")), lines.replaceAll("\n", "\r"));
  expect(seat.editorText).toBe(lines.replaceAll("+", "").repeat(2));
});

test("scrolls back, holds still while the machine prints, and returns on a key", async () => {
  const seat = await sit();
  await seat.press(say(numbered(40)), KEY.pageUp, wheelUp(seat.find(">")));
  expect(seat.pane("teletype")[0]).toBe("L20");
  expect(seat.text).toContain("12 lines back");
  await seat.do(`type ${say("MORE\n").trim()}`);
  expect(seat.pane("teletype")[0]).toBe("L20");
  await seat.press("X");
  expect(seat.pane("teletype").slice(-2)).toEqual(["MORE", ">X"]);
});

test("rings the bell, and lets nothing else that is printed act on the terminal", async () => {
  const seat = await sit();
  await seat.press(
    say("\x07A\x1b[2J\x1b]0;TITLE\x07B漢\u0301\n").replace(
      /[^ -~\r]/g,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
    ),
  );
  expect(seat.pane("teletype")).toContain("A[2J]0;TITLEB??");
  expect(seat.raw).not.toContain("\x1b[2J");
  expect(seat.raw).not.toContain("\x1b]");
  expect(seat.bells).toBe(1);
});

test("shows no more of the paper than the print rate has reached", async () => {
  const seat = await sit();
  await seat.do("set speed period");
  await seat.press(`${"Q".repeat(70)}END`);
  expect(seat.text).not.toContain("END");
  await seat.do("set speed max");
  expect(await seat.until("END")).toContain(`>${"Q".repeat(70)}END`);
});

test("a printer is a tab, marked when it has news; typing there turns back to the console", async () => {
  const seat = await sit();
  expect(await seat.press('LIST "ONE\\fTWO"\r')).toContain("PRINTER •");
  await seat.clickOn("PRINTER");
  expect(seat.pane("teletype").slice(0, 3)).toEqual(["ONE", "╌".repeat(78), "TWO"]);
  expect(await seat.press("HI")).not.toContain("•");
  expect(seat.pane("teletype")[1]).toBe(">HI");
  await seat.press("\x1b[Z");
  expect(seat.session.rig.teletype.name).toBe("printer");
});
