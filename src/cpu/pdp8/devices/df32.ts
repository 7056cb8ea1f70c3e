/** The DF32 fixed-head disk and three DS32 expanders, on the three-cycle data break. */
import { cancel, MICROSECOND, MILLISECOND, schedule } from "../../../core/clock.ts";
import { UserError } from "../../../core/errors.ts";
import { octal } from "../../../core/numbers.ts";
import type { RawFile } from "../../../core/source.ts";
import { type Df32State, FIELD_WORDS, type Hardware, storeWord, type Track, WORD } from "../state.ts";
import type { Peripheral } from "./peripheral.ts";

export const WORD_COUNT = 0o7750;
export const CURRENT_ADDRESS = 0o7751;

const TRACK_WORDS = 2048;
const DISK_WORDS = 4 * 16 * TRACK_WORDS;
const READ = "df32 read";
const WRITE = "df32 write";
const ACCESS_TIME = 2 * MILLISECOND;
const WORD_TIME = 32 * MICROSECOND;
const REVOLUTION = 33 * MILLISECOND;
const PHOTOCELL_TIME = 200 * MICROSECOND;

/** An image is 16-bit little-endian words, and may be short. UserError if the file is no image. */
export function tracksOfImage({ name, bytes }: RawFile): Track[] {
  const refuse = (offset: number, cause: string): UserError =>
    new UserError(`${name}: at byte ${offset}: ${cause}`);
  if (bytes.length > 2 * DISK_WORDS)
    throw refuse(2 * DISK_WORDS, `the image is too large: four DF32 disks hold ${DISK_WORDS} words`);
  if (bytes.length % 2 === 1) throw refuse(bytes.length - 1, "the image ends in the middle of a word");
  const words = new Uint16Array(bytes.length / 2).map((_, at) => bytes[2 * at] | (bytes[2 * at + 1] << 8));
  const wide = words.findIndex((word) => word > WORD);
  if (wide >= 0)
    throw refuse(2 * wide, `${octal(words[wide], 6)} is no 12-bit word, so this is no DF32 image`);
  return tracksOf(words);
}

export function tracksOf(words: Uint16Array): Track[] {
  return Array.from({ length: Math.ceil(words.length / TRACK_WORDS) }, (_, index) => {
    const track = new Uint16Array(TRACK_WORDS);
    track.set(words.subarray(index * TRACK_WORDS, (index + 1) * TRACK_WORDS));
    return Object.freeze({ words: track });
  });
}

export function imageOf({ tracks }: Df32State): Uint8Array {
  const bytes = new Uint8Array(2 * TRACK_WORDS * tracks.length);
  const view = new DataView(bytes.buffer);
  for (let address = 0; address < bytes.length / 2; address++)
    view.setUint16(2 * address, diskWord(tracks, address), true);
  return bytes;
}

export function diskWord(tracks: Df32State["tracks"], address: number): number {
  return tracks[Math.floor(address / TRACK_WORDS)]?.words[address % TRACK_WORDS] ?? 0;
}

/**
 * Moves words until the count overflows. Count and address live in core and a read may overwrite them: the
 * bootstrap of 5.2.3 relies on that.
 */
function transfer(hardware: Hardware, move: (coreAddress: number) => void): void {
  const { core, df32 } = hardware;
  let last = false;
  for (let moved = 0; !last && moved < DISK_WORDS; moved++) {
    core[WORD_COUNT] = (core[WORD_COUNT] + 1) & WORD;
    core[CURRENT_ADDRESS] = (core[CURRENT_ADDRESS] + 1) & WORD;
    last = core[WORD_COUNT] === 0;
    move((df32.field << 12) | core[CURRENT_ADDRESS]);
    if (!last) df32.address = (df32.address + 1) % DISK_WORDS;
  }
  df32.done = true;
  df32.error = !last;
}

function read(hardware: Hardware): void {
  const { df32 } = hardware;
  transfer(hardware, (address) => storeWord(hardware, address, diskWord(df32.tracks, df32.address)));
}

function write(hardware: Hardware): void {
  const { df32, core } = hardware;
  const changed = new Map<number, Uint16Array>();
  transfer(hardware, (address) => {
    const index = Math.floor(df32.address / TRACK_WORDS);
    const words = changed.get(index) ?? df32.tracks[index]?.words.slice() ?? new Uint16Array(TRACK_WORDS);
    changed.set(index, words);
    words[df32.address % TRACK_WORDS] = core[address];
  });
  for (const [index, words] of changed) {
    while (df32.tracks.length < index) df32.tracks.push(null);
    df32.tracks[index] = Object.freeze({ words });
  }
  df32.writes++;
}

function clearAddress({ df32, clock }: Hardware): void {
  df32.address &= ~WORD;
  df32.done = df32.error = false;
  cancel(clock, READ);
  cancel(clock, WRITE);
}

const begin =
  (kind: string) =>
  (hardware: Hardware): void => {
    const { df32, cpu, core, clock } = hardware;
    clearAddress(hardware);
    df32.address |= cpu.ac;
    cpu.ac = 0;
    schedule(clock, ACCESS_TIME + (FIELD_WORDS - core[WORD_COUNT]) * WORD_TIME, kind);
  };

/** Bits 1 to 5 are the disk and the track pair; bits 6 to 8 are the field. */
function loadExtension(df32: Df32State, word: number): void {
  df32.address = ((word & 0o3700) << 6) | (df32.address & WORD);
  df32.field = (word >> 3) & 7;
}

function readStatus({ cpu, df32, clock }: Hardware): void {
  const photocell = clock.now % REVOLUTION < PHOTOCELL_TIME ? 0o4000 : 0;
  cpu.ac = photocell | ((df32.address >> 6) & 0o3700) | (df32.field << 3) | (df32.error ? 0o4 : 0);
}

export const DF32: Peripheral = {
  transfers: [
    { word: 0o6601, mnemonic: "DCMA", act: clearAddress },
    { word: 0o6603, mnemonic: "DMAR", act: begin(READ) },
    { word: 0o6605, mnemonic: "DMAW", act: begin(WRITE) },
    { word: 0o6611, mnemonic: "DCEA", act: ({ df32 }) => loadExtension(df32, 0) },
    {
      word: 0o6612,
      mnemonic: "DSAC",
      test: () => true,
      act({ cpu }) {
        cpu.ac = 0;
      },
    },
    { word: 0o6615, mnemonic: "DEAL", act: ({ df32, cpu }) => loadExtension(df32, cpu.ac) },
    { word: 0o6616, mnemonic: "DEAC", act: readStatus },
    { word: 0o6621, mnemonic: "DFSE", test: ({ df32 }) => !df32.error },
    { word: 0o6622, mnemonic: "DFSC", test: ({ df32 }) => df32.done },
    {
      word: 0o6626,
      mnemonic: "DMAC",
      act({ cpu, df32 }) {
        cpu.ac = df32.address & WORD;
      },
    },
  ],
  events: { [READ]: read, [WRITE]: write },
  wantsInterrupt: ({ df32 }) => df32.done,
  clear({ df32 }) {
    df32.address = df32.field = 0;
    df32.done = df32.error = false;
  },
};
