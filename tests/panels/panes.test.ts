import { describe, expect, test } from "vitest";
import { fileText } from "../../src/io/disk.ts";
import { click, ctrl, KEY, paste, wheelUp } from "../support/terminal.ts";
import { sit } from "../tui/seat.ts";

describe("the Teletype", () => {
  const say = (text) => `SAY ${JSON.stringify(text)}\r`;
  const numbered = (count) => Array.from({ length: count }, (_, at) => `L${at + 1}\n`).join("");
  const keysGiven = ({ session }) =>
    session.runner.timeline.history.log.entries.map(({ input }) => input.text).join("");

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
    expect(seat.session.runner.teletype.name).toBe("printer");
  });
});

describe("the editor", () => {
  const onDisk = (seat, name) => fileText(seat.session.runner.state.disk.get(name));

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
    expect(await seat.press(ctrl("S"))).toContain("a name is up to 8 letters");
    expect(await seat.press("a1\r")).toMatch(/is no file name here.*Save as: a1/s);
    expect(await seat.press(ctrl("U"), "one\r")).toContain("saved ONE: 1 line");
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

  test("outlives a fault in the compiler", async () => {
    const seat = await sit();
    expect(await seat.press(KEY.f2, "CRASH", ctrl("T"))).toContain("the text could not be checked");
  });

  test("finds, replaces, undoes, and scrolls both ways to keep the cursor in sight", async () => {
    const seat = await sit();
    await seat.press(KEY.f2, paste(`${"INC\n".repeat(30)}SAY "${"-".repeat(160)}NEEDLE"\n`), "\x1b[1;5H");
    await seat.press(ctrl("F"), "needle\r");
    expect(seat.cell(seat.cursor).getChars()).toBe("N");
    expect(seat.text).toContain("31:166");
    await seat.do('replace NEEDLE "A B"');
    expect(seat.editorText).toContain('-A B"');
    await seat.press(ctrl("Z"));
    expect(seat.editorText).toContain("NEEDLE");
    expect(await seat.press(ctrl("G"), "3\r")).toContain("3:1");
    expect(await seat.do("find nowhere")).toContain("does not hold 'nowhere'");
  });

  test("a selection shows, tabs and all", async () => {
    const seat = await sit({ theme: "mono" });
    await seat.press(KEY.f2, "A\tBCD", KEY.home, KEY.right, "\x1b[1;2C\x1b[1;2C");
    const { x, y } = seat.find("A       BCD");
    const marks = Array.from({ length: 11 }, (_, at) =>
      seat.cell({ x: x + at, y }).isInverse() ? "#" : ".",
    );
    expect(marks.join("")).toBe(".########..");
  });

  test("a paste that is not bracketed is one change", async () => {
    const seat = await sit();
    await seat.press(KEY.f2, "\tINC\r\n".repeat(50));
    expect(seat.editorText).toBe("\tINC\n".repeat(50));
    await seat.press(ctrl("Z"));
    expect(seat.editorText).toBe("");
  });

  test("shows the last of the lines pasted at the prompt", async () => {
    const seat = await sit();
    await seat.press(paste("+INC\n".repeat(30)));
    await seat.until("30 INC");
    expect(seat.pane("editor").at(-1)).toContain("30 INC");
  });

  test("a click places the cursor, and an empty editor offers the disk's files", async () => {
    const seat = await sit();
    await seat.press(KEY.f2, "INC\rINC");
    await seat.do("write two", "new", "focus teletype");
    await seat.clickOn("TWO");
    await seat.press(click({ x: 7, y: 2 }), "X");
    expect(seat.editorText).toBe("INC\nIXNC\n");
  });
});

describe("registers, memory and instruments", () => {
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
      "── variables, in decimal ".padEnd(36, "─"),
      "COUNT 0",
      "TABLE(0:63) 0 0 0 0 0 0 0 0 0 0 0 0…",
    ]);
  });

  test("of too many variables, those that the program names come first", async () => {
    const seat = await sit({ machine: "hp3000" });
    expect(seat.text).not.toMatch(/Z +0/);
    expect(await seat.press("aid\rlet z:=7\rrun\r")).toMatch(/variables.*\n.*│Z +7/);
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
    expect(await seat.press(KEY.left, "\r")).toContain("pressed START");
    expect(await seat.press(KEY.down, "\r")).toContain("pressed RESET");
    expect(await seat.press(KEY.up, "\r")).toContain("pressed STOP");
    expect(await seat.press(KEY.f3)).toContain("78x20");
  });
});
