import fc from "fast-check";
import { expect, test } from "vitest";
import { align } from "../../src/panels/editor/alignment.ts";

test.each([
  ["lines added at both ends", "abc", "XabcY", [-1, 0, 1, 2, -1]],
  ["lines removed in two places", "abcde", "bce", [1, 2, 4]],
  ["a line changed where it stands", "abc", "XaYc", [-1, 0, 1, 2]],
  ["repeated lines beside one that is not", "a..b..c", "X..b..", [0, 1, 2, 3, 4, 5]],
  ["a line moved up", "abcd", "dabc", [-1, 0, 1, 2]],
])("%s", (_, old, text, rows) => {
  expect([...align([...text], [...old])]).toEqual(rows);
});

test("the old rows are real ones, in order, and none is used twice", () => {
  const lines = fc.array(fc.constantFrom(..."abcdef"), { maxLength: 10 });
  fc.assert(
    fc.property(lines, lines, (text, old) => {
      const rows = [...align(text, old)].filter((row) => row !== -1);
      expect(rows.every((row, at) => row > (rows[at - 1] ?? -1) && row < old.length)).toBe(true);
    }),
  );
});
