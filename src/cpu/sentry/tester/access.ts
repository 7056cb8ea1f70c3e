/** Reading and writing the long and short registers by their codes (11.9, B.4). */
import { octal } from "../../../core/numbers.ts";
import { TerminalError } from "../terminal-errors.ts";
import { loadTestWord, pulse, strobe } from "./functional.ts";
import { CLOCK_PINS, FIRST_BIAS } from "./head.ts";
import { convert, loadPinAddress, loadPps } from "./pmu.ts";
import {
  CALIBRATION_NODE,
  CBC,
  CSR,
  DC_TICK,
  DPS,
  DPT,
  EIR,
  INC,
  IND,
  IR,
  MAR,
  MAX_TICKS,
  MODE_INDICATORS,
  Mode,
  MR,
  PA,
  PPS,
  PSL,
  RANGE_SHIFT,
  RVS,
  SHORT_DELAY,
  SID,
  SND,
  SR,
  START_CONVERSION,
  Status,
  TD,
  TSC,
  UPPER_RANKS,
  VOLTAGE,
} from "./registers.ts";
import { countTest, type Found, NEVER, noteFailure, settleFor, type Tester } from "./state.ts";
import { disconnect, reprogram } from "./supplies.ts";
import { EXECUTE, PIN_REGISTERS, RANK_MASK, REFERENCES, registerOf, testWord } from "./words.ts";

interface ShortRegister {
  /** The bits that can be written and read back. */
  readonly mask: number;
  /** What follows a write, given the whole word and those of its bits that were clear before. */
  written?(tester: Tester, word: number, raised: number): Found;
  special?(tester: Tester): undefined;
}

const MODE_COMMANDS = Mode.RESET_SHORT | Mode.RESET_LONG | Mode.FORCE_STROBE | Mode.FORCE_SYNC;
const TRIPS = 0b111 * Status.DPS1_TRIP;

const clear =
  (register: number) =>
  ({ state }: Tester): undefined => {
    state.short[register] = 0;
  };

const SHORT_REGISTERS: ReadonlyMap<number, ShortRegister> = new Map<number, ShortRegister>([
  [0, { mask: 0 }],
  [MR, { mask: 0xffff & ~MODE_COMMANDS & ~MODE_INDICATORS, written: modeCommands, special: clear(MR) }],
  [SR, { mask: 0xffff, written: statusWritten, special: clear(SR) }],
  [IR, { mask: RANK_MASK, written: (tester, word) => writeLong(tester, registerOf(word), word) }],
  [MAR, { mask: (1 << 14) - 1 }],
  [TSC, { mask: 3 }],
  [CBC, { mask: 0xff }],
  [TD, { mask: MAX_TICKS, written: timeDelayWritten, special: startDcDelay }],
  [IND, { mask: 0xffff, special: ({ state }) => countTest(state) }],
  [INC, { mask: 0xffff }],
  ...DPS.map((number, unit): [number, ShortRegister] => [
    number,
    {
      mask: 0o7777,
      written: (tester) => reprogram(tester, unit, true),
      special: (tester) => disconnect(tester, unit),
    },
  ]),
  ...DPT.map((number, unit): [number, ShortRegister] => [
    number,
    { mask: 0o67777, written: (tester) => tripWritten(tester, unit) },
  ]),
  ...RVS.map((number, unit): [number, ShortRegister] => [
    number,
    { mask: 0o7777, written: (tester) => referenceWritten(tester, unit) },
  ]),
]);

function modeCommands(tester: Tester, word: number, raised: number): Found {
  const { state, observer } = tester;
  if (raised & (Mode.SUSPENDED | Mode.TRIP_FAIL | Mode.FUNCTIONAL_FAIL)) state.short[MR] &= ~Mode.PASS;
  if (raised & Mode.TRIP_FAIL) observer.flagged("TRIP", "MR");
  if (raised & Mode.FUNCTIONAL_FAIL) observer.flagged("FCT", "MR");
  reset(tester, (word & Mode.RESET_SHORT) !== 0, (word & Mode.RESET_LONG) !== 0);
  const tripped = word & Mode.FORCE_SYNC ? pulse(tester, CLOCK_PINS) : undefined;
  const failed = word & Mode.FORCE_STROBE ? strobe(tester) : undefined;
  return tripped ?? failed;
}

/** An interrupt that a program raises, with its enable on, is taken like one from the hardware. */
function statusWritten(tester: Tester, word: number, raised: number): Found {
  const { state, observer } = tester;
  settleFor(tester, 0);
  const isTrip = word & Status.TRIP_ENABLE && raised & TRIPS;
  const isFail = word & Status.FAIL_ENABLE && raised & Status.FAIL;
  if (!isTrip && !isFail) return undefined;
  noteFailure(state, isTrip ? Mode.TRIP_FAIL : Mode.FUNCTIONAL_FAIL);
  observer.flagged(isTrip ? "TRIP" : "FCT", "SR");
  return isTrip ? "TRIP" : "FCT";
}

function timeDelayWritten({ state }: Tester): undefined {
  state.hasDcDelay = false;
}

function tripWritten(tester: Tester, unit: number): undefined {
  tester.state.armed |= 1 << unit;
  reprogram(tester, unit, false);
}

function referenceWritten(tester: Tester, unit: number): undefined {
  const { bench } = tester.head;
  const name = REFERENCES[unit];
  if (unit >= FIRST_BIAS) {
    tester.state.biased |= 1 << unit;
    if (bench.state.board.kind !== "none" && !bench.reaches(name))
      tester.observer.caution(`${name} is wired to nothing: it goes only to a board's node of that name`);
  }
  tester.head.refresh();
  settleFor(tester, SHORT_DELAY);
}

export function startDcDelay(tester: Tester): undefined {
  settleFor(tester, tester.state.short[TD] * DC_TICK);
}

/** The station's address and mode, the count of tests and the load board's number are no test conditions, and stay. */
export function reset({ state, head }: Tester, shorts: boolean, longs: boolean): undefined {
  if (shorts) {
    const kept = [state.short[TSC], state.short[IND], state.short[MR] & (MODE_INDICATORS | Mode.MANUAL)];
    state.short.fill(0);
    [state.short[TSC], state.short[IND], state.short[MR]] = kept;
    Object.assign(state, { connected: 0, armed: 0, biased: 0, checkAt: NEVER, hasDcDelay: false });
  }
  if (longs) {
    state.long.fill(0, 0, SID).fill(0, SID + 1);
    state.long[PA] = CALIBRATION_NODE;
    Object.assign(state, { forcing: 0, conversion: 0, autoSense: true, autoForce: false, presetForce: null });
  }
  if (shorts || longs) head.refresh();
}

export function writeShort(tester: Tester, number: number, word: number): Found {
  const { short } = tester.state;
  const { mask, written } = SHORT_REGISTERS.get(number) ?? { mask: 0 };
  const raised = word & ~short[number];
  short[number] = (short[number] & ~mask) | (word & mask);
  return written?.(tester, word, raised);
}

export function readShort({ state: { short, busyUntil }, clock }: Tester, number: number): number {
  const isComplete = number === SR && short[SR] & Status.DELAY_ENABLE && clock.now >= busyUntil;
  return short[number] | (isComplete ? Status.DELAY_COMPLETE : 0);
}

export function writeLong(tester: Tester, number: number, word: number): Found {
  const { state } = tester;
  const value = word & RANK_MASK;
  if (number >= PIN_REGISTERS.D && number < PA)
    return loadTestWord(tester, testWord(number, value) | EXECUTE);
  if (number === PA) return loadPinAddress(tester, value & (UPPER_RANKS - 1));
  if (number === PPS) return loadPps(tester, value);
  if (number === SND || number === EIR) state.long[number] = value;
  if (number === CSR) state.long[CSR] = value & 0xff;
  if (number === PSL) {
    state.long[PSL] = value & (VOLTAGE - 1);
    state.autoSense = false;
  }
  if (number === CSR || number === PSL) tester.head.refresh();
  if (number === PSL && value & START_CONVERSION) convert(tester);
  return undefined;
}

export function readLong({ state }: Tester, number: number): number {
  const word = state.long[number];
  if (number === PA) return word & ~UPPER_RANKS;
  if (number !== PSL) return word;
  return state.conversion | (word & (3 << RANGE_SHIFT)) | (~state.forcing & VOLTAGE);
}

/** The first digit of a short register's code (table B.4-1), and the start of a long one's (table B.4-2). */
const [SPECIAL, WRITE_SHORT, READ_SHORT] = [0o1000, 0o2000, 0o3000];
const [WRITE_LONG, READ_LONG] = [0o200, 0o400];

/** The code by which a program writes a short register. */
export const writeCodeOf = (number: number): number => WRITE_SHORT + 2 * number;

function shortNumber(code: number, command: number): number | undefined {
  const number = (code - command) / 2;
  return SHORT_REGISTERS.has(number) ? number : undefined;
}

function longNumber(code: number, command: number): number | undefined {
  return code - command >= PIN_REGISTERS.D && code - command <= EIR ? code - command : undefined;
}

/** The registers that the delay-dependent statements load wait for the tester in the same way. */
export function isDelayDependent(code: number): boolean {
  const number = longNumber(code, WRITE_LONG);
  return number !== undefined && (number <= PA || number === PPS || number === PSL);
}

export function writeRegister(tester: Tester, code: number, word: number): Found {
  const [long, short, special] = [
    longNumber(code, WRITE_LONG),
    shortNumber(code, WRITE_SHORT),
    shortNumber(code, SPECIAL),
  ];
  if (long !== undefined) return writeLong(tester, long, word);
  if (short !== undefined) return writeShort(tester, short, word);
  if (special !== undefined) return SHORT_REGISTERS.get(special)?.special?.(tester);
  throw new TerminalError(26, `${octal(code, 4)}B is not a code for writing a register`);
}

export function readRegister(tester: Tester, code: number): number {
  const [long, short] = [longNumber(code, READ_LONG), shortNumber(code, READ_SHORT)];
  if (long !== undefined) return readLong(tester, long);
  if (short !== undefined) return readShort(tester, short);
  throw new TerminalError(26, `${octal(code, 4)}B is not a code for reading a register`);
}
