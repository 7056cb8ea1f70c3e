import { expect, test } from "vitest";
import { REFERENCE } from "../../../src/langs/factor/reference.ts";
import { compile, run } from "../../machines/sentry/support.ts";
import { boot } from "../../support/station.ts";

const explanations = (text) => compile(`${text}\nEND`).diagnostics.map(({ explanation }) => explanation);

test.each([
  "FOR I = 1 THRU 5 DO S = S + I\nWRITE S;",
  "IF A THEN FOR I = 1 THRU 2 DO BEGIN B = 1; END\nWRITE B;",
  "IF A THEN B = 1 ELSE B = 2\nWRITE B;",
  "IF A THEN B = 1 SUBR S; END;",
  "GOTO L; A = 1 L: B = 2;",
  "A = 1 DCL T[3]; T[1] = 2;",
])("one missing semicolon is one error: %j", (text) => {
  expect(explanations(text)).toEqual([expect.stringContaining("expected ';'")]);
});

test.each([
  ["WRITE (2006B) 06000001B;", "rounded to 06000000B"],
  ["DCL A/100001/;", "rounded to 100000"],
  ["ENABLE VHI LT 5;", "this LT has no effect"],
  ["ENABLE ILO GT 0;", "this GT has no effect"],
  ["WRITE (2032B) 7;", "pauses only after"],
  ["WRITE (2002B) 1000B;", "cannot be written"],
  ["WRITE (2004B) 20B;", "never come"],
  ["WRITE (2010B) A;", "no DMA"],
  ["A = B + l;", "scan has this for 1"],
])("%s draws a warning", (text, words) => {
  expect(compile(`${text} END`).diagnostics).toEqual([
    expect.objectContaining({ severity: "warning", explanation: expect.stringContaining(words) }),
  ]);
});

test("what works as written draws none", () => {
  const text =
    "A = 0.1 + 65536 + 4000000 + 007 + 77777777B + 37777777B; ENABLE VHI GT 5; ENABLE VLO LT 0; SET F (6 0:1);";
  expect(explanations(`${text}\nl = l + 1;\nWRITE (2032B) 7; WRITE (2004B) 1;`)).toEqual([]);
});

test.each([
  ["FORCE VFl 8;", "VF1"],
  ["SET SO -5;", "S0"],
  ["ON OCT, L; L:", "DCT"],
  ["SET PMU FORCE!, RNG3;", "FORCEI"],
  ["FORCE STROBE:", "';'"],
])("%s is known as a slip of the scan", (text, meant) => {
  expect(explanations(text)).toEqual([expect.stringContaining(`scan has this for ${meant}`)]);
});

test("so is an 8 for the B of a pin", async () => {
  expect((await run("CPMU PIN 3778;")).diagnostics[0].explanation).toContain("scan has this for 377B");
});

test("an inserted file that ends too soon ends a compilation from the keyboard", async () => {
  const driver = await boot("sentry");
  driver.put("HALF", "A = 1 +");
  expect(await driver.type("// COMPILE TTK", "INSERT HALF;")).toMatch(/END OF FILE INPUT\n1 ERROR\n\*$/);
});

test.each(REFERENCE.entries)("the help's example of $words runs", async ({ example, words }) => {
  const { verdict, diagnostics } = await run(example, { dut: "7400", input: ["1"] });
  expect([verdict === "error", diagnostics]).toEqual([false, []]);
  expect(words.split(" ").some((word) => example.includes(word))).toBe(true);
});

test("every word has one entry of help", () => {
  const explained = REFERENCE.entries.flatMap(({ words }) => words.split(" "));
  expect(explained.filter((word) => REFERENCE.vocabulary.includes(word)).sort()).toEqual(
    REFERENCE.vocabulary.toSorted(),
  );
});
