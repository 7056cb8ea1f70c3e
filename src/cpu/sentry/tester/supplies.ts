/** The three programmable power supplies and their trips (11.3). */
import { DPS_AMPS, supplyLevel, supplyRange, VOLTS } from "./ranges.ts";
import { CURRENT_FORCE, DPS, DPT, LONG_DELAY, Mode, SR, Status, TRIP_GT } from "./registers.ts";
import { type Found, NEVER, noteFailure, settleFor, type Tester, type TesterState } from "./state.ts";

/** The automatic disconnect, with the trip register in range 2 and in range 3 (11.3.1). */
const DISCONNECT_AMPS = [0.15, 1.5];

export const isForcingCurrent = ({ short }: TesterState, unit: number): boolean =>
  (short[DPT[unit]] & CURRENT_FORCE) !== 0;

/** XCON and a reset clear the level, so a unit that is off and still has one has disconnected itself. */
export const hasDropped = (state: TesterState, unit: number): boolean =>
  ((state.connected >> unit) & 1) === 0 && !isForcingCurrent(state, unit) && state.short[DPS[unit]] !== 0;

/** A detector that has tripped stays quiet until its unit is programmed again, so that a handler can run. */
function watched({ short, armed, connected }: TesterState): number {
  return short[SR] & Status.TRIP_ENABLE ? armed & connected & ~(short[SR] / Status.DPS1_TRIP) : 0;
}

/** After a unit's registers have changed. */
export function reprogram(tester: Tester, unit: number, connects: boolean): undefined {
  const { state } = tester;
  if (connects) state.connected |= 1 << unit;
  state.short[SR] &= ~(Status.DPS1_TRIP << unit);
  tester.head.refresh();
  settleFor(tester, LONG_DELAY);
}

export function enableTrip(tester: Tester, unit: number): undefined {
  tester.state.armed |= 1 << unit;
  tester.state.short[SR] |= Status.TRIP_ENABLE;
  reprogram(tester, unit, false);
}

/**
 * A trip may be enabled after its FORCE (11.3.3), when the load has already disconnected the unit. A trip point below
 * the disconnect has then been passed. A higher one is meant for such a load, so the unit tries again.
 */
export function recallOverload(tester: Tester, unit: number): Found {
  const [least] = DISCONNECT_AMPS;
  if (Math.abs(tripLevel(tester.state, unit)) > least) return reprogram(tester, unit, true);
  return judge(tester, unit, Math.sign(supplyLevel(tester.state.short[DPS[unit]], VOLTS)) * least);
}

/** XCON: the level goes to 0 in the low range first (11.3.5). */
export function disconnect(tester: Tester, unit: number): undefined {
  const { state } = tester;
  state.short[DPS[unit]] = 0;
  if (isForcingCurrent(state, unit)) state.short[DPT[unit]] = 0;
  state.connected &= ~(1 << unit);
  state.armed &= ~(1 << unit);
  tester.head.refresh();
  settleFor(tester, LONG_DELAY);
}

/** The level that a unit's detector is set to: volts while the unit forces a current, else amperes. */
export function tripLevel(state: TesterState, unit: number): number {
  const { short } = state;
  return isForcingCurrent(state, unit)
    ? supplyLevel(short[DPS[unit]], VOLTS)
    : supplyLevel(short[DPT[unit]], DPS_AMPS);
}

/**
 * Looks at each supply's load, after anything that may have changed a pin. A trip is processed even though its unit
 * disconnects itself (11.3.3).
 */
export function checkSupplies(tester: Tester): Found {
  const { state, head } = tester;
  let found: Found;
  state.checkAt = NEVER;
  head.elapse();
  for (let unit = 0; unit < DPS.length; unit++) {
    if (((state.connected >> unit) & 1) === 0) continue;
    const amps = head.supplyAmps(unit);
    if (state.armed !== 0 && (watched(state) >> unit) & 1) found = judge(tester, unit, amps) ?? found;
    const range = supplyRange(state.short[DPT[unit]]);
    const most = DISCONNECT_AMPS[range - 2];
    if (Math.abs(amps) > most) {
      tester.observer.caution(
        `VF${unit + 1} disconnected itself: over ${most} A with its trip register in RNG${range}`,
      );
      state.connected &= ~(1 << unit);
      head.refresh();
    }
  }
  return found;
}

function judge({ state, head, observer }: Tester, unit: number, amps: number): Found {
  const level = isForcingCurrent(state, unit) ? head.supplyReading(unit).volts : amps;
  const excess = level - tripLevel(state, unit);
  if (state.short[DPT[unit]] & TRIP_GT ? excess <= 0 : excess >= 0) return undefined;
  state.short[SR] |= Status.DPS1_TRIP << unit;
  noteFailure(state, Mode.TRIP_FAIL);
  observer.tripped(unit);
  return "TRIP";
}
