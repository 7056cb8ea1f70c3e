/** Reading and writing the long and short registers by their codes (11.9, B.4). */
import { octal } from "../../../core/numbers.ts";
import { TerminalError } from "../terminal-errors.ts";
import { loadTestWord, pulse, strobe } from "./functional.ts";
import { CLOCK_PINS } from "./head.ts";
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
  TD,
  TSC,
  UPPER_RANKS,
  VOLTAGE,
} from "./registers.ts";
import { type Found, NEVER, settleFor, type Tester } from "./state.ts";
import { disconnect, reprogram } from "./supplies.ts";
import { EXECUTE, PIN_REGISTERS, RANK_MASK, registerOf, testWord } from "./words.ts";

interface ShortRegister {
  /** The bits that can be written and read back. */
  readonly mask: number;
  /** What follows a write, given the whole word. */
  written?(tester: Tester, word: number): Found;
  special?(tester: Tester): undefined;
}

const MODE_COMMANDS = Mode.RESET_SHORT | Mode.RESET_LONG | Mode.FORCE_STROBE | Mode.FORCE_SYNC;
/** The monitor, auto and DMA mode bits cannot be written. */
const MODE_INDICATORS = (1 << 2) | (1 << 3) | (1 << 9);

const clear =
  (register: number) =>
  ({ state }: Tester): undefined => {
    state.short[register] = 0;
  };

const SHORT_REGISTERS: ReadonlyMap<number, ShortRegister> = new Map<number, ShortRegister>([
  [0, { mask: 0 }],
  [MR, { mask: 0xffff & ~MODE_COMMANDS & ~MODE_INDICATORS, written: modeCommands, special: clear(MR) }],
  [SR, { mask: 0xffff, written: (tester) => settleFor(tester, 0), special: clear(SR) }],
  [IR, { mask: RANK_MASK, written: (tester, word) => writeLong(tester, registerOf(word), word) }],
  [MAR, { mask: (1 << 14) - 1 }],
  [TSC, { mask: 3 }],
  [CBC, { mask: 0xff }],
  [TD, { mask: MAX_TICKS, written: timeDelayWritten, special: startDcDelay }],
  [IND, { mask: 0xffff, special: ({ state }) => void state.short[IND]++ }],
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
  ...RVS.map((number): [number, ShortRegister] => [number, { mask: 0o7777, written: referenceWritten }]),
]);

function modeCommands(tester: Tester, word: number): Found {
  reset(tester, (word & Mode.RESET_SHORT) !== 0, (word & Mode.RESET_LONG) !== 0);
  if (word & Mode.FORCE_SYNC) pulse(tester, CLOCK_PINS);
  return word & Mode.FORCE_STROBE ? strobe(tester) : undefined;
}

function timeDelayWritten({ state }: Tester): undefined {
  state.hasDcDelay = false;
}

function tripWritten(tester: Tester, unit: number): undefined {
  tester.state.armed |= 1 << unit;
  reprogram(tester, unit, false);
}

function referenceWritten(tester: Tester): undefined {
  tester.head.refresh();
  settleFor(tester, SHORT_DELAY);
}

export function startDcDelay(tester: Tester): undefined {
  settleFor(tester, tester.state.short[TD] * DC_TICK);
}

/** The station's address, the count of tests and the load board's own number are no test conditions, and stay. */
export function reset({ state, head }: Tester, shorts: boolean, longs: boolean): undefined {
  if (shorts) {
    const kept = [state.short[TSC], state.short[IND]];
    state.short.fill(0);
    [state.short[TSC], state.short[IND]] = kept;
    Object.assign(state, { connected: 0, armed: 0, checkAt: NEVER, hasDcDelay: false });
  }
  if (longs) {
    state.long.fill(0, 0, SID).fill(0, SID + 1);
    state.long[PA] = CALIBRATION_NODE;
    Object.assign(state, { forcing: 0, conversion: 0, autoSense: true, autoForce: false });
  }
  if (shorts || longs) head.refresh();
}

export function writeShort(tester: Tester, number: number, word: number): Found {
  const { short } = tester.state;
  const { mask, written } = SHORT_REGISTERS.get(number) ?? { mask: 0 };
  short[number] = (short[number] & ~mask) | (word & mask);
  return written?.(tester, word);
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
  if (short !== undefined) return tester.state.short[short];
  throw new TerminalError(26, `${octal(code, 4)}B is not a code for reading a register`);
}
