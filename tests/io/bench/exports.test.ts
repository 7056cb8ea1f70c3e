// Netlists as KiCad, LTspice and ngspice write them.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDut } from "../../../src/io/bench/dut.ts";
import { rawText } from "../../../src/io/disk.ts";
import { boot, folderWith, ROOT } from "../../support/station.ts";
import { Fixture, loaded } from "./fixture.ts";

const KICAD = ".title KiCad schematic";

test.each([
  ["R1 /sense Net-(R1-Pad2) 4k7 TC=0,0", "R1 /SENSE NET-(R1-PAD2) 4700"],
  ["R§load /~{CS} D[0] 2R2 tol=1 pwr=0.1", "RLOAD /~{CS} D[0] 2.2"],
  ["R1 (a b) 1k m=2", "R1 A B 500"],
  ["R1 a b R=2*500", "R1 A B 1000"],
  ['C1 a GND 10µ V=16 Irms=0 Rser=0.1 mfg="A maker"', "C1 A 0 0.00001"],
  ["V1 a 0 SINE(2 1 1k) AC 1 Rser=0", "V1 A 0 2"],
  ["V1 a 0 DC 3 PULSE(0 5 0 1n 1n 1u 2u)", "V1 A 0 3"],
  ["V1 a 0 PWL(0 4 1 5)", "V1 A 0 4"],
  ["V1 a 0 dc(12)", "V1 A 0 12"],
  ["V1 a 0", "V1 A 0 0"],
  ["I1 a 0 1m", "I1 A 0 0.001"],
  ["D1 a b D area=3 off", "D1 A B 3"],
  ["Q1 c b e 0 NPN", "Q1 C B E 1"],
  ["M1 d g s s NMOS L=1u W=10u", "M1 D G S S 1"],
])("%s", (card, part) => {
  expect(loaded([card, ".backanno", ".step param x 1 2 1"])).toMatchObject({ parts: [part], warnings: [] });
});

test.each([
  ["{2 * (base + 1k)}", 6000],
  ["'base/4'", 500],
  ["base", 2000],
  ["{half(base) + twice}", 5000],
  ["{base > 1k ? 2**3 : 1}", 8],
  ["{mc(base, 0.05) + flat(3)}", 2000],
  ["{-2^2 + max(5, sqrt(100))}", 6],
  ["{base\n+ + 1}", 2001],
])("the value %j", (text, value) => {
  const cards = [`R1 1 2 ${text}`, ".param twice = 2 * base, base=2k", ".func half(x) {x/2}"];
  expect(loaded(cards).board.parts[0].value).toBe(value);
});

test("arithmetic agrees with the host's", () => {
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 4 },
      fc.integer({ min: 1, max: 99 }).map(String),
      fc.tuple(tie("sum"), fc.constantFrom("+", " - ", "*"), tie("sum")).map((pieces) => pieces.join("")),
      tie("sum").map((text) => `(${text})`),
    ),
  }));
  fc.assert(
    fc.property(sum, (text) => {
      const { board } = loaded([`R1 1 2 {abs(${text}) % 1000}`]);
      expect(board.parts[0].value).toBe(Math.abs(new Function(`return ${text}`)()) % 1000);
    }),
  );
});

test("a subcircuit has its own nets, and parameters from its user, its heading and its cards", () => {
  const { parts, nails } = loaded([
    ".param r=3k",
    ".global vdd",
    "X§U1 in out HALF r={r}",
    "X2 out 0 HALF",
    ".subckt HALF a b params: r=1k",
    ".param rest={2*r}",
    "R1 a 1 {r}",
    ".if (r > 2k)",
    "R2 1 b {rest}",
    ".else",
    "R2 1 vdd {rest}",
    ".endif",
    ".ends HALF",
  ]);
  expect(parts).toEqual([
    "XU1.R1 IN XU1.1 3000",
    "XU1.R2 XU1.1 OUT 6000",
    "X2.R1 OUT X2.1 1000",
    "X2.R2 X2.1 VDD 2000",
  ]);
  expect(nails).toEqual({ IN: 1, OUT: 2, VDD: 3, "X2.1": 4, "XU1.1": 5 });
});

test("libraries give models, subcircuits and sections, and the inside of their parts has no nails", () => {
  const libraries = {
    "my parts.lib":
      ".include inner.mod\nR9 5 6 1\n.subckt PAIR a b\nRA a m 1k\nRB m b 2k\n.ends\n.model BAD D(N=0)",
    "inner.mod": ".model FAST D(IS=2n N=1.5)\n.ends\n.model SLOW ako:FAST D(RS=3)",
    "corners.lib": ".lib low\n.param r=1\n.endl\n.lib high\n.param r=2\n.endl",
  };
  const cards = [".lib my parts.lib", '.lib "corners.lib" high', "X1 a b PAIR", "D1 a b SLOW", "R1 a b {r}"];
  const { board, parts, nails, warnings } = loaded(cards, libraries);
  expect(parts).toEqual(["X1.RA A X1.M 1000", "X1.RB X1.M B 2000", "D1 A B 1", "R1 A B 2"]);
  expect(board.parts[2].parameters).toMatchObject({ IS: 2e-9, N: 1.5, RS: 3 });
  expect(nails).toEqual({ A: 1, B: 2, "X1.M": undefined });
  expect(warnings).toEqual([]);
});

test.each([
  [["U1 __U1"], "U1 is left open: the schematic gives it no model"],
  [["E1 1 0 2 0 1e5"], "E1 is left open: it is a controlled source"],
  [["Q1 1 2 0 0 2N3904"], "Q1 is left open: there is no .model card for '2N3904'"],
  [["X1 1 2 0 NOSUCH"], "X1 is left open: there is no chip and no .subckt 'NOSUCH'"],
  [["X1 1 2 0 74HC00"], "X1 is left open: a 74HC00 has 14 pins"],
  [["R2 1 2 DNP"], "R2 is left open: 'DNP' is no value"],
  [["R2 1 2 -1"], "R2 is left open: its value cannot be negative"],
  [["R2 1 2 R={V(1)*2}"], "R2 is left open: its value depends on a signal"],
  [["R2 1 2 {x}", ".step param x 1 3 1"], "R2 is left open: .step gives X no one value"],
  [
    ["X1 1 2 AMP", ".subckt AMP a b", "R1 a b 1", "G1 a b a b 1", ".ends"],
    "X1 is left open: its subcircuit AMP has G1",
  ],
  [
    [".include gone.lib", "D1 1 2 A", "X1 1 2 B"],
    "cannot find the library gone.lib; with no model, D1 and X1 are left open",
  ],
  [["V1 1 0 5", "V2 0 1 5"], "V2 is left open: it closes a loop of supplies"],
  [["C1 1 unconnected-_C1-Pad2_ 1n"], "C1 has an unconnected pad"],
  [["R2 a b 1k", "R3 a b 1k"], "R2 is floating"],
  [
    ["D1 2 1 A", ".model A D(IBVL=1u TT=1n Iave=1 mfg=X)"],
    "the readings of the model A may be off: IBVL cannot",
  ],
  [["D1 2 1 A", ".model A D(RS=1 TRS=0.1 TNOM=0)"], "TNOM is 0, and only its junctions"],
  [["M1 2 0 0 0 A", ".model A NMOS(VTO=1 TNOM=100)"], "TNOM is 100, and only its junctions"],
  [["C1 1 2 1n odd=3"], "the readings of C1 may be off: ODD= cannot"],
  [
    ["X1 3 0 Z", ".subckt Z a b", "VZ a m 3", "D1 m b D", ".ends"],
    "the readings of Z may be off: its source VZ",
  ],
  [[".control", "run", "R2 1 2 1k"], "this .control has no .endc"],
  [[".inclde a.lib"], "the card .inclde is not known"],
])("%j is one warning, and spoils no reading", (cards, warning) => {
  const all = ["R1 1 2 1k", ...cards];
  expect(loaded(all).warnings).toEqual([expect.stringContaining(warning)]);
  expect(new Fixture(all, { vcc: 0 }).ohms(1, 2)).toBeCloseTo(1000, 1);
});

test("a slash in KiCad's value field divides nothing, and IC1 is no source", () => {
  const cards = [
    "R1 a b 10k/0603",
    "C1 a b 10uF/25",
    "C2 a b 50V/100n",
    "R2 a b 0.25W",
    "IC1 a b 3 4 NE555",
    "VR1 a b 10k",
  ];
  const { board } = readDut(rawText("k.cir", [KICAD, ...cards].join("\n")));
  expect(board.parts.map(({ value }) => value)).toEqual([1e4, expect.closeTo(1e-5, 12)]);
  expect(board.openParts.map(({ name }) => name)).toEqual(["C2", "R2", "IC1", "VR1"]);
});

test("KiCad's value fields are free text", () => {
  const cards = [
    "R1 a b 4,7k",
    "C1 a b 10u/16V",
    "C2 a b 1n 50V 5%",
    "LED1 a b 3mm",
    "L1 a b 600R",
    "R2 a b Thermistor",
    "RV1 a b c 10k",
    "SW1 a b SW_Push",
  ];
  const { board, parts } = loaded(cards, {}, KICAD);
  expect(parts).toEqual(["R1 A B 4700", "C1 A B 0.00001", "C2 A B 1e-9"]);
  expect(board.parts[2].tolerance).toEqual({ above: 5, below: 5 });
  expect(board.openParts.map(({ name }) => name)).toEqual(["LED1", "L1", "R2", "RV1", "SW1"]);
  expect(loaded(["R1 a b 1M"], {}, KICAD).warnings).toEqual([expect.stringContaining("milliohms")]);
  expect(() => loaded(["R1 a"], {}, KICAD)).toThrow("board.cir:2:1: error: R1 is incomplete");
});

const doubling = (card) => Array.from({ length: 40 }, (_, at) => card(at));

test.each([
  [["R1 1 2 {x}"], {}, "board.cir:2:8: error: there is no .param for X"],
  [["R1 1 2 {x}", ".param x=y y=x"], {}, "X is defined by itself"],
  [["R1 1 2 {1+}"], {}, "'}' is not expected in this expression"],
  [[`R1 1 2 {${"(".repeat(999)}1}`], {}, "nested beyond the limit of 200"],
  [["R1 1 2 {f(1)}", ".func f(x) {f(x)}"], {}, "nested beyond the limit"],
  [
    [
      "R1 1 2 {f0(1)}",
      ".func f40(x) {x}",
      ...doubling((at) => `.func f${at}(x) {f${at + 1}(x)+f${at + 1}(x)}`),
    ],
    {},
    "called beyond the limit",
  ],
  [["X1 1 2 A", ".subckt A a b", "X1 a b A", ".ends"], {}, "the subcircuit A contains itself"],
  [["X1 1 A", ".subckt A a b", "R1 a b 1", ".ends"], {}, "A has 2 nodes, and X1 gives 1"],
  [["R1 1 2 1", ".subckt A a b"], {}, "board.cir:3:1: error: this .subckt has no .ends"],
  [[".include a"], { a: ".include b", b: ".include a" }, "b:1:1: error: a includes itself"],
  [[".include a"], { a: "* parts\nR1 1 2 ten" }, "a:2:8: error: 'TEN' is not a number"],
  [
    [".include 0"],
    Object.fromEntries(doubling((at) => [at, `.include ${at + 1}`])),
    "beyond the limit of 16",
  ],
  [["R1 a b 1", ".nail a 3", ".nail b 3"], {}, "nail 3 is already on A"],
  [["R1 a b 1", ".nail a 0"], {}, "a nail is a number from 1 to 65535"],
])("%#: is refused", (cards, libraries, fault) => {
  expect(() => loaded(cards, libraries)).toThrow(fault);
});

test("a missing model opens one part of the board's own block, but the whole of a library's part", () => {
  const block = [".subckt S a b", "R1 a b 1k", "D1 a b GONE", ".ends"];
  expect(loaded(["X1 1 2 S", ...block]).parts).toEqual(["X1.R1 1 2 1000"]);
  expect(loaded(["X1 1 2 S", ".lib s"], { s: block.join("\n") })).toMatchObject({
    parts: [],
    warnings: ["2: X1 is left open: as to X1.D1 inside it, there is no .model card for 'GONE'"],
  });
});

test("an ammeter in a subcircuit is a wire, and a part in place of the title is warned of", () => {
  expect(new Fixture(["X1 1 2 S", ".subckt S a b", "VM a m 0", "R1 m b 1k", ".ends"]).ohms(1, 2)).toBeCloseTo(
    1000,
    1,
  );
  expect(loaded(["R2 1 2 1k"], {}, "R1 1 2 1k").warnings).toEqual([expect.stringContaining("its title")]);
});

test("a schematic is told from a netlist", () => {
  expect(() => loaded(["  (components"], {}, "(export (version D)")).toThrow("Export, Netlist, SPICE");
  expect(() => loaded(["SHEET 1 880 680"], {}, "Version 4")).toThrow("LTspice schematic");
});

test("nails follow the nets' names, whatever the order of the cards", () => {
  const cards = ["R1 N10 N2 1", "R2 N2 /a 1", "R3 +5V GND 1", "R4 N10 NC_01 1", "* station: nail N10 2"];
  fc.assert(
    fc.property(fc.shuffledSubarray(cards, { minLength: cards.length }), (shuffled) => {
      expect(loaded(shuffled).nails).toEqual({ "+5V": 1, N10: 2, "/A": 3, N2: 4, NC_01: undefined });
    }),
  );
});

test("a board that numbers a net has no other nails, until it asks", () => {
  const cards = ["R1 2 mid 1", "R2 mid out 1", "R3 out 0 1"];
  expect(loaded(cards).nails).toEqual({ 2: 2, MID: undefined, OUT: undefined });
  expect(loaded([...cards, ".nail out 9"]).nails).toEqual({ 2: 2, MID: undefined, OUT: 9 });
  expect(loaded([...cards, ".nail *"]).nails).toEqual({ 2: 2, MID: 1, OUT: 3 });
});

test("LTspice's diode is straight pieces, and a current source drives a powered board", () => {
  const lamp = new Fixture(["D1 1 2 LAMP", ".model LAMP D(Ron=10 Roff=1Meg Vfwd=2 Vrev=5)"]).bench;
  const volts = (high, low) => lamp.measureDc({ high, low, guards: [], volts: 9, limit: 0.005 }).volts;
  expect(volts(1, 2)).toBeCloseTo(2.05, 3);
  expect(volts(2, 1)).toBeCloseTo(5.05, 3);
  expect(new Fixture(["I1 0 1 2m", "R1 1 0 1k"]).bench.volts(1)).toBeCloseTo(2, 6);
});

const INVERTER = readFileSync(join(ROOT, "chips/7404.chip"), "utf8");

test.each([
  [["X1 1 2 3 4 5 6 0 8 9 10 11 12 13 VCC my.chip"]],
  [[".include my.chip", "X1 1 2 3 4 5 6 0 8 9 10 11 12 13 VCC MY"]],
])("%j places a chip from its file", (cards) => {
  const fixture = new Fixture();
  fixture.bench.connect(loaded(cards, { "my.chip": INVERTER }).board);
  fixture.power(5);
  expect([0, 1].map((level) => fixture.set({ 1: level }).levels("2"))).toEqual(["H", "L"]);
});

test("going back and restoring need no library to be there still", async () => {
  const driver = await boot("tr5000");
  const main = "MR(PART='X1',EXPECT='2K',HLIM=1,LLIM=1,MODE=0,HIN=1,LON=2);";
  driver.folder = folderWith({
    "b.cir": "title\n.include lib/p.lib\nX1 a b PAIR\n",
    "lib/p.lib": ".subckt PAIR a b\nR1 a m 1k\nR2 m b 1k\n.ends\n",
    "t.tri": `PROGRAM T; MAIN WRITELN; WRITELN; ${main} WRITELN; END.`,
  });
  await driver.do("load t.tri", "step", "dut b.cir", "step 2");
  rmSync(join(driver.folder, "lib"), { recursive: true });
  await driver.do("back 3", "assert MEAS 0", "save past", "restore past", "step 3", "assert MEAS 2000");
  expect(driver.runner.state.bench.board.parts).toHaveLength(2);
});
