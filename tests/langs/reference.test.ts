/** What `help WORD` has to say, for every language of every machine. */
import { describe, expect, test } from "vitest";
import { formatDiagnostic } from "../../src/core/diagnostics.ts";
import { rawText } from "../../src/io/disk.ts";
import { sampleDisk } from "../../src/io/host/samples.ts";
import { MACHINES } from "../../src/machines/registry.ts";
import { Driver } from "../support/station.ts";

const languages = [];
for (const { name, load } of MACHINES) {
  const { definition } = await load();
  for (const language of definition.languages.filter(({ reference }) => reference))
    languages.push({ language, disk: sampleDisk(name, definition.files), ...(await language.reference()) });
}

test("the six languages have a reference", () => {
  expect(languages.map(({ language }) => language.name)).toEqual(
    expect.arrayContaining(["AID", "PAL", "INDAC", "FACTOR", "TRANSLANG", "TRI"]),
  );
});

describe.each(languages)("$language.name", ({ language, disk, entries, vocabulary, program }) => {
  test("every word of the compiler's has an entry", () => {
    const explained = new Set(entries.flatMap(({ words }) => words.split(" ")));
    expect(vocabulary.length).toBeGreaterThan(20);
    expect(vocabulary.filter((word) => !explained.has(word))).toEqual([]);
  });

  test("every entry is whole, and its example uses one of its words", () => {
    const isWhole = (entry) =>
      Object.values(entry).every((part) => part.trim() !== "") &&
      entry.words.split(" ").some((word) => entry.example.toUpperCase().includes(word));
    expect(entries.filter((entry) => !isWhole(entry))).toEqual([]);
  });

  test("every example compiles", () => {
    const errorsIn = ({ words, example }) =>
      language
        .compile(rawText(words.split(" ")[0] + language.extensions[0], program(example)), disk)
        .diagnostics.filter(({ severity }) => severity === "error");
    expect(entries.flatMap(errorsIn).map(formatDiagnostic)).toEqual([]);
  });
});

test.each([
  ["tr5000", "WRITELN", /^WRITE.*\n {4}WRITELN.*TRI; in the manual: \S/s],
  ["hp3000", "for", /UNTIL.*AID; in the manual: 4.12$/s],
  ["sentry", "set d", /^SET D \[/],
  ["dmachine", "LIT", /TRANSLANG; in the manual/],
  ["dmachine", "step", /^step \[N\].*\n\n.*TRANSLANG/s],
  ["tr5000", "dir", /^DIR/],
  ["hp3000", "TAD", /PAL; /],
])("on %s, help %s", async (machine, word, answer) => {
  const driver = new Driver();
  await driver.do(`machine ${machine}`, `help ${word}`);
  expect(driver.replies).toEqual([expect.stringMatching(answer)]);
});

test("help on no word at all says so", async () => {
  await expect(new Driver().do("help bakc")).rejects.toThrow(/no word of any language.*did you mean 'back'/);
});
