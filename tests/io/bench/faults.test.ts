import { describe, expect, test } from "vitest";
import { UserError } from "../../../src/core/errors.ts";
import { describeFault } from "../../../src/io/bench/index.ts";
import { Fixture } from "./fixture.ts";

const DIVIDER = ["V1 1 0 10", "R1 1 2 1k", "R2 2 0 1k", "C1 2 3 1n", "D1 3 0 D"];
const GATE = "X1 1 2 3 3 3 6 0 8 9 10 11 12 13 VCC 7400";

const truthTable = (chip) => [0, 1, 2, 3].map((row) => chip.set({ "1 2": row }).levels("3")).join("");

describe("in a chip", () => {
  test.each([
    ["pin 1 stuck 0", "HHHH"],
    ["pin 1 stuck 1", "HLHL"],
    ["pin 1 open", "HLHL"],
    ["PIN 1y Stuck 1", "HHHH"],
    ["pin 3 stuck 0", "LLLL"],
    ["pin 3 open", "ZZZZ"],
    ["pin 3 leak 100u", "HHHL"],
    ["pin 3 leak 20m", "???L"],
    ["pin 7 open", "ZZZZ"],
    ["pin 14 open", "ZZZZ"],
    ["pin 14 stuck 0", "ZZZZ"],
    ["pin 7 stuck 1", "ZZZZ"],
    ["pin 14 stuck 1", "HHHL"],
  ])("'%s' makes a NAND gate give %s, until it is cleared", (fault, table) => {
    const chip = new Fixture("7400").fault(fault);
    expect(truthTable(chip)).toBe(table);
    chip.controls.faults.clear();
    expect(truthTable(chip)).toBe("HHHL");
  });

  test("faults show at DC", () => {
    const good = new Fixture("7400").ampsAt(1, 2.4);
    const faulty = (fault) => new Fixture("7400").fault(fault);
    expect(faulty("pin 1 leak 50uA").ampsAt(1, 2.4) - good).toBeCloseTo(50e-6, 9);
    expect(faulty("pin 1 leak -5e-5").ampsAt(1, 2.4) - good).toBeCloseTo(-50e-6, 9);
    expect(faulty("pin 1 stuck 0").ampsAt(1, 2.4)).toBeCloseTo(0.1, 6);
    expect(faulty("pin 1 open").voltsAt(1, -1e-4)).toBeCloseTo(-10, 3);
    const icc = (chip) => chip.bench.reading("supply").amps;
    expect(icc(faulty("pin 14 leak 30m")) - icc(new Fixture("7400"))).toBeCloseTo(0.03, 6);
    expect(icc(faulty("pin 14 open"))).toBe(0);
    expect(icc(faulty("pin 14 stuck 0"))).toBeCloseTo(1.5, 6);
  });

  test("faults show with the power off", () => {
    const clamp = ({ bench }) =>
      bench.measureDc({ high: 7, low: 1, guards: [], volts: 3, limit: 1e-3 }).volts;
    expect(clamp(new Fixture("7400"))).toBeCloseTo(0.7, 2);
    expect(clamp(new Fixture("7400").fault("pin 1 open"))).toBeCloseTo(3, 2);
    expect(new Fixture("7400").ohms(1, 0)).toBeGreaterThan(1e9);
    expect(new Fixture("7400").fault("pin 1 stuck 0").ohms(1, 0)).toBe(0);
  });

  test("each signal pin has two single faults", () => {
    const faults = new Fixture("7420").controls.socket.singleFaults();
    expect([faults.length, faults[0], faults.at(-1)]).toEqual([20, "pin 1 stuck 0", "pin 13 stuck 1"]);
  });
});

describe("on a board", () => {
  test.each([
    ["r1 value 3k", 2.5, 3000],
    ["R1 short", 10, 0],
    ["R1 open", 0, Number.POSITIVE_INFINITY],
    ["pin 2 open", 0, Number.POSITIVE_INFINITY],
  ])("'%s' shows in volts and in ohms", (fault, volts, ohms) => {
    const board = new Fixture(DIVIDER).fault(fault);
    expect(board.bench.volts(2)).toBeCloseTo(volts, 4);
    expect(board.ohms(1, 2)).toBeCloseTo(ohms, 2);
  });

  test("a nail stuck at either end spoils a measurement", () => {
    expect(new Fixture(DIVIDER).fault("pin 1 stuck 1").ohms(1, 2)).toBe(0);
    expect(new Fixture(DIVIDER).fault("pin 2 stuck 0").ohms(1, 2)).toBeGreaterThan(1e5);
  });

  test("a lifted chip pin leaves the rest of its net joined", () => {
    const board = new Fixture([GATE]).fault("U1 pin 3 open");
    expect([1, 0].map((level) => board.set({ "1 2": 0, 3: level }).levels("6"))).toEqual(["L", "H"]);
    expect(board.set({ 3: "z" }).levels("3 6")).toBe("ZL");
  });

  test("faults add up, a later one on a part replaces the earlier, and a new device has none", () => {
    const board = new Fixture(DIVIDER).fault("R1 open").fault("pin 3 leak 1u").fault("R1 value 2k");
    const { state } = board.bench;
    expect(state.faults.map((fault) => describeFault(state.board, fault))).toEqual([
      "pin 3 leak 0.000001",
      "R1 value 2000",
    ]);
    board.controls.socket.connect("7400");
    expect(state.faults).toEqual([]);
  });

  test("the single faults are those of the passive parts, or else of the chips", () => {
    expect(new Fixture(DIVIDER).controls.socket.singleFaults().join()).toBe(
      "R1 open,R1 short,R2 open,R2 short,C1 open,C1 short",
    );
    expect(new Fixture([GATE]).controls.socket.singleFaults()[1]).toBe("X1 pin 1 stuck 1");
  });
});

test.each([
  [undefined, "pin 1 open", "nothing is connected"],
  ["7400", "pin 15 open", "a 7400 has no pin 15; its pins are 1 to 14"],
  ["7400", "pin 1 stuck 2", "'pin 1 stuck 2' is no fault; the forms are: pin N stuck 0|1"],
  ["7400", "pin", "is no fault"],
  ["7400", "pin 1 leak lots", "'lots' is not a number"],
  ["7400", "pin 1 leak 50", "at most 10 amps"],
  ["7400", "R1 open", "7400 has no part 'R1'"],
  [DIVIDER, "pin 9 open", "board.cir has no nail 9"],
  [DIVIDER, "pin 0 open", "board.cir has no nail 0"],
  [DIVIDER, "R1 value -1", "the value of R1 cannot be negative"],
  [DIVIDER, "D1 value 1", "D1 has no value"],
  [[GATE], "X1 open", "X1 is a chip: name one of its pins"],
])("with %j, '%s' is refused", (dut, fault, message) => {
  const board = new Fixture(dut);
  expect(() => board.fault(fault)).toThrow(UserError);
  expect(() => board.fault(fault)).toThrow(message);
  expect(board.bench.state.faults).toEqual([]);
});
