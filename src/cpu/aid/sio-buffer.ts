/** The layout of a BSIO buffer (8.2). It is read from the buffer's own words, which a program may have changed. */
import { Fault } from "./faults.ts";
import type { Store } from "./store.ts";
import { BUFFER_NAMES } from "./variables.ts";

export const MASTER = 5;
export const MOST_COPIES = 32;
const DIRTY_MASKS = 2;

export interface Layout {
  readonly base: number;
  /** The manual's n, s and c. */
  readonly length: number;
  readonly saves: number;
  readonly copies: number;
}

export function layoutOf({ memory, buffers }: Store, buffer: number): Layout {
  const base = buffers.bases[buffer];
  const second = memory[base + 1];
  return { base, length: memory[base] & 0xffff, saves: (second >> 8) & 0xff, copies: (second & 0xff) + 1 };
}

/** The element at which a copy begins. That of the copy after the last is the size of the buffer. */
export function copyStart({ length, saves }: Layout, copy: number): number {
  return MASTER + length + 2 * saves + copy * length;
}

const fits = (store: Store, buffer: number, layout: Layout): boolean =>
  layout.copies <= MOST_COPIES && copyStart(layout, layout.copies) <= store.buffers.lengths[buffer];

export function checkedLayout(store: Store, buffer: number, copy: number): Layout {
  const layout = layoutOf(store, buffer);
  const name = BUFFER_NAMES[buffer];
  if (!fits(store, buffer, layout))
    throw new Fault("notProgram", `words 0 and 1 of ${name} have been overwritten`);
  if (copy < layout.copies) return layout;
  throw new Fault("range", `${name} has no copy ${copy}: its copies run from 0 to ${layout.copies - 1}`);
}

/** The address of the second word of each pair. */
export function savedAddresses(store: Store, buffer: number): number[] {
  const layout = layoutOf(store, buffer);
  if (!fits(store, buffer, layout)) return [];
  return Array.from(
    { length: layout.saves },
    (_, pair) => layout.base + MASTER + layout.length + 2 * pair + 1,
  );
}

const maskOf = ({ base }: Layout, copy: number): number => base + DIRTY_MASKS + (copy >> 4);
const bitOf = (copy: number): number => 0x8000 >> (copy & 15);

/** Duplicates the master, which makes the copy clean. */
export function refresh(memory: Int16Array, layout: Layout, copy: number): void {
  const { base, length } = layout;
  memory.copyWithin(base + copyStart(layout, copy), base + MASTER, base + MASTER + length);
  memory[maskOf(layout, copy)] &= ~bitOf(copy);
}

/** Readies a copy to be run. A clean one keeps whatever the program has patched into it (8.3). */
export function takeCopy(memory: Int16Array, layout: Layout, copy: number): void {
  if (memory[maskOf(layout, copy)] & bitOf(copy)) refresh(memory, layout, copy);
  memory[maskOf(layout, copy)] |= bitOf(copy);
}
