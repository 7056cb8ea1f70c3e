import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Vcd } from "../../../src/session/batch/vcd.ts";
import { loaded, program, values } from "../../cpu/dmachine/support.ts";
import { boot, ROOT, runText } from "../../support/station.ts";

const run = (text, options) => runText("dmachine", "test.tl", program(text), options);

describe("run", () => {
  test("prints the closing registers and nothing else", async () => {
    const { output, verdict, statements } = await run("NOT 0 = A2 | STEP");
    expect([verdict, statements]).toEqual(["passed", 3]);
    expect(output).toMatch(
      /^\nEND OF SIMULATION - REGISTERS CONTAIN\n[\s\S]*A2 = 4294967295 [\s\S]*INT=0\n$/,
    );
  });

  test.each([
    ["STEP | SKIP", "SUCCESSOR 3 IS PAST THE END OF THE PROGRAM"],
    ["B = MAR2 | MR2", "S MEMORY ADDRESS 1024 IS OUT OF RANGE"],
    ["STEP | WHEN RDC THEN BEX", "ENDLESS WAIT"],
    ...[
      ["DR1"],
      ["ASE"],
      ["DL2"],
      ["SET INT"],
      ["RESET GC2"],
      ["BC8"],
      ["A1 + B IC =", "IC"],
      ["Z + B =", "Z"],
    ]
      .concat([
        ["ZEXT =", "ZEXT"],
        ["IF INT", "INT"],
        ["IF GC1", "GC1"],
        ["IF NOT GC1 THEN SKIP", "GC1"],
      ])
      .map(([text, word = text]) => [`STEP | ${text}`, `${word} IS NOT IMPLEMENTED`]),
  ])("%s stops with %s", async (text, period) => {
    const { verdict, diagnostics, output } = await run(text, { do: ["deposit B 1024"] });
    expect([verdict, diagnostics]).toMatchObject(["error", [{ file: "test.tl", line: 2, period }]]);
    expect(output).toContain(`ERROR AT ADDRESS 1 - ${period}`);
  });

  test("an unimplemented word that is never reached does no harm", async () => {
    expect((await run("SKIP | DW1")).verdict).toBe("passed");
  });

  test("a loop stops at a time limit, at 4 clocks to the microsecond", async () => {
    expect(await run("SAVE | JUMP", { time: 99_999 })).toMatchObject({ finished: false, statements: 400 });
  });
});

describe("station commands", () => {
  test("start runs an ended program again on the same memory, or from an address with the same registers", async () => {
    const driver = await loaded("MR1, A1 + 1 = A1 | WHEN RDC THEN BEX | B + 1 = MIR | MW1");
    await driver.do("continue", "start", "continue");
    expect(values(driver, ["0", "A1", "CLOCK"])).toEqual({ 0: 2, A1: 1, CLOCK: 6 });
    await driver.do("start 0", "continue");
    expect(values(driver, ["0", "A1"])).toEqual({ 0: 3, A1: 2 });
    await expect(driver.do("start 5")).rejects.toThrow("ends at 4");
    await expect((await boot("dmachine")).do("start")).rejects.toThrow("control store is empty");
  });

  test("the engine runs the words, so a deposit in the control store changes the program", async () => {
    const driver = await loaded("5 = LIT | LIT = A1 | STEP");
    const toA2 = driver.read("NANO:0") ^ (3n << 19n);
    await driver.do("deposit MPM:0 0xE009", `deposit NANO:0 ${toA2}`, "examine MPM:1", "continue");
    expect(driver.replies.join()).toContain("LIT = A2");
    expect(values(driver, ["A1", "A2"])).toEqual({ A1: 0, A2: 9 });
  });

  test("any words at all run or stop with a message, and can be drawn", async () => {
    const driver = await boot("dmachine");
    const words = fc.array(fc.oneof(fc.nat(0xffff), fc.integer({ min: 0xf000, max: 0xf003 })), {
      maxLength: 3,
    });
    const nanos = fc.array(fc.bigInt(0n, 2n ** 54n - 1n), { minLength: 3, maxLength: 3 });
    const property = fc.asyncProperty(words, nanos, async (mpm, nano) => {
      await loaded(
        "STEP | STEP | STEP",
        { "MPM:0": [...mpm, 0xf001].join(" "), "NANO:0": nano.join(" ") },
        driver,
      );
      for (const command of ["step", "step 500"]) {
        await driver.do(command, "examine MPM:0 4");
        expect(JSON.stringify(driver.runner.machine.inspection.instruments(46, 18))).not.toMatch(
          /undefined|NaN/,
        );
      }
    });
    await fc.assert(property, { numRuns: 100 });
  });

  test("the probe sees every clock", async () => {
    const driver = await loaded("1 = A1 | A1 + 1 = A1 | STEP");
    const vcd = new Vcd(driver.runner);
    await driver.do("continue");
    const [, id] = /wire 32 (\w+) A1 /.exec(vcd.text());
    expect(vcd.text()).toMatch(new RegExp(`#500\n[^#]*\nb1 ${id}\n[^#]*#750\n[^#]*\nb10 ${id}\n`));
  });

  test("the editor's row follows the program only while its text is the program's", async () => {
    const driver = await loaded("STEP | STEP");
    await driver.do("step");
    const { documents } = driver.runner.machine;
    expect([documents.document().name, documents.runningRow()]).toEqual(["TEST", 2]);
    driver.runner.give({ kind: "save", name: "other", text: "END $" });
    expect([documents.document().text, documents.runningRow()]).toEqual(["END $\n", 0]);
    expect(() => driver.runner.give({ kind: "open", name: "none" })).toThrow("no file NONE");
  });

  test("the data path shows both phases, the adder, the shifter and the nano fields", async () => {
    const driver = await loaded("A1 - B R = A2, MIR | WHEN RDC THEN BEX", { A1: 0x31, B: 2, SAR: 4 });
    await driver.do("step");
    const { rows } = driver.runner.machine.inspection.instruments(46, 18);
    const lines = rows.map((row) =>
      row
        .map((span) => span.text ?? span)
        .join("")
        .trimEnd(),
    );
    expect(lines.slice(0, 7)).toEqual([
      "P1    1: WHEN RDC THEN BEX",
      "         RDC=0 WAIT; P3 is held",
      "P3    0: A1 - B R = A2, MIR",
      "X A1       00000031 ─┐",
      "Y B        00000002 ─┤",
      "ADDER -    0000002F ◀┘ LST AOV",
      "BSW R 4    00000002 ─▶ A2 MIR",
    ]);
    expect(lines.join("\n")).toMatch(/COND 1010=RDC[\s\S]*ELSE 000=WAIT[\s\S]*B 1100=BEX[\s\S]*MEM 0000/);
    expect(lines.length).toBeLessThanOrEqual(18);
  });

  test("the nano fields name their destinations", async () => {
    const driver = await loaded("B = A1, A3, LMAR, INC");
    expect(JSON.stringify(driver.runner.machine.inspection.instruments(46, 18))).toMatch(
      /A 101=A1,A3.*MAR 10=LMAR.*CTR 10=INC/,
    );
  });
});

describe("the samples", () => {
  const sample = async (driver, name, ...words) => {
    driver.load(name, readFileSync(join(ROOT, "programs/dmachine", name), "utf8"));
    await driver.do(`deposit 0 ${words.join(" ") || 0}`, "step 1000000");
    expect(driver.runner.machine.program.outcome().verdict).toBe("passed");
    return driver;
  };
  const gcd = (a, b) => (b === 0 ? a : gcd(b, a % b));

  test("GCD and DIVIDE agree with arithmetic", async () => {
    const driver = await boot("dmachine");
    const operands = [
      fc.integer({ min: 0, max: 2 ** 32 - 1 }),
      fc.oneof(fc.integer({ min: 1, max: 2 ** 31 }), fc.integer({ min: 1, max: 999 })),
    ];
    const property = fc.asyncProperty(...operands, async (a, b) => {
      expect(values(await sample(driver, "divide.tl", a, b), ["A1", "A2"])).toEqual({
        A1: Math.floor(a / b),
        A2: a % b,
      });
      expect((await sample(driver, "gcd.tl", a % 999, b % 999)).read("2")).toBe(gcd(a % 999, b % 999));
    });
    await fc.assert(property, { numRuns: 30 });
  });

  test("SIEVE counts the primes and leaves largest factors", async () => {
    const driver = await sample(await boot("dmachine"), "sieve.tl");
    expect(values(driver, ["A3", "1021", "1001"])).toEqual({ A3: 172, 1021: 0, 1001: 13 });
  });

  test("DIVIDE and TINY have numbers of their own for an empty S memory", async () => {
    const driver = await boot("dmachine");
    expect(values(await sample(driver, "divide.tl", 0), ["A1", "A2"])).toEqual({ A1: 28, A2: 4 });
    expect((await sample(driver, "tiny.tl", 0)).read("A1")).toBe(42);
  });

  test("TINY takes its jump on negative only when it should", async () => {
    // The larger of words 7 and 8.
    const larger = [256 + 7, 1024 + 8, 1792 + 5, 256 + 7, 0, 256 + 8, 0];
    const driver = await boot("dmachine");
    expect((await sample(driver, "tiny.tl", ...larger, 3, 9)).read("A1")).toBe(9);
    expect((await sample(driver, "tiny.tl", ...larger, 12, 9)).read("A1")).toBe(12);
  });
});
