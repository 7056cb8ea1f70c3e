/** The operators of section 6 that take more than a line. */
import { Op } from "./code.ts";
import { Fault } from "./faults.ts";
import { signed, unsigned } from "./variables.ts";

export function inRange(result: number): number {
  if (result > 32767 || result < -32768) {
    throw new Fault("arithmetic", `the result, ${result}, is outside -32768 to 32767`);
  }
  return result;
}

export function divisor(value: number): number {
  if (value === 0) throw new Fault("arithmetic", "division by zero");
  return value;
}

export function shift(op: Op, value: number, count: number): number {
  const word = unsigned(value);
  const places = Math.min(unsigned(count), 16);
  switch (op) {
    case Op.LSL:
      return signed(word << places);
    case Op.LSR:
      return signed(word >> places);
    case Op.ASL:
      // The HP 3000's arithmetic shifts leave the sign bit alone.
      return signed((word & 0x8000) | ((word << places) & 0x7fff));
    case Op.ASR:
      return value >> places;
    default: {
      const left = (op === Op.CSL ? count : -count) & 15;
      return signed((word << left) | (word >> (16 - left)));
    }
  }
}

export function outOfRange(value: number, least: number, most: number, column = 0): Fault {
  return new Fault("range", `${value} is outside ${least} to ${most}`, column);
}
