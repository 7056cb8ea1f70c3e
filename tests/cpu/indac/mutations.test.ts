import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { SECOND } from "../../../src/core/clock.ts";
import { UserError } from "../../../src/core/errors.ts";
import { rawText } from "../../../src/io/disk.ts";
import { INDAC } from "../../../src/langs/indac/language.ts";
import { definition } from "../../../src/machines/pdp8/index.ts";
import { ROOT } from "../../support/station.ts";

const RUNS = 50;
const PATHS = [
  "programs/pdp8/bath.ind",
  "programs/pdp8/door.ind",
  "programs/pdp8/trnd.ind",
  "tests/contract/pdp8-indac-mix.ind",
];
const SOURCES = PATHS.map((path) => readFileSync(join(ROOT, path), "utf8"));
const PIECES = [
  ..."()^#.,/\"'-*=\n §",
  "0",
  "2047",
  "I",
  "X",
  ".SNAP",
  ".PHASE",
  ".END",
  "\n.SUBROUTINE S\n",
  "DO",
  "\nRETURN\n",
];

const edit = fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.constantFrom("", ...PIECES), fc.nat()));

/** Each edit replaces a few tokens with a piece, or with another token of the same source. */
function mutated(source, edits) {
  const tokens = source.match(/\w+|\s+|./g);
  for (const [at, count, piece] of edits) {
    tokens.splice(
      at % tokens.length,
      count,
      typeof piece === "number" ? tokens[piece % tokens.length] : piece,
    );
  }
  return tokens.join("");
}

/** Loads a job and runs it for a while, with its panes looked at. False if the job is refused. */
function exercise(text, tamper = () => {}) {
  const state = definition.powerOn(new Map());
  const { program, inspection, run } = definition.assemble(state);
  try {
    program.load(rawText("job.ind", text), INDAC, true);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
  state.consoles[0].keys = "YES\r";
  for (let calls = 0; calls < 40 && run(50, 7200 * SECOND) !== "idle"; calls++)
    tamper(state, program.address());
  inspection.instruments(40, 10);
  for (const { read } of inspection.variables()) expect(read(1)).not.toBeNaN();
  expect(state.core.subarray(4096, 8192).every((word) => word < 4096)).toBe(true);
  return true;
}

test("a mutated source gives diagnostics with places, or a job that runs", () => {
  const property = fc.property(
    fc.constantFrom(...SOURCES),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (source, edits) => {
      const text = mutated(source, edits);
      const compilation = INDAC.compile(rawText("job.ind", text), new Map());
      compilation.listing();
      for (const { line, column } of compilation.diagnostics) expect(line >= 1 && column >= 1).toBe(true);
      if (compilation.diagnostics.length === 0) exercise(text);
    },
  );
  fc.assert(property, { seed: 82, numRuns: 2 * RUNS });
});

test("code that is written over gives an Executive error, never a fault or a hang", () => {
  const damage = fc.array(
    fc.tuple(fc.nat(12), fc.oneof(fc.nat(4095), fc.nat(0o600), fc.integer({ min: 0o5000, max: 0o5017 }))),
    { minLength: 1 },
  );
  const property = fc.property(fc.constantFrom(...SOURCES), damage, (source, words) => {
    const left = [...words];
    const tamper = ({ core }, address) => {
      const [offset, word] = left.pop() ?? [];
      if (word !== undefined) core[address + offset] = word;
    };
    expect(exercise(source, tamper)).toBe(true);
  });
  fc.assert(property, { seed: 82, numRuns: RUNS / 2 });
});
