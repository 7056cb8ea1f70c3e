/** The precision measuring unit (11.5), its calibration network (appendix G) and the internal nodes (appendix H). */
import { MICROSECOND } from "../../../core/clock.ts";
import type { Reading } from "../../../io/bench/index.ts";
import { shortestDecimal } from "../float.ts";
import { TerminalError } from "../terminal-errors.ts";
import { addressedPin, intoLoad, pinAddress, pmuForcing, sensedScale } from "./forcing.ts";
import {
  bestRange,
  converted,
  countOf,
  DPS_AMPS,
  fits,
  PMU_AMPS,
  pmuRange,
  type Scale,
  signedCount,
  VOLTS,
  valueRead,
} from "./ranges.ts";
import {
  CALIBRATION_NODE,
  CLAMP_40_VOLTS,
  DC_TICK,
  ENABLE_RELAY,
  LONG_DELAY,
  NEGATIVE_CLAMP,
  OPEN_CIRCUIT,
  PA,
  POSITIVE_CLAMP,
  PPS,
  PPS_EXECUTE,
  PSL,
  RANGE_SHIFT,
  SHORT_DELAY,
  TD,
  VOLTAGE,
} from "./registers.ts";
import {
  countTest,
  type DcLimit,
  EMPTY_SOCKET,
  type Found,
  type Measurement,
  settleFor,
  type Tester,
} from "./state.ts";
import { hasDropped } from "./supplies.ts";
import { PINS, POLARITIES, REFERENCES } from "./words.ts";

/** Ours: the manual gives no figure. */
const CONVERSION_TIME = 50 * MICROSECOND;
const RANGE_BITS = 3 << RANGE_SHIFT;
const CLAMP_VOLTS = [4, 6, 8, 10, 12, 14, 16, 18, 20, 23, 25, 28, 31, 35, 39];

const FIRST_REFERENCE_NODE = 0o200;
const FIRST_VOLTAGE_NODE = 0o214;
const FIRST_CURRENT_NODE = 0o217;
const LAST_NODE = 0o221;
/** The buffer at each pin has this gain, so the E references themselves are that much lower (11.5.5). */
const DRIVER_GAIN = 8;

/** Appendix G's resistors are each the full scale of the voltage range over that of the current range. */
const NOMINAL_VOLTS = [1, 1, 10, 40];
const NOMINAL_AMPS = [1e-6, 1e-4, 1e-2, 1e-1];

/** Loads PPS. Without its execute bit the value is held until the next SET F (11.5.2). */
export function loadPps(tester: Tester, word: number): undefined {
  const { state } = tester;
  const changesRange = ((word ^ state.long[PPS]) & (RANGE_BITS | VOLTAGE)) !== 0;
  state.long[PPS] = word;
  if (word & PPS_EXECUTE) state.forcing = word & ~PPS_EXECUTE;
  tester.head.refresh();
  const dcDelay = state.hasDcDelay ? state.short[TD] * DC_TICK : 0;
  settleFor(tester, Math.max(changesRange ? LONG_DELAY : SHORT_DELAY, dcDelay));
}

export function setSenseRange({ state: { long } }: Tester, range: number): void {
  long[PSL] = (long[PSL] & ~RANGE_BITS) | (range << RANGE_SHIFT);
}

/** The next clamp up from the value, and the highest for any larger one (11.2.2). */
export function setClamp(tester: Tester, polarity: number, value: number): undefined {
  const { long } = tester.state;
  const volts = CLAMP_VOLTS.find((clamp) => clamp >= Math.abs(value)) ?? Math.max(...CLAMP_VOLTS);
  const side = POLARITIES[polarity];
  const sides = (side === "NEG" ? 0 : POSITIVE_CLAMP) | (side === "POS" ? 0 : NEGATIVE_CLAMP);
  long[PSL] = (long[PSL] & RANGE_BITS) | sides | (volts > 10 ? CLAMP_40_VOLTS | volts : 4 * volts);
  tester.head.refresh();
  settleFor(tester, LONG_DELAY);
}

export function loadPinAddress(tester: Tester, word: number): undefined {
  tester.state.long[PA] = word;
  tester.head.refresh();
  settleFor(tester, SHORT_DELAY);
}

function octalHint(value: number): string {
  const [, digits] = /^([23][0-7][0-7])8$/.exec(String(value)) ?? [];
  return digits ? `; the manual's scan has this for ${digits}B` : "";
}

export function connectPmu(tester: Tester, value: number): undefined {
  const pin = Math.trunc(value);
  const cause = `there is no pin ${shortestDecimal(value)}: the PMU reaches 1 to ${PINS}, 376B and 377B${octalHint(value)}`;
  if (value < 0 || pin > CALIBRATION_NODE) throw new TerminalError(3, cause);
  if (pin === 0 || (pin > PINS && pin < OPEN_CIRCUIT)) throw new TerminalError(23, cause);
  loadPinAddress(tester, (tester.state.long[PA] & ENABLE_RELAY) | (pin > PINS ? pin : pinAddress(pin)));
}

/** Undefined if there is no such node. */
function atNode({ head, state }: Tester, node: number): [value: number, scale: Scale] | undefined {
  const reference = node - FIRST_REFERENCE_NODE;
  if (REFERENCES[reference])
    return [head.levels[reference] / (REFERENCES[reference].startsWith("E") ? DRIVER_GAIN : 1), VOLTS];
  if (!Number.isInteger(node) || node < FIRST_VOLTAGE_NODE || node > LAST_NODE) return undefined;
  if (node < FIRST_CURRENT_NODE) return [head.supplyReading(node - FIRST_VOLTAGE_NODE).volts, VOLTS];
  // Against a limit, an overload that has disconnected its unit reads full scale: as 0 it would pass.
  if (state.dcLimits.some(Boolean) && hasDropped(state, node - FIRST_CURRENT_NODE))
    return [Number.MAX_VALUE, DPS_AMPS];
  const { amps } = head.supplyReading(node - FIRST_CURRENT_NODE);
  return [amps, fits(amps, PMU_AMPS, 3) ? PMU_AMPS : DPS_AMPS];
}

/** What is there to be measured in a range. On the calibration node, the range picks the resistor. */
function sensed(tester: Tester, range: number): number {
  const { state, head } = tester;
  const forcesVoltage = (state.forcing & VOLTAGE) !== 0;
  const pick = ({ volts, amps }: Reading): number => (forcesVoltage ? amps : volts);
  if (addressedPin(state.long[PA]) > 0) return pick(head.pmuReading());
  const node = state.long[PA] & CALIBRATION_NODE;
  const [level, scale] = atNode(tester, node) ?? [];
  if (level !== undefined && (scale === VOLTS) !== forcesVoltage) return level;
  const [voltRange, ampRange] = forcesVoltage
    ? [pmuRange(state.forcing), range]
    : [range, pmuRange(state.forcing)];
  const ohms =
    node === CALIBRATION_NODE ? NOMINAL_VOLTS[voltRange] / NOMINAL_AMPS[ampRange] : Number.POSITIVE_INFINITY;
  return pick(intoLoad(pmuForcing(state), ohms, 0));
}

/** One A/D conversion in the range that PSL holds. Returns what it saw. */
export function convert(tester: Tester): number {
  const { state } = tester;
  const range = pmuRange(state.long[PSL]);
  tester.head.elapse();
  const level = sensed(tester, range);
  state.conversion = converted(level, sensedScale(state.forcing), range);
  tester.clock.now += CONVERSION_TIME;
  return level;
}

export function dcLimit({ state }: Tester, level: number, failsAbove: boolean): DcLimit {
  const count = state.autoSense
    ? null
    : countOf(level, sensedScale(state.forcing), pmuRange(state.long[PSL]));
  return { level, failsAbove, count };
}

/** MEASURE VALUE and MEASURE PIN. Auto-ranging starts in range 3 and works down (11.5.5). */
export function measure(tester: Tester, statement: "VALUE" | "PIN", wantsLog: boolean): Found {
  const { state } = tester;
  const scale = sensedScale(state.forcing);
  let range = state.autoSense ? 3 : pmuRange(state.long[PSL]);
  for (; ; range--) {
    setSenseRange(tester, range);
    const level = convert(tester);
    if (!state.autoSense || bestRange(level, scale) >= range) break;
  }
  const pin = addressedPin(state.long[PA]);
  if (pin > 0 && tester.head.bench.state.board.kind === "none" && tester.head.bench.isFloating(pin))
    tester.observer.caution(EMPTY_SOCKET);
  const value = valueRead(state.conversion, scale, range);
  const place = pin || state.long[PA] & CALIBRATION_NODE;
  return judge(tester, { value, unit: scale.unit, range, place, isNode: pin === 0 }, statement, wantsLog);
}

/** Afterwards the PMU is disconnected, and forces no current in range 1 (11.5.5). */
export function measureNode(tester: Tester, node: number, wantsLog: boolean): Found {
  const { state } = tester;
  tester.head.elapse();
  const found = atNode(tester, node);
  if (!found)
    throw new TerminalError(
      23,
      `there is no node ${shortestDecimal(node)}: they are 200B-211B and 214B-221B${octalHint(node)}`,
    );
  const [level, scale] = found;
  const range = bestRange(level, scale);
  state.conversion = converted(level, scale, range);
  tester.clock.now += (4 - range) * CONVERSION_TIME;
  state.long[PA] = (state.long[PA] & ENABLE_RELAY) | OPEN_CIRCUIT;
  state.forcing = 1 << RANGE_SHIFT;
  state.long[PPS] = state.forcing | PPS_EXECUTE;
  tester.head.refresh();
  const value = valueRead(state.conversion, scale, range);
  return judge(tester, { value, unit: scale.unit, range, place: node, isNode: true }, "VALUE", wantsLog);
}

/** MEASURE PIN compares counts, so a limit that was enabled in another range is wrong, as 11.5.6 warns. */
function judge(
  tester: Tester,
  reading: Omit<Measurement, "failed">,
  statement: "VALUE" | "PIN",
  wantsLog: boolean,
): Found {
  const { state } = tester;
  const fails = (limit: DcLimit | null): boolean => {
    if (!limit) return false;
    const count = statement === "PIN" && !state.autoSense ? limit.count : null;
    const excess = count === null ? reading.value - limit.level : signedCount(state.conversion) - count;
    return limit.failsAbove ? excess > 0 : excess < 0;
  };
  const failed = fails(state.dcLimits[0]) ? 0 : fails(state.dcLimits[1]) ? 1 : null;
  countTest(state);
  state.measured = { ...reading, failed };
  tester.observer.measured(statement, wantsLog);
  return failed === null ? undefined : "DCT";
}
