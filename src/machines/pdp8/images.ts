/** The files that SIMH keeps disks and DECtapes in. */
import { UserError } from "../../core/errors.ts";
import { octal } from "../../core/numbers.ts";
import { extensionOf, type RawFile } from "../../core/source.ts";
import { DF32_WORDS, RF08_WORDS } from "../../cpu/pdp8/devices/fixed-head-disks.ts";
import { RK05_WORDS } from "../../cpu/pdp8/devices/rk8e.ts";
import { RX01_BYTES } from "../../cpu/pdp8/devices/rx8e.ts";
import type { Tu56State } from "../../cpu/pdp8/mass-storage.ts";
import { type Medium, tracksOf, wordsOf } from "../../cpu/pdp8/medium.ts";
import { WORD } from "../../cpu/pdp8/state.ts";

interface Kind {
  readonly name: string;
  /** The device that takes it, if there is one. */
  readonly device?: string;
  readonly extensions: readonly string[];
  /** Sizes that no short image of another kind is likely to have. */
  readonly sizes: readonly number[];
}

/** A PDP-8's DECtape has 1,474 blocks of 129 words. Other machines' have 578 blocks of 256 longer ones. */
const TAPE_WORDS = 1474 * 129;
const WIDE_TAPE = { blocks: 578, blockWords: 384 } as const;
const WIDE_WORDS = WIDE_TAPE.blocks * 256;

const DF32: Kind = { name: "a DF32", device: "df", extensions: [".df32"], sizes: [] };
const RF08: Kind = { name: "an RF08", device: "rf", extensions: [".rf08"], sizes: [] };
const RK05: Kind = { name: "an RK05", device: "rk0", extensions: [".rk05"], sizes: [2 * RK05_WORDS] };
const RX01: Kind = { name: "an RX01", device: "rx0", extensions: [".rx01"], sizes: [RX01_BYTES] };
const DECTAPE: Kind = {
  name: "a DECtape",
  device: "dt0",
  extensions: [".tu56", ".tu55"],
  sizes: [2 * TAPE_WORDS],
};
const KINDS: readonly Kind[] = [
  DF32,
  RF08,
  RK05,
  RX01,
  DECTAPE,
  { name: "an RX02", extensions: [".rx02"], sizes: [2 * RX01_BYTES] },
  { name: "an RL01 or RL02", extensions: [".rl01", ".rl02"], sizes: [] },
];

function refusal({ name }: RawFile, offset: number, cause: string): UserError {
  return new UserError(`${name}: at byte ${offset}: ${cause}`);
}

function checkKind(file: RawFile, kind: Kind, mostBytes: number): void {
  const { name, bytes } = file;
  const byName = KINDS.find(({ extensions }) => extensions.includes(extensionOf(name)));
  const found = byName ?? KINDS.find(({ sizes }) => sizes.includes(bytes.length)) ?? kind;
  if (found !== kind) {
    const advice = found.device ? `attach it to ${found.device}` : "station has no drive for it";
    throw new UserError(
      `${name} is ${found.name} image by its ${byName ? "name" : "size"}, not ${kind.name} image: ${advice}`,
    );
  }
  if (bytes.length > mostBytes)
    throw refusal(
      file,
      mostBytes,
      `the image is too large: ${kind.name} image has at most ${mostBytes} bytes`,
    );
}

/** Little-endian words of `size` bytes, none above `bits`. */
function wordsIn(file: RawFile, kind: Kind, size: 2 | 4, bits: number): Uint16Array | Uint32Array {
  const { bytes } = file;
  const spare = bytes.length % size;
  if (spare > 0) throw refusal(file, bytes.length - spare, "the image ends in the middle of a word");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const words = new (size === 2 ? Uint16Array : Uint32Array)(bytes.length / size);
  for (let at = 0; at < words.length; at++) {
    words[at] = size === 2 ? view.getUint16(2 * at, true) : view.getUint32(4 * at, true);
    if (words[at] >>> bits === 0) continue;
    const cause = `${octal(words[at], 6)} is no ${bits}-bit word, so this is not ${kind.name} image`;
    throw refusal(file, size * at, cause);
  }
  return words;
}

function bytesOf(words: Uint16Array | Uint32Array): Uint8Array {
  const view = new DataView(new ArrayBuffer(words.byteLength));
  if (words instanceof Uint16Array)
    for (let at = 0; at < words.length; at++) view.setUint16(2 * at, words[at], true);
  else for (let at = 0; at < words.length; at++) view.setUint32(4 * at, words[at], true);
  return new Uint8Array(view.buffer);
}

export interface ImageFormat<Drive extends Medium = Medium> {
  /** What the file makes of the drive. A short one reads as zeros. UserError if it is no such image. */
  read(file: RawFile): Partial<Drive>;
  write(drive: Drive): Uint8Array;
}

function twelveBitTracks(file: RawFile, kind: Kind): Medium["tracks"] {
  return tracksOf(new Uint16Array(wordsIn(file, kind, 2, 12)));
}

function disk(kind: Kind, words: number): ImageFormat {
  return {
    read(file) {
      checkKind(file, kind, 2 * words);
      return { tracks: twelveBitTracks(file, kind) };
    },
    write: (drive) => bytesOf(wordsOf(drive)),
  };
}

export const DF32_IMAGE = disk(DF32, DF32_WORDS);
export const RF08_IMAGE = disk(RF08, RF08_WORDS);
export const RK05_IMAGE = disk(RK05, RK05_WORDS);

export const RX01_IMAGE: ImageFormat = {
  read(file) {
    checkKind(file, RX01, RX01_BYTES);
    return { tracks: tracksOf(new Uint16Array(file.bytes)) };
  },
  write: (drive) => new Uint8Array(wordsOf(drive, RX01_BYTES)),
};

/** The three forms are told apart by size. Two words of 16 or 18 bits are three of 12. */
export const DECTAPE_IMAGE: ImageFormat<Tu56State> = {
  read(file) {
    checkKind(file, DECTAPE, 4 * WIDE_WORDS);
    const { length } = file.bytes;
    const isSixteenBit = length === 2 * WIDE_WORDS;
    if (length <= 2 * TAPE_WORDS && !isSixteenBit) return { tracks: twelveBitTracks(file, DECTAPE) };
    const imageBits = isSixteenBit ? 16 : 18;
    const wide = wordsIn(file, DECTAPE, isSixteenBit ? 2 : 4, imageBits);
    const words = new Uint16Array(3 * Math.ceil(wide.length / 2));
    for (let at = 0; at < wide.length; at += 2) {
      const [first, second = 0] = wide.subarray(at, at + 2);
      words.set([first >> 6, ((first << 6) | (second >> 12)) & WORD, second & WORD], (3 * at) / 2);
    }
    return { ...WIDE_TAPE, imageBits, tracks: tracksOf(words) };
  },
  write(drive) {
    const words = wordsOf(drive, drive.blocks * drive.blockWords);
    if (drive.imageBits === 12) return bytesOf(words);
    const wide = new Uint32Array(WIDE_WORDS);
    for (let at = 0; at < WIDE_WORDS; at += 2) {
      const [first, middle, last] = words.subarray((3 * at) / 2);
      wide.set([(first << 6) | (middle >> 6), ((middle & 0o77) << 12) | last], at);
    }
    // A 16-bit image has no room for most of what a PDP-8 writes, and then becomes an 18-bit one.
    const isNarrow = drive.imageBits === 16 && wide.every((word) => word <= 0xffff);
    return bytesOf(isNarrow ? new Uint16Array(wide) : wide);
  },
};
