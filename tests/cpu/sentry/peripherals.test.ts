import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { paperText } from "../../../src/session/running/paper.ts";
import { loaded, numbers, run, start, terminalError } from "../../machines/sentry/support.ts";
import { folderWith } from "../../support/station.ts";

const lines = async (text, options = {}) => (await run(text, options)).output.split("\n").slice(0, -1);

describe("WRITE", () => {
  test("a string fills whole words and is in capitals, and a number fills 12 columns", async () => {
    expect(await lines("N = 3; WRITE 'Lot', N, ' YIELD', 0.5, 'X'; WRITE ' '; WRITE;")).toEqual([
      "LOT +  3         YIELD  +5.000E-01  X",
      "",
      "",
    ]);
  });

  test("five numbers go on a line, and an array starts at the margin", async () => {
    expect(await lines("DCL T[2]/8,9/; WRITE 1,2,3,4,5,6,T,7;")).toEqual([
      "+  1        +  2        +  3        +  4        +  5",
      "+  6",
      "+  8        +  9        +  7",
    ]);
  });

  test("an item starts a new line once more than 56 columns are used", async () => {
    const [at56, at60] = ["A".repeat(56), "B".repeat(57)];
    expect(await lines(`WRITE '${at56}', 1; WRITE '${at60}', 1;`)).toEqual([`${at56}+  1`, at60, "+  1"]);
  });

  test("a string runs over at column 72, or 80 on the line printer", async () => {
    const long = "C".repeat(83);
    const { output, driver } = await run(
      `WRITE '${long}'; WRITE (LP) '${long}'; WRITE (TTP) '${"D".repeat(72)}';`,
    );
    expect(output.split("\n").map((line) => line.length)).toEqual([72, 11, 72, 0]);
    expect(paperText(driver.runner.state.consoles[1])).toBe(`${"C".repeat(80)}\nCCC\n`);
  });

  test("a function in the list may write on the other device", async () => {
    const { output, driver } = await run("FUNCT F (N); WRITE 'CALLED'; F = N; END; WRITE (LP) 'SUM', F (2);");
    expect([output, paperText(driver.runner.state.consoles[1])]).toEqual(["CALLED\n", "SUM +  2\n"]);
  });

  test("PAUSE prints its value, and goes on when nobody is there", async () => {
    expect(await lines("PAUSE 2*3; WRITE 'ON';")).toEqual(["+  6", "ON"]);
  });
});

describe("READ", () => {
  test("each variable starts a record, an array takes as many as it needs, and the rest is ignored", async () => {
    const input = ["1 2", "", "10b -2.5e1", "3 4 JUNK", "7"];
    const { output } = await run("DCL T[3]; READ A, T; READ (TTK) T[1]; WRITE A; WRITE T;", { input });
    expect(output).toBe(`${input.join("\n")}\n+  1\n+  7        - 25        +  3\n`);
  });

  test("Control-B and Control-L correct the line", async () => {
    expect(await numbers("READ A; WRITE A;", { input: ["99\f45\x026"] })).toEqual([46]);
  });

  test("cards and paper tape come from attached files", async () => {
    const folder = folderWith({ cards: "5 6\r\n7\r\n", tape: "8" });
    const attach = [`attach cr ${join(folder, "cards")}`, `attach ttr ${join(folder, "tape")}`];
    const text = "DCL T[3]; SUBR GET (V); READ (CR) V END; CALL GET (T); READ (TTR) A; WRITE T, A;";
    expect(await numbers(text, { do: attach })).toEqual([5, 6, 7, 8]);
  });

  test("what is no number, and an empty reader, are I/O errors", async () => {
    expect(await terminalError("READ A;", { input: ["1,000"] })).toBe(58);
    expect(await terminalError("READ (CR) A;")).toBe(58);
  });
});

describe("magnetic tape", () => {
  const WRITER = 'DCL P[7]/1,2,3,4,5,6,0.1/, Q[8]/9/; WRITE (MTW) "FIRST" P; WRITE (MTW) "SECOND" Q, P;';
  const afterWriting = async (text, ...commands) => {
    const driver = await loaded(WRITER);
    await start(driver);
    await driver.do("press REWIND", ...commands);
    driver.load("t.fac", `${text} END`);
    return { driver, output: await driver.do("continue") };
  };

  test("READ searches forward for its name", async () => {
    const { driver } = await afterWriting('DCL X[9], Y[7]; READ (MTR) "SECOND" X, Y;');
    expect(["X(1)", "Y(2)", "Y(7)"].map((name) => driver.read(name))).toEqual([9, 2, 0.1]);
  });

  test("a name that is not ahead rewinds the tape, so the next START finds it", async () => {
    const { driver, output } = await afterWriting('DCL X[7]; READ (MTR) "FIRST" X; WRITE X[3];');
    expect(output).toContain("+  3");
    expect(await start(driver)).toMatch(/^TERMINAL ERROR 36/);
    expect(await start(driver)).toBe("+  3");
  });

  test.each([
    ['DCL X[7]; READ (MTR) "SECOND" X;', [], 40],
    ['DCL X[6]; READ (MTR) "FIRST" X;', [], 40],
    ['DCL X[6]; WRITE (MTW) "A" X;', [], 40],
    ['DCL X[7]; READ (MTR) "FIRST" X;', ["set tape protect"], 37],
    ['DCL X[7]; READ (MTR) "FIRST" X;', ["set tape dirty"], 31],
    ['DCL X[7]; WRITE (MTW) "A" X;', ["set tape dirty"], 33],
    ['DCL X[7]; WRITE (MTW) "A" X;', ["detach mt"], 42],
  ])("%s after %j is error %d", async (text, commands, number) => {
    expect((await afterWriting(text, ...commands)).output).toContain(`TERMINAL ERROR ${number} `);
  });

  test("a full reel is error 35, and is unloaded", async () => {
    const { output, driver } = await run('DCL X[30000]; L: WRITE (MTW) "A" X; GOTO L;');
    expect(output).toContain("ERROR 35");
    expect(await start(driver)).toContain("ERROR 42");
  });

  test("an image holds appendix E's records and a mark, and reads back; a broken one is refused", async () => {
    const driver = await loaded(WRITER);
    driver.folder = folderWith({ "bad.tap": "not a tape" });
    await driver.do("attach mt new.tap writable");
    await start(driver);
    await driver.do("detach mt", "attach mt new.tap");
    const image = readFileSync(join(driver.folder, "new.tap"));
    expect([0, 3, 6].map((at) => image.readUIntBE(4 + at, 3).toString(8))).toEqual([
      "46516263",
      "64000000",
      "7",
    ]);
    expect([image.readUInt32LE(0), image.readUInt32LE(image.length - 4)]).toEqual([18, 0]);
    await expect(driver.do("attach mt bad.tap")).rejects.toThrow(/bad.tap is no tape image/);
    driver.load("t.fac", 'DCL X[8]; READ (MTR) "SECOND" X; WRITE X[1] END');
    expect(await driver.do("continue")).toContain("+  9");
  });
});
