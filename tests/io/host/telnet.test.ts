import fc from "fast-check";
import { expect, test } from "vitest";
import { TelnetDecoder, TelnetEncoder } from "../../../src/io/host/telnet.ts";

const bytes = (text) => Buffer.from(text, "latin1");

test.each([
  ["CR LF, CR NUL and CR are each one Return", "a\r\nb\r\0c\r\r\n\n", "a\rb\rc\r\r\n", ""],
  ["answers to the greeting need none", "\xff\xfd\x01\xff\xfd\x03\xff\xfb\x03x", "x", ""],
  ["other options are refused", "\xff\xfb\x22\xff\xfd\x05", "", "\xff\xfe\x22\xff\xfc\x05"],
  ["refusals are not answered", "\xff\xfc\x22\xff\xfe\x05", "", ""],
  ["parameters are skipped", "a\xff\xfa\x1f\0P\xff\xff\r\xff\xf0b", "ab", ""],
  ["interrupt and erase are keys", "\xff\xf4\xff\xf7\xff\xf1", "\x03\x7f", ""],
  ["a Teletype's eighth bit is dropped", "\xc1\xff\xff\x8d\x8a", "A\x7f\r", ""],
])("%s, whole or a byte at a time", (_, sent, keys, answer) => {
  for (const pieces of [[sent], [...sent]]) {
    const decoder = new TelnetDecoder();
    const taken = pieces.map((piece) => decoder.take(bytes(piece)));
    expect(taken.map((part) => part.keys).join("")).toBe(keys);
    expect(Buffer.concat(taken.map((part) => part.answer))).toEqual(bytes(answer));
  }
});

test("output has the protocol's line ends, wherever it is cut", () => {
  expect(new TelnetEncoder().spell("a\nb\r\nc\rd\r\r\n")).toBe("a\r\nb\r\nc\r\0d\r\0\r\n");
  fc.assert(
    fc.property(fc.array(fc.string({ unit: fc.constantFrom("a", "\r", "\n") })), (pieces) => {
      const encoder = new TelnetEncoder();
      expect(pieces.map((piece) => encoder.spell(piece)).join("")).toBe(
        new TelnetEncoder().spell(pieces.join("")),
      );
    }),
  );
});
