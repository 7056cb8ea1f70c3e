/**
 * V8 optimises only the paths that a function has taken, and starts again each time it takes another. A region
 * has hundreds, so it is first run from every entry on made-up data, which sends it down nearly all of them.
 */
import { CDF, CIF, RDF, RIF } from "../devices/memory-extension.ts";
import { AND, DCA, ISZ, JMP, JMS, TAD } from "../instructions.ts";
import { FIELD_WORDS, MAX_CORE_WORDS, PAGE_WORDS, WORD } from "../state.ts";
import type { Region } from "./region.ts";
import { type Runner, type Shared, SLOT } from "./shared.ts";

/** Between them, these make every kind of skip go both ways. */
const FILLS = [0, 1, 0o4000, WORD];
const ADDRESSES = [0, 0o10, 0o20, 0o400, 0o410, 0o420];
const EVERY_KIND = [
  ...[AND, TAD, ISZ, DCA, JMS, JMP].flatMap((opcode) => ADDRESSES.map((bits) => (opcode << 9) | bits)),
  ...[CDF | CIF, RDF, RIF, 0o6000],
  ...[0o7000, 0o7002, 0o7004, 0o7006, 0o7010, 0o7012, 0o7402, 0o7414, 0o7403, 0o7521],
];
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

/** The same for the stepper, on words of every kind. It must come before anything is in the slots. */
export function rehearseStepper(stepper: Runner, { slots, countdowns, translated }: Shared): void {
  slots[SLOT.TOP] = MAX_CORE_WORDS;
  for (const fill of FILLS) {
    for (const word of EVERY_KIND) {
      scratch.fill(fill, 0, PAGE_WORDS)[PAGE_WORDS] = word;
      countdowns.fill(fill & 1, 0, FIELD_WORDS);
      translated.fill(fill === 0o4000 ? 1 : 0, 0, PAGE_WORDS);
      slots[SLOT.COUNT] = 1;
      stepper(scratch, PAGE_WORDS);
    }
  }
}
