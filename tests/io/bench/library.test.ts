// Pins are given by number, apart from the library's names, so that a slip in a pinout shows.
import { describe, expect, test } from "vitest";
import { CHIP_NAMES, chipNamed, chipTitle, findChip } from "../../../src/io/bench/chips/library.ts";
import { Fixture } from "./fixture.ts";

const upTo = (count) => [...Array(count).keys()];

test("every chip compiles with no warning, in its own family and in another", () => {
  expect(CHIP_NAMES.length).toBeGreaterThanOrEqual(260);
  for (const name of CHIP_NAMES) {
    const { title, warnings = [], pins } = chipNamed(name);
    expect([title, warnings], name).toEqual([chipTitle(name), []]);
    if (/^74\d+$/.test(name) && !["7451", "7454"].includes(name))
      expect(chipNamed(name.replace("74", "74HCT")).pins).toEqual(pins);
  }
});

describe("part numbers", () => {
  test.each([
    ["SN74LS00N", "74LS00"],
    ["sn7400n", "7400"],
    ["DM54LS161AJ/883", "74LS161"],
    ["CD74HC4017E", "74HC4017"],
    ["MM74C00N", "74C00"],
    ["CD4011BE", "4011"],
    ["HEF40106BP", "40106"],
    ["MC14511BCP", "4511"],
    ["AM29F040B-90PC", "29F040"],
    ["25LC640", "25640"],
    ["74QQ00", undefined],
    ["74L86", undefined],
    ["74LS9999", undefined],
    ["7400.cir", undefined],
  ])("%s is %s", (printed, name) => {
    expect(findChip(printed)?.name).toBe(name);
  });

  test.each([
    ["7400", "L", 3.5, 12],
    ["74LS00", "L", 3.5, 2.4],
    ["74HCT00", "L", 5, 0],
    ["74HC00", "H", 5, 0],
  ])(
    "a %s has its family's threshold, high level and supply current",
    (name, atTwoVolts, high, milliamps) => {
      const chip = new Fixture(name);
      expect(chip.bench.reading("supply").amps * 1000).toBeCloseTo(milliamps, 2);
      expect(chip.set({ "1 2": 1 }).bench.volts(3)).toBeCloseTo(high, 2);
      chip.bench.drive(1, 2);
      expect(chip.set().levels("3")).toBe(atTwoVolts);
    },
  );

  test("the 74LS51 and its successors are not the 7451", () => {
    const output = (name) => new Fixture(name).set({ "1 13 12 9": 0b1100 }).levels("8");
    expect(["7451", "74S51", "74LS51", "74HC51"].map(output)).toEqual(["L", "L", "H", "H"]);
  });

  test("a 4011 at 15 V switches at half its supply", () => {
    const chip = new Fixture("4011", { vcc: 15 });
    const output = (volts) => {
      chip.bench.drive(1, volts);
      return Math.round(chip.set().bench.volts(3));
    };
    expect([7, 8].map(output)).toEqual([15, 0]);
  });
});

describe("counters", () => {
  test.each([
    ["7490", "11 8 9 12", "2 3 6 7", upTo(10)],
    ["7492", "8 9 11 12", "6 7", [0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13]],
    ["7493", "11 8 9 12", "2 3", upTo(16)],
  ])("the %s counts with QA wired to its second clock", (name, outputs, resets, counts) => {
    const nodes = upTo(14).map((at) => ({ 0: 12, 4: "VCC", 9: 0 })[at] ?? at + 1);
    const board = new Fixture([`X1 ${nodes.join(" ")} ${name}`]);
    board.set({ 14: 0, [resets]: name === "7490" ? 0b1100 : 3 }).set({ [resets]: 0 });
    expect(counts.map(() => board.pulse("14").number(outputs))).toEqual([...counts.slice(1), 0]);
  });

  test("the 74193 loads, counts both ways, carries and borrows", () => {
    const chip = new Fixture("74193").set({ 14: 0, 11: 0, "9 10 1 15": 15, "4 5": 3 }).set({ 11: 1 });
    const count = () => chip.number("7 6 2 3");
    expect([chip.set({ 5: 0 }).levels("12 13"), count()]).toEqual(["LH", 15]);
    expect([chip.set({ 5: 1 }).set({ 4: 0 }).levels("12 13"), count()]).toEqual(["HL", 0]);
    expect(chip.set({ 4: 1 }).number("7 6 2 3")).toBe(15);
    expect(chip.set({ 14: 1 }).number("7 6 2 3")).toBe(0);
  });

  test("the 4017 steps through ten outputs", () => {
    const chip = new Fixture("4017").set({ 15: 1, "13 14": 0 }).set({ 15: 0 });
    const steps = upTo(10).map(() => chip.pulse("14").number("11 9 6 5 1 10 7 4 2 3"));
    expect(steps).toEqual(upTo(10).map((step) => 1 << ((step + 1) % 10)));
  });

  test("the 4040 counts falling edges", () => {
    const chip = new Fixture("4040").set({ 11: 1, 10: 0 }).set({ 11: 0 });
    for (const _ of upTo(2741)) chip.pulse("10");
    expect(chip.number("1 15 14 12 13 4 2 3 5 6 7 9")).toBe(2741);
  });
});

test("the 7476 holds, clears, sets and toggles as its clock falls", () => {
  const chip = new Fixture("7476").set({ "2 3": 2, 1: 0 }).set({ "2 3": 3 });
  const states = [0, 2, 0, 1, 3, 3].map((jk) => chip.set({ "4 16": jk }).pulse("1").levels("15 14"));
  expect(states).toEqual(["LH", "HL", "HL", "LH", "HL", "LH"]);
});

test.each([
  ["7447", { "3 5": 3 }, "L"],
  ["4511", { "3 4 5": 6 }, "H"],
])("the %s shows the ten digits", (name, controls, lit) => {
  const chip = new Fixture(name).set(controls);
  const shown = upTo(10).map((digit) => {
    const levels = chip.set({ "6 2 1 7": digit }).levels("13 12 11 10 9 15 14");
    return [..."abcdefg"].filter((_, at) => levels[at] === lit).join("");
  });
  expect(shown.join(" ")).toBe("abcdef bc abdeg abcdg bcfg acdfg cdefg abc abcdefg abcfg");
});

test("the 7447 blanks a leading zero, and passes that on", () => {
  const chip = new Fixture("7447").set({ 3: 1, 5: 0, "6 2 1 7": 0 });
  expect(chip.levels("4 13")).toBe("LZ");
  expect(chip.set({ 7: 1 }).levels("4 12")).toBe("HL");
});

test("the 74595 shows what it has shifted only after its second clock", () => {
  const outputs = "7 6 5 4 3 2 1 15";
  const chip = new Fixture("74595").set({ 10: 1, "11 12 13": 0 });
  for (const bit of "11000101") chip.set({ 14: Number(bit) }).pulse("11");
  expect([chip.number(outputs), chip.pulse("12").number(outputs)]).toEqual([0, 0b11000101]);
  expect(chip.set({ 13: 1 }).levels("7 9")).toBe("ZH");
});

test.each([
  ["A plus B", 0b01001, 1, (a, b) => a + b],
  ["A minus B", 0b00110, 0, (a, b) => a - b],
  ["A minus 1", 0b01111, 1, (a) => a - 1],
  ["A xor B", 0b10110, 0, (a, b) => a ^ b],
  ["A and B", 0b11011, 1, (a, b) => a & b],
])("the 74181 gives %s", (_, mode, carry, result) => {
  const chip = new Fixture("74181").set({ "8 3 4 5 6": mode, 7: carry });
  for (const row of upTo(256))
    expect(chip.set({ "19 21 23 2 18 20 22 1": row }).number("13 11 10 9")).toBe(
      result(row >> 4, row & 15) & 15,
    );
});

test("an analog switch passes a voltage either way, and leaves its pin floating when open", () => {
  const chip = new Fixture("4051").set({ 6: 0, "9 10 11": 2 });
  chip.bench.drive(15, 1.7);
  expect(chip.set().bench.volts(3)).toBeCloseTo(1.7, 3);
  expect(chip.set({ 15: "z", 3: 1, "9 10 11": 7 }).levels("4 15")).toBe("HZ");
});

test("a 7406 holds off 30 V, and a 7405 does not", () => {
  const [strong, weak] = ["7406", "7405"].map((name) => new Fixture(name).set({ 1: 0 }).ampsAt("2", 30));
  expect([strong < 250e-6, weak > 0.05]).toEqual([true, true]);
});
