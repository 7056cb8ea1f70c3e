import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, runText } from "../../support/station.ts";

const sample = (name, dut, fault) =>
  runText("sentry", `${name}.fac`, readFileSync(join(ROOT, `programs/sentry/${name}.fac`), "utf8"), {
    dut,
    do: fault ? [`fault ${fault}`] : [],
  });

test.each([
  ["fn7400", "7400", "PASS"],
  ["dc7400", "7400", "GOOD.   BIN +  1"],
  ["leak", "7404", "BIN +  1"],
  ["curve", "7414", "HYSTERESIS          +6."],
  ["count", "74161", "PASS"],
  ["adder", "74283", "+512"],
  ["selfck", undefined, "240 PINS OK"],
  ["hanoi", undefined, "MOVES   +  7"],
])("%s passes with %s", async (name, dut, printed) => {
  expect(await sample(name, dut)).toMatchObject({
    verdict: "passed",
    output: expect.stringContaining(printed),
  });
});

test.each([
  ["fn7400", "7400", "pin 11 stuck 0", "FAIL AT PIN + 11"],
  ["dc7400", "7400", "pin 5 open", "BIN +  2        PIN +  5"],
  ["dc7400", "7400", "pin 14 leak 30m", "BIN +  3"],
  ["dc7400", "7400", "pin 13 leak 60u", "BIN +  4        PIN + 13"],
  ["dc7400", "7400", "pin 8 open", "BIN +  5        PIN +  8"],
  ["leak", "7404", "pin 3 leak 50u", "BIN +  3"],
  ["count", "74161", "pin 15 stuck 0", "FAIL IN STEP+  3"],
  ["adder", "74283", "pin 7 stuck 0", "CARRY   +  1"],
])("%s rejects a %s with %s", async (name, dut, fault, printed) => {
  expect(await sample(name, dut, fault)).toMatchObject({
    verdict: "failed",
    output: expect.stringContaining(printed),
  });
});
