/** What GENDAC prints as it loads, in the forms of Figures 4-1 and 4-2. */
import { octal } from "../../../../core/numbers.ts";

const BLOCK_WORDS = 0o201;
const DISK_BLOCKS = 1016;

export const added = (name: string, table: string): string =>
  `${name.slice(0, 4).padEnd(4)} ADDED TO ${table}`;
export const chained = (name: string): string => added(name, "IO CHAIN.");

export function stored(module: string, address: string): string {
  return `${module.length > 4 ? `${module.slice(0, 4)}...` : module.padEnd(4)} STORED AT ${address}`;
}

/** A block, counted from the top of the last disk (7.8), as the DF32's extension and address. */
export function diskAddress(number: number): string {
  const address = (DISK_BLOCKS - number) * BLOCK_WORDS + 1;
  return `${octal(address >> 12, 2)},${octal(address & 0o7777, 4)}`;
}
