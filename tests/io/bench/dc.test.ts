import { describe, expect, test } from "vitest";
import { POWER } from "../../../src/io/bench/index.ts";
import { Fixture } from "./fixture.ts";

const between = (value, least, most) => {
  expect(value).toBeGreaterThan(least);
  expect(value).toBeLessThan(most);
};

describe("a 7400 meets its data sheet", () => {
  test("input currents and the clamp diode", () => {
    const chip = new Fixture("7400", { vcc: 5.25 });
    between(chip.ampsAt("1A", 0.4), -1.6e-3, -0.8e-3);
    between(chip.ampsAt("1A", 2.4), 1e-6, 40e-6);
    between(chip.ampsAt("1A", 5.5), 1e-6, 1e-3);
    between(chip.voltsAt("1A", -12e-3), -1.5, -0.7);
    between(chip.voltsAt("1A", 0), 1.4, 1.8);
  });

  test("output levels and the short-circuit current", () => {
    const chip = new Fixture("7400", { vcc: 4.75 }).set({ "1A 1B": 0, "2A 2B": 3 });
    between(chip.voltsAt("1Y", -400e-6), 2.4, 3.5);
    between(chip.voltsAt("2Y", 16e-3), 0.15, 0.4);
    between(chip.ampsAt("1Y", 0), -55e-3, -18e-3);
  });

  test("supply current follows the outputs", () => {
    const chip = new Fixture("7400", { vcc: 5.25 });
    const inputs = "1A 1B 2A 2B 3A 3B 4A 4B";
    between(chip.set({ [inputs]: 0 }).bench.reading("supply").amps, 3e-3, 8e-3);
    between(chip.set({ [inputs]: 255 }).bench.reading("supply").amps, 10e-3, 22e-3);
  });
});

test("a chip does nothing without enough power, and forgets", () => {
  const chip = new Fixture("74164", { vcc: 0 }).set({ "A B CLR": 7 }).pulse("CLK");
  expect(chip.levels("QA QB")).toBe("ZZ");
  chip.power(5);
  expect(chip.pulse("CLK").levels("QA QB")).toBe("HL");
  chip.power(3);
  expect(chip.levels("QA QB")).toBe("ZZ");
  chip.power(5);
  expect(chip.levels("QA QB")).toBe("LL");
});

test("drive levels on the wrong side of the threshold give the wrong answer", () => {
  const chip = new Fixture("7404");
  const outputs = [0.8, 1.2, 1.6, 2].map((volts) => {
    chip.bench.drive(1, volts);
    return chip.set().levels("1Y");
  });
  expect(outputs).toEqual(["H", "H", "L", "L"]);
});

test("the measuring unit drives the logic, and can power the chip", () => {
  const chip = new Fixture("7404", { vcc: 0 });
  expect(chip.ampsAt("VCC", 5)).toBeCloseTo(18e-3, 4);
  expect(chip.levels("1Y")).toBe("L");
  chip.power(5);
  chip.ampsAt("1A", 0.4);
  expect(chip.levels("1Y")).toBe("H");
  chip.bench.remove("pmu");
  expect(chip.levels("1Y")).toBe("L");
});

test("an instrument stops at its limit or its clamp", () => {
  const board = new Fixture(["R1 1 0 10", "R2 2 0 1meg", "R3 VCC 0 1"]);
  expect(board.ampsAt(1, 5)).toBeCloseTo(0.1, 9);
  expect(board.bench.volts(1)).toBeCloseTo(1, 6);
  expect(board.voltsAt(2, 1e-3)).toBeCloseTo(10, 4);
  expect(board.voltsAt(99, -1e-3)).toBe(-10);
  expect(board.bench.reading("supply").amps).toBeCloseTo(1.5, 6);
  expect(board.bench.voltsAt(POWER)).toBeCloseTo(1.5, 6);
});

test("a supply sees a shorted output as well through a fuse as without one", () => {
  const amps = ["0", "0.01"].map((ohms) => {
    const board = new Fixture([`R1 VCC RAIL ${ohms}`, "X1 1 2 3 4 5 6 0 8 9 10 11 12 13 RAIL 7400"]);
    return board.fault("pin 3 stuck 0").set({ 1: 0 }).bench.reading("supply").amps;
  });
  expect(amps).toEqual([expect.closeTo(0.0418, 4), expect.closeTo(0.0418, 4)]);
});
