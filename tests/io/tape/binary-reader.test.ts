import fc from "fast-check";
import { expect, test } from "vitest";
import { punchBin } from "../../../src/io/tape/bin-punch.ts";
import { readBin, readRim } from "../../../src/io/tape/binary-reader.ts";

const FIRST = [
  { address: 0o200, value: 0o7001 },
  { address: 0o201, value: 0o7402 },
];
const SECOND = [{ address: 0o10300, value: 0o1234 }];
const LEADER = Array(16).fill(0o200);
const tape = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]));
const good = punchBin(FIRST);

test("what is punched is read back", () => {
  const word = fc.record({ address: fc.nat(0o77777), value: fc.nat(0o7777) });
  fc.assert(
    fc.property(fc.array(word), (words) => void expect(readBin(punchBin(words)).words).toEqual(words)),
  );
});

test.each([
  [
    "two sections, one with a field setting first",
    tape(good, punchBin(SECOND)),
    [...FIRST, ...SECOND],
    undefined,
  ],
  ["text between rubouts", tape(LEADER, [0o377, 0o301, 0o200, 0o377], good), FIRST, undefined],
  ["a checksum that carries into the origin's channel", good.with(70, good[70] | 0o100), FIRST, undefined],
  ["no leader", good.subarray(64), FIRST, undefined],
  ["a punched title", tape([0, 0o176, 0o11, 0o176, 0], good), FIRST, /5 bytes before the leader/],
  ["junk after the trailer", tape(good, Buffer.from("CHECKSUM")), FIRST, /8 bytes from byte 136/],
  ["an overlay", tape(good, punchBin([{ address: 0o200, value: 1 }])), FIRST, /from byte 200 overwrites/],
])("%s", (_, bytes, words, remark) => {
  const contents = readBin(bytes);
  expect(contents.words).toEqual(words);
  expect(contents.remarks).toEqual(remark ? [expect.stringMatching(remark)] : []);
});

test.each([
  ["a wrong checksum", good.with(67, 2), /byte 70: wrong checksum/],
  [
    "a wrong checksum in a later section",
    tape(good, punchBin(SECOND).with(68, 0)),
    /byte 205: wrong checksum/,
  ],
  ["a truncated tape", good.subarray(0, 69), /byte 69: the tape is truncated/],
  ["a damaged frame", good.with(67, 0o101), /byte 67: the frame 101/],
  ["a text file", Buffer.from("*200\nHLT\n$\n"), /byte 0: this is a text file/],
  ["leader alone", tape(LEADER), /nothing on it/],
  ["an empty file", tape(), /nothing on it/],
  ["an oversized file", new Uint8Array(9 << 20), /limit of 8 MiB/],
])("%s is refused", (_, bytes, cause) => {
  expect(readBin(bytes)).toMatchObject({ words: [], fault: expect.stringMatching(cause) });
});

test("a RIM tape has an address for every word", () => {
  const frames = [0o102, 0, 0o70, 0o1, 0o102, 0o1, 0o74, 0o2];
  expect(readRim(tape(LEADER, frames, LEADER)).words).toEqual(FIRST);
  expect(readRim(tape(LEADER, frames.slice(0, 6), LEADER)).fault).toMatch(/truncated/);
  expect(readRim(tape(frames)).words).toEqual(FIRST);
  expect(readRim(tape(LEADER, frames, Array(16).fill(0), [0o232])).words).toEqual(FIRST);
  expect(readRim(tape(LEADER, frames)).fault).toMatch(/truncated/);
  expect(readRim(good).fault).toMatch(/byte 68: addresses and words do not alternate/);
});

test("a mutated tape gives words in core or a placed fault", () => {
  const changes = fc.array(fc.tuple(fc.integer({ min: 56, max: 80 }), fc.nat(255)), { maxLength: 6 });
  const property = fc.property(changes, fc.constantFrom(readBin, readRim), (list, read) => {
    const { words, fault } = read(list.reduce((bytes, [at, frame]) => bytes.with(at, frame), good));
    if (fault) expect(fault).toMatch(/^at byte \d+: /);
    expect(words.every(({ address, value }) => address < 0o100000 && value < 0o10000)).toBe(true);
  });
  fc.assert(property, { numRuns: 500 });
});
