import { expect, test } from "vitest";
import { numbered } from "../../../src/io/bench/chips/memory-design.ts";
import { Fixture } from "./fixture.ts";

/** A bus, most significant pin first. */
const bus = (form, first, last) => numbered(form, first, last).split(" ").reverse().join(" ");
const upTo = (count) => [...Array(count).keys()];

// Pin numbers are written out here, apart from the library's names, so that a slip in a pinout shows.
const QUAD = ["1 2>3", "4 5>6", "9 10>8", "12 13>11"];
const HEX = ["1>2", "3>4", "5>6", "9>8", "11>10", "13>12"];
const TRIPLE = ["1 2 13>12", "3 4 5>6", "9 10 11>8"];

test.each([
  ["7400", QUAD, "HHHL"],
  ["7402", ["2 3>1", "5 6>4", "8 9>10", "11 12>13"], "HLLL"],
  ["7403", QUAD, "ZZZL"],
  ["7404", HEX, "HL"],
  ["7405", HEX, "ZL"],
  ["7408", QUAD, "LLLH"],
  ["7410", TRIPLE, "HHHHHHHL"],
  ["7414", HEX, "HL"],
  ["7420", ["1 2 4 5>6", "9 10 12 13>8"], "HHHHHHHHHHHHHHHL"],
  ["7427", TRIPLE, "HLLLLLLL"],
  ["7432", QUAD, "LHHH"],
  ["7486", QUAD, "LHHL"],
  ["74125", ["1 2>3", "4 5>6", "10 9>8", "13 12>11"], "LHZZ"],
  ["74139", ["1 3 2>4 5 6 7", "15 13 14>12 11 10 9"], `LHHHHLHHHHLHHHHL${"H".repeat(16)}`],
  ["74157", ["15 1 2 3>4", "15 1 5 6>7", "15 1 11 10>9", "15 1 14 13>12"], "LLHHLHLHLLLLLLLL"],
  ["74244", ["1 2>18", "1 4>16", "1 6>14", "1 8>12", "19 11>9", "19 13>7", "19 15>5", "19 17>3"], "LHZZ"],
])("the %s follows its truth table", (name, gates, table) => {
  const chip = new Fixture(name);
  for (const [inputs, outputs] of gates.map((gate) => gate.split(">"))) {
    const rows = upTo(2 ** inputs.split(" ").length).map((row) =>
      chip.set({ [inputs]: row }).levels(outputs),
    );
    expect(rows.join("")).toBe(table);
  }
});

test("the 7414 has hysteresis", () => {
  const chip = new Fixture("7414");
  const outputs = [0.2, 1.3, 1.8, 1.3, 0.8].map((volts) => {
    chip.bench.drive(1, volts);
    return chip.set().levels("2");
  });
  expect(outputs.join("")).toBe("HHLLH");
});

test("the 74138 lowers one output, and only when enabled", () => {
  const chip = new Fixture("74138");
  for (const row of upTo(64)) {
    const wanted = row >> 3 === 0b100 ? 255 - (1 << (row & 7)) : 255;
    expect(chip.set({ "6 5 4 3 2 1": row }).number("7 9 10 11 12 13 14 15")).toBe(wanted);
  }
});

test("the 74151 selects", () => {
  const chip = new Fixture("74151").set({ 7: 0, "12 13 14 15 1 2 3 4": 0b11010010 });
  expect(
    upTo(8)
      .map((row) => chip.set({ "9 10 11": row }).levels("5 6")[0])
      .join(""),
  ).toBe("LHLLHLHH");
  expect(chip.set({ 7: 1 }).levels("5 6")).toBe("LH");
});

test("the 74283 adds", () => {
  const chip = new Fixture("74283");
  for (const row of upTo(512)) {
    chip.set({ "7 12 14 3 5 11 15 2 6": row });
    expect(chip.number("9 10 13 1 4")).toBe((row >> 8) + ((row >> 4) & 15) + (row & 15));
  }
});

test("the 74245 passes data either way, or neither", () => {
  const [a, b] = ["2 3 4 5 6 7 8 9", "18 17 16 15 14 13 12 11"];
  const chip = new Fixture("74245");
  expect(chip.set({ 19: 0, 1: 1, [a]: 0xc5 }).number(b)).toBe(0xc5);
  expect(chip.set({ 1: 0, [a]: "z", [b]: 0x1e }).number(a)).toBe(0x1e);
  expect(chip.set({ 19: 1 }).levels(a)).toBe("ZZZZZZZZ");
});

test.each([
  ["1", "2", "3", "4", "5 6"],
  ["13", "12", "11", "10", "9 8"],
])("the 7474's flip-flop with clear on pin %s", (clear, data, clock, preset, outputs) => {
  const chip = new Fixture("7474").set({ [clear]: 0, [preset]: 0, [clock]: 0 });
  expect(chip.levels(outputs)).toBe("HH");
  expect(
    chip
      .set({ [preset]: 1, [data]: 1 })
      .pulse(clock)
      .levels(outputs),
  ).toBe("LH");
  expect(chip.set({ [clear]: 1 }).levels(outputs)).toBe("LH");
  expect(chip.set({ [clock]: 1 }).levels(outputs)).toBe("HL");
  expect(
    chip
      .set({ [data]: 0 })
      .set({ [clock]: 0 })
      .levels(outputs),
  ).toBe("HL");
  expect(chip.pulse(clock).levels(outputs)).toBe("LH");
  expect(
    chip
      .set({ [preset]: 0 })
      .set({ [preset]: 1 })
      .levels(outputs),
  ).toBe("HL");
});

test.each([
  ["74161", 0],
  ["74163", 1],
])("the %s loads, counts, carries and clears", (name, beforeClock) => {
  const count = "15 11 12 13 14";
  const chip = new Fixture(name).set({ 1: 1, 9: 0, "6 5 4 3": 14, "7 10": 0 });
  expect(chip.pulse("2").number(count)).toBe(14);
  expect(chip.set({ 9: 1, "7 10": 1 }).pulse("2").number(count)).toBe(14);
  expect(chip.set({ "7 10": 3 }).pulse("2").number(count)).toBe(31);
  expect(chip.set({ 10: 0 }).number(count)).toBe(15);
  expect(chip.set({ 10: 1 }).pulse("2").pulse("2").number(count)).toBe(1);
  expect(chip.set({ 1: 0 }).number(count)).toBe(beforeClock);
  expect(chip.pulse("2").number(count)).toBe(0);
});

test("the 74164 shifts in A AND B", () => {
  const chip = new Fixture("74164").set({ 9: 1, 8: 0 });
  for (const both of [3, 1, 3, 3, 2, 0, 0, 3]) chip.set({ "1 2": both }).pulse("8");
  expect(chip.number("13 12 11 10 6 5 4 3")).toBe(0b10110001);
  expect(chip.set({ 9: 0 }).number("13 12 11 10 6 5 4 3")).toBe(0);
});

test("the 74175 stores four bits and their complements", () => {
  const chip = new Fixture("74175").set({ 1: 1, "4 5 12 13": 0b1101 }).pulse("9");
  expect(chip.levels("2 7 10 15 3 6 11 14")).toBe("HHLHLLHL");
  expect(chip.set({ 1: 0 }).number("2 7 10 15")).toBe(0);
});

test.each([
  ["74373", 0x35],
  ["74374", 0xa6],
])("the %s holds a byte", (name, held) => {
  const [data, q] = ["18 17 14 13 8 7 4 3", bus("#Q", 1, 8)];
  const chip = new Fixture(name).set({ 1: 0, 11: 0, [data]: 0xa6 }).set({ 11: 1 });
  expect(chip.number("19 16 15 12 9 6 5 2")).toBe(0xa6);
  expect(
    chip
      .set({ [data]: 0x35 })
      .set({ 11: 0 })
      .set({ [data]: 0 })
      .number(q),
  ).toBe(held);
  expect(chip.set({ 1: 1 }).levels(q)).toBe("ZZZZZZZZ");
});
