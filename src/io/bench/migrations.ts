/** The bench's share of the two testers' migrations. */
import { newPages, setByte } from "../pages.ts";
import { ERASED } from "./chips/chip.ts";

export interface BenchVersion1 {
  readonly chips: { memory: { readonly pages: ReadonlyMap<number, { readonly bytes: Uint8Array }> } }[];
}

const VERSION_1_PAGE_BYTES = 1024;

export function benchToVersion2({ chips }: BenchVersion1): void {
  for (const chip of chips) {
    const memory = newPages(ERASED);
    for (const [number, { bytes }] of chip.memory.pages)
      for (const [at, value] of bytes.entries()) setByte(memory, number * VERSION_1_PAGE_BYTES + at, value);
    Object.assign(chip, { memory });
  }
}
