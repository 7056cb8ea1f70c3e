/** The DF32 and the RF08, each with four disks, on the three-cycle data break. They answer to the same IOTs, so only one is fitted. */
import { cancel, MICROSECOND, MILLISECOND, schedule } from "../../../core/clock.ts";
import type { FixedHeadState } from "../mass-storage.ts";
import { wordAt, writeWords } from "../medium.ts";
import { FIELD_WORDS, type Hardware, storeWord, WORD } from "../state.ts";
import { byPulses, CLEARING_AC, type Peripheral, reading, type Transfer, takeAc } from "./peripheral.ts";

export const WORD_COUNT = 0o7750;
export const CURRENT_ADDRESS = 0o7751;
export const DF32_WORDS = 4 * 16 * 2048;
export const RF08_WORDS = 4 * 128 * 2048;

const ACCESS_TIME = 2 * MILLISECOND;
const REVOLUTION = 33 * MILLISECOND;
const PHOTOCELL_TIME = 200 * MICROSECOND;
const PHOTOCELL = 0o4000;
/** The RF08's interrupt enables, in its status word. */
const ENABLE = { ERROR: 0o400, PHOTOCELL: 0o200, COMPLETION: 0o100, ALL: 0o700 } as const;

interface Model {
  readonly name: "df32" | "rf08";
  readonly words: number;
  readonly wordTime: number;
  /** The DF32's address stays on the last word moved, and the RF08's goes past it. */
  readonly lastStep: number;
}

const DF: Model = { name: "df32", words: DF32_WORDS, wordTime: 32 * MICROSECOND, lastStep: 0 };
const RF: Model = { name: "rf08", words: RF08_WORDS, wordTime: 16 * MICROSECOND, lastStep: 1 };

export function hasRf08({ rf08 }: Hardware): boolean {
  return rf08.name !== "";
}

/**
 * Moves words until the count overflows. Count and address live in core and a read may overwrite them: the
 * bootstrap of 5.2.3 relies on that.
 */
function transfer(hardware: Hardware, model: Model, move: (coreAddress: number) => void): void {
  const { core } = hardware;
  const disk = hardware[model.name];
  let last = false;
  for (let moved = 0; !last && moved < model.words; moved++) {
    core[WORD_COUNT] = (core[WORD_COUNT] + 1) & WORD;
    core[CURRENT_ADDRESS] = (core[CURRENT_ADDRESS] + 1) & WORD;
    last = core[WORD_COUNT] === 0;
    move((disk.field << 12) | core[CURRENT_ADDRESS]);
    disk.address = (disk.address + (last ? model.lastStep : 1)) % model.words;
  }
  disk.done = true;
  disk.error = !last;
}

function eventsOf(model: Model): NonNullable<Peripheral["events"]> {
  return {
    [`${model.name} read`](hardware) {
      const disk = hardware[model.name];
      transfer(hardware, model, (address) => storeWord(hardware, address, wordAt(disk, disk.address)));
    },
    [`${model.name} write`](hardware) {
      const disk = hardware[model.name];
      const first = disk.address;
      const words: number[] = [];
      transfer(hardware, model, (address) => words.push(hardware.core[address]));
      const wrapped = words.splice(model.words - first);
      writeWords(disk, first, words);
      if (wrapped.length > 0) writeWords(disk, 0, wrapped);
    },
  };
}

/** DCMA, DMAR and DMAW, which are the same on both. */
function startingTransfers({ name, wordTime }: Model): Transfer[] {
  const stop = ({ clock }: Hardware): void => {
    cancel(clock, `${name} read`);
    cancel(clock, `${name} write`);
  };
  const clearAddress = (hardware: Hardware): void => {
    const disk = hardware[name];
    disk.address &= ~WORD;
    disk.done = disk.error = false;
    stop(hardware);
  };
  const begin = (direction: string) => (hardware: Hardware) => {
    const time = ACCESS_TIME + (FIELD_WORDS - hardware.core[WORD_COUNT]) * wordTime;
    hardware[name].address |= takeAc(hardware);
    stop(hardware);
    schedule(hardware.clock, time, `${name} ${direction}`);
  };
  return byPulses(0o6600, { 1: "DCMA", 3: "DMAR", 5: "DMAW" }, [
    { act: clearAddress },
    { act: begin("read") },
    { act: begin("write") },
  ]);
}

/** The second pulse tests for completion, unless the third comes too: then it clears the AC for the address. */
function flagTransfers({ name }: Model, skipsOnError: boolean): Transfer[] {
  return byPulses(
    0o6620,
    { 1: "DFSE", 2: "DFSC", 6: "DMAC", 3: skipsOnError ? "DISK" : "DFSE DFSC" },
    (bits) => [
      { test: (hardware) => hardware[name].error === skipsOnError },
      bits & 4 ? CLEARING_AC : { test: (hardware) => hardware[name].done },
      reading((hardware) => hardware[name].address & WORD),
    ],
  );
}

function photocell({ clock }: Hardware): number {
  return clock.now % REVOLUTION < PHOTOCELL_TIME ? PHOTOCELL : 0;
}

/** DSAC: a transfer has been asked for, and its first word is under the heads. */
function isAddressConfirmed({ clock, core }: Hardware, { name, wordTime }: Model): boolean {
  const end = clock.events.find(({ kind }) => kind.startsWith(name))?.at;
  return end !== undefined && end - clock.now <= (FIELD_WORDS - core[WORD_COUNT]) * wordTime;
}

/** Not a mere reading, since what it tests changes without an event. */
const confirming = (model: Model): Pick<Transfer, "test" | "act"> => ({
  test: (hardware) => isAddressConfirmed(hardware, model),
  act: takeAc,
});

function clearDisk(disk: FixedHeadState): void {
  disk.address = disk.field = 0;
  disk.done = disk.error = false;
}

function clearExtension({ df32 }: Hardware): void {
  df32.address &= WORD;
  df32.field = 0;
}

/** The AC is ORed into the extension, and that into the AC. Bits 1 to 5 are the disk and the track pair; 6 to 8, the field. */
function exchangeExtension({ cpu, df32 }: Hardware): void {
  df32.address |= (cpu.ac & 0o3700) << 6;
  df32.field |= (cpu.ac >> 3) & 7;
  cpu.ac |= ((df32.address >> 6) & 0o3700) | (df32.field << 3) | (df32.error ? 0o4 : 0);
}

function readExtension(hardware: Hardware): void {
  exchangeExtension(hardware);
  hardware.cpu.ac |= photocell(hardware);
}

export const DF32: Peripheral = {
  transfers: [
    ...startingTransfers(DF),
    ...byPulses(0o6610, { 1: "DCEA", 2: "DSAC", 5: "DEAL", 6: "DEAC" }, (bits) => [
      { act: clearExtension },
      confirming(DF),
      { act: bits & 2 ? readExtension : exchangeExtension },
    ]),
    ...flagTransfers(DF, false),
  ],
  events: eventsOf(DF),
  wantsInterrupt: ({ df32 }) => df32.done,
  clear: ({ df32 }) => clearDisk(df32),
};

function loadEnables({ rf08 }: Hardware, word: number): void {
  rf08.enables = word & ENABLE.ALL;
  rf08.field = (word >> 3) & 7;
}

function readStatus(hardware: Hardware): void {
  const { cpu, rf08 } = hardware;
  cpu.ac = photocell(hardware) | rf08.enables | (rf08.field << 3) | (rf08.error ? 0o4 : 0);
}

function clearTrack({ rf08 }: Hardware): void {
  rf08.address &= WORD;
}

function loadTrack(hardware: Hardware): void {
  hardware.rf08.address |= (takeAc(hardware) & 0o377) << 12;
}

export const RF08: Peripheral = {
  transfers: [
    ...startingTransfers(RF),
    { word: 0o6611, mnemonic: "DCIM", act: (hardware) => loadEnables(hardware, 0) },
    { word: 0o6612, mnemonic: "DSAC", ...confirming(RF) },
    { word: 0o6615, mnemonic: "DIML", act: (hardware) => loadEnables(hardware, takeAc(hardware)) },
    { word: 0o6616, mnemonic: "DIMA", act: readStatus },
    ...flagTransfers(RF, true),
    // The third pulse reads the high address, and then the first clears the AC instead of that address.
    ...byPulses(0o6640, { 1: "DCXA", 3: "DXAL", 5: "DXAC", 6: "DMMT" }, (bits) =>
      bits >= 6
        ? [{}, {}, {}]
        : [
            bits & 4 ? CLEARING_AC : { act: clearTrack },
            { act: loadTrack },
            reading(({ rf08 }) => rf08.address >> 12),
          ],
    ),
  ],
  events: eventsOf(RF),
  wantsInterrupt: ({ rf08: { done, error, enables } }) =>
    (done && (enables & ENABLE.COMPLETION) !== 0) || (error && (enables & ENABLE.ERROR) !== 0),
  clear({ rf08 }) {
    clearDisk(rf08);
    rf08.enables = 0;
  },
};
