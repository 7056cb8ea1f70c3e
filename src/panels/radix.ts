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

/** A word too long for one row, in rows of equal length, counted from its low end so that digits line up. */
export function foldWord(digits: string, width: number): string[] {
  const room = Math.max(1, width >= 20 && digits.length > width ? width - (width % 10) : width);
  const rows: string[] = [];
  for (let end = digits.length; end > 0; end -= room)
    rows.unshift(digits.slice(Math.max(0, end - room), end));
  return rows.length > 1 ? rows.map((row) => row.padStart(room)) : [digits];
}
