import { describe, expect, test } from "vitest";
import { program } from "../../cpu/dmachine/support.ts";
import { boot } from "../../support/station.ts";

/** Doubles word 0 into word 1, in seven clocks. */
const DOUBLE = "MR1 | WHEN RDC THEN BEX | B L = MIR, LMAR | 31 = SAR, 1 = LIT | MW1";

async function translated(text = DOUBLE, ...first) {
  const driver = await boot("dmachine");
  driver.put("MINE", program(text));
  await driver.type(...first, "@use 9,mine.", "@xqt translang", "no", "no", "no");
  return driver;
}

/** The answers to questions 1 to 13. */
function parameters({
  clocks = 99,
  every = 99,
  dump = "NO",
  ids = [1],
  range = [0, 99],
  trace,
  stop,
  list = "NO",
} = {}) {
  const address = (value) => (value === undefined ? ["NO"] : ["YES", value]);
  const lines = ids.length === 6 ? [6] : [ids.length, ids.join(", ")];
  return [clocks, every, dump, "NO", ...lines, ...range, ...address(trace), ...address(stop), list].map(
    String,
  );
}

const simulate = (driver, options, ...rest) => driver.type("@XQT SIMULATOR", ...parameters(options), ...rest);
const points = (paper) =>
  [...paper.matchAll(/ADDR = (\d+) .* = (\d+) .* = (\d+)/g)].map((m) => m.slice(1).join(" "));
const squeezed = (paper) => paper.replace(/ +/g, " ").replace(/\n+/g, "\n");

describe("the translator", () => {
  test("lists bit patterns, source and object as asked", async () => {
    const driver = await translated("SKIP | 2 = LIT");
    expect(driver.output).not.toMatch(/SKIP|F000/);
    expect(squeezed(await driver.type("@XQT TRANSLANG", "YES", "YES", "YES"))).toBe(`@XQT TRANSLANG
PLEASE ENTER TRANSLATOR CONTROL PARAMETERS
NANO AND MPM BINARY BIT PATTERN LISTING DESIRED
YES
SOURCE INPUT LISTING DESIRED
YES
OBJECT OUTPUT LISTING DESIRED
YES
SOURCE PROGRAM FOLLOWS
SKIP $
1111000000000000 0000000000011011${"0".repeat(38)}
2 = LIT $
1110000000000010
END $
0100000000000000
THE TOTAL NUMBER OF ERRORS = 0
OUTPUT READY FOR SIMULATOR INPUT
 MPM NANO
 0 F000 001B 0000 0000 0000
 1 E002
 2 4000
>`);
  });

  test("lists a wrong line unasked, and leaves no stale object to simulate", async () => {
    const driver = await translated();
    driver.put("MINE", program("SKIP | IF LST JUMP"));
    const paper = await driver.type("@XQT TRANSLANG", "NO", "NO", "YES");
    expect(paper).toMatch(
      /YES\n\nIF LST JUMP \$\nERROR - CONDITION NOT FOLLOWED BY THEN\nTHE TOTAL NUMBER OF ERRORS = 1\n\n>$/,
    );
    expect(await driver.type("@XQT SIMULATOR")).toContain("UNIT 10 HOLDS NO OBJECT PROGRAM");
  });
});

describe("the simulator", () => {
  test("a whole run: listing, typed input, breakpoint, dumps and closing registers", async () => {
    const options = { dump: "YES", ids: [1, 3, 4], stop: 4, list: "YES" };
    const input = ["YES", "NO", "0", "0", "21", "NO"];
    const paper = await simulate(
      await translated(),
      options,
      ...input,
      "0",
      "1",
      "NO",
      "NO",
      "0",
      "6",
      "NO",
      "NO",
    );
    expect(squeezed(paper.slice(paper.indexOf("THE PROGRAM")))).toBe(`THE PROGRAM BEING SIMULATED FOLLOWS
 0 F000 0009 0000 0000 0800
 1 F001 AC08 0000 0C00 0000
 2 F002 0009 0C41 0088 0000
 3 BB01
 4 F003 0009 0000 0000 1800
IS THERE ANY S MEMORY INPUT
YES
ENTER MEMORY INPUT INFORMATION
MEMORY IS ALL ZERO TO START
ENTER VALUES IN CONSECUTIVE BLOCKS AS REQUESTED BELOW
WILL ANY MEMORY INPUT BE FROM A FILE
NO
STARTING S MEMORY ADDRESS =
0
FINAL S MEMORY ADDRESS FOR THIS BLOCK =
0
SET S MEMORY ( 0) =
21
IS THERE ANY MORE MEMORY INPUT
NO
END OF DATA INPUT - SIMULATION BEGINS
P(1) ADDR = 4 P(3) ADDR = 2 CLOCK = 6
B = 21 MIR = 42
SAR = 31 LIT = 1 AMPCR = 0 CTR = 0
BREAKPOINT
MEMORY DUMP REQUESTED
ENTER VALUES AS DONE IN MEMORY INPUT
STARTING S MEMORY ADDRESS =
0
FINAL S MEMORY ADDRESS FOR THIS BLOCK =
1
S MEMORY ( 0) TO S MEMORY ( 1) =
 21 42
DO YOU WISH TO DUMP MORE S MEMORY
NO
NEW BREAKPOINT REQUESTED
NO
END OF SIMULATION - REGISTERS CONTAIN
P(1) ADDR. = 4 P(3) ADDR. = 4 CLOCK = 7
A1 = 0 A2 = 0 A3 = 0 B = 21
MIR = 42 SAR = 31 LIT = 1 CTR = 0
BR1 = 0 BR2 = 0 MAR = 1 BMAR = 1
AMPCR = 0
LC1=0 LC2=0 MST=0 LST=1 ABT=0 AOV=0 COV=0 RMI=1 RDC=0 INT=0
MEMORY DUMP REQUESTED
ENTER VALUES AS DONE IN MEMORY INPUT
STARTING S MEMORY ADDRESS =
0
FINAL S MEMORY ADDRESS FOR THIS BLOCK =
6
S MEMORY ( 0) TO S MEMORY ( 6) =
 21 42 0 0 0 0
 0
DO YOU WISH TO DUMP MORE S MEMORY
NO
END OF SIMULATOR RUN
DO YOU WISH TO RESTART SIMULATOR
NO
>`);
  });

  test.each([
    [{ every: 1 }, ["0 0 1", "1 0 2", "1 0 3", "2 1 4", "3 2 5", "4 2 6"]],
    [{ every: 2, range: [2, 4] }, ["2 1 4", "4 2 6"]],
    [{ trace: 1, range: [4, 4] }, ["1 0 2", "1 0 3"]],
    [{ every: 3, trace: 1, stop: 4, ids: [1, 2, 3, 4, 5, 6] }, ["1 0 2", "1 0 3", "4 2 6"]],
  ])("output points for %j", async (options, wanted) => {
    expect(points(await simulate(await translated(), options, "NO"))).toEqual(wanted);
  });

  test("the maximum ends an endless wait, with or without a breakpoint on the last clock", async () => {
    const driver = await translated("STEP | WAIT");
    expect(await simulate(driver, { clocks: 50 }, "NO", "NO")).toMatch(/CONTAIN\n\n.*CLOCK = 50\n/);
    expect(await simulate(driver, { clocks: 2, stop: 1 }, "NO", "NO")).toMatch(/CONTAIN\n\n.*CLOCK = 2\n/);
  });

  test("a breakpoint stops at or past its address; a new one can be set, and 0 restarts a cleared machine", async () => {
    const driver = await translated("1 = A1, SKIP | STEP | STEP | STEP | STEP");
    expect(points(await simulate(driver, { stop: 1 }, "NO", "YES", "4"))).toEqual(["2 0 2", "4 3 4"]);
    expect(driver.read("A1")).toBe(1);
    expect(await driver.type("YES", "0")).toMatch(/RESTART\)\n0\n\nPLEASE ENTER THE SIM.*\n\nMAXIMUM.*\n$/);
    expect([driver.read("A1"), driver.read("CLOCK")]).toEqual([0, 0]);
  });

  test("a restart asks question 1 again, with memory cleared", async () => {
    const driver = await translated();
    await simulate(driver, {}, "YES", "NO", "0", "0", "4294967295", "NO");
    expect(driver.read("1")).toBe(4294967294);
    expect(await driver.type("YES")).toContain("MAXIMUM NUMBER OF CLOCKS (1-99999999) TO SIMULATE =");
    expect(driver.read("1")).toBe(0);
  });

  test("every question asks again after a wrong answer", async () => {
    const driver = await translated();
    await driver.type("@XQT SIMULATOR");
    const options = { dump: "YES", trace: 9, stop: 1, ids: [2, 6] };
    for (const answer of [
      ...parameters(options),
      "YES",
      "NO",
      "5",
      "5",
      "1",
      "NO",
      "1",
      "1",
      "NO",
      "YES",
      "99",
      "0",
      "0",
      "NO",
      "NO",
    ]) {
      const question = driver.output.split("\n").at(-2);
      for (const wrong of ["", "MAYBE", "-1", "4294967296", "1,2,3"])
        expect((await driver.type(wrong)).split("\n")).toEqual([
          wrong,
          expect.stringMatching(/^PLEASE ANSWER/),
          question,
          "",
        ]);
      await driver.type(answer);
    }
    expect(driver.output).toMatch(/\n>$/);
  });

  test.each([
    ["all the answers", "0\n1\n8, 9 $ TWO WORDS\nyes\n7\n7\n5\nno\n", []],
    ["only the values", "8\n9\n5\n", ["0", "1", "YES", "7", "7", "NO"]],
  ])("memory input from a file of %s", async (_, data, typed) => {
    const driver = await translated();
    driver.put("DATA", data, ".dat");
    await driver.type("@USE 12,DATA");
    expect(await simulate(driver, {}, "YES", "YES", "12", ...typed)).not.toMatch(/SET S MEMORY|NOT ASKED/);
    expect(["0", "1", "7"].map((address) => driver.read(address))).toEqual([8, 16, 5]);
  });

  test("an input file that is not read to its end is reported", async () => {
    const driver = await translated();
    driver.put("DATA", "0\n1\n8\n9\n");
    expect(await simulate(driver, {}, "YES", "YES", "@USE 12,DATA", "12", "0", "1", "NO")).toContain(
      "DATA LINE 3: THE LAST 2 OF ITS ITEMS WERE NOT ASKED FOR",
    );
  });

  test("a missing or wrong input file is named, loads nothing, and can be mended on the spot", async () => {
    const driver = await translated();
    driver.put("DATA", "0\n1\n8\nX\nNO\n");
    expect(await simulate(driver, {}, "YES", "YES", "12")).toMatch(
      /UNIT 12 HAS NO FILE.*\nLOGICAL UNIT.*\n$/,
    );
    expect(await driver.type("@USE 12,DATA", "12")).toContain("DATA LINE 4: X IS NOT AN INTEGER");
    expect(driver.read("0")).toBe(0);
    driver.put("DATA", "0 0 8 NO");
    expect(await driver.type("12")).toContain("MIR = 16");
  });

  test("Ctrl-C and control statements leave a dialogue; Ctrl-C interrupts a run, which can go on", async () => {
    const driver = await translated("SAVE | A1 + 1 = A1, JUMP");
    await driver.type("@XQT SIMULATOR", "99");
    expect(await driver.do("keys 1^C")).toBe("1\n>");
    expect(await driver.type("@XQT SIMULATOR", "@XQT TRANSLANG")).toMatch(/NANO AND MPM.*\n$/);
    await driver.do(
      "keys ^C",
      ...["@XQT", ...parameters({ clocks: 9000, every: 9999 }), "NO"].map((line) => `type ${line}`),
    );
    expect(await driver.do("step 100", "keys ^C")).toMatch(
      /SIMULATION INTERRUPTED[\s\S]*CLOCK = 100\n[\s\S]*\n>$/,
    );
    expect(await driver.do("continue")).toMatch(/CLOCK = 9000\n[\s\S]*RESTART SIMULATOR\n$/);
  });

  test("the debugger knows the source of a program started at the prompt", async () => {
    const driver = await translated();
    await driver.do("break 3");
    await driver.do(...["@XQT", ...parameters(), "NO"].map((line) => `type ${line}`), "continue");
    const { documents } = driver.runner.machine;
    expect([documents.document().name, documents.runningRow(), driver.read("CLOCK")]).toEqual(["MINE", 3, 3]);
    await driver.do("back 2");
    expect([driver.read("LINE"), driver.read("CLOCK")]).toEqual([2, 1]);
  });
});

describe("control statements", () => {
  test("a named object file outlasts its source, and is then shown disassembled", async () => {
    const driver = await translated("1 = A3 | STEP", "@USE 10,CODE");
    expect(await driver.type("@PRT,S CODE")).toContain("F000  0009  00C0  1000  0000");
    await simulate(driver, {}, "NO", "NO");
    expect(driver.runner.machine.documents.document().name).toBe("MINE");
    await driver.type("@DELETE MINE");
    expect(await simulate(driver, {}, "NO")).toContain("A3 = 1");
    expect(driver.runner.machine.documents.document()).toMatchObject({
      name: "",
      text: "1 = A3 $\nSTEP $\nEND $\n",
    });
  });

  test("the object never overwrites a source, and a source is never run as an object", async () => {
    const driver = await translated(DOUBLE, "@USE 10,GCD");
    expect(driver.output).toContain("GCD IS NO OBJECT FILE AND WOULD BE LOST");
    expect(await driver.type("@PRT GCD")).toContain("EUCLID");
    expect(await driver.type("@XQT SIMULATOR")).toContain("GCD IS NO OBJECT FILE - LINE 1");
    expect(await driver.type("@FREE 10", "@XQT")).toContain("TRANSLATOR CONTROL");
  });

  test("@ED writes a file and makes it the document", async () => {
    const driver = await boot("dmachine");
    await driver.type("@ed new", "skip $", "end $", ".");
    expect(driver.runner.machine.help().title).toBe("Line editor");
    expect(driver.runner.machine.documents.document()).toMatchObject({
      name: "NEW",
      text: "skip $\nend $\n",
    });
    expect(await driver.type("e", "@use 9,new", "@prt")).toMatch(/^NEW +2 LINES {2}UNIT 9$/m);
    expect(await driver.type("@help")).toMatch(/@XQT SIMULATOR[\s\S]*CTRL-C/);
  });

  test.each([
    ["HELLO", "DATA IGNORED"],
    ["@RUN", "UNKNOWN CONTROL STATEMENT"],
    ["@USE 9", "WRITE IT AS @USE UNIT,NAME"],
    ["@USE 9,A/B", "A FILE NAME HAS"],
    ["@USE 9,NONE", "FILE NONE NOT FOUND"],
    ["@XQT TRANSLANG", "UNIT 9 HAS NO FILE"],
    ["@XQT OTHER", "PROGRAM NOT FOUND"],
    ["@PRT NONE", "FILE NONE NOT FOUND"],
    ["@DELETE NONE", "FILE NONE NOT FOUND"],
    ["@FREE 3", "UNIT 3 HAS NO FILE"],
  ])("%s is refused", async (typed, message) => {
    expect(await (await boot("dmachine")).type(typed)).toMatch(new RegExp(`\n${message}.*\n>$`));
  });
});
