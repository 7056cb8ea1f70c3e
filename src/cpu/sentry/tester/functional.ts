/** Functional tests: patterns, clocks and the strobe (11.4, 11.6, B.3.2). */
import { CYCLE } from "../code.ts";
import { CLOCK_PINS, Level } from "./head.ts";
import {
  CBC,
  CSR,
  DRIVER_TIME,
  FUNCTIONAL_TICK,
  IR,
  Mode,
  MR,
  PPS,
  PPS_EXECUTE,
  SHORT_DELAY,
  SR,
  Status,
  TD,
} from "./registers.ts";
import { countTest, EMPTY_SOCKET, type Found, noteFailure, settleFor, type Tester } from "./state.ts";
import { checkSupplies } from "./supplies.ts";
import { EXECUTE, PIN_REGISTERS, PINS_PER_RANK, RANK_MASK, RANKS, registerOf } from "./words.ts";

const { D, M, F, S, C, R } = PIN_REGISTERS;

/** Loads a rank of D, M, F, S, C or R. Nothing reaches the device before the word that executes. */
export function loadTestWord(tester: Tester, word: number): Found {
  const { short, long } = tester.state;
  const number = registerOf(word);
  const register = number & ~(RANKS - 1);
  const pins = word & RANK_MASK;
  const changed = long[number] ^ pins;
  long[number] = pins;
  short[IR] = pins;
  if (register === F) tester.head.drive(number - F, changed);
  if ((word & EXECUTE) === 0) return undefined;
  tester.clock.now += CYCLE;
  if (register === F || register === 0) return functionalTest(tester);
  if (register === D || register === R) settleFor(tester, SHORT_DELAY);
  if (register === D || register === R || register === S) tester.head.refresh();
  return undefined;
}

const period = ({ state }: Tester): number => state.short[TD] * FUNCTIONAL_TICK + DRIVER_TIME;

/** Execute, a burst of clocks and the strobe, each one period after the last (11.6.1). */
function functionalTest(tester: Tester): Found {
  const { state, clock, head } = tester;
  const { short, long } = state;
  countTest(state);
  if (state.forcing !== (long[PPS] & ~PPS_EXECUTE)) {
    state.forcing = long[PPS] & ~PPS_EXECUTE;
    head.refresh();
  } else head.settle();
  clock.now += period(tester);
  let tripped: Found;
  if (long[CSR] & CLOCK_PINS && short[CBC] > 0) {
    tripped = checkSupplies(tester);
    for (let left = short[CBC]; left > 0; left--) tripped = pulse(tester, long[F]) ?? tripped;
  }
  const isStrobed = (short[MR] & Mode.STROBE_INHIBIT) === 0 || ((long[CSR] >> 4) & long[F]) !== 0;
  const found = isStrobed ? strobe(tester) : undefined;
  // A trip has priority (11.2.4).
  return checkSupplies(tester) ?? tripped ?? found;
}

/** One period, with the enabled clock pins among `pins` high for its first half. */
export function pulse(tester: Tester, pins: number): Found {
  const tripped = halfPulse(tester, pins, true);
  return halfPulse(tester, pins, false) ?? tripped;
}

function halfPulse(tester: Tester, pins: number, high: boolean): Found {
  const { state, head, clock } = tester;
  head.sync(pins, high);
  head.settle();
  clock.now += period(tester) / 2;
  // A busy tester, which only a pulse through MR can meet, has a check due when it is free.
  return clock.now < state.busyUntil ? undefined : checkSupplies(tester);
}

/** Compares each pin that M cares about with S1 or S0 (11.4), and puts the failures in C. */
export function strobe({ state, head, observer }: Tester): Found {
  const { short, long } = state;
  const isEmpty = head.bench.state.board.kind === "none";
  head.elapse();
  const sense = short[MR] & Mode.NEGATIVE_LOGIC ? -1 : 1;
  const one = sense * head.levels[Level.S1];
  const zero = sense * head.levels[Level.S0];
  const kept = short[MR] & Mode.LATCH_C ? RANK_MASK : 0;
  let anyFailed = 0;
  for (let rank = 0, cares = M, fails = C; rank < RANKS; rank++, cares++, fails++) {
    if ((long[cares] | long[fails]) === 0) continue;
    if (isEmpty && long[cares] & ~long[D + rank]) observer.caution(EMPTY_SOCKET);
    const expected = long[F + rank];
    let failed = 0;
    for (let left = long[cares]; left !== 0; left &= left - 1) {
      const mask = left & -left;
      const level = sense * head.volts(rank * PINS_PER_RANK + 32 - Math.clz32(mask));
      if (!(expected & mask ? level > one : level < zero)) failed |= mask;
    }
    long[fails] = (long[fails] & kept) | failed;
    anyFailed |= failed;
  }
  if (anyFailed === 0) return undefined;
  noteFailure(state, Mode.FUNCTIONAL_FAIL);
  short[SR] |= Status.FAIL;
  observer.functionalFail();
  return "FCT";
}
