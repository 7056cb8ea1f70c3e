import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CHIP_NAMES } from "../../../src/io/bench/chips/library.ts";
import { boot, folderWith, station } from "../../support/station.ts";
import { POWER } from "./support.ts";

const TOGGLE = "pins CLK GND Q VCC\nQ := !Q when rise(CLK)\n";
const TEST = `${POWER} SET D 1; SET M 001;\nSET F 000, 101, 001;\nSET F 100;\nWRITE 'DONE'; END`;

test("station chips lists the library, and what it prints is a chip", () => {
  const lines = station(["chips"]).stdout.trimEnd().split("\n");
  expect(lines.map((line) => line.split(" ")[0])).toEqual(CHIP_NAMES);
  const { stdout } = station(["chips", "SN74HC00N"]);
  const cwd = folderWith({
    "mine.chip": stdout,
    "t.fac": `${POWER} SET S1 4.9; SET D 11; SET M 001; SET F 001; END`,
  });
  expect(station(["run", "t.fac", "--dut", "mine.chip"], { cwd })).toMatchObject({ status: 0 });
  expect(station(["run", "t.fac", "--dut", "7400"], { cwd })).toMatchObject({ status: 1 });
});

test("a user's chip works in station faults and on a board, and its errors have their place", () => {
  const cwd = folderWith({
    "toggle.chip": TOGGLE,
    "bad.chip": TOGGLE.replace("!Q", "!R"),
    "b.cir": "title\nX1 1 0 3 VCC toggle.chip\n",
    "t.fac": TEST,
  });
  expect(station(["faults", "t.fac", "--dut", "toggle.chip"], { cwd }).stdout).toBe("DETECTED 4 OF 4\n");
  expect(station(["run", "t.fac", "--dut", "b.cir"], { cwd })).toMatchObject({ status: 0 });
  expect(station(["run", "t.fac", "--dut", "bad.chip"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.chip:2:7: error: R is no pin"),
  });
});

test("a saved machine holds the chip's text and state, and a slow output on its way", async () => {
  const [first, second] = [await boot("sentry"), await boot("sentry")];
  const folder = folderWith({ "toggle.chip": TOGGLE, "t.fac": TEST.replace("SET M 001", "SET M 0") });
  Object.assign(first, { folder });
  Object.assign(second, { folder });
  await first.do(
    "dut toggle.chip",
    "fault pin 3 slow 20us",
    "load t.fac",
    "break 3",
    "continue",
    "save m.station",
  );
  expect(first.runner.state.bench.chips[0].lags).toHaveLength(1);
  writeFileSync(join(folder, "toggle.chip"), "");
  await second.do("restore m.station");
  for (const driver of [first, second]) await driver.do("step 2");
  expect(second.runner.state.bench).toEqual(first.runner.state.bench);
  expect(second.runner.state.bench.chips[0].flipFlops).toEqual([0]);
});
