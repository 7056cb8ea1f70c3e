/** Appendix C. A level is ten bits of magnitude, a polarity bit, and a range above those. */
import { round, shortestDecimal } from "../float.ts";
import { TerminalError } from "../terminal-errors.ts";
import { RANGE_SHIFT } from "./registers.ts";

export const FULL_SCALE = 1023;
const POLARITY = 1 << 10;

export interface Scale {
  readonly unit: "V" | "A";
  /** Steps to a volt or an ampere in ranges 0 to 3. Dividing by these gives the decimals that people write. */
  readonly steps: readonly number[];
}

/** No module has a range 0 for volts; it is taken as range 1. */
export const VOLTS: Scale = { unit: "V", steps: [1000, 1000, 100, 25] };
export const PMU_AMPS: Scale = { unit: "A", steps: [1e9, 1e7, 1e5, 1e4] };
/** The supplies have only ranges 2 and 3. */
export const DPS_AMPS: Scale = { unit: "A", steps: [1e4, 1e4, 1e4, 1e3] };

/** The nearest count of steps, with its sign. */
export function countOf(value: number, scale: Scale, range: number): number {
  return Math.sign(value) * Math.round(Math.abs(value) * scale.steps[range]) + 0;
}

export const fits = (value: number, scale: Scale, range: number): boolean =>
  Math.abs(countOf(value, scale, range)) <= FULL_SCALE;

/** The range with the best resolution, from `lowest` up; range 3 if none will do. */
export function bestRange(value: number, scale: Scale, lowest = scale === VOLTS ? 1 : 0): number {
  let range = lowest;
  while (range < 3 && !fits(value, scale, range)) range++;
  return range;
}

/** Magnitude and polarity. Past full scale, a converter reads full scale. */
export function converted(value: number, scale: Scale, range: number): number {
  const count = countOf(value, scale, range);
  return Math.min(Math.abs(count), FULL_SCALE) | (count < 0 ? POLARITY : 0);
}

/** The same for a value that a program asks for, which must be in range. */
export function programmed(value: number, scale: Scale, range: number): number {
  if (fits(value, scale, range)) return converted(value, scale, range);
  const most = `${FULL_SCALE / scale.steps[range]} ${scale.unit}`;
  throw new TerminalError(
    5,
    `${shortestDecimal(value)} ${scale.unit} is beyond RNG${range}, which ends at ${most}`,
  );
}

export const signedCount = (word: number): number =>
  word & POLARITY ? 0 - (word & FULL_SCALE) : word & FULL_SCALE;

export const levelOf = (word: number, scale: Scale, range: number): number =>
  signedCount(word) / scale.steps[range];

/** A supply's or a reference's register has one bit for ranges 2 and 3 (B.2.1.10). */
export const supplyRange = (word: number): number => 2 + ((word >> RANGE_SHIFT) & 1);
export const supplyLevel = (word: number, scale: Scale): number => levelOf(word, scale, supplyRange(word));

export function supplyWord(value: number, scale: Scale, range: number): number {
  return programmed(value, scale, range) | ((range - 2) << RANGE_SHIFT);
}

export const pmuRange = (word: number): number => (word >> RANGE_SHIFT) & 3;

/** What a program finds in VALUE. */
export const valueRead = (word: number, scale: Scale, range: number): number =>
  round(levelOf(word, scale, range));
