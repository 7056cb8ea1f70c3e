/** The TC08 DECtape control. It moves a word at a time, since bootstraps watch the current address and change it. */
import { cancel, schedule } from "../../../core/clock.ts";
import type { Tc08State, Tu56State } from "../mass-storage.ts";
import { wordAt, writeWords } from "../medium.ts";
import { type Hardware, storeWord, WORD } from "../state.ts";
import { byPulses, type Peripheral, reading, takeAc } from "./peripheral.ts";
import {
  blockAtHead,
  blockSlots,
  follow,
  MARGIN,
  obverse,
  setDirection,
  slotsPassed,
  slotsToEnd,
  timeAfter,
  wordAtHead,
} from "./tu56.ts";

const WORD_COUNT = 0o7754;
const CURRENT_ADDRESS = 0o7755;
const REACHED = "tc08 slot";

/** Status register A. The last two bits are not kept: at DTXA, a zero in them clears flags. */
const A = {
  REVERSE: 0o400,
  GO: 0o200,
  CONTINUOUS: 0o100,
  INTERRUPTS: 0o4,
  KEEP_ERRORS: 0o2,
  KEEP_FLAG: 0o1,
} as const;
const FUNCTION = { MOVE: 0, SEARCH: 1, READ: 2, WRITE: 4 } as const;
/** Status register B. */
const B = {
  ERROR: 0o4000,
  END: 0o1000,
  SELECT: 0o400,
  TIMING: 0o100,
  ERRORS: 0o7700,
  FIELD: 0o70,
  FLAG: 0o1,
} as const;

const functionOf = ({ statusA }: Tc08State): number => (statusA >> 3) & 7;
const driveOf = ({ statusA, drives }: Tc08State): Tu56State => drives[statusA >> 9];
const isContinuous = ({ statusA }: Tc08State): boolean => (statusA & A.CONTINUOUS) !== 0;
const hasFlag = ({ tc08 }: Hardware): boolean => (tc08.statusB & (B.ERROR | B.FLAG)) !== 0;

/** An error stops the tape. */
function fail({ tc08, clock }: Hardware, error: number): void {
  tc08.statusB |= B.ERROR | error;
  tc08.statusA &= ~A.GO;
  tc08.isInBlock = false;
  setDirection(driveOf(tc08), 0, clock.now);
}

/** Queues the next slot at which the function has something to do. */
function awaitSlot({ tc08, clock }: Hardware): void {
  const drive = driveOf(tc08);
  if (drive.direction === 0) return;
  const code = functionOf(tc08);
  const passed = slotsPassed(drive);
  const length = blockSlots(drive);
  const first = code === FUNCTION.SEARCH ? 0 : MARGIN;
  const toBlock = passed < first ? first - passed : length - ((passed - first) % length);
  const toWork = tc08.isInBlock ? 1 : toBlock;
  const slots = Math.max(
    1,
    Math.min(slotsToEnd(drive), code === FUNCTION.MOVE ? Number.POSITIVE_INFINITY : toWork),
  );
  schedule(clock, timeAfter(drive, slots) - clock.now, REACHED);
}

/** Status A has been loaded. A transport that is no longer selected goes on as it was. */
function obey(hardware: Hardware): void {
  const { tc08, clock } = hardware;
  const drive = driveOf(tc08);
  const code = functionOf(tc08);
  const direction = tc08.statusA & A.GO ? (tc08.statusA & A.REVERSE ? -1 : 1) : 0;
  if (direction !== drive.direction || (code !== FUNCTION.READ && code !== FUNCTION.WRITE))
    tc08.isInBlock = false;
  cancel(clock, REACHED);
  setDirection(drive, direction, clock.now);
  // The other functions reach the mark track and the blocks' headers, which an image does not hold.
  const isPossible = drive.name !== "" && Object.values<number>(FUNCTION).includes(code);
  if (direction !== 0 && !isPossible) fail(hardware, B.SELECT);
  else awaitSlot(hardware);
}

function countWord({ tc08, core }: Hardware): void {
  core[WORD_COUNT] = (core[WORD_COUNT] + 1) & WORD;
  tc08.hasOverflowed = core[WORD_COUNT] === 0;
}

function currentAddress({ tc08, core }: Hardware): number {
  return ((tc08.statusB & B.FIELD) << 9) | core[CURRENT_ADDRESS];
}

/** Once the count has overflowed, the rest of the block is passed over, or written as zeros. */
function moveWord(hardware: Hardware): void {
  const { tc08, core } = hardware;
  const drive = driveOf(tc08);
  const turned = (word: number): number => (drive.direction < 0 ? obverse(word) : word);
  const moves = !tc08.hasOverflowed;
  if (moves) {
    countWord(hardware);
    core[CURRENT_ADDRESS] = (core[CURRENT_ADDRESS] + 1) & WORD;
  }
  if (functionOf(tc08) === FUNCTION.WRITE)
    writeWords(drive, wordAtHead(drive), [turned(moves ? core[currentAddress(hardware)] : 0)]);
  else if (moves) storeWord(hardware, currentAddress(hardware), turned(wordAt(drive, wordAtHead(drive))));
}

function endBlock({ tc08 }: Hardware): void {
  if (tc08.hasOverflowed || !isContinuous(tc08)) tc08.statusB |= B.FLAG;
  tc08.isInBlock = tc08.hasOverflowed = false;
}

function reachSlot(hardware: Hardware): void {
  const { tc08, clock } = hardware;
  const drive = driveOf(tc08);
  follow(drive, clock.now);
  if (drive.name === "") fail(hardware, B.SELECT);
  else if (slotsToEnd(drive) <= 0) fail(hardware, B.END);
  else if (!tc08.isInBlock && tc08.statusB & B.FLAG) fail(hardware, B.TIMING);
  else if (functionOf(tc08) === FUNCTION.SEARCH) {
    countWord(hardware);
    storeWord(hardware, currentAddress(hardware), blockAtHead(drive));
    endBlock(hardware);
  } else if (slotsPassed(drive) % blockSlots(drive) >= MARGIN + drive.blockWords) endBlock(hardware);
  else if (functionOf(tc08) !== FUNCTION.MOVE) {
    if (!tc08.isInBlock) tc08.hasOverflowed = false;
    tc08.isInBlock = true;
    moveWord(hardware);
  }
  awaitSlot(hardware);
}

/** DTCA, DTXA or both. Together they are too quick for the transport to notice the first. */
function loadStatusA(hardware: Hardware, clears: boolean, loads: boolean): void {
  const { tc08 } = hardware;
  const unit = tc08.statusA >> 9;
  if (clears) tc08.statusA = 0;
  if (loads) {
    const word = takeAc(hardware);
    tc08.statusA ^= word & ~(A.KEEP_ERRORS | A.KEEP_FLAG);
    if (!(word & A.KEEP_ERRORS)) tc08.statusB &= ~B.ERRORS;
    if (!(word & A.KEEP_FLAG)) tc08.statusB &= ~B.FLAG;
  }
  if (tc08.statusA >> 9 !== unit) tc08.isInBlock = false;
  obey(hardware);
}

function loadField(hardware: Hardware): void {
  const { tc08 } = hardware;
  tc08.statusB = (tc08.statusB & ~B.FIELD) | (takeAc(hardware) & B.FIELD);
}

export const TC08: Peripheral = {
  transfers: [
    ...byPulses(0o6760, { 1: "DTRA", 2: "DTCA", 4: "DTXA", 6: "DTLA" }, (bits) => [
      reading(({ tc08 }) => tc08.statusA),
      bits & 4 ? {} : { act: (hardware) => loadStatusA(hardware, true, false) },
      { act: (hardware) => loadStatusA(hardware, (bits & 2) !== 0, true) },
    ]),
    ...byPulses(0o6770, { 1: "DTSF", 2: "DTRB", 4: "DTLB" }, [
      { test: hasFlag },
      reading(({ tc08 }) => tc08.statusB),
      { act: loadField },
    ]),
  ],
  events: { [REACHED]: reachSlot },
  wantsInterrupt: (hardware) => (hardware.tc08.statusA & A.INTERRUPTS) !== 0 && hasFlag(hardware),
  clear({ tc08, clock }) {
    tc08.statusA = tc08.statusB = 0;
    tc08.isInBlock = tc08.hasOverflowed = false;
    for (const drive of tc08.drives) if (drive.direction !== 0) setDirection(drive, 0, clock.now);
  },
};
