import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hasErrors } from "../../../src/core/diagnostics.ts";
import { sourceFromText } from "../../../src/core/source.ts";
import { CONDITION, MEMORY_OPERATION, SUCCESSOR } from "../../../src/cpu/dmachine/n-word.ts";
import { disassembly } from "../../../src/langs/translang/disassembler.ts";
import { DESTINATIONS, KEY_WORDS, OPERATORS } from "../../../src/langs/translang/key-words.ts";
import { objectText, readObject } from "../../../src/langs/translang/object-file.ts";
import { translate } from "../../../src/langs/translang/translator.ts";
import { boot, ROOT } from "../../support/station.ts";

const translated = (text) => translate(sourceFromText("test.tl", text));
const oneOf = (...words) => fc.constantFrom(...words);
const phrase = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((all) => all.join(" "));
const maybe = (part) => fc.oneof(fc.constant(""), part);

const not = oneOf("", "", "", "NOT");
const input = fc.oneof(
  oneOf("0", "0", "1", "A1", "A2", "A3", "B", "LIT", "CTR", "Z", "ZEXT", "AMPCR", "BMAR", "B000", "B001"),
  fc.stringMatching(/^B[01TF]{3}$/),
);
const adderOp = phrase(
  not,
  input,
  maybe(phrase(oneOf("+", "-", ...OPERATORS), not, input, oneOf("", "", "", "+ 1", "- 1"))),
);
const destinations = fc.subarray(Object.keys(DESTINATIONS), { maxLength: 3 }).map((names) => names.join(","));
const logic = phrase(maybe(adderOp), oneOf("", "", "IC"), oneOf("", "", "R", "L", "C"), "=", destinations);
const external = phrase(
  maybe(oneOf(...Object.keys(MEMORY_OPERATION))),
  maybe(oneOf("SET LC1", "SET LC2", "SET INT", "SET GC1", "SET GC2", "RESET GC1", "RESET GC2")),
);
const successor = oneOf(...Object.keys(SUCCESSOR));
const part = phrase(maybe(external), maybe(logic), maybe(successor));
const condition = phrase(not, oneOf(...Object.keys(CONDITION)));
const literal = (register, largest) => phrase(oneOf("", "COMP"), fc.nat(largest), "=", register);
const instruction = fc.oneof(
  part,
  phrase(part, "IF", condition),
  phrase(maybe(part), "IF", condition, "THEN", part, maybe(phrase("ELSE", successor))),
  phrase(maybe(part), "WHEN", condition, "THEN", part),
  fc.oneof(
    literal("AMPCR", 4095),
    literal("LIT", 255),
    literal("SAR", 31),
    phrase(literal("SLIT", 31), ",", literal("SAR", 31)),
  ),
);

function expectRoundTrip(program) {
  const again = translated(disassembly(program));
  expect(again.diagnostics.filter(({ explanation }) => !explanation.startsWith("END leaves"))).toEqual([]);
  expect(objectText(again.program), disassembly(program)).toBe(objectText(program));
}

test("translating a disassembly gives the same words", () => {
  const property = fc.property(instruction, (text) => {
    const { program, diagnostics } = translated(`${text} $\nEND $`);
    fc.pre(!hasErrors(diagnostics));
    expectRoundTrip(program);
    expect(readObject(objectText(program))).toEqual({ words: program.words, nanos: program.nanos });
  });
  fc.assert(property, { numRuns: 1000 });
});

test("so it does for the inputs that can stand on either side, with every operation", () => {
  const inputs = ["0", "1", "B000", "B001", "B111", "LIT", "CTR", "A1"];
  const lines = inputs.flatMap((x) =>
    inputs.flatMap((y) =>
      [...[...OPERATORS].map((name) => `${x} ${name} ${y}`), `${x} + ${y} + 1`, `${x} - ${y} - 1`].map(
        (op) => `${op} = SAR $\n`,
      ),
    ),
  );
  const wrong = new Set(
    translated(lines.join("")).diagnostics.map((d) => (d.severity === "error" ? d.line : 0)),
  );
  expectRoundTrip(translated(`${lines.filter((_, at) => !wrong.has(at + 1)).join("")}END`).program);
});

test("a mutated program gives diagnostics within its text, or runs", async () => {
  const driver = await boot("dmachine");
  const pieces = readFileSync(join(ROOT, "programs/dmachine/sieve.tl"), "utf8").split(/\b/);
  const piece = fc.oneof(
    oneOf(...KEY_WORDS),
    oneOf("", "$", "\n", ".", "=", "-", ",", "99999999999999999999"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), piece), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(edits, async (changes) => {
    const text = changes.reduce((all, [at, put]) => all.with(at, put), pieces).join("");
    const { source, diagnostics } = translated(text);
    for (const { line, column } of diagnostics)
      expect(column).toBeLessThanOrEqual(source.lines[line - 1].length + 1);
    if (hasErrors(diagnostics)) return;
    driver.load("test.tl", text);
    await driver.do("step 2000");
    expect(driver.read("CLOCK")).toBeGreaterThan(0);
  });
  await fc.assert(property, { numRuns: 300 });
});
