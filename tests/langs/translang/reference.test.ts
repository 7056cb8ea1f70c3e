import { expect, test } from "vitest";
import { REFERENCE } from "../../../src/langs/translang/reference.ts";
import { runText } from "../../support/station.ts";

const run = (example, presets = []) =>
  runText("dmachine", "example.tl", REFERENCE.program(example), {
    do: presets.map((preset) => `deposit ${preset}`),
    statements: 1000,
  });

test("every example runs to END with nothing pending, unless its entry says that it stops the simulator", async () => {
  for (const { words, summary, example } of REFERENCE.entries) {
    const { finished, verdict, output } = await run(example);
    expect([finished, verdict], words).toEqual([
      true,
      /stops? the simulator/.test(summary) ? "error" : "passed",
    ]);
    expect(output, words).not.toContain("WARNING");
  }
});

test.each([
  ["LIT", [], "A1", 42],
  ["SLIT", [], "LIT", 25],
  ["SAR", ["A1 160"], "A2", 10],
  ["COMP", ["A1 5"], "A2", 40],
  ["COV", ["B 1"], "A1", 5],
  ["CALL", [], "A1", 1],
  ["RETN", ["A1 7"], "A1", 8],
  ["EXEC", [], "A1", 1],
  ["NIM", ["A1 12", "B 10"], "A1", 4],
  ["NRI", ["A1 12", "B 10"], "B", 2],
  ["IMP", ["A1 4", "B 6"], "LC1", 1],
  ["RIM", ["A1 6", "B 4"], "LC1", 1],
  ["OAD", ["A1 21"], "A1", 42],
  ["AAD", ["A1 7"], "A1", 8],
  ["NOT", ["A1 7"], "LC1", 1],
  ["C", ["A1 1"], "A2", 65536],
  ["BMI", ["B 1", "MIR 2"], "B", 2],
  ["CSAR", ["A1 255", "SAR 4"], "A1", 240],
])("the example of %s does what it says", async (word, presets, place, value) => {
  const { driver } = await run(REFERENCE.entries.find(({ words }) => words === word).example, presets);
  expect(driver.read(place)).toBe(value);
});
