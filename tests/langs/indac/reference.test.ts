import { expect, test } from "vitest";
import { REFERENCE } from "../../../src/langs/indac/reference.ts";
import { runText } from "../../support/station.ts";

test.each(REFERENCE.entries)("the example of $words runs with no error", async ({ example }) => {
  const options = { time: 1e9, statements: 1000, input: ["Y"] };
  const { verdict, diagnostics } = await runText("pdp8", "example.ind", REFERENCE.program(example), options);
  expect([verdict, diagnostics]).toEqual(["passed", []]);
});

test("every word has an entry", () => {
  const explained = REFERENCE.entries.flatMap(({ words }) => words.split(" "));
  expect(REFERENCE.vocabulary.filter((word) => !explained.includes(word))).toEqual([]);
});
