import { expect, test } from "vitest";
import { REFERENCE } from "../../../src/langs/aid/reference.ts";
import { atPrompt } from "../../machines/hp3000/aid.ts";

const { entries, vocabulary } = REFERENCE;

test("every word has one entry", () => {
  const explained = entries.flatMap(({ words }) => words.split(" "));
  expect(explained.filter((word) => vocabulary.includes(word)).sort()).toEqual(vocabulary.toSorted());
});

// A command is no part of a program, so only typing it tries it.
test.each(entries.map(({ words, example }) => [words.split(" ")[0], example]))(
  "the example of %s can be typed and run",
  async (word, example) => {
    const driver = await atPrompt(...example.split("\n"), "RUN");
    const { execution, entryError } = driver.runner.state;
    expect(example).toContain(word);
    expect(driver.output).not.toContain("MODE ERROR");
    expect([execution.status === "none", entryError]).toEqual([false, ""]);
  },
);
