/** What the PMU's registers mean (B.3.3): where it is connected, and what it forces within its clamps. */
import type { Forcing, Reading } from "../../../io/bench/index.ts";
import { FULL_SCALE, levelOf, PMU_AMPS, pmuRange, type Scale, VOLTS } from "./ranges.ts";
import {
  CLAMP_40_VOLTS,
  CLAMP_MAGNITUDE,
  INTERNAL_NODE,
  NEGATIVE_CLAMP,
  POSITIVE_CLAMP,
  PSL,
  UPPER_RANKS,
  VOLTAGE,
} from "./registers.ts";
import type { TesterState } from "./state.ts";
import { PINS_PER_RANK } from "./words.ts";

/** A little over the largest range, so that a short reads full scale. */
const CURRENT_LIMIT = 0.11;
/** How far the wrong way a one-sided clamp lets the voltage go (11.2.2). */
const DIODE_DROP = 0.7;

export function pinAddress(pin: number): number {
  const rank = Math.floor((pin - 1) / PINS_PER_RANK);
  return (rank << 4) | (pin - rank * PINS_PER_RANK) | (rank >= 8 ? UPPER_RANKS : 0);
}

/** 0 for an internal node. */
export function addressedPin(address: number): number {
  const isNode = (address & (INTERNAL_NODE | UPPER_RANKS)) === INTERNAL_NODE;
  return isNode || (address & 15) === 0 ? 0 : ((address >> 4) & 15) * PINS_PER_RANK + (address & 15);
}

export const forcedScale = (word: number): Scale => (word & VOLTAGE ? VOLTS : PMU_AMPS);
export const sensedScale = (word: number): Scale => (word & VOLTAGE ? PMU_AMPS : VOLTS);
export const forcedLevel = (word: number): number => levelOf(word, forcedScale(word), pmuRange(word));

/** The lowest and the highest voltage. The magnitude counts volts, or quarters of a volt in the 10-volt range. */
function clamps(word: number): [number, number] {
  const [positive, negative] = [word & POSITIVE_CLAMP, word & NEGATIVE_CLAMP];
  const compliance = FULL_SCALE / VOLTS.steps[3];
  if (!positive && !negative) return [-compliance, compliance];
  const magnitude = Math.min(compliance, (word & CLAMP_MAGNITUDE) / (word & CLAMP_40_VOLTS ? 1 : 4));
  return [negative ? 0 - magnitude : -DIODE_DROP, positive ? magnitude : DIODE_DROP];
}

export function pmuForcing({ forcing, long }: TesterState): Forcing {
  const [lowest, highest] = clamps(long[PSL]);
  const level = forcedLevel(forcing);
  return forcing & VOLTAGE
    ? { volts: Math.min(highest, Math.max(lowest, level)), limit: CURRENT_LIMIT }
    : { amps: level, lowest, highest };
}

/** The PMU into a resistor, which may be infinite, whose other end is at a voltage. */
export function intoLoad(forcing: Forcing, ohms: number, farEnd: number): Reading {
  if ("volts" in forcing) {
    const wanted = (forcing.volts - farEnd) / ohms;
    const amps = Math.min(forcing.limit, Math.max(-forcing.limit, wanted));
    return { volts: amps === wanted ? forcing.volts : farEnd + amps * ohms, amps };
  }
  const wanted = farEnd + (forcing.amps === 0 ? 0 : forcing.amps * ohms);
  const volts = Math.min(forcing.highest, Math.max(forcing.lowest, wanted));
  return { volts, amps: (volts - farEnd) / ohms };
}
