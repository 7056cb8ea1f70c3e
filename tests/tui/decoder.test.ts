import fc from "fast-check";
import { expect, test } from "vitest";
import { EventDecoder } from "../../src/tui/terminal/decoder.ts";
import { click, KEY, paste, wheelUp } from "../support/terminal.ts";

const decode = (text) => new EventDecoder().decode(text, true);

test.each([
  ["\x1b[A", "up"],
  ["\x1bOA", "up"],
  ["\x1b[1;5C", "C-right"],
  ["\x1b[1;3D", "C-left"],
  ["\x1b[1;6D", "S-C-left"],
  ["\x1bb", "C-left"],
  ["\x1b\x7f", "M-backspace"],
  ["\x1b\b", "M-backspace"],
  ["\x1bd", "M-d"],
  ["\x1b[1~", "home"],
  ["\x1b[8~", "end"],
  ["\x1bOP", "f1"],
  ["\x1b[11~", "f1"],
  ["\x1b[[E", "f5"],
  ["\x1b[1;2Q", "S-f2"],
  ["\x1bO2Q", "S-f2"],
  ["\x1b[21;2~", "S-f10"],
  ["\x1b[24~", "f12"],
  ["\x1b[Z", "S-tab"],
  ["\x1bOM", "return"],
  ["\x1d", "C-]"],
  ["\x19", "C-y"],
  ["\0", "C-@"],
  ["\x7f", "backspace"],
  ["\n", "C-j"],
  ["\r\n", "return"],
])("%j is the one key %s", (text, name) => {
  expect(decode(text).map((key) => key.name)).toEqual([name]);
});

test("reports a click once, in either form, and the wheel", () => {
  expect(decode(click({ x: 300, y: 4 }))).toEqual([{ action: "click", x: 300, y: 4 }]);
  expect(decode('\x1b[M !"\x1b[M#!"')).toEqual([{ action: "click", x: 0, y: 1 }]);
  expect(decode(wheelUp({ x: 1, y: 2 }))).toEqual([{ action: "up", x: 1, y: 2 }]);
});

test("drops sequences that are no keys of ours", () => {
  expect(decode("\x1b[I\x1b[2~\x1b[?1;2cA")).toEqual([{ name: "text", text: "A" }]);
});

test("an ESC is the Escape key only when nothing follows it", () => {
  const decoder = new EventDecoder();
  expect(decoder.decode("\x1b")).toEqual([]);
  expect(decoder.isUndecided).toBe(true);
  expect(decoder.decode("", true)).toEqual([{ name: "escape", text: "\x1b" }]);
  expect(decoder.decode("\x1bRUN").map(({ text }) => text)).toEqual(["\x1b", "RUN"]);
  expect([...decoder.decode("\x1b"), ...decoder.decode("for")].map(({ name }) => name)).toEqual([
    "escape",
    "text",
  ]);
});

test("nothing in a paste is a key, however long it pauses", () => {
  const decoder = new EventDecoder();
  expect(decoder.decode(`\x1b[200~A${KEY.f5}\x1dquit\r`, true)).toEqual([]);
  expect(decoder.decode("\x1b[201~")).toEqual([{ name: "paste", text: `A${KEY.f5}\x1dquit\r` }]);
});

test("it makes no difference where the reads are split", () => {
  const piece = fc.constantFrom(
    ...Object.values(KEY),
    "\r\n",
    "\r",
    "é",
    "\x1b\x7f",
    click({ x: 9, y: 9 }),
    paste("A\r\n\x1b[20"),
  );
  const oneByOne = (inputs) =>
    inputs.flatMap((input) =>
      input.name === "text" ? [...input.text].map((text) => ({ name: "text", text })) : input,
    );
  fc.assert(
    fc.property(fc.array(piece), fc.integer({ min: 1, max: 9 }), (pieces, size) => {
      const text = pieces.join("");
      const decoder = new EventDecoder();
      const reads = text.match(new RegExp(`.{1,${size}}`, "gs")) ?? [];
      const inputs = [...reads.flatMap((read) => decoder.decode(read)), ...decoder.decode("", true)];
      expect(oneByOne(inputs)).toEqual(oneByOne(decode(text)));
    }),
  );
});
