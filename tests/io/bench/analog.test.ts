import fc from "fast-check";
import { expect, test } from "vitest";
import { Fixture } from "./fixture.ts";

const RADIANS = 2000 * Math.PI;
const near = (value, wanted, share = 1e-4) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);
const admittance = ({ bench }, high, low, ...guards) => bench.measureAc({ high, low, guards, hertz: 1000 });

test("a guard takes a parallel path out of the reading", () => {
  const board = new Fixture(["R1 1 2 3k", "R2 1 3 1k", "R3 3 2 500"]);
  near(board.ohms(1, 2), 1000);
  near(board.ohms(1, 2, 3), 3000);
});

test("ground is a guard unless it is a terminal, and supplies are off", () => {
  const board = new Fixture(["R1 1 2 3k", "R2 1 0 1k", "R3 2 0 1k", "V1 1 0 5"]);
  near(board.ohms(1, 2), 3000);
  near(board.ohms(1, 0), 800);
  near(board.ohms(0, 1, 2), 1000);
});

test.each([0.01, 1, 1e3, 1e6, 1e9])("%d ohms reads true behind a coil", (ohms) => {
  near(new Fixture(["L1 1 a 1m", `R1 a b ${ohms}`, "L2 b 2 1m"]).ohms(1, 2), ohms);
});

test("opens, shorts and nails that touch nothing", () => {
  const board = new Fixture(["C1 1 2 1u", "L1 2 3 1m", "R1 3 4 0"]);
  expect([board.ohms(1, 2), board.ohms(1, 77), board.ohms(76, 77)]).toEqual(
    Array(3).fill(Number.POSITIVE_INFINITY),
  );
  expect([board.ohms(2, 3), board.ohms(3, 4), board.ohms(1, 1)]).toEqual([0, 0, 0]);
  expect(admittance(board, 3, 4)).toEqual({ re: 1e7, im: 0 });
});

test("the phase parts a capacitor from a resistor across it, and a coil from its winding", () => {
  const board = new Fixture([
    "C1 1 2 22n",
    "R1 1 2 10k",
    "L1 3 a 4.7m",
    "R2 a 4 12",
    "C2 5 6 1p",
    "C3 7 8 10m",
  ]);
  near(admittance(board, 1, 2).im / RADIANS, 22e-9);
  near(admittance(board, 5, 6).im / RADIANS, 1e-12);
  near(admittance(board, 7, 8).im / RADIANS, 10e-3);
  const { re, im } = admittance(board, 3, 4);
  near(-im / (re * re + im * im) / RADIANS, 4.7e-3);
});

test("a series resonance reads as its resistance", () => {
  const board = new Fixture([`C1 1 a ${1 / RADIANS ** 2}`, "L1 a b 1", "R1 b 2 50"]);
  near(admittance(board, 1, 2).re, 1 / 50);
});

test("a diode has its forward drop, and a Zener its breakdown", () => {
  const { bench } = new Fixture(["D1 1 2 D", "D2 3 4 Z", ".model Z D(BV=5.1)"]);
  const drop = (high, low) => bench.measureDc({ high, low, guards: [], volts: 10, limit: 1e-3 }).volts;
  near(drop(1, 2), 0.025865 * Math.log(1e11));
  near(drop(2, 1), 10);
  near(drop(4, 3), 5.1);
});

test.each([
  ["NPN", 1],
  ["PNP", -1],
])("a bias on the base turns an %s on", (type, sign) => {
  const { bench } = new Fixture([`Q1 1 2 3 ${type}`]);
  const collector = (volts) =>
    sign *
    bench.measureDc({
      high: 1,
      low: 3,
      guards: [],
      volts: sign * 5,
      limit: 5e-3,
      bias: { nail: 2, volts, ohms: 1e3 },
    }).volts;
  near(collector(0), 5);
  near(collector(sign * 1.5), 0.055, 0.2);
});

test("a grid of 2,000 resistors has the resistance of its rows in parallel", () => {
  const side = 32;
  const node = (row, column) => (column === 0 ? 1 : column === side ? 2 : `n${row}_${column}`);
  const cards = [];
  for (let row = 0; row < side; row++)
    for (let column = 0; column < side; column++) {
      cards.push(`RH${row}_${column} ${node(row, column)} ${node(row, column + 1)} 1k`);
      if (row > 0) cards.push(`RV${row}_${column} ${node(row, column)} ${node(row - 1, column)} 330`);
    }
  near(new Fixture(cards).ohms(1, 2), 1000);
});

test("all the current that enters a jumble of junctions leaves it", () => {
  const nail = fc.integer({ min: 1, max: 20 });
  const part = fc.tuple(fc.constantFrom("R", "D", "NPN", "PNP"), nail, nail, nail);
  const property = fc.property(fc.array(part, { minLength: 30, maxLength: 40 }), (parts) => {
    const cards = parts.map(([kind, one, two, three], at) => {
      if (kind === "R") return `R${at} ${one} ${two} ${three}k`;
      return kind === "D" ? `D${at} ${one} ${two} D` : `Q${at} ${one} ${two} ${three} ${kind}`;
    });
    const board = new Fixture(["RIN 21 1 100", "RPAST 1 2 100k", "ROUT 2 0 100", ...cards]);
    near(board.ampsAt(21, 5), board.bench.volts(2) / 100, 1e-3);
  });
  fc.assert(property, { numRuns: 60 });
});

test("a board too tangled to solve is refused", () => {
  const far = (at) => (Math.imul(at * at, 0x9e3779b1) >>> 8) % 3000;
  const cards = Array.from({ length: 15_000 }, (_, at) => `R${at} ${at % 3000} ${far(at)} 1k`);
  expect(() => new Fixture(cards)).toThrow("limit of 300 million steps");
});

test("any network of resistors reads the same both ways round, and at DC as at AC", () => {
  const nail = fc.integer({ min: 0, max: 9 });
  const network = fc.array(fc.tuple(nail, nail, fc.integer({ min: 0, max: 6 })), { maxLength: 25 });
  const property = fc.property(network, (parts) => {
    const board = new Fixture([
      "R 1 2 1meg",
      ...parts.map(([one, other, power], at) => `R${at} ${one} ${other} 47e${power}`),
    ]);
    near(board.ohms(2, 1, 3), board.ohms(1, 2, 3));
    near(1 / admittance(board, 1, 2, 3).re, board.ohms(1, 2, 3));
  });
  fc.assert(property, { numRuns: 50 });
});
