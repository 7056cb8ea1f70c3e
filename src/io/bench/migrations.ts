/** The bench's share of the two testers' migrations. */
import { setByte } from "../pages.ts";
import { erasedMemory } from "./chips/chip.ts";

export interface BenchVersion1 {
  readonly board: { readonly parts: readonly { readonly kind: string; readonly type: string }[] };
  readonly chips: {
    word?: number;
    memory: { readonly pages: ReadonlyMap<number, { readonly bytes: Uint8Array }> };
  }[];
}

const VERSION_1_PAGE_BYTES = 1024;
const COUNTER_PINS = [14, 13, 12, 11];
const OCTAL_PINS = [2, 5, 6, 9, 12, 15, 16, 19];

/** Version 1 kept a chip's flip-flops as one number. These are the pins that its bits are at now, lowest first. */
const PINS_OF_WORD: ReadonlyMap<string, readonly number[]> = new Map([
  ["74161", COUNTER_PINS],
  ["74163", COUNTER_PINS],
  ["74164", [3, 4, 5, 6, 10, 11, 12, 13]],
  ["74175", [2, 7, 10, 15]],
  ["74373", OCTAL_PINS],
  ["74374", OCTAL_PINS],
]);

function flipFlopsOf(type: string, word: number): number[] {
  // Its two flip-flops were at the bits of pins 5 and 9, and are now a register each.
  if (type === "7474") return [0, (word >> 4) & 1, (word >> 8) & 1];
  return [
    (PINS_OF_WORD.get(type) ?? []).reduce((slot, pin, bit) => slot | (((word >> bit) & 1) << (pin - 1)), 0),
  ];
}

export function benchToVersion2({ board, chips }: BenchVersion1): void {
  const types = board.parts.filter(({ kind }) => kind === "X").map(({ type }) => type);
  for (const [index, chip] of chips.entries()) {
    const memory = erasedMemory();
    for (const [number, { bytes }] of chip.memory.pages)
      for (const [at, value] of bytes.entries()) setByte(memory, number * VERSION_1_PAGE_BYTES + at, value);
    Object.assign(chip, { memory, lags: [], flipFlops: flipFlopsOf(types[index], chip.word ?? 0) });
    delete chip.word;
  }
}
