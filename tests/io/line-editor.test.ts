import { expect, test } from "vitest";
import { editLines } from "../../src/io/line-editor.ts";
import { newTeletype, Teletype } from "../../src/io/teletype.ts";

function edit(text, ...lines) {
  const file = { text };
  const state = { ...newTeletype("TTY"), keys: `${lines.join("\r")}\r` };
  const { done } = editLines(new Teletype(state), {
    read: () => file.text,
    write: (text) => Object.assign(file, { text }),
  }).next();
  return { text: file.text, paper: state.fresh, done };
}

test("a new file starts in input mode", () => {
  expect(edit("", "one", "twx\x7fo", "junk\x15", ".", "e")).toMatchObject({
    text: "one\ntwo\n\n",
    done: true,
  });
});

test.each([
  [["a", "D", "."], "A\nB\nC\nD\n"],
  [["I 2", "X", "Y", "."], "A\nX\nY\nB\nC\n"],
  [["c1,2", "X", "."], "X\nC\n"],
  [["d 3"], "A\nB\n"],
  [["s 1,3 /B/$&/"], "A\n$&\nC\n"],
])("%j", (commands, text) => expect(edit("A\nB\nC\n", ...commands).text).toBe(text));

test.each([
  ["L 2,3", "   2 B\n   3 C\n"],
  ["D", "WHICH LINE?"],
  ["D 2,9", "NO SUCH LINES: THE FILE HAS 3"],
  ["S 1 /Z/Y/", "NOT FOUND"],
  ["H", "insert lines before line m"],
])("%s answers and changes nothing", (command, answer) => {
  expect(edit("A\nB\nC\n", command)).toEqual({
    text: "A\nB\nC\n",
    paper: expect.stringContaining(answer),
    done: false,
  });
});
