import { describe, expect, test } from "vitest";
import { numbers, POWER, run, terminalError } from "../../machines/sentry/support.ts";

const FAILS = "READ (0520B) X; WRITE X;";
/** The first gate of a 7400. */
const GATE = `${POWER} SET D 110; SET M 001;`;
const nand = { dut: "7400" };

describe("comparators", () => {
  test("a good gate passes, and a wrong expectation fails on its pin and goes on", async () => {
    expect(
      await numbers(`${GATE} SET F 001, 110; ${FAILS} SET F 111; ${FAILS} SET F 011; ${FAILS}`, nand),
    ).toEqual([0, 4, 0]);
  });

  test.each([
    ["no power", "XCON VF1; SET F 001;"],
    ["a high level that is too low", "FORCE E1 1; SET F 110;"],
    ["S1 above what TTL gives", "SET S1 4.5; SET F 001;"],
    ["S0 below what TTL gives", "SET S0 0; SET F 110;"],
    ["the alternate pair left at zero", "SET S 010; SET F 110;"],
  ])("a good chip fails with %s", async (_, text) => {
    expect(await run(GATE + text, nand)).toMatchObject({
      verdict: "failed",
      report: [expect.stringContaining("PIN 3"), "FUNCTIONAL FAIL  DC PASS"],
    });
  });

  test("negative logic turns both comparisons round", async () => {
    const text = `FORCE E1 -9; FORCE E0 -1; SET S1 -8; SET S0 -2; SET D 11; SET M 11; SET F 10; ${FAILS} SET LOGIC NEG; SET F 10; ${FAILS}`;
    expect(await numbers(text)).toEqual([3, 0]);
  });

  test("S picks EA1 and EA0, on any of 240 pins", async () => {
    const text = `${POWER} FORCE EA1 1; FORCE EA0 0.1; SET D (240:1); SET M (240:1); SET S [239] 11; SET F [238] 110; READ (0537B) X; WRITE X;`;
    expect(await numbers(text)).toEqual([1 << 13]);
  });

  test("ON FCT leaves the statement at the failing pattern, and any call that is open", async () => {
    const text = `${GATE} SUBR S; DCL T[5]; SET F 001, 100, 110 END; ON FCT, BAD; CALL S; WRITE 99; BAD: READ (0460B) X; READ (3030B) N; WRITE X, N;`;
    expect(await numbers(text, nand)).toEqual([1, 2]);
  });

  test("latches keep failures", async () => {
    expect(
      await numbers(
        `${GATE} ENABLE LATCHES; SET F 000, 001; ${FAILS} DISABLE LATCHES; SET F 001; ${FAILS}`,
        nand,
      ),
    ).toEqual([4, 0]);
  });

  test("with the comparators disabled, only FORCE STROBE strobes", async () => {
    expect(
      await numbers(
        `${GATE} DISABLE COMPARATORS; SET F 000; ${FAILS} FORCE STROBE; ${FAILS} ENABLE COMPARATORS; SET F 001; ${FAILS}`,
        nand,
      ),
    ).toEqual([0, 4, 0]);
  });

  test("ENABLE STROBE strobes when a chosen bit of F is 1", async () => {
    expect(
      await numbers(`${GATE} ENABLE STROBE 0100; SET F 100; ${FAILS} SET F 010; ${FAILS}`, nand),
    ).toEqual([0, 4]);
  });

  test("a utility relay pulls an open collector up to VF2", async () => {
    const text = `${GATE} FORCE VF2 5; SET F 001; ${FAILS} SET R 001; SET F 001, 110; ${FAILS}`;
    expect(await numbers(text, { dut: "7403" })).toEqual([4, 0]);
  });
});

describe("clocks", () => {
  /** With every output expected low, C reads back a 74161's count, QD first. */
  const COUNTER = `${POWER} SET D 1011111011; SET M [11] 1111; ENABLE CLOCK 0100; SET F 1000001011;`;
  const COUNT = "FORCE STROBE; READ (0520B) X; WRITE X/1024;";

  test("a burst comes on an enabled pin whose bit of F is 1", async () => {
    const text = `${COUNTER} SET CLOCK 3; SET F 10; ${COUNT} SET F 11; ${COUNT} SET F 11; ${COUNT} FORCE CLOCK; ${COUNT}`;
    expect(await numbers(text, { dut: "74161" })).toEqual([0b0000, 0b1100, 0b0110, 0b1110]);
  });

  test("a test takes a period for each clock and one more", async () => {
    const time = async (count) =>
      (await run(`SET DELAY 350E-6; ENABLE CLOCK 1000; SET CLOCK ${count}; SET F 1;`)).time;
    expect((await time(2)) - (await time(0))).toBe(2 * 350_700);
  });
});

describe("registers", () => {
  test("writing F by its code is a test, as SET F is", async () => {
    expect(
      await numbers(
        `${GATE} ON FCT, BAD; WRITE (0260B) 3; WRITE 1; WRITE (0260B) 7; WRITE 2; BAD: ${FAILS}`,
        nand,
      ),
    ).toEqual([1, 4]);
  });

  test("SET leaves alone the ranks that the compiler thinks unchanged, unless it has an asterisk", async () => {
    const text = "SET M 1; WRITE (0240B) 6; SET M 1; READ (0440B) A; SET M * 1; READ (0440B) B; WRITE A, B;";
    expect(await numbers(text)).toEqual([6, 1]);
  });

  test.each([
    ["FORCE VF1 -2.5, RNG2", "3042B", 0o2000 + 250],
    ["FORCE VF3 8", "3050B", 0o4000 + 200],
    ["FORCE E1 3.004", "3064B", 300],
    ["SET S0 -20, RNG3", "3072B", 0o6000 + 500],
    ["FORCE EC0 0.01", "3112B", 1],
    ["ENABLE TRIP1 GT 0.05, RNG2", "3054B", 0o20000 + 500],
    ["ENABLE TRIPV2 LT 4; FORCE IF2 0.25", "3052B", 0o44000 + 250],
    ["SET DELAY 35E-6", "3022B", 100],
    ["SET DELAY 0.035, DC", "3022B", 100],
    ["SET CLOCK 255", "3020B", 255],
    ["SET LOGIC NEG; ENABLE LATCHES; DISABLE COMPARATORS", "3002B", 0o40170],
    ["ENABLE CLOCK 1000; ENABLE STROBE 0011", "0563B", 0o301],
    ["", "0560B", 0o377],
    ["ENABLE RELAY; CPMU PIN 17", "0560B", 0o422],
    ["FORCE VOLTAGE -1, RNG2", "0564B", 0o72000 + 100],
    ["SET PMU SENSE, RNG2; FORCE VOLTAGE 2, RNG2; MEASURE VALUE", "0565B", 0o10000 + 200],
    ["WRITE (2030B) 7; WRITE (1030B)", "3030B", 8],
    ["WRITE (2002B) 60B; WRITE (1002B) 0", "3002B", 0],
    ["WRITE (2010B) -1", "3010B", 0o37777],
    ["WRITE (2006B) 6500000B + 400B", "0465B", 0o400],
    ["WRITE (EIR) 1001B", "EIR", 0o1001],
    ["SET R [226] 101", "0557B", 5],
    ["SET D 1; FORCE E1 3; FORCE RESET", "0420B", 0],
  ])("after '%s', %s reads %d", async (text, code, word) => {
    expect((await run(`${text}; READ (${code}) X;`)).driver.read("X")).toBe(word);
  });

  test("a reference written by its code drives the pins", async () => {
    expect(await numbers(`SET S1 2; SET D 1; SET M 1; WRITE (2064B) 201; SET F 1; ${FAILS}`)).toEqual([0]);
  });

  test.each([
    ["SET DELAY 6E-3;", 3],
    ["SET DELAY -1E-6;", 3],
    ["SET DELAY 6, DC;", 3],
    ["SET CLOCK 256;", 3],
    ["FORCE E1 11;", 5],
    ["FORCE EA0 -31, RNG3;", 24],
    ["SET S1 31;", 24],
    ["SOCKET ID 12;", 25],
    ["WRITE (0460B) 1;", 26],
    ["READ (3014B) X;", 26],
  ])("%s is error %d", async (text, number) => expect(await terminalError(text)).toBe(number));

  test("the socket ID is a setting", async () => {
    expect(
      await numbers("SOCKET ID 77B; FORCE RESET; READ (0561B) X; WRITE X;", { do: ["set socket 63"] }),
    ).toEqual([63]);
  });
});
