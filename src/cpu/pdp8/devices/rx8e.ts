/** The RX8-E and an RX01 with two diskettes. Every word goes through the AC, to or from the drive's sector buffer. */
import { cancel, MILLISECOND, schedule } from "../../../core/clock.ts";
import type { Rx8eState } from "../mass-storage.ts";
import { type Medium, wordAt, writeWords } from "../medium.ts";
import type { Hardware } from "../state.ts";
import { type Peripheral, type Transfer, takeAc } from "./peripheral.ts";

export const SECTOR_BYTES = 128;
const SECTORS = 26;
const TRACKS = 77;
export const RX01_BYTES = TRACKS * SECTORS * SECTOR_BYTES;

const FOUND = "rx8e sector";
const SECTOR_TIME = 13 * MILLISECOND;
const TRACK_TIME = 10 * MILLISECOND;

const COMMAND = { EIGHT_BIT: 0o100, DRIVE: 0o20 } as const;
const FUNCTION = { FILL: 0, EMPTY: 1, WRITE: 2, READ: 3, WRITE_DELETED: 6, READ_ERROR: 7 } as const;
const STATUS = { READY: 0o200, DELETED: 0o100, INITIALIZED: 0o4 } as const;
/** The error register's codes. */
const ERROR = { NO_HOME: 0o10, NO_SUCH_TRACK: 0o40, NO_SUCH_SECTOR: 0o70, NO_DISKETTE: 0o110 } as const;

const functionOf = ({ command }: Rx8eState): number => (command >> 1) & 7;
const driveOf = ({ command, drives }: Rx8eState): Medium => drives[command & COMMAND.DRIVE ? 1 : 0];
const isEightBit = ({ command }: Rx8eState): boolean => (command & COMMAND.EIGHT_BIT) !== 0;
/** In 12-bit mode, 64 words lie in the first 96 bytes, high bits first. */
const bufferWords = (rx8e: Rx8eState): number => (isEightBit(rx8e) ? SECTOR_BYTES : SECTOR_BYTES / 2);

function bufferWord(rx8e: Rx8eState, index: number): number {
  const { buffer } = rx8e;
  if (isEightBit(rx8e)) return buffer[index];
  const at = (3 * index) >> 1;
  return (((buffer[at] << 8) | buffer[at + 1]) >> (index & 1 ? 0 : 4)) & 0o7777;
}

function setBufferWord(rx8e: Rx8eState, index: number, word: number): void {
  const { buffer } = rx8e;
  const at = (3 * index) >> 1;
  if (isEightBit(rx8e)) buffer[index] = word;
  else if (index & 1) buffer.set([buffer[at] | (word >> 8), word], at);
  else buffer.fill(0, at).set([word >> 4, word << 4], at);
}

/** Ends a function, with the status in the interface register. */
function finish(rx8e: Rx8eState, errorCode = 0, status = 0): void {
  rx8e.data = status | (driveOf(rx8e).name === "" ? 0 : STATUS.READY);
  rx8e.isBusy = rx8e.wantsTransfer = false;
  rx8e.done = true;
  if (errorCode === 0) return;
  rx8e.error = true;
  rx8e.errorCode = errorCode;
}

function loadCommand(hardware: Hardware): void {
  const { rx8e } = hardware;
  const command = takeAc(hardware);
  if (rx8e.isBusy) return;
  Object.assign(rx8e, { command, data: command, count: 0, done: false, error: false });
  const code = functionOf(rx8e);
  if (code <= FUNCTION.READ || code === FUNCTION.WRITE_DELETED) {
    rx8e.isBusy = rx8e.wantsTransfer = true;
    if (code === FUNCTION.EMPTY) rx8e.data = bufferWord(rx8e, 0);
    return;
  }
  finish(rx8e);
  if (code === FUNCTION.READ_ERROR) rx8e.data = rx8e.errorCode;
}

/** XDR. Towards the AC, a word of 12 bits replaces it, and a byte is ORed into it. */
function transferData({ rx8e, cpu, clock }: Hardware): void {
  const code = functionOf(rx8e);
  if (!rx8e.isBusy || code === FUNCTION.EMPTY)
    cpu.ac = isEightBit(rx8e) ? cpu.ac | (rx8e.data & 0o377) : rx8e.data;
  if (!rx8e.isBusy) return;
  const index = rx8e.count++;
  if (code === FUNCTION.FILL || code === FUNCTION.EMPTY) {
    if (code === FUNCTION.FILL) setBufferWord(rx8e, index, cpu.ac);
    if (rx8e.count === bufferWords(rx8e)) finish(rx8e);
    else {
      rx8e.data = bufferWord(rx8e, rx8e.count);
      rx8e.wantsTransfer = true;
    }
  } else if (index === 0) {
    rx8e.sector = cpu.ac & 0o177;
    rx8e.wantsTransfer = true;
  } else if (index === 1) {
    const track = cpu.ac & 0o377;
    schedule(clock, SECTOR_TIME + Math.abs(track - rx8e.track) * TRACK_TIME, FOUND);
    rx8e.track = track;
  }
}

/** Returns an error code, or 0. */
function moveSector(rx8e: Rx8eState, writes: boolean): number {
  const { track, sector, buffer } = rx8e;
  const drive = driveOf(rx8e);
  if (drive.name === "") return ERROR.NO_DISKETTE;
  if (track >= TRACKS) return ERROR.NO_SUCH_TRACK;
  if (sector < 1 || sector > SECTORS) return ERROR.NO_SUCH_SECTOR;
  const first = (track * SECTORS + sector - 1) * SECTOR_BYTES;
  if (writes) writeWords(drive, first, buffer);
  else buffer.set(buffer.map((_, at) => wordAt(drive, first + at)));
  return 0;
}

/** INIT also reads the bootstrap's sector from the first drive. It takes no time, so that CAF leaves nothing to wait for. */
function initialize({ rx8e, clock }: Hardware): void {
  cancel(clock, FOUND);
  Object.assign(rx8e, {
    command: 0,
    count: 0,
    track: 1,
    sector: 1,
    errorCode: 0,
    error: false,
    interrupts: false,
  });
  finish(rx8e, moveSector(rx8e, false) && ERROR.NO_HOME, STATUS.INITIALIZED);
}

const skipping = (word: number, mnemonic: string, flag: "wantsTransfer" | "error" | "done"): Transfer => ({
  word,
  mnemonic,
  test: ({ rx8e }) => rx8e[flag],
  onlyOnSkip: true,
  act({ rx8e }) {
    rx8e[flag] = false;
  },
});

export const RX8E: Peripheral = {
  transfers: [
    { word: 0o6751, mnemonic: "LCD", act: loadCommand },
    { word: 0o6752, mnemonic: "XDR", act: transferData },
    skipping(0o6753, "STR", "wantsTransfer"),
    skipping(0o6754, "SER", "error"),
    skipping(0o6755, "SDN", "done"),
    {
      word: 0o6756,
      mnemonic: "INTR",
      act({ rx8e, cpu }) {
        rx8e.interrupts = (cpu.ac & 1) === 1;
      },
    },
    { word: 0o6757, mnemonic: "INIT", act: initialize },
  ],
  events: {
    [FOUND]({ rx8e }) {
      const code = functionOf(rx8e);
      rx8e.errorCode = 0;
      finish(
        rx8e,
        moveSector(rx8e, code !== FUNCTION.READ),
        code === FUNCTION.WRITE_DELETED ? STATUS.DELETED : 0,
      );
    },
  },
  wantsInterrupt: ({ rx8e }) => rx8e.done && rx8e.interrupts,
  clear: initialize,
};
