import type { Radix } from "./inspection.ts";

/** A word in a radix. Other than in decimal it is unsigned, and has as many digits as its width needs. */
export function formatWord(value: number | bigint, bits: number, radix: Radix): string {
  if (bits === 0 || radix === 10) return formatQuantity(value);
  const digits = Math.ceil(bits / Math.log2(radix));
  return BigInt.asUintN(bits, BigInt(value)).toString(radix).toUpperCase().padStart(digits, "0");
}

/** An integer in full, and a fraction to seven figures, which hides the noise of its binary form. */
export function formatQuantity(value: number | bigint): string {
  return String(typeof value === "bigint" || Number.isInteger(value) ? value : Number(value.toPrecision(7)));
}

/** The bits that the addresses of a memory need. */
export function addressBits(size: number): number {
  return Math.max(1, Math.ceil(Math.log2(size)));
}

export function octal(value: number, digits: number): string {
  return value.toString(8).padStart(digits, "0");
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}
