/** Reals (7.7.1): an exponent word, then a normalised two's complement fraction of 23 bits in two words. */
import { UserError } from "../../core/errors.ts";
import { signed, WORD } from "./job.ts";

/** Ample for the 10 to the 99th of 3.2.1.1, and inside what the host's numbers hold. */
const MAX_EXPONENT = 1000;
export const MAX_REAL = 2 ** (MAX_EXPONENT - 1);
const MIN_REAL = 2 ** -MAX_EXPONENT;

const POWERS = Float64Array.from({ length: 2047 }, (_, index) => 2 ** (index - 1023));
const power = (exponent: number): number => POWERS[exponent + 1023];
const bits = new DataView(new ArrayBuffer(8));

export function readReal(core: Uint16Array, address: number): number {
  const exponent = Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, signed(core[address & WORD])));
  const fraction = (signed(core[(address + 1) & WORD]) << 12) | core[(address + 2) & WORD];
  return fraction * power(exponent - 23);
}

/** Rounds to the nearest. The value must be below MAX_REAL. */
export function writeReal(core: Uint16Array, address: number, value: number): void {
  const magnitude = Math.abs(value);
  let exponent = 0;
  let fraction = 0;
  if (magnitude >= MIN_REAL) {
    bits.setFloat64(0, magnitude);
    exponent = (bits.getUint16(0) >> 4) - 1022;
    fraction = Math.round(magnitude * power(23 - exponent));
    if (fraction === 1 << 23) {
      fraction >>= 1;
      exponent++;
    }
    if (value < 0) fraction = -fraction;
  }
  core[address & WORD] = exponent & WORD;
  core[(address + 1) & WORD] = (fraction >> 12) & WORD;
  core[(address + 2) & WORD] = fraction & WORD;
}

export function realWords(value: number): number[] {
  const words = new Uint16Array(3);
  writeReal(words, 0, value);
  return [...words];
}

/** Whether a constant or a typed value is in the range of 3.2.1.1. */
export const isInRange = (value: number): boolean => Math.abs(value) <= 1e99;

/** For a value that is deposited. */
export function checkedReal(value: number): number {
  if (!isInRange(value)) throw new UserError(`${value} is beyond INDAC's reals, which end at 1E99`);
  return value;
}
