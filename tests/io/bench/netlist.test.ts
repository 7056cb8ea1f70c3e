import fc from "fast-check";
import { expect, test } from "vitest";
import { SourceError } from "../../../src/core/errors.ts";
import { readNetlist } from "../../../src/io/bench/netlist/reader.ts";
import { parseValue } from "../../../src/io/bench/netlist/values.ts";
import { Fixture, netlistFile } from "./fixture.ts";

const SAMPLE = `R9 is only the title
* a comment
V1 in gnd DC 5 AC 1
r1 in 01 4.7kOhm ; the first
C1 1 0
* between the halves of a card
+ 100nF IC=0
L1 1 2 10u $ a choke
D1 2 3 zener 2
Q1 in 3 4 0 Small
X1 1 2 3 4 5 6 0 8 9 10 11 12 13 in 7400
.model ZENER D(IS=1e-12, BV = 5.1
+ mfg=anyone)
.MODEL small npn bf=200
.op
.control
run
.endc
.end
anything at all
`;

function faultsOf(text) {
  try {
    readNetlist(netlistFile(text));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return error.diagnostics.map(({ line, column, explanation }) => `${line}:${column} ${explanation}`);
  }
  return [];
}

test("reads every kind of card", () => {
  const { title, parts, nodes } = readNetlist(netlistFile(SAMPLE)).board;
  expect(title).toBe("R9 is only the title");
  expect(
    parts
      .slice(0, 6)
      .map((part) => [part.name, ...part.nodes.map((node) => nodes[node]), part.value].join(" ")),
  ).toEqual(["V1 IN 0 5", "R1 IN 1 4700", "C1 1 0 1e-7", "L1 1 2 0.00001", "D1 2 3 2", "Q1 IN 3 4 1"]);
  expect(parts.slice(4)).toMatchObject([
    { parameters: { BV: 5.1, N: 1 } },
    { type: "NPN" },
    { type: "7400", line: 11 },
  ]);
});

test("line ends, tabs and typesetting make no difference", () => {
  const typeset = `\ufeff${SAMPLE.replaceAll("\n", "\r\n").replace("r1 in", "r1\tin").replace("1e-12", "1e\u221212")}\x1a`;
  expect(readNetlist(netlistFile(typeset))).toEqual(readNetlist(netlistFile(SAMPLE)));
});

test("numbers have SPICE's suffixes", () => {
  const texts = "1t 1G 1meg 1K 1M 1u 1µF 1n 1p 1F .5 5. -2e-3k 10V 47Ω 4k7 k 1e999 1..2".split(" ");
  const values = [1e12, 1e9, 1e6, 1e3, 1e-3, 1e-6, 1e-6, 1e-9, 1e-12, 1e-15, 0.5, 5, -2, 10, 47, 4700];
  expect(texts.map(parseValue)).toEqual([...values, undefined, undefined, undefined]);
});

test.each([
  ["", "1:1 the board has no parts"],
  ["R1 1 2", "2:1 R1 is incomplete: the form is R1 NODE NODE VALUE"],
  ["R1 1 2 ten", "2:8 'TEN' is not a number"],
  ["R1 1 2\n+ 1k 2k", "3:6 '2K' is not expected"],
  ["R1 1 2 1\nr1 2 3 1", "3:1 R1 is already defined on line 2"],
  ["+ 1k", "2:1 a continuation line has no card before it"],
  ["Q1 1 2 3 A\n.model A D", "2:10 the model A is of type D, not NPN or PNP"],
  ["D1 1 2 A\n.model A D(N=0)", "3:14 N must be from"],
  [".model A D(IS=)", "2:12 NAME=VALUE is expected"],
  ["X1 1 2 3 7400", "2:1 a 7400 has 14 pins, and X1 gives 3 nodes"],
  ["X1 1 2 3 4 5 6 7 8 25640 PROTECT=1", "2:26 a 25640 has no option 'PROTECT'"],
])("%j is refused", (cards, fault) => {
  expect(faultsOf(`title\n${cards}\n`)).toEqual([expect.stringContaining(fault)]);
});

test("goes on after a fault, but not for ever", () => {
  expect(faultsOf("title\nR1 1\nR2 1 2 3\n.model\n").map((fault) => fault[0])).toEqual(["2", "4"]);
  expect(faultsOf("?\n".repeat(10_000))).toHaveLength(50);
});

test("a refused board leaves the old one connected", () => {
  const { bench, controls } = new Fixture("7400");
  expect(() => controls.socket.connect(netlistFile("title\nR1 1"))).toThrow("board.cir:2:1");
  expect(bench.state.board.name).toBe("7400");
});

test("a mutated netlist gives diagnostics with lines, or a board with finite readings", () => {
  const pieces = SAMPLE.split(/(\s+)/);
  const piece = fc.oneof(
    fc.constantFrom(...pieces, "", "=", "0", "1e15", "1e-300", "\n+", "VCC"),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), piece), { minLength: 1, maxLength: 3 });
  const property = fc.property(edits, (changes) => {
    const text = changes.reduce((all, [at, changed]) => all.with(at, changed), pieces).join("");
    const faults = faultsOf(text);
    for (const fault of faults) expect(fault).toMatch(/^[1-9]\d*:[1-9]\d* \S/);
    if (faults.length > 0) return;
    const { bench } = new Fixture(netlistFile(text)).set({ 5: 0 });
    const hookup = { high: 1, low: 4, guards: [5] };
    const readings = [
      bench.measureDc({ ...hookup, volts: 5, limit: 0.01 }),
      bench.measureAc({ ...hookup, hertz: 1e3 }),
      bench.reading("supply"),
    ];
    expect(
      [bench.volts(3), ...readings.flatMap(Object.values)].filter((value) => !Number.isFinite(value)),
    ).toEqual([]);
  });
  fc.assert(property, { numRuns: 250 });
});
