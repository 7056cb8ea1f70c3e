import fc from "fast-check";
import { expect, test } from "vitest";
import {
  fix,
  formatNumber,
  fromWord,
  LARGEST,
  parseNumber,
  round,
  SMALLEST,
  shortestDecimal,
  toWord,
} from "../../../src/cpu/sentry/float.ts";

const inRange = fc
  .tuple(fc.integer({ min: -(2 ** 30), max: 2 ** 30 }), fc.integer({ min: -64, max: 31 }))
  .map(([n, power]) => n * 2 ** power);

test("a rounded number is within half a unit of 16 bits, and survives its word and its decimal", () => {
  fc.assert(
    fc.property(inRange, (value) => {
      const rounded = round(value);
      expect(Math.abs(rounded - value)).toBeLessThanOrEqual(Math.abs(value) * 2 ** -16);
      expect(fromWord(toWord(value))).toBe(rounded);
      expect(round(shortestDecimal(rounded))).toBe(rounded);
    }),
    { numRuns: 1000 },
  );
});

test("the word is a sign, an exponent in excess 64 and a fraction", () => {
  expect([0.5, 1, -1, SMALLEST, LARGEST].map((value) => toWord(value).toString(8))).toEqual([
    "20100000",
    "20300000",
    "60300000",
    "100000",
    "37777777",
  ]);
});

test("a tie goes to the even neighbour, overflow to the largest number and underflow to zero", () => {
  expect([65537, 65539, 1e30, -1 / 0, 1e-25, Number.NaN].map(round)).toEqual([
    65536,
    65540,
    LARGEST,
    -LARGEST,
    0,
    0,
  ]);
});

test("fixing truncates to 24 bits", () => {
  expect([2.9, -2.9, 2 ** 24 + 512, parseNumber("37777777B")].map(fix)).toEqual([2, -2, 512, 0o37777777]);
});

test.each([
  ["12", 12],
  ["+17B", 15],
  ["-5E+2", -500],
  [".25", 0.25],
  ["77777777B", -1],
  ["0E99", 0],
  ["2.7105E-20", SMALLEST],
])("%s is a number", (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each(["3.", "1.5B", "19B", "2E", "3BE1", "8388608", "177777777B", "1E19", "1E-21", "1E-999", ""])(
  "'%s' is no number",
  (text) => {
    expect(parseNumber(text)).toBeTypeOf("string");
  },
);

test.each([
  [0, "-  0"],
  [7, "+  7"],
  [-999, "-999"],
  [1000, "+1.000E+03"],
  [-0.015625, "-1.563E-02"],
  [9.9996, "+1.000E+01"],
  [LARGEST, "+9.223E+18"],
])("%d prints as %s", (value, text) => {
  expect(formatNumber(round(value))).toBe(text);
});
