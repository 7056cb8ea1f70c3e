import { describe, expect, test } from "vitest";
import { rawText } from "../../../src/io/disk.ts";
import { loaded, numbers, POWER, run, start } from "../../machines/sentry/support.ts";

const GATE = `${POWER} SET D 110; SET M 001;`;
const PATTERNS = "SET F 001, 011, 101, 110;";
const board = (...cards) => rawText("b.cir", ["title", ...cards].join("\n"));

describe("the supplies", () => {
  const FLIP_FLOP = `SET D 1111; SET F 1101; ${POWER} ENABLE CLOCK 0010; ENABLE TRIP1 GT 30E-3, RNG2; FORCE WAIT;`;
  const shorted = { dut: "7474", do: ["fault pin 5 stuck 0"] };

  test.each([
    ["", "passed"],
    ["FORCE CLOCK;", "failed"],
    ["WRITE (2002B) 400B;", "failed"],
    ["SET CLOCK 1; SET F 1111;", "failed"],
    ["SET S 0001;", "failed"],
  ])("after '%s' sets a shorted flip-flop, the test has %s", async (text, verdict) => {
    expect((await run(FLIP_FLOP + text, shorted)).verdict).toBe(verdict);
  });

  test("a load that lasts only while a clock is high trips", async () => {
    const text = `${POWER} SET D 11; SET F 01; ENABLE CLOCK 1000; ENABLE TRIP1 GT 30E-3, RNG2; FORCE CLOCK;`;
    const { report } = await run(text, { dut: "7408", do: ["fault pin 3 stuck 0"] });
    expect(report[0]).toContain("statement 10: TRIP1");
  });

  test.each([
    ["", 0],
    ["ENABLE TRIP1 GT 1, RNG3;", 5],
  ])("217 mA after '%s' leaves %d V", async (trip, volts) => {
    const text = `SET D 1101; ${POWER} ${trip} SET F 0101; MEASURE NODE 214B; WRITE VALUE;`;
    expect(
      await numbers(text, { dut: "74244", do: ["fault pin 18 stuck 0", "fault pin 16 stuck 0"] }),
    ).toEqual([volts]);
  });

  test.each([
    ["ENABLE TRIP1 GT 0.06; FORCE WAIT;", "failed"],
    ["ENABLE DCT1 GT 54E-3; MEASURE NODE 217B;", "failed"],
    ["ENABLE TRIP1 GT 0.5, RNG3; FORCE WAIT;", "passed"],
  ])("an overload that has disconnected its supply before '%s' has %s", async (text, verdict) => {
    const options = { dut: "74244", do: ["fault pin 18 stuck 0", "fault pin 16 stuck 0"] };
    expect((await run(`SET D 1101; ${POWER} SET F 0101; ${text}`, options)).verdict).toBe(verdict);
  });

  test("a good Schottky buffer does not overload its supply", async () => {
    const text = `${POWER} SET S0 0.5; SET D 11; SET M [18] 1; SET F 01 [18] 1;`;
    expect((await run(text, { dut: "SN74S244N" })).verdict).toBe("passed");
  });

  test("the report names a disconnect, and a bias that goes nowhere", async () => {
    expect((await run("FORCE EB1 1; FORCE VF1 12;", { dut: "7400" })).report).toEqual([
      expect.stringContaining("EB1 is wired to nothing"),
      expect.stringContaining("VF1 disconnected itself"),
    ]);
  });

  test.each([
    ["7400", []],
    ["7407", []],
    ["74161", []],
    ["7408", ["fault pin 3 stuck 0"]],
    ["4081", ["fault pin 3 stuck 0"]],
  ])("the current that a %s %j draws at a voltage gives that voltage", async (dut, faults) => {
    const text = `FOR V = 3 THRU 6 BY 1.5 DO BEGIN
      FORCE VF1 V, RNG2; MEASURE NODE 217B; I = VALUE; ENABLE TRIPV1 GT 30; FORCE IF1 I, RNG2; MEASURE NODE 214B; WRITE VALUE;
    END;`;
    expect(await numbers(text, { dut, do: faults })).toEqual(
      [3, 4.5, 6].map((volts) => expect.closeTo(volts, 1)),
    );
  });

  test.each([
    ["7400", 7, "passed"],
    ["7400", 8, "failed"],
    ["7400", 40, "failed"],
    ["74HCT00", 12, "failed"],
  ])("a %s at %d V has %s", async (dut, volts, verdict) => {
    const text = `${GATE} ENABLE TRIP1 GT 1, RNG3; DISABLE TRIPS; FORCE VF1 ${volts}; ${PATTERNS}`;
    expect((await run(text, { dut })).verdict).toBe(verdict);
  });
});

describe("a slow output", () => {
  test.each([
    ["700ns", 0, "passed"],
    ["701ns", 0, "failed"],
    ["2us", 1.05e-6, "failed"],
    ["2us", 1.4e-6, "passed"],
    ["1ms", 5e-6, "failed"],
  ])("of %s, with a delay of %d, has %s", async (delay, seconds, verdict) => {
    const text = `${GATE} SET DELAY ${seconds.toFixed(8)}; ${PATTERNS}`;
    expect((await run(text, { dut: "7400", do: [`fault pin 3 slow ${delay}`] })).verdict).toBe(verdict);
  });

  test("has moved by the time of a later strobe or measurement", async () => {
    const text = `${POWER} SET D 110; SET F 001, 110; SET M 001; CPMU PIN 3; MEASURE VALUE; WRITE VALUE; FORCE STROBE;`;
    expect(await run(text, { dut: "7400", do: ["fault pin 3 slow 100us"] })).toMatchObject({
      verdict: "passed",
      output: "+1.000E-01\n",
    });
  });

  test.each([
    [2.8e-6, "failed"],
    [3.5e-6, "passed"],
  ])("adds to another before it: with a delay of %d the pair has %s", async (seconds, verdict) => {
    const dut = board("X1 1 2 2 3 5 6 0 8 9 10 11 12 13 VCC 7404");
    const text = `${POWER} SET DELAY ${seconds.toFixed(8)}; SET D 1; SET M 001; SET F 000, 101, 000;`;
    expect((await run(text, { dut, do: ["fault pin 2 slow 2us", "fault U1 pin 4 slow 2us"] })).verdict).toBe(
      verdict,
    );
  });

  test("must be an output", async () => {
    await expect(run("", { dut: "7400", do: ["fault pin 1 slow 2us"] })).rejects.toThrow("no chip's output");
  });
});

describe("an empty socket", () => {
  test("is reported, even when the test passes", async () => {
    const { verdict, report, output } = await run(`${GATE} SET F 110;`);
    expect([verdict, output, report[0]]).toEqual(["passed", "", expect.stringContaining("socket is empty")]);
  });

  test("is a notice at the panel, which a test of the drivers alone does not draw", async () => {
    const [blind, own] = [await loaded(GATE + PATTERNS), await loaded(`${POWER} SET D 1; SET M 1; SET F 1;`)];
    expect([await start(blind), await start(own)]).toEqual(["", ""]);
    expect([blind.notices, own.notices]).toEqual([[expect.stringContaining("socket is empty")], []]);
  });
});
