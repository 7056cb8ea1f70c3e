/** What each statement of section XI does to the registers. */
import { MILLISECOND, SECOND } from "../../../core/clock.ts";
import { shortestDecimal } from "../float.ts";
import { TerminalError } from "../terminal-errors.ts";
import { reset, startDcDelay, writeLong, writeShort } from "./access.ts";
import { forcedScale } from "./forcing.ts";
import { pulse, strobe } from "./functional.ts";
import { CLOCK_PINS } from "./head.ts";
import {
  connectPmu,
  dcLimit,
  loadPinAddress,
  loadPps,
  measure,
  measureNode,
  setClamp,
  setSenseRange,
} from "./pmu.ts";
import {
  bestRange,
  DPS_AMPS,
  PMU_AMPS,
  pmuRange,
  programmed,
  type Scale,
  supplyWord,
  VOLTS,
} from "./ranges.ts";
import {
  CBC,
  CSR,
  CURRENT_FORCE,
  DC_TICK,
  DPS,
  DPT,
  ENABLE_RELAY,
  FUNCTIONAL_TICK,
  LONG_DELAY,
  MAX_TICKS,
  Mode,
  MR,
  OPEN_CIRCUIT,
  PA,
  PPS,
  PPS_EXECUTE,
  RANGE_SHIFT,
  RVS,
  SID,
  SR,
  Status,
  TD,
  TRIP_GT,
  VOLTAGE,
} from "./registers.ts";
import { countTest, type Found, settleFor, type Tester } from "./state.ts";
import {
  checkSupplies,
  disconnect,
  enableTrip,
  hasDropped,
  isForcingCurrent,
  recallOverload,
  reprogram,
} from "./supplies.ts";
import { AUTO, LIMITS, NO_RANGE, type Order, PMU_SETTINGS, REFERENCES, Test } from "./words.ts";

type Action = (tester: Tester, order: Order, value: number) => Found;

const MAX_REFERENCE_VOLTS = 30;
const MAX_CLOCKS = 255;
/** The middle of the 30 to 75 ms that ENABLE ACCESS is given. */
const DISC_ACCESS = 52.5 * MILLISECOND;

/** Appendix D. These wait until the tester is not busy. */
export const DELAY_DEPENDENT: ReadonlySet<Test> = new Set([
  Test.CPMU,
  Test.ENABLE_TRIP,
  Test.ENABLE_TRIPV,
  Test.FORCE_CLOCK,
  Test.FORCE_CURRENT,
  Test.FORCE_PMU,
  Test.FORCE_STROBE,
  Test.FORCE_VOLTAGE,
  Test.MEASURE_VALUE,
  Test.MEASURE_NODE,
  Test.MEASURE_PIN,
  Test.SET_DELAY,
  Test.SET_PMU,
  Test.XCON,
  Test.XPMU,
  Test.FORCE_WAIT,
]);

export const ACTIONS: Readonly<Record<Test, Action>> = {
  [Test.SET_DELAY]: setDelay,
  [Test.SET_CLAMP]: (tester, { unit }, value) => setClamp(tester, unit, value),
  [Test.ENABLE_LIMIT]: ({ state }, { unit }, value) => setEntry(state.limits, unit, value),
  [Test.DISABLE_LIMIT]: ({ state }, { unit }) => setEntry(state.limits, unit, null),
  [Test.SOCKET_ID]: socketId,
  [Test.FORCE_VF]: forceVf,
  [Test.FORCE_IF]: forceIf,
  [Test.ENABLE_TRIP]: currentTrip,
  [Test.ENABLE_TRIPV]: voltageTrip,
  [Test.DISABLE_TRIPS]: disableTrips,
  [Test.XCON]: (tester, { unit }) => disconnect(tester, unit),
  [Test.SET_LOGIC]: (tester, { flag }) => setMode(tester, Mode.NEGATIVE_LOGIC, flag),
  [Test.SET_REFERENCE]: setReference,
  [Test.FORCE_STROBE]: forceStrobe,
  [Test.LATCHES]: (tester, { flag }) => setMode(tester, Mode.LATCH_C, flag),
  [Test.COMPARATORS]: (tester, { flag }) => setStrobe(tester, flag, 0),
  [Test.ENABLE_STROBE]: (tester, { unit }) => setStrobe(tester, false, unit),
  [Test.SET_PMU]: setPmu,
  [Test.FORCE_VOLTAGE]: (tester, order, value) => forceInRange(tester, VOLTS, order, value),
  [Test.FORCE_CURRENT]: (tester, order, value) => forceInRange(tester, PMU_AMPS, order, value),
  [Test.FORCE_PMU]: forcePmu,
  [Test.CPMU]: (tester, _, value) => connectPmu(tester, value),
  [Test.XPMU]: (tester) => connectPmu(tester, OPEN_CIRCUIT),
  [Test.MEASURE_VALUE]: (tester, { flag }) => measure(tester, "VALUE", flag),
  [Test.MEASURE_NODE]: (tester, { flag }, value) => measureNode(tester, value, flag),
  [Test.MEASURE_PIN]: (tester) => measure(tester, "PIN", false),
  [Test.ENABLE_DCT]: (tester, { unit, flag }, value) =>
    setEntry(tester.state.dcLimits, unit, dcLimit(tester, value, flag)),
  [Test.DISABLE_DCT]: ({ state }, { unit }) => setEntry(state.dcLimits, unit, null),
  [Test.RELAY]: (tester, { flag }) =>
    loadPinAddress(tester, withBits(tester.state.long[PA], ENABLE_RELAY, flag)),
  [Test.SET_CLOCK]: setClock,
  [Test.ENABLE_CLOCK]: (tester, { unit }) =>
    writeLong(tester, CSR, (tester.state.long[CSR] & ~CLOCK_PINS) | unit),
  [Test.FORCE_CLOCK]: (tester) => pulse(tester, CLOCK_PINS),
  [Test.FORCE_RESET]: (tester) => reset(tester, true, true),
  [Test.FORCE_DELAY]: startDcDelay,
  [Test.FORCE_WAIT]: () => undefined,
  [Test.ENABLE_ACCESS]: discAccess,
};

const withBits = (word: number, bits: number, on: boolean): number => (on ? word | bits : word & ~bits);

function setEntry<Entry>(table: Entry[], unit: number, entry: Entry): undefined {
  table[unit] = entry;
}

function setMode({ state: { short } }: Tester, bit: Mode, on: boolean): undefined {
  short[MR] = withBits(short[MR], bit, on);
}

function setStrobe(tester: Tester, always: boolean, pins: number): undefined {
  const { long } = tester.state;
  long[CSR] = (long[CSR] & CLOCK_PINS) | (pins << 4);
  setMode(tester, Mode.STROBE_INHIBIT, !always);
}

function forceStrobe(tester: Tester): Found {
  countTest(tester.state);
  tester.head.elapse();
  tester.head.settle();
  const found = strobe(tester);
  return checkSupplies(tester) ?? found;
}

function discAccess({ clock }: Tester): undefined {
  clock.now += DISC_ACCESS;
}

function setDelay({ state }: Tester, { flag: isDc }: Order, seconds: number): undefined {
  const ticks = Math.round((seconds * SECOND) / (isDc ? DC_TICK : FUNCTIONAL_TICK));
  if (seconds < 0 || ticks > MAX_TICKS)
    throw new TerminalError(
      3,
      `a delay is 0 to 5.734 ${isDc ? "s" : "ms"}, not ${shortestDecimal(seconds)} s`,
    );
  state.short[TD] = ticks;
  state.hasDcDelay = isDc;
}

function setClock({ state }: Tester, _: Order, count: number): undefined {
  if (count < 0 || count >= MAX_CLOCKS + 1)
    throw new TerminalError(3, `a burst is 0 to ${MAX_CLOCKS} clocks, not ${shortestDecimal(count)}`);
  state.short[CBC] = count;
}

function socketId({ state }: Tester, _: Order, wanted: number): undefined {
  const id = state.long[SID];
  if (id !== wanted)
    throw new TerminalError(25, `the load board's ID is ${id}, not ${wanted}; 'set socket' changes it`);
}

/** Every programmed voltage and current must lie within the limits that are enabled (11.2.3). */
function checkLimits({ state: { limits } }: Tester, value: number, { unit }: Scale): void {
  const low = LIMITS.indexOf(unit === "V" ? "VLO" : "ILO");
  const broken =
    value < (limits[low] ?? value) ? low : value > (limits[low + 1] ?? value) ? low + 1 : undefined;
  if (broken === undefined) return;
  const limit = `${LIMITS[broken]}, ${shortestDecimal(limits[broken] ?? 0)} ${unit}`;
  throw new TerminalError(unit === "V" ? 22 : 21, `${shortestDecimal(value)} ${unit} is beyond ${limit}`);
}

/** Without a range, a supply takes its highest (11.3.1). */
function supplySetting(tester: Tester, { range }: Order, value: number, scale: Scale): number {
  checkLimits(tester, value, scale);
  return supplyWord(value, scale, range === NO_RANGE ? 3 : range);
}

function forceVf(tester: Tester, order: Order, volts: number): undefined {
  const { state } = tester;
  const { unit } = order;
  state.short[DPS[unit]] = supplySetting(tester, order, volts, VOLTS);
  if (isForcingCurrent(state, unit)) {
    state.short[DPT[unit]] = 0;
    state.armed &= ~(1 << unit);
  }
  reprogram(tester, unit, true);
}

/** Unless ENABLE TRIPV has set the mode, this only moves the trip point, and a voltage is forced (11.3.2). */
function forceIf(tester: Tester, order: Order, amps: number): undefined {
  const { short } = tester.state;
  const register = DPT[order.unit];
  short[register] =
    supplySetting(tester, order, amps, DPS_AMPS) | (short[register] & (TRIP_GT | CURRENT_FORCE));
  reprogram(tester, order.unit, true);
}

function currentTrip(tester: Tester, order: Order, amps: number): Found {
  const { unit, flag } = order;
  const wasOverloaded = hasDropped(tester.state, unit);
  tester.state.short[DPT[unit]] = withBits(supplySetting(tester, order, amps, DPS_AMPS), TRIP_GT, flag);
  enableTrip(tester, unit);
  return wasOverloaded ? recallOverload(tester, unit) : undefined;
}

function voltageTrip(tester: Tester, order: Order, volts: number): undefined {
  const { state } = tester;
  const { unit, flag } = order;
  state.short[DPS[unit]] = supplySetting(tester, order, volts, VOLTS);
  const current = isForcingCurrent(state, unit) ? state.short[DPT[unit]] : CURRENT_FORCE;
  state.short[DPT[unit]] = withBits(current, TRIP_GT, flag);
  enableTrip(tester, unit);
}

function disableTrips({ state }: Tester): undefined {
  state.armed = 0;
  state.short[SR] &= ~Status.TRIP_ENABLE;
}

/** Without a range, a forcing level takes the lowest (11.4.1). The manual is silent on S1 and S0: they take the best. */
function setReference(tester: Tester, { unit, range }: Order, volts: number): Found {
  checkLimits(tester, volts, VOLTS);
  if (Math.abs(volts) > MAX_REFERENCE_VOLTS)
    throw new TerminalError(24, `${REFERENCES[unit]} cannot be ${shortestDecimal(volts)} V`);
  const usual = REFERENCES[unit].startsWith("S") ? bestRange(volts, VOLTS, 2) : 2;
  return writeShort(tester, RVS[unit], supplyWord(volts, VOLTS, range === NO_RANGE ? usual : range));
}

function setPmu(tester: Tester, { unit, range }: Order): undefined {
  const { state } = tester;
  const fixed = range === AUTO ? 3 : range;
  if (PMU_SETTINGS[unit] === "SENSE") {
    state.autoSense = range === AUTO;
    setSenseRange(tester, fixed);
  } else {
    state.autoForce = range === AUTO;
    state.forcing = withBits(fixed << RANGE_SHIFT, VOLTAGE, PMU_SETTINGS[unit] === "FORCEV");
    state.presetForce = state.forcing;
    state.long[PPS] = state.forcing | PPS_EXECUTE;
    tester.head.refresh();
  }
  settleFor(tester, LONG_DELAY);
}

function force(tester: Tester, scale: Scale, range: number, holds: boolean, value: number): undefined {
  checkLimits(tester, value, scale);
  const word = programmed(value, scale, range) | (range << RANGE_SHIFT) | (scale === VOLTS ? VOLTAGE : 0);
  loadPps(tester, withBits(word, PPS_EXECUTE, !holds));
}

function forceInRange(tester: Tester, scale: Scale, { range, flag }: Order, value: number): undefined {
  force(tester, scale, range === NO_RANGE ? 3 : range, flag, value);
}

function forcePmu(tester: Tester, { flag }: Order, value: number): undefined {
  const { long, autoForce, presetForce } = tester.state;
  const mode = presetForce ?? long[PPS];
  const scale = forcedScale(mode);
  force(tester, scale, autoForce ? bestRange(value, scale) : pmuRange(mode), flag, value);
}
