import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pdp8 } from "./support.ts";

const FIVE = "ONE\n\tTWO\n/THREE\nFOUR\nFIVE\n";

async function editing(text = FIVE, option = "B") {
  const machine = await pdp8({ IN: text });
  await machine.say(`EDIT⏎S:OUT⏎S:IN⏎${option}R⏎`);
  return Object.assign(machine, { buffer: () => machine.runner.machine.documents.document().text });
}

test("the opening questions", async () => {
  const machine = await pdp8();
  expect(await machine.say("edit⏎s:new⏎⏎⏎")).toBe("EDIT\n*OUT-S:NEW\n*\n*IN-\n*\n*OPT-\n\n*");
  expect(await machine.say("A⏎x\ty⏎^LE⏎")).toBe("A\nX       Y\n\x07\n*E\n\n.");
  expect(machine.file("NEW")).toBe("X\tY\n");
});

describe("listing", () => {
  test.each([
    ["2L⏎", "2L\n        TWO\n\n*", 2],
    ["3,4L⏎", "3,4L\n/THREE\nFOUR\n\n*", 4],
    [".-1,/L⏎", ".-1,/L\nFOUR\nFIVE\n\n*", 5],
    ["<", "<FOUR\n\n*", 4],
    ["/-2:", "/-2:0003\n*", 5],
    ["2G⏎", "2G\nFOUR\n\n*", 4],
    ["1G⏎", "1G\nONE\n\n*", 1],
  ])("%s", async (keys, printed, current) => {
    const machine = await editing();
    expect(await machine.say(keys)).toBe(printed);
    expect(await machine.say(".=")).toBe(`.=000${current}\n*`);
  });

  test.each([">", "^J", "^["])("%s lists the next line", async (key) => {
    const machine = await editing();
    await machine.say("3L⏎");
    expect(await machine.say(key)).toMatch(/^>?FOUR\n\n\*$/);
  });

  test("Ctrl-P cuts a listing short", async () => {
    const machine = await editing("LINE\n".repeat(100));
    await machine.do("type L", "expect LINE", "keys ^P", "expect /^\\*/");
    expect(machine.output.split("LINE").length).toBeLessThan(5);
  });
});

describe("changing", () => {
  test.each([
    ["2,4D⏎", "ONE\nFIVE\n", 1],
    ["K⏎", "", 0],
    ["1,4D⏎I⏎A⏎B⏎^L", "A\nB\nFIVE\n", 2],
    ["1,4D⏎/+1I⏎A⏎^G", "FIVE\nA\n", 2],
    ["2,4C⏎A⏎^L", "ONE\nA\nFIVE\n", 2],
    ["K⏎A⏎ABX⌫⌫⌫⌫C⏎NO_YES⏎UNFINISHED^L", "C\nYES\n", 2],
    ["4,5$1M⏎", "FOUR\nFIVE\nONE\n\tTWO\n/THREE\n", 5],
    ["1,1$/+1M⏎", "\tTWO\n/THREE\nFOUR\nFIVE\nONE\n", 5],
  ])("%s", async (keys, text, current) => {
    const machine = await editing();
    await machine.say(keys);
    expect(machine.buffer()).toBe(text);
    expect(await machine.say(".=")).toBe(`.=000${current}\n*`);
  });

  test.each([
    "9L⏎",
    "3,2L⏎",
    "D⏎",
    "0D⏎",
    "C⏎",
    "7I⏎",
    "2$1M⏎",
    "1,3$2M⏎",
    "1,2M⏎",
    "G⏎",
    ">",
    "X⏎",
    "LL",
    "R⏎",
    "3⏎",
  ])("%s is refused, and changes nothing", async (keys) => {
    const machine = await editing();
    expect(await machine.say(keys)).toMatch(/\n\?\n\*$/);
    expect(machine.buffer()).toBe(FIVE);
  });

  test("back arrow and RUBOUT cancel a command on its own line", async () => {
    const machine = await editing();
    expect(await machine.say("K_2⌫")).toBe("K_?\n*2?\n*");
    expect(machine.buffer()).toBe(FIVE);
  });

  test.each([
    ["⏎", "A\tB C\n"],
    ["B", "A   B C\n"],
  ])("typed blanks reach the file as tabs, unless the option keeps them: %s", async (option, text) => {
    const machine = await pdp8();
    await machine.say(`EDIT⏎S:OUT⏎⏎${option}A⏎A   B C⏎^LE⏎`);
    expect(machine.file("OUT")).toBe(text);
  });
});

describe("search", () => {
  test.each([
    ["stops after the character, and inserts", "1S⏎BX^L^L", "1S\nABXCABC\n\n*", "ABXCABC\nDBD\n"],
    ["Return drops the rest", "1S⏎B⏎", "1S\nAB\n\n*", "AB\nDBD\n"],
    ["RUBOUT takes back typed characters", "1S⏎C⌫⌫^G^G", "1S\nABC\\\\ABC\n\n*", "AABC\nDBD\n"],
    ["back arrow drops the typed part", "1S⏎C_^G^G", "1S\nABC_ABC\n\n*", "ABC\nDBD\n"],
    ["line feed divides the line", "1S⏎C^J^G^G", "1S\nABC\nABC\n\n*", "ABC\nABC\nDBD\n"],
    ["Ctrl-G changes the character", "S⏎A^GD!^L^L", "S\nABCABC\nD!BD\n\n*", "ABCABC\nD!BD\n"],
    ["Return goes on to the next line", "1,2S⏎B⏎⏎", "1,2S\nAB\nDB\n\n*", "AB\nDB\n"],
  ])("%s", async (_, keys, printed, text) => {
    const machine = await editing("ABCABC\nDBD\n");
    expect(await machine.say(keys)).toBe(printed);
    expect(machine.buffer()).toBe(text);
  });
});

describe("pages", () => {
  const PAGES = "A\n\fB\n\fC\n";

  test("R appends a page, N moves on, and E passes the rest", async () => {
    const machine = await editing(PAGES);
    await machine.say("N⏎");
    expect(machine.buffer()).toBe("B\n");
    await machine.say("A⏎B2⏎^LE⏎");
    expect(machine.file("OUT")).toBe("A\n\fB\nB2\n\fC\n");
  });

  test("N past the end types ? and loses nothing", async () => {
    const machine = await editing(PAGES);
    expect(await machine.say("9N⏎")).toBe("9N\n?\n*");
    await machine.say("E⏎");
    expect(machine.file("OUT")).toBe(PAGES);
  });

  test.each([
    ["⏎", "A\tB C\n", "A   B C\n"],
    ["B", "A   B C\n", "A   B C\n"],
    ["D", "A\tB C\n", ""],
    ["C", "A   B C\n", ""],
  ])("option %s", async (option, output, input) => {
    const machine = await editing("A   B C\n", option);
    await machine.say("E⏎");
    expect([machine.file("OUT"), machine.file("IN")]).toEqual([output, input]);
  });

  test("from the reader to the punch, where E is not legal", async () => {
    const machine = await pdp8();
    machine.mount("ptr", [0, 0, ...[..."A\t\x7fB\r\n"].map((character) => character.charCodeAt(0) | 0o200)]);
    machine.mount("ptp");
    expect(await machine.say("EDIT⏎R:⏎R:⏎BR⏎P⏎E⏎")).toMatch(/\*P\n\n\*E\n\n\?\n\*$/);
    expect([...machine.punched().subarray(0, 8)]).toEqual([
      0o301, 0o211, 0o377, 0o302, 0o215, 0o212, 0o214, 0,
    ]);
  });

  test("Ctrl-C leaves the file as it was, and the buffer in the editor pane", async () => {
    const machine = await pdp8({ IN: "OLD\n" });
    await machine.say("EDIT⏎S:IN⏎S:IN⏎BR⏎1C⏎NEW⏎^L^C");
    expect([machine.file("IN"), machine.runner.machine.documents.document().text]).toEqual([
      "OLD\n",
      "NEW\n",
    ]);
  });

  test("a save from the editor pane replaces the buffer and keeps the other pages", async () => {
    const machine = await editing(PAGES);
    await machine.say("N⏎");
    machine.runner.give({ kind: "save", name: "OUT", text: "X\n" });
    expect(machine.file("OUT")).toBe("A\n\fX\n\fC\n");
    expect(await machine.say("L⏎")).toBe("L\nX\n\n*");
  });
});

test("no keys at all keep Ctrl-C from reaching the monitor", async () => {
  const pieces = [..."0123./,$+-=<>_ARLICDMGSKPNTE⏎⏎⏎⏎⌫é", "^L", "^G", "^J", "^P", "EDIT⏎S:OUT⏎S:IN⏎⏎R⏎"];
  const machine = await editing();
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" }),
    async (keys) => {
      await machine.paste(`^CEDIT⏎S:OUT⏎S:IN⏎BR⏎${keys.join("")}`);
      expect(await machine.paste("^C")).toMatch(/\.$/);
    },
  );
  await fc.assert(property, { numRuns: 150 });
});
