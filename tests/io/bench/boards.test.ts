import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nailOfPin, OFF, POWER, packagesOf } from "../../../src/io/bench/index.ts";
import { copyState } from "../../../src/session/debugger/copy.ts";
import { Fixture } from "./fixture.ts";

const NAND = "X1 1 2 3 4 5 6 0 8 9 10 11 12 13 VCC 7400";
const LATCH = "X1 1 6 3 3 5 6 0 8 9 10 11 12 13 VCC 7400";

test("open collectors make a wired AND, which a pull-up takes to the rail", () => {
  const board = new Fixture(["X1 1 3 2 3 a b 0 c d e f g h VCC 7405", "R1 VCC 3 1k"]);
  expect([0, 1, 2, 3].map((row) => board.set({ "1 2": row }).levels("3")).join("")).toBe("HLLL");
  expect(board.set({ "1 2": 0 }).bench.volts(3)).toBeCloseTo(5, 2);
  expect(board.fault("R1 open").levels("3")).toBe("Z");
});

test("a series resistor passes a low only if it is small enough for the input's current", () => {
  const board = new Fixture([NAND, "R1 20 1 100"]);
  expect(board.set({ 20: 0 }).levels("3")).toBe("H");
  expect(board.fault("R1 value 4.7k").levels("3")).toBe("L");
});

test("of two outputs that fight, the low one wins; a tester's driver beats both", () => {
  const board = new Fixture(["X1 1 3 2 3 3 4 0 c d e f g h VCC 7404"]).set({ "1 2": 1 });
  expect(board.levels("3 4")).toBe("LH");
  expect(board.bench.reading("supply").amps).toBeGreaterThan(0.035);
  expect(board.set({ 3: 1 }).levels("3 4")).toBe("HL");
});

test("a latch of two gates remembers, and settles one way when both inputs let go", () => {
  const board = new Fixture([LATCH]);
  expect(board.levels("3 6")).toMatch(/HL|LH/);
  expect([1, 3, 2, 3, 0].map((row) => board.set({ "1 5": row }).levels("3 6"))).toEqual([
    "HL",
    "HL",
    "LH",
    "LH",
    "HH",
  ]);
  expect(board.set({ "1 5": 3 }).levels("3 6")).toMatch(/HL|LH/);
});

test("a ring oscillator stops nothing else", () => {
  const board = new Fixture(["X1 1 2 2 3 3 1 0 8 9 e f g h VCC 7404"]);
  expect([0, 1, 0, 1].map((level) => board.set({ 9: level }).levels("8")).join("")).toBe("HLHL");
});

test("flip-flops on one clock shift by one place, and a ripple counter ripples", () => {
  const board = new Fixture([
    "X1 VCC 2 1 VCC 3 a 0 b 4 VCC 1 3 VCC VCC 7474",
    "X2 VCC n1 1 VCC 5 n1 0 n2 6 VCC n1 n2 VCC VCC 7474",
  ]).set({ 1: 0 });
  const first = board.number("6 5");
  expect([1, 0, 0].map((bit) => board.set({ 2: bit }).pulse("1").levels("3 4"))).toEqual(["HL", "LH", "LL"]);
  expect(board.number("6 5")).toBe((first + 3) % 4);
});

test("a transistor and a diode work between gates", () => {
  const board = new Fixture([NAND, "D1 3 k D", "R1 k b 4.7k", "Q1 4 b 0 NPN", "R2 VCC 4 1k"]);
  expect([0, 3].map((row) => board.set({ "1 2": row }).levels("4 6"))).toEqual(["LH", "HL"]);
});

describe("power", () => {
  const gate = (vcc, ground = 0) => `X1 1 2 3 4 5 6 ${ground} 8 9 10 11 12 13 ${vcc} 7400`;

  test.each([
    ["a V card, with the tester's supply off", [gate(14), "V1 14 0 DC 5"], 0],
    ["two V cards in series", [gate("a"), "V1 a b 2.5", "V2 0 b -2.5"], 0],
    ["the fixture, on plain nails", [gate(14, 7)], 5],
    ["the fixture, through a choke", [gate("a"), "L1 VCC a 1u", "C1 a 0 100n"], 5],
    ["the fixture, through a resistor and a diode", [gate("a"), "R1 VCC b 1", "D1 b a D"], 5],
    ["a V card, with a resistor in the ground lead", [gate("a", "g"), "V1 a 0 5", "R1 g 0 5"], 0],
  ])("comes from %s", (_, cards, vcc) => {
    const board = new Fixture(cards, { vcc });
    expect([0, 3].map((row) => board.set({ "1 2": row }).levels("3"))).toEqual(["H", "L"]);
  });

  test.each([
    [[gate("a"), "L1 VCC a 1u"], "L1 open"],
    [[gate("a"), "C1 a 0 1u"], "C1 short"],
    [[gate("a"), "C1 a 0 1u", "V1 a 0 5"], "C1 short"],
    [[gate("a"), "V1 a 0 5"], "V1 value 2"],
  ])("is lost in %j to '%s'", (cards, fault) => {
    expect(new Fixture(cards).fault(fault).levels("3")).toBe("Z");
  });

  test("an outside supply takes a V card's place while it is connected", () => {
    const { bench } = new Fixture(["V1 IN 0 12", "R1 IN 1 3k", "R2 1 0 1k"]);
    bench.force("outside", "IN", { volts: 8, limit: 1 });
    expect([bench.volts(1), bench.reading("outside").amps]).toEqual([
      expect.closeTo(2, 6),
      expect.closeTo(2e-3, 9),
    ]);
    bench.remove("outside");
    expect(bench.volts(1)).toBeCloseTo(3, 6);
    expect([bench.reaches(POWER), bench.voltsAt("OUT")]).toEqual([false, undefined]);
  });
});

test("a nail that is not on the board reads its own driver", () => {
  const { bench } = new Fixture("7400");
  bench.drive(1234, 3);
  expect([bench.hasNail(1234), bench.volts(1234), bench.isFloating(1234)]).toEqual([false, 3, false]);
  bench.releaseAll();
  expect([bench.volts(1234), bench.isFloating(1234), bench.isFloating(9999)]).toEqual([0, true, true]);
});

test("a package pin is found through the board", () => {
  const { board } = new Fixture([NAND, "XU7 21 22 23 0 25 26 VCC VCC 25640"]).bench.state;
  expect([
    nailOfPin(board, "u1", " 11 "),
    nailOfPin(board, "U7", "cs"),
    nailOfPin(board, "AT25640", "SCK"),
  ]).toEqual([11, 21, 26]);
  expect(() => nailOfPin(board, "U7", "HOLD")).toThrow("pin 7 of XU7 is on node VCC, which has no nail");
  expect(() => nailOfPin(board, "U7", "9")).toThrow("a 25640 has no pin '9'");
  expect(() => nailOfPin(board, "U9", "1")).toThrow("which has X1, XU7");
  expect(packagesOf(board)[1].pins[1]).toEqual({ name: "SO", role: "output", nail: 22 });
});

test("a bench rebuilt from a copy of its state at any moment behaves the same", () => {
  const cards = [
    LATCH.replace("8 9 10", "8 8 9"),
    "X2 2 3 4 VCC 12 13 0 a b VCC 11 6 5 v 7474",
    "R1 VCC v 5",
    "R2 4 11 220",
    "R3 2 VCC 10k",
  ];
  const nail = fc.integer({ min: 1, max: 13 }).filter((each) => each !== 7 && each !== 10);
  const faults = fc.constantFrom("R2 open", "R1 short", "pin 3 stuck 1", "X2 pin 2 open", "pin 4 leak 1m");
  const action = fc.oneof(
    {
      weight: 6,
      arbitrary: fc.tuple(nail, fc.constantFrom(0.2, 1.39, 3.5, OFF)).map(
        (both) =>
          ({ bench }) =>
            bench.drive(...both),
      ),
    },
    { weight: 4, arbitrary: fc.constant((board) => board.set()) },
    { weight: 1, arbitrary: fc.constantFrom(0, 4.5, 5).map((volts) => (board) => board.power(volts)) },
    { weight: 1, arbitrary: nail.map((each) => (board) => board.ampsAt(each, 0.4)) },
    { weight: 1, arbitrary: faults.map((fault) => (board) => board.fault(fault)) },
  );
  const picture = ({ bench }) => [
    bench.state,
    [2, 3, 4, 6, 8, 12].map((each) => bench.volts(each)),
    bench.reading("supply"),
  ];
  const property = fc.property(fc.array(action, { minLength: 10, maxLength: 25 }), (actions) => {
    const straight = new Fixture(cards);
    let rebuilt = new Fixture(cards);
    for (const act of actions) {
      rebuilt = new Fixture(undefined, {
        state: copyState(rebuilt.bench.state).data,
        now: rebuilt.clock.now,
      });
      for (const board of [straight, rebuilt]) act(board);
    }
    expect(picture(rebuilt)).toEqual(picture(straight));
  });
  fc.assert(property, { numRuns: 12 });
});
