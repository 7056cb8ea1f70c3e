import fc from "fast-check";
import { expect, test } from "vitest";
import { plainCharacters, readSource } from "../../src/core/source.ts";
import { StoredText } from "../../src/panels/editor/stored-text.ts";

const latin1 = (text) => Buffer.from(text, "latin1");
const isOdd = (byte) => [...byte.toString(2)].filter((bit) => bit === "1").length & 1;

/** Ways of saving a text, and a character beyond ASCII that each can hold. */
const FORMS = {
  "UTF-8": [(text) => Buffer.from(text), "漢"],
  "UTF-8 with a mark": [(text) => Buffer.from(`\ufeff${text}`), "é"],
  "UTF-16LE": [(text) => Buffer.from(`\ufeff${text}`, "utf16le"), "😀"],
  "UTF-16BE": [(text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(), "é"],
  "Latin-1": [latin1, "é"],
  "Windows-1252": [(text) => latin1(text.replaceAll("€", "\x80")), "€"],
  "DOS, with Ctrl-Z": [(text) => latin1(`${text}\x1a`), "x"],
  "a tape with mark parity": [(text) => latin1(`\0\0${text}\0\0`).map((byte) => byte && byte | 0x80), "x"],
  "a tape with even parity": [(text) => latin1(text).map((byte) => byte | (isOdd(byte) << 7)), "x"],
};

const cases = Object.keys(FORMS).flatMap((form) => ["\n", "\r\n", "\r", "\r\r\n"].map((end) => [form, end]));

test.each(cases)("%s with %j: an edit changes its own lines and nothing else", (form, end) => {
  const [save, odd] = FORMS[form];
  const before = [`FIRST ${odd} line`, "\tSECOND  ", "", "THIRD", "LAST"];
  const after = [`FIRST ${odd} line`, "\tSECOND  ", "", `NEW ${odd}`, "THIRD, CHANGED", "LAST"];
  for (const last of [end, ""]) {
    const stored = new StoredText(save(before.join(end) + last));
    expect(stored.text).toBe(`${before.join("\n")}\n`);
    expect(stored.rewritten(`${after.join("\n")}\n`)).toEqual(save(after.join(end) + last));
  }
});

test("mixed line ends stay with their lines, even moved ones, and a new line takes the usual end", () => {
  const stored = new StoredText(latin1("A\nB\r\n\r\nC\r\x7f\n\nD\r\n"));
  expect(stored.rewritten("D\nA\nNEW\nB\n\nC\n\n").toString("latin1")).toBe(
    "D\r\nA\nNEW\r\nB\r\n\r\nC\r\x7f\n\n",
  );
});

test("a line added after a last line with no end gives that one an end", () => {
  expect(String(new StoredText(latin1("A\r\nB")).rewritten("A\nB\nC\n"))).toBe("A\r\nB\r\nC");
});

test("any bytes at all come back as they were, in the rows that the compiler counts", () => {
  const byte = fc.oneof(fc.constantFrom(0, 10, 13, 26, 32, 65, 127, 0x85, 0xfe, 0xff), fc.nat(255));
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 40 }), (codes) => {
      const bytes = Buffer.from(codes);
      const stored = new StoredText(bytes);
      expect(stored.rewritten(stored.text)).toEqual(bytes);
      expect(plainCharacters(stored.text).trimEnd()).toBe(readSource({ name: "", bytes }).text.trimEnd());
    }),
    { numRuns: 1000 },
  );
});

test("whatever the edit, what is written reads back as the edited text", () => {
  const lines = fc.array(fc.constantFrom("", "A", "B", "é", "\t"), { maxLength: 8 });
  const ends = fc.array(fc.constantFrom("\n", "\r\n", "\r"), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(lines, ends, lines, (before, endings, after) => {
      const stored = new StoredText(Buffer.from(before.map((line, at) => line + endings[at]).join("")));
      const text = after.map((line) => `${line}\n`).join("");
      expect(new StoredText(stored.rewritten(text)).text).toBe(text);
    }),
    { numRuns: 1000 },
  );
});
