/** Numbers and strings as station commands spell them. */
import { UserError } from "../../core/errors.ts";
import type { Radix, Value } from "../../core/inspection.ts";

const PREFIXES: Readonly<Record<string, Radix>> = { "0b": 2, "0o": 8, "0d": 10, "0x": 16 };
const RADIXES: Readonly<Record<Radix, { name: string; digits: RegExp; prefix: string }>> = {
  2: { name: "a binary", digits: /^[01]+$/, prefix: "0b" },
  8: { name: "an octal", digits: /^[0-7]+$/, prefix: "0o" },
  10: { name: "a decimal", digits: /^\d+$/, prefix: "" },
  16: { name: "a hexadecimal", digits: /^[\da-f]+$/, prefix: "0x" },
};

/** A whole number in the given radix, unless `0b`, `0o`, `0d` or `0x` says another. */
export function parseInteger(text: string, usual: Radix): bigint {
  const [, sign, prefix, digits] = /^([+-]?)(0[bodx])?(.*)$/s.exec(text.toLowerCase()) ?? [];
  const radix = RADIXES[PREFIXES[prefix] ?? usual];
  if (!radix.digits.test(digits)) {
    const hint = usual === 8 && /^\d+$/.test(digits) ? `; for decimal write 0d${digits}` : "";
    throw new UserError(`'${text}' is not ${radix.name} whole number${hint}`);
  }
  const size = BigInt(radix.prefix + digits);
  return sign === "-" ? -size : size;
}

/** A count or a line: decimal, and at least 1. */
export function parseCount(text: string, noun: string): number {
  const count = /^\d/.test(text) ? Number(parseInteger(text, 10)) : 0;
  if (count < 1 || !Number.isSafeInteger(count))
    throw new UserError(`'${text}' is no ${noun}: write a number from 1`);
  return count;
}

export function parseAddress(text: string, radix: Radix): number {
  const address = Number(parseInteger(text, radix));
  if (address < 0 || !Number.isSafeInteger(address)) throw new UserError(`'${text}' is no address`);
  return address;
}

/** A word of some width, given signed or unsigned. The result is unsigned. */
export function parseWord(text: string, bits: number, radix: Radix): number | bigint {
  const value = parseInteger(text, radix);
  const word = BigInt.asUintN(bits, value);
  if (value !== word && value !== BigInt.asIntN(bits, value))
    throw new UserError(`${text} does not fit in ${bits} bits`);
  return bits > 53 ? word : Number(word);
}

export function parseQuantity(text: string): number {
  const value = /^[+-]?0[bodx]/i.test(text) ? Number(parseInteger(text, 10)) : Number(text || "?");
  if (!Number.isFinite(value)) throw new UserError(`'${text}' is not a number`);
  return value;
}

/** Reals agree when they are as close as the narrowest format here can hold: a 16-bit fraction. */
const REAL_TOLERANCE = 2 ** -15;

export function sameValue(actual: Value, wanted: Value, bits: number): boolean {
  if (typeof actual === "string" || typeof wanted === "string") return actual === wanted;
  if (bits > 0) return BigInt.asUintN(bits, BigInt(actual)) === BigInt.asUintN(bits, BigInt(wanted));
  const [a, b] = [Number(actual), Number(wanted)];
  if (Number.isInteger(a) && Number.isInteger(b)) return a === b;
  return Math.abs(a - b) <= Math.abs(b) * REAL_TOLERANCE;
}
