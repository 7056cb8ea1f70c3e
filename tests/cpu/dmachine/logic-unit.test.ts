import fc from "fast-check";
import { expect, test } from "vitest";
import { boot } from "../../support/station.ts";
import { after, loaded, values } from "./support.ts";

const ALL = 0xffffffffn;
const not = (word) => word ^ ALL;
const word = fc.oneof(fc.bigInt(0n, ALL), fc.constantFrom(0n, 1n, ALL, 1n << 31n));

const LOGIC = {
  NOR: (x, y) => not(x) & not(y),
  NRI: (x, y) => not(x) & y,
  AND: (x, y) => x & y,
  NIM: (x, y) => x & not(y),
  XOR: (x, y) => (x & not(y)) | (not(x) & y),
  EQV: (x, y) => (x & y) | (not(x) & not(y)),
  IMP: (x, y) => not(x) | y,
  NAN: (x, y) => not(x) | not(y),
  RIM: (x, y) => x | not(y),
  OR: (x, y) => x | y,
};

/** Each form, with its result before the carry is cut off, and whether its Y may be complemented. */
const FORMS = [
  ...Object.entries(LOGIC).flatMap(([name, result]) => [
    [`A1 ${name} #`, result],
    [`# ${name} A1`, result],
    [`A1 ${name} NOT #`, (x, y) => result(x, not(y))],
    [`NOT A1 ${name} #`, (x, y) => result(not(x), y)],
  ]),
  ["A1 + #", (x, y) => x + y],
  ["# + A1 + 1", (x, y) => x + y + 1n],
  ["A1 - #", (x, y) => x + not(y) + 1n],
  ["A1 - # - 1", (x, y) => x + not(y)],
  ["A1 + NOT #", (x, y) => x + not(y)],
  ["A1 + NOT # + 1", (x, y) => x + not(y) + 1n],
  ["A1 - NOT #", (x, y) => x + y + 1n],
  ["A1 - NOT # - 1", (x, y) => x + y],
  ["A1 OAD #", (x, y) => x + (x | y), "0T"],
  ["A1 AAD #", (x, y) => x + (x & y), "0T"],
  ["#", (_, y) => y],
  ["NOT #", (_, y) => not(y)],
  ["# + 1", (_, y) => y + 1n],
  ["- #", (_, y) => not(y) + 1n],
  ["NOT A1", (x) => not(x)],
];

function gated(b, gating) {
  const parts = [1n << 31n, 0x7ffffffen, 1n];
  return parts.reduce((sum, mask, at) => sum | ({ 0: 0n, 1: ALL, T: b, F: not(b) }[gating[at]] & mask), 0n);
}

test.each(FORMS)(
  "%s gives its result and conditions through any gating of B",
  async (form, result, centres = "0T1F") => {
    const driver = await boot("dmachine");
    const gating = fc.tuple(...["0T1F", centres, "0T1F"].map((letters) => fc.constantFrom(...letters)));
    const property = fc.asyncProperty(word, word, gating, async (x, b, letters) => {
      const sum = result(x, gated(b, letters));
      await loaded(`${form.replace("#", `B${letters.join("")}`)} = A2 | STEP`, { A1: x, B: b }, driver);
      await driver.do("step");
      expect(values(driver, ["AOV", "MST", "LST", "ABT"])).toEqual({
        AOV: Number(sum >> 32n),
        MST: Number((sum >> 31n) & 1n),
        LST: Number(sum & 1n),
        ABT: Number((sum & ALL) === ALL),
      });
      await driver.do("step");
      expect(values(driver, ["A2", "B"])).toEqual({ A2: Number(sum & ALL), B: Number(b) });
    });
    await fc.assert(property, { numRuns: 12 });
  },
);

test("the barrel switch shifts by every amount; L moves left by 32 less SAR", async () => {
  const driver = await boot("dmachine");
  const b = 0x9234_5679n;
  for (let sar = 0n; sar < 32n; sar++) {
    const [right, left] = [b >> sar, (b << (32n - sar)) & ALL];
    const shifted = await after(
      "B R = A1 | B L = A2 | B C = A3 | STEP",
      { B: b, SAR: sar },
      ["A1", "A2", "A3"],
      driver,
    );
    expect(shifted).toEqual({ A1: Number(right), A2: Number(left), A3: Number(left | right) });
  }
});

const PRESETS = {
  A1: 0x12345678,
  A2: 2,
  A3: 3,
  MIR: 0x80000000,
  LIT: 9,
  CTR: 0xab,
  SAR: 4,
  AMPCR: 700,
  BMAR: 515,
};

test.each([
  ["A1 = A2, A3, B, MIR", { A2: 0x12345678, A3: 0x12345678, B: 0x12345678, MIR: 0x12345678 }],
  ["A1 = BR1", { BR1: 0x56, BR2: 0, MAR: 0 }],
  ["A1 = MAR", { BR1: 0, BR2: 0, MAR: 0x78 }],
  ["A1 = MAR1", { BR1: 0x56, BR2: 0, MAR: 0x78 }],
  ["A1 = MAR2, CTR", { BR1: 0, BR2: 0x56, MAR: 0x78, CTR: 0x87 }],
  ["A1 = SAR, AMPCR", { SAR: 0x18, AMPCR: 0x678 }],
  ["LMAR, LCTR, CSAR", { MAR: 9, CTR: 246, SAR: 28 }],
  ["A1 = MAR, INC", { MAR: 0x78, CTR: 0xac }],
  ["A1 R = BAD", { B: 0x12345678 }],
  ["A1 R = BBA", { B: 0x1337577f }],
  ["A1 = BMI, MIR", { B: 0x80000000, MIR: 0x12345678 }],
  ["A1 = BBI, MIR", { B: 0x92345678 }],
  ["1 = MIR | MW1 | MR1 | WHEN RDC THEN A2 = BBE", { B: 3 }],
  ["CTR = A2", { A2: 0xab000000 }],
  ["CTR + LIT = A2", { A2: 0xab000009 }],
  ["LIT - 1 = A2", { A2: 8 }],
  ["A3 + AMPCR = A2", { A2: 703 }],
  ["BMAR + A2 = A2", { A2: 517 }],
])("%s", async (text, wanted) => {
  expect(await after(`${text} | STEP`, PRESETS, Object.keys(wanted))).toEqual(wanted);
});
