import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SECOND } from "../../../src/core/clock.ts";
import { hasErrors } from "../../../src/core/diagnostics.ts";
import { fix, round } from "../../../src/cpu/sentry/float.ts";
import { listing } from "../../../src/langs/factor/listing.ts";
import { compile, run } from "../../machines/sentry/support.ts";
import { ROOT, runText } from "../../support/station.ts";

const folder = join(ROOT, "programs/sentry");
const textOf = (name) => readFileSync(join(folder, name), "utf8");
const tokensOf = (text) => text.match(/[A-Z0-9.]+(?:-\d)?|\s+|./g);
const SAMPLES = readdirSync(folder)
  .filter((name) => name.endsWith(".fac"))
  .map((name) => tokensOf(textOf(name)));
const VOCABULARY = [
  ...new Set(SAMPLES.flat()),
  "BLOCK",
  "ELSE",
  "NOT",
  "PAUSE",
  "1E18",
  "-",
  '"',
  "\x02",
  "😀",
  "\n//\n",
];
const RUNS = Number(process.env.FACTOR_RUNS ?? 1);

const mutated = fc
  .tuple(
    fc.constantFrom(...SAMPLES),
    fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.option(fc.constantFrom(...VOCABULARY))), {
      minLength: 1,
      maxLength: 3,
    }),
  )
  .map(([tokens, edits]) =>
    edits
      .reduce((list, [at, cut, word]) => list.toSpliced(at % list.length, cut, word ?? ""), tokens)
      .join(""),
  );

test("a mutated program gives diagnostics with places, or runs", async () => {
  const property = fc.asyncProperty(mutated, async (text) => {
    const compiled = compile(text, { TTL: textOf("ttl.inc") });
    expect(listing(compiled, "object").length).toBeGreaterThan(0);
    for (const { line, column } of compiled.diagnostics) expect(Math.min(line, column)).toBeGreaterThan(0);
    if (hasErrors(compiled.diagnostics)) return;
    const { verdict } = await runText("sentry", "t.fac", text, {
      dut: "7400",
      statements: 500,
      time: SECOND,
    });
    expect(["passed", "failed", "error"]).toContain(verdict);
  });
  await fc.assert(property, { numRuns: 200 * RUNS });
});

test("any string of FACTOR's words gives a program or an error", () => {
  const property = fc.property(fc.array(fc.constantFrom(...VOCABULARY), { maxLength: 40 }), (words) => {
    const { diagnostics, program } = compile(words.join(" "));
    expect(hasErrors(diagnostics) || program.words.length > 0).toBe(true);
  });
  fc.assert(property, { numRuns: 500 * RUNS });
});

const OPERATIONS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  LT: (a, b) => Number(a < b),
  GE: (a, b) => Number(a >= b),
  AND: (a, b) => fix(a) & fix(b),
  EOR: (a, b) => fix(a) ^ fix(b),
};

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 6 },
    fc.nat(70_000).map((n) => [String(n), round(n)]),
    tie("operation"),
    tie("operation"),
    tie("call"),
  ),
  operation: fc
    .tuple(tie("tree"), fc.constantFrom(...Object.keys(OPERATIONS)), tie("tree"))
    .map(([[left, a], name, [right, b]]) => [`(${left} ${name}\n${right})`, round(OPERATIONS[name](a, b))]),
  call: fc
    .tuple(tie("tree"), tie("tree"))
    .map(([[first, a], [second, b]]) => [`LESS (${first}, ${second})`, round(a - b)]),
}));

test("an expression, with calls by name in it, is worth its operations rounded one by one", async () => {
  const property = fc.asyncProperty(tree, async ([text, value]) => {
    const { driver } = await run(`FUNCT LESS (P, Q); LESS = P - Q END; X = ${text};`);
    expect(round(driver.read("X"))).toBe(value);
  });
  await fc.assert(property, { numRuns: 40 * RUNS });
});
