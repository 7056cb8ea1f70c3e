import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sourceFromText } from "../../../src/core/source.ts";
import { compileChip } from "../../../src/io/bench/chips/language/compiler.ts";
import { CHIP_NAMES, chipText } from "../../../src/io/bench/chips/library.ts";
import { rawText } from "../../../src/io/disk.ts";
import { Fixture } from "./fixture.ts";

const PINS = "pins A B C /E Y0 Y1 GND Y2 Y3 CLK NC VCC\n";
const chipWith = (text) => new Fixture(rawText("mine.chip", PINS + text));
const compiled = (text) => compileChip("MINE", sourceFromText("mine.chip", text));
const Y = "Y3 Y2 Y1 Y0";

/** What the outputs give for each value of C, B and A. */
const sweep = (chip, outputs) =>
  [...Array(8).keys()].map((row) => chip.set({ "C B A": row }).number(outputs));

describe("equations", () => {
  test.each([
    ["Y0 = A | B & C", "Y0", [0, 1, 0, 1, 0, 1, 1, 1]],
    ["Y0 = A ^ B | !C & /A", "Y0", [1, 1, 1, 0, 0, 1, 1, 0]],
    ["/Y0 = A", "Y0", [1, 0, 1, 0, 1, 0, 1, 0]],
    ["Y0 = LATER\nLATER = C ? A : B", "Y0", [0, 0, 1, 1, 0, 1, 0, 1]],
    ["Y0 = A &\n    B", "Y0", [0, 0, 0, 1, 0, 0, 0, 1]],
    ["/Y1 = A\n Y0 = B", "Y1 Y0", [2, 0, 3, 1, 2, 0, 3, 1]],
    ["Y{3..0} = [C B A] + 9", Y, [9, 10, 11, 12, 13, 14, 15, 0]],
    ["Y{3..0} = 2 - [C B A]", Y, [2, 1, 0, 15, 14, 13, 12, 11]],
    ["Y{3..0} = 0b1010 & C | [A 0 0 B]", Y, [0, 8, 1, 9, 10, 10, 11, 11]],
    ["for n in 0..3: Y{n} = [B A] == {n} & C", Y, [0, 0, 0, 0, 1, 2, 4, 8]],
    ["Y0 = A\nfor n in 1..3\n  Y{n} = !Y{n-1}", Y, [10, 5, 10, 5, 10, 5, 10, 5]],
    ["BITS = 0x96\nY0 = BITS[[C B A]]", "Y0", [0, 1, 1, 0, 1, 0, 0, 1]],
    ["bus IN = C B A\n[Y1 Y0] = IN[2..1]", "Y1 Y0", [0, 0, 1, 1, 2, 2, 3, 3]],
    ["table C B A -> Y1 Y0\n  H X X -> H H\n  X L H  0 1\n  01X -> 10", "Y1 Y0", [0, 1, 2, 2, 3, 3, 3, 3]],
  ])("%j", (text, outputs, values) => {
    expect(sweep(chipWith(text), outputs)).toEqual(values);
  });

  test("any expression of bits means what it does in JavaScript", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof({ maxDepth: 5 }, tie("leaf"), tie("pair"), tie("not"), tie("choice")),
      leaf: fc.nat(2).map((bit) => ["ABC"[bit], (row) => (row >> bit) & 1]),
      not: tie("tree").map(([text, value]) => [`!${text}`, (row) => 1 - value(row)]),
      pair: fc
        .tuple(tie("tree"), fc.constantFrom(["&", 8], ["|", 14], ["^", 6], ["==", 9], ["<", 2]), tie("tree"))
        .map(([left, [sign, table], right]) => [
          `(${left[0]} ${sign} ${right[0]})`,
          (row) => (table >> (2 * left[1](row) + right[1](row))) & 1,
        ]),
      choice: fc
        .tuple(tie("tree"), tie("tree"), tie("tree"))
        .map(([test, yes, no]) => [
          `(${test[0]} ? ${yes[0]} : ${no[0]})`,
          (row) => (test[1](row) ? yes : no)[1](row),
        ]),
    }));
    fc.assert(
      fc.property(tree, ([text, value]) => {
        expect(sweep(chipWith(`Y0 = ${text}`), "Y0")).toEqual([...Array(8).keys()].map(value));
      }),
      { numRuns: 60 },
    );
  });
});

describe("memory and outputs", () => {
  test("the first store whose condition holds wins, and otherwise the value stays", () => {
    const chip = chipWith("Y{3..0} := 0 when E\nY{3..0} := Y{3..0} + 3 when fall(CLK) & A");
    chip.set({ E: 0, A: 1, CLK: 0 }).set({ E: 1 });
    expect(chip.pulse("CLK").pulse("CLK").number(Y)).toBe(6);
    expect(chip.set({ A: 0 }).pulse("CLK").number(Y)).toBe(6);
    expect(chip.set({ A: 1, E: 0 }).pulse("CLK").number(Y)).toBe(0);
  });

  test("flip-flops on one edge change together, and one may clock another", () => {
    const chip = chipWith("Y0 := !Y0 when rise(CLK)\nY1 := Y0 when rise(CLK)\nY2 := !Y2 when fall(Y0)");
    expect([1, 2, 3, 4].map(() => chip.pulse("CLK").number("Y2 Y1 Y0"))).toEqual([1, 6, 5, 2]);
  });

  test("a latch that feeds on itself does not hang", () => {
    expect(chipWith("Y0 := !Y0 when A").set({ A: 1 }).levels("Y0")).toMatch(/[HL]/);
  });

  test("outputs can be turned off, or only pull down", () => {
    const chip = chipWith("open-collector Y1\n[Y1 Y0] = A\nenable Y0 when E");
    const rows = [0, 1, 2, 3].map((row) => chip.set({ "E A": row }).levels("Y1 Y0"));
    expect(rows).toEqual(["LL", "ZH", "LZ", "ZZ"]);
  });

  test("a file gives the electrical figures", () => {
    const chip = chipWith("title Mine # not this\nfamily HC\nsupply 2 mA 500uA\nY0 = A").set({ A: 1 });
    expect([chip.bench.state.board.title, chip.bench.volts(5)]).toEqual(["Mine", expect.closeTo(5)]);
    expect(chip.bench.reading("supply").amps).toBeCloseTo(0.002, 5);
    expect(chip.set({ A: 0 }).bench.reading("supply").amps).toBeCloseTo(0.0005, 5);
  });
});

describe("diagnostics", () => {
  test.each([
    ["Y0 = A & D", "2:10", "D is no pin"],
    ["Y0 = A + B", "2:6", "OR is written |"],
    ["Y0 = A * B", "2:8", "AND is written &"],
    ["Y0 = (A | B", "2:12", "')' is missing"],
    ["Y0 = A\nY0 = B", "3:1", "already has an equation on line 2"],
    ["Y0 = Y1\nY1 = !Y0", "3:7", "depends on itself"],
    ["Y0 := A", "2:8", "'when' is missing"],
    ["Y0 = A when B", "2:8", "goes with :="],
    ["Y0 = rise(A)", "2:6", "an edge belongs"],
    ["[Y1 Y0] = 4", "2:11", "does not fit in 2 bits"],
    ["[Y1 Y0] = [A B] & [A B C]", "2:17", "2 bits on its left and 3"],
    ["for n in 0..3: Y{n} = {k}A", "2:23", "no 'for' counts with K"],
    ["for n in 0..3: Y{n} = Q", "2:23", "Q is no pin"],
    ["table A B -> Y0\n  H L L H", "3:3", "4 levels, for 2 inputs and 1 outputs"],
    ["table A B -> Y0 Y1\n  H -> L L H", "3:5", "after the 2 inputs"],
    ["pins R/W", "2:7", "write R/W as RW"],
    ["enable Y0 when A", "2:8", "no equation to enable"],
    ["open-collector Y0", "1:15", "has no equation"],
    ["register R 31", "2:12", "1 to 30 bits"],
    ["family ECL", "2:8", "no family"],
    ["supply lots", "2:8", "not a number"],
    ["version 2", "2:9", "needs an upgrade"],
    ["pins D", "1:1", "13 pins"],
    ["output Y0", "2:1", "expected an equation"],
    ["Y0 = process.exit(1)", "2:6", "PROCESS is no pin"],
    [`Y0 = ${"(".repeat(5000)}`, "2:206", "200 deep"],
    ["for a in 0..99\n for b in 0..99\n  for c in 0..99: W{a}_{b}_{c} = A", /^4:/, "20000 words"],
  ])("%j is one error at %s", (text, place, cause) => {
    const { chip, diagnostics } = compiled(PINS + text);
    expect([chip, diagnostics.length]).toEqual([undefined, 1]);
    expect(`${diagnostics[0].line}:${diagnostics[0].column}`).toMatch(place);
    expect(diagnostics[0].explanation).toContain(cause);
  });

  test("CUPL's OR, which is a comment here, draws a warning", () => {
    const warnings = (comment) => compiled(`pins A B GND Y Z VCC\nY = A # ${comment}\nZ = B`).diagnostics;
    expect(warnings("B")).toMatchObject([{ severity: "warning", line: 2, column: 7 }]);
    expect(warnings("B is for Z")).toEqual([]);
  });

  test("makers' numbers find the part that has their pins", () => {
    expect(["HD14011BP", "74L78", "74H78"].map((name) => chipText(name) !== undefined)).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("a misspelt output draws two warnings", () => {
    const { diagnostics } = compiled("pins A GND Y VCC\nZ = !A");
    expect(diagnostics.map(({ severity, line, column }) => `${severity} ${line}:${column}`)).toEqual([
      "warning 1:12",
      "warning 2:1",
    ]);
  });

  test("a damaged file gives errors, or a chip that runs", () => {
    const texts = CHIP_NAMES.flatMap((name) => chipText(name) ?? []);
    const scraps = [
      "",
      "\n",
      "\n  ",
      ..."( ) [ ] { } = := ! / ? : 0 99 .. -> when for A Q CLK VCC ` $ \\ é".split(" "),
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...scraps)), { maxLength: 3 });
    fc.assert(
      fc.property(fc.constantFrom(...texts), edits, (original, changes) => {
        const text = changes.reduce((whole, [place, cut, scrap]) => {
          const at = place % whole.length;
          return whole.slice(0, at) + scrap + whole.slice(at + cut);
        }, original);
        const { chip, diagnostics } = compiled(text);
        if (chip) expect(chip.logic(-1, { inputs: 0, flipFlops: [] }, 0)).toBeTypeOf("number");
        else expect(diagnostics[0]).toMatchObject({ severity: "error", line: expect.any(Number) });
      }),
      { numRuns: 1000 },
    );
  });
});
