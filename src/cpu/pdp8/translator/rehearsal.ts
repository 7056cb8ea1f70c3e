/**
 * V8 optimises only the paths that a function has taken, and starts again each time it takes another. A region
 * has hundreds, so it is first run from every entry on made-up data, which sends it down nearly all of them.
 */
import { MAX_CORE_WORDS, WORD } from "../state.ts";
import type { Region } from "./region.ts";
import { SLOT } from "./shared.ts";

/** Between them, these make every kind of skip go both ways. */
const FILLS = [0, 1, 0o4000, WORD];
const scratch = new Uint16Array(MAX_CORE_WORDS);

/** Leaves core and the slots as they were. */
export function rehearse(
  region: Region,
  entries: readonly number[],
  core: Uint16Array,
  slots: Int32Array,
): void {
  const saved = slots.slice();
  slots[SLOT.TOP] = MAX_CORE_WORDS;
  for (const fill of [undefined, ...FILLS, undefined]) {
    if (fill === undefined) scratch.set(core);
    else scratch.fill(fill);
    for (const [index, ac] of [...FILLS, 0o10000, 0o17777].entries()) {
      for (const entry of entries) {
        slots[SLOT.AC] = ac;
        slots[SLOT.MQ] = ac & WORD;
        slots[SLOT.MODE_B] = index & 1;
        slots[SLOT.COUNT] = 1;
        region.run(scratch, entry);
      }
    }
  }
  slots.set(saved);
}
