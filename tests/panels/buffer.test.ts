import fc from "fast-check";
import { expect, test } from "vitest";
import { TextBuffer } from "../../src/panels/editor/buffer.ts";
import { Editing } from "../../src/panels/editor/editing.ts";

/** `<name>` is a key; the rest is typed a character at a time. The result has `|` at the cursor. */
function edited(text, script) {
  const [buffer, editing] = [new TextBuffer(text), new Editing()];
  for (const [whole, name] of script.matchAll(/<([\w-]+)>|./gsu)) {
    if (name === "undo" || name === "redo") buffer[name]();
    else editing.key(buffer, { name: name ?? "text", text: name ? "" : whole });
  }
  buffer.insert("|");
  return buffer.lines.join("\n");
}

test.each([
  ["splits and joins lines", "AB\nC", "<right><return><down><backspace>", "A\nB|C"],
  ["deletes forward over a line end", "A\nB", "<end><delete>", "A|B"],
  ["stops at both ends", "A", "<backspace><left><up><C-end><delete><right><down>", "A|"],
  ["keeps its column past a short line", "ABCD\nA\nABCD", "<end><left><down><down>", "ABCD\nA\nABC|D"],
  ["keeps its column under a tab", "\tX\n123456789", "<right><down>", "\tX\n12345678|9"],
  ["moves and deletes by words", "ONE TWO, THREE", "<C-right><C-right><C-w>", "ONE |THREE"],
  ["moves lines by cut and paste", "A\nB\nC\n", "<C-k><C-k><down><C-u>", "C\nA\nB\n|"],
  ["types over a selection", "ONE TWO", "<S-C-right>X", "X|TWO"],
  ["erases a selection made backward over lines", "AB\nCD", "<down><right><S-up><delete>", "A|D"],
  ["lets go of a selection on a move", "AB", "<S-right><right><backspace>", "A|"],
  ["cuts a selection and pastes it in mid-line", "AB\nCD", "<right><S-down><C-x><end><C-v>", "ADB\nC|"],
  ["copies part of a line", "ABC", "<right><S-right><C-c><end><C-v><C-v>", "ABCBB|"],
  ["copies the line when nothing is selected", "AB", "<end><C-c><C-v>", "AB\n|AB"],
  ["undoes a replaced selection at once", "AB", "<S-end>X<undo>", "AB|"],
  ["never splits a surrogate pair", "A😀B", "<end><left><backspace>", "A|B"],
  ["undoes typing a word at a time", "", "ONE TWO<undo>", "ONE|"],
  ["redoes it", "", "ONE TWO<undo><undo><redo>", "ONE|"],
  ["has nothing to redo after a change", "", "A<undo>B<redo>", "B|"],
  ["undoes typesetting", "", "“A−B”\u00a0↑\x1b", '"A-B" ^|'],
])("%s", (_, text, script, wanted) => {
  expect(edited(text, script)).toBe(wanted);
});

test("finds in either case, round the end, and takes no character as a pattern", () => {
  const buffer = new TextBuffer("a(1)\nB A(1)\n");
  expect(buffer.find("A(1)")).toEqual({ row: 1, column: 2 });
  buffer.moveTo(1, 2);
  expect(buffer.find("A(1)")).toEqual({ row: 0, column: 0 });
  expect(buffer.find(".")).toBeUndefined();
});

test("any editing can be undone to the start and redone to the end", () => {
  const text = fc.string({ unit: fc.constantFrom("A", "B", " ", "\n", "\t"), maxLength: 12 });
  const names = ["left", "right", "up", "down", "end", "return", "backspace", "delete", "C-k", "C-u", "C-w"];
  names.push("S-left", "S-down", "C-c");
  const change = fc.oneof(
    fc.constantFrom(...names).map((name) => ({ name, text: "" })),
    text.map((typed) => ({ name: "text", text: typed })),
    text,
  );
  fc.assert(
    fc.property(text, fc.array(change, { maxLength: 40, size: "max" }), (start, changes) => {
      const [buffer, editing] = [new TextBuffer(start), new Editing()];
      for (const step of changes) typeof step === "string" ? buffer.become(step) : editing.key(buffer, step);
      const end = buffer.lines;
      while (buffer.undo());
      expect(buffer.lines.join("\n")).toBe(start);
      while (buffer.redo());
      expect(buffer.lines).toEqual(end);
    }),
    { numRuns: 300 },
  );
});
