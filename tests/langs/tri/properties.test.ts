import fc from "fast-check";
import { expect, test } from "vitest";
import { hasErrors } from "../../../src/core/diagnostics.ts";
import { rawText } from "../../../src/io/disk.ts";
import { printed, sample } from "../../cpu/tr5000/support.ts";
import { compileText, runText } from "../../support/station.ts";

const piecesOf = (text) => text.replace(/\/\/.*/g, "").match(/'[^'\n]*'|[\w.]+|\n|[<>=&|]+|\S/g);
const NUMBERS = ["0", "1", "-1", "3", "255", "65536", "2147483647", "0HFFFFFFFF"];

test.each([
  ["panelict.tri", rawText("panel.cir", sample("panel.cir"))],
  ["rack.tri", rawText("panel.cir", sample("panel.cir"))],
  ["serialno.tri", "25640"],
  ["flash.tri", "29F040"],
])("%s, mutated, gives a diagnostic or a result", async (name, dut) => {
  const pieces = piecesOf(sample(name));
  const numberPlaces = pieces.flatMap((piece, at) => (/^\d/.test(piece) ? [at] : []));
  const anywhere = fc.tuple(
    fc.nat(pieces.length - 1),
    fc.constantFrom("", "", "§", "'", "/*", ...new Set(pieces)),
  );
  const atNumber = fc.tuple(fc.constantFrom(...numberPlaces), fc.constantFrom(...NUMBERS));
  let ran = 0;
  const property = fc.asyncProperty(
    fc.array(fc.oneof(anywhere, atNumber), { minLength: 1, maxLength: 3 }),
    async (changes) => {
      const text = Object.assign([...pieces], Object.fromEntries(changes)).join(" ");
      const { diagnostics, listing } = await compileText("tr5000", name, text);
      expect(listing()).toContain("    1");
      for (const { line } of diagnostics) expect(line).toBeGreaterThan(0);
      if (hasErrors(diagnostics)) return;
      const result = await runText("tr5000", name, text, { dut, statements: 3000, input: ["SN-1"] });
      expect(result.verdict === "error").toBe(result.diagnostics.length > 0);
      ran++;
    },
  );
  await fc.assert(property, { numRuns: 40, endOnFailure: true });
  expect(ran).toBeGreaterThan(2);
});

/** An expression as text, once with constants and once with variables, and its value by exact arithmetic. */
const wrap = (value) => BigInt.asIntN(32, value);
const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << (b & 31n),
  ">>": (a, b) => a >> (b & 31n),
  "<=": (a, b) => BigInt(a <= b),
  "<>": (a, b) => BigInt(a !== b),
  "&&": (a, b) => BigInt(a !== 0n && b !== 0n),
  "||": (a, b) => BigInt(a !== 0n || b !== 0n),
};

test("folded and computed expressions agree with 32-bit arithmetic", async () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.integer().map((value) => ({ text: `(Z+${value})`, value: BigInt(value) })),
      fc
        .tuple(tie("tree"), fc.constantFrom(...Object.keys(OPERATORS)), tie("tree"))
        .map(([a, symbol, b]) => ({
          text: `(${a.text}${symbol}${b.text})`,
          value: wrap(OPERATORS[symbol](a.value, b.value)),
        })),
    ),
  }));
  const trees = fc.sample(tree, 300);
  const main = trees.map(({ text }) => `WRITELN(${text});`).join("\n");
  for (const zero of ["CONST Z=0;", "VAR Z:INTEGER;"])
    expect(await printed(zero, main)).toBe(trees.map(({ value }) => value).join("\n"));
});
