/** How the REGISTERS and MEMORY panes spell words. */
import type { Radix } from "../core/inspection.ts";

export const RADIX_NAMES: ReadonlyMap<Radix, string> = new Map([
  [2, "binary"],
  [8, "octal"],
  [10, "decimal"],
  [16, "hex"],
]);

/** Undefined stands for the radix that the machine gives each register or space. */
const CYCLE: readonly (Radix | undefined)[] = [undefined, 8, 10, 16, 2];

export function nextRadix(radix: Radix | undefined): Radix | undefined {
  return CYCLE[(CYCLE.indexOf(radix) + 1) % CYCLE.length];
}

/** The most digits that a word can need. */
export function digitsOf(bits: number, radix: Radix): number {
  return Math.ceil(bits / Math.log2(radix));
}

/** A word too long for one row, in rows of equal length, so that its digits line up. */
export function foldWord(digits: string, width: number): string[] {
  const count = Math.max(1, Math.ceil(digits.length / Math.max(1, width)));
  const length = Math.ceil(digits.length / count);
  const padded = digits.padStart(count * length);
  return Array.from({ length: count }, (_, row) => padded.slice(row * length, (row + 1) * length));
}
