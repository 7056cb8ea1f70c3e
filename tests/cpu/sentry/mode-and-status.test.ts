import { expect, test } from "vitest";
import { rawText } from "../../../src/io/disk.ts";
import { loaded, numbers, POWER, run, start } from "../../machines/sentry/support.ts";

const GATE = `${POWER} SET D 110; SET M 001;`;
const BITS = (code, mask) => `READ (${code}) X; WRITE 0 NEQ (X AND ${mask});`;
const nand = { dut: "7400" };

test("a failed pattern clears MR's pass bit, and sets the fail bits of MR and SR", async () => {
  const bits = BITS("3002B", "40000B") + BITS("3002B", "20000B") + BITS("3004B", "200B");
  expect(await numbers(`${GATE} SET F 001; ${bits} SET F 000; ${bits}`, nand)).toEqual([1, 0, 0, 0, 1, 1]);
});

test("MR shows auto, manual and monitor mode", async () => {
  const driver = await loaded("READ (3002B) X; WRITE X AND 6014B; PAUSE 1;");
  expect(await start(driver)).toBe("+  8\n+  1");
  expect(driver.read("MR") & 0o6014).toBe(0o4004);
  await driver.do("press RESET", "press MANUAL");
  expect(await start(driver)).toBe("+1.024E+03\n+  1");
});

test.each([
  ["WRITE (2002B) 20000B;", "FUNCTIONAL FAIL  DC PASS", "+  1\n"],
  ["WRITE (2002B) 10000B;", "FUNCTIONAL PASS  DC FAIL", "+  1\n"],
  ["WRITE (2004B) 300B;", "FUNCTIONAL FAIL  DC PASS", ""],
  ["WRITE (2004B) 1400B;", "FUNCTIONAL PASS  DC FAIL", ""],
  ["WRITE (2004B) 200B;", undefined, "+  1\n"],
])("%s lights %s", async (text, lamps, printed) => {
  const { report, output } = await run(`ON FCT, L; ON TRIP, L; ${text} WRITE 1; L:`);
  expect([report.at(-1), output]).toEqual([lamps, printed]);
});

test("clearing MR forgives no failure", async () => {
  expect((await run(`${GATE} SET F 000; WRITE (1002B);`, nand)).verdict).toBe("failed");
});

test("SR tells when a delay is complete", async () => {
  const bit = BITS("3004B", "10B");
  expect(await numbers(`WRITE (2004B) 4; FORCE E1 1; ${bit} FORCE WAIT; ${bit}`)).toEqual([0, 1]);
});

test("the instruction number compare pauses in the middle of a SET F", async () => {
  const driver = await loaded(
    `${GATE} WRITE (2032B) 2; WRITE (2004B) 1; SET F 001, 011, 101; WRITE 1;`,
    "7400",
  );
  expect(await start(driver)).toBe("PAUSE AT STATEMENT 10");
  expect([driver.read("IND"), driver.read("SR")]).toEqual([2, 3]);
  expect(await start(driver)).toBe("+  1");
});

test("FORCE PMU keeps to the mode that SET PMU preset", async () => {
  const text =
    "SET PMU FORCEV, RNG2; FORCE CURRENT 1E-3; MEASURE NODE 200B; FORCE PMU 5; READ (0564B) X; WRITE X AND 1777B;";
  expect(await numbers(text)).toEqual([500]);
});

test("the bias references feed the board's nodes of their names", async () => {
  const dut = rawText("b.cir", "title\nR1 EB1 1 1k\nR2 1 EC0 1k\n");
  const text =
    "FORCE EB1 6; FORCE EC0 0; CPMU PIN 1; MEASURE VALUE; WRITE VALUE; FORCE EC0 -2; MEASURE VALUE; WRITE VALUE;";
  expect(await numbers(text, { dut })).toEqual([3, 2]);
});
