import { expect, test } from "vitest";
import { FORM_FEED, printout } from "../../src/panels/carriage.ts";

test.each([
  ["a line end", "AB\r\nC", ["AB", "C"], 1],
  ["overprinting after a return", "ABCD\rX Z", ["XBZD"], 3],
  ["underlining, which leaves the letters", "AB\r___", ["AB_"], 3],
  ["a backspace, which only moves", "ABC\b\b", ["ABC"], 1],
  ["rubbing out", "ABC\b \b", ["AB"], 2],
  ["a backspace at the margin", "\b\bA", ["A"], 1],
  ["tabs", "A\tB\t", ["A       B       "], 16],
  ["a form feed after a line", "A\n\fB", ["A", FORM_FEED, "B"], 1],
  ["a form feed in a line", "A\fB", ["A", FORM_FEED, "B"], 1],
  ["the bell and other codes", "A\x07\x1b\x01\u009b\u202eB", ["AB"], 2],
  ["a long line", "X".repeat(23), ["X".repeat(20), "XXX"], 3],
  ["a line that just fits", `${"X".repeat(20)}\n`, ["X".repeat(20), ""], 0],
])("prints %s", (_, output, rows, column) => {
  expect(printout(output, 20)).toEqual({ rows, column });
});
