import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeFormat, encodeFormat } from "../../../src/cpu/indac/format-driver.ts";
import { readReal, writeReal } from "../../../src/cpu/indac/real.ts";
import { oneSnap, runJob } from "../../support/indac.ts";

/** What a SEND prints for some constants. */
async function printed(format, ...values) {
  const names = values.map((value, index) => `${/[.E]/.test(value) ? "R" : "I"}${index}`);
  const storage = names.map((name, index) => `${name}/${values[index]}/`).join(",");
  const job = storage && `.STORAGE ${storage}`;
  const process = `SEND (TTY${format ? ",#3" : ""}) ${names.join(",")}`;
  return (await runJob(oneSnap(process, { job, snap: format && `#3 ${format}` }))).output;
}

describe("declarative formats", () => {
  test.each([
    ["(F8.2)", ["-3.14159"], "-   3.14\n"],
    ["(R7.3,X,R3.0,X,R3.1)", ["12", "-7", "2.25"], " 12.000  7 2.3\n"],
    ["(R5.0,F6.0)", ["'4000", "0"], "2048+   0\n"],
    ["(R5.2,R3.2)", ["0.125", "0.5"], " 0.13.50\n"],
    ["(R12.1)", ["123456789."], " 123457000.0\n"],
    ["(R3.0,F4.1)", ["100", "9.96"], "******\n"],
    ["(E,X,E,X,E)", ["0", "-0.00123456", "9.999999"], "+0.000000E+0000 -0.123456E-0002 +0.100000E+0002\n"],
    ["(2O,3X,O)", ["-1", "8", "1"], "77770010   0001\n"],
    ["(3W)", ["'310", "'311", "0"], "HI\n"],
    ['("A",/,"B",$)', [], "A\nB"],
    ['(2("<",O,">"),"!")', ["1", "2"], "<0001><0002>!\n"],
    ['("N",R2.0)', ["1", "2", "3"], "N1\nN2\nN3\n"],
    ['("N",R2.0," M",R2.0,"!")', ["1"], "N1 M\n"],
    ['("@{~}")', [], "@{~}\n"],
  ])("%s", async (format, values, text) => expect(await printed(`.FORMAT ${format}`, ...values)).toBe(text));

  test("# returns the carriage without a new line", async () => {
    const { driver } = await runJob(oneSnap("SEND (TTY,#3)", { snap: '#3 .FORMAT ("ABC",#,"D",$)' }));
    expect(driver.runner.teletype.column).toBe(1);
  });
});

describe("pictures and headers", () => {
  test.each([
    ['"FLOW" SXXX.XX "GPM"', ["-7.256"], "FLOW -  7.26 GPM\n"],
    ['"T" 2(SXX )"P" XX.', ["1", "-22", "3.0"], "T + 1 -22 P  3.\n"],
    [".XX", ["0.25"], ".25\n"],
    ['"ONE" X;^"TWO" X', ["1", "2"], "ONE 1TWO 2\n"],
  ])("%s", async (picture, values, text) =>
    expect(await printed(`.FORMAT; ${picture}`, ...values)).toBe(text),
  );

  test("a header is printed as it stands, up to the next dot statement", async () => {
    expect(await printed(".HEADER\n\n   TITLE\n#1 PUMP\t10 ^ UP; #4 .FORMAT (O)")).toBe(
      "\n   TITLE\n#1 PUMP\t10 ^ UP\n",
    );
  });

  test("without a format, data is exponential, sixteen to a line", async () => {
    const rows = (await printed("", ...Array(17).fill("5"))).split("\n");
    expect(rows).toEqual([Array(16).fill("+0.500000E+0001").join(" "), "+0.500000E+0001", ""]);
  });
});

describe("in core", () => {
  test("any text comes back from a format driver", () => {
    const property = fc.property(fc.stringMatching(/^[ -~\t\n\r]*$/), (text) => {
      const format = { elements: [{ kind: "text", text }, { kind: "octal" }], ending: "stay" };
      expect(decodeFormat(Uint16Array.from(encodeFormat(format)), 0)).toEqual(format);
    });
    fc.assert(property, { seed: 8 });
  });

  test("a real keeps 23 bits, and storing it again changes nothing", () => {
    const words = new Uint16Array(3);
    const stored = (value) => {
      writeReal(words, 0, value);
      return readReal(words, 0);
    };
    const property = fc.property(
      fc.double({ min: 1e-99, max: 1e99, noNaN: true }),
      fc.constantFrom(1, -1),
      (size, sign) => {
        const once = stored(size * sign);
        expect(Math.abs(once / (size * sign) - 1)).toBeLessThanOrEqual(2 ** -23);
        expect(stored(once)).toBe(once);
      },
    );
    fc.assert(property, { seed: 8, numRuns: 500 });
  });
});
