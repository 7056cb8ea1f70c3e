/** The Monitor Head (5.2.1): the part of our monitor that is in core, and the bootstrap that brings it back (5.2.3). */
import { CURRENT_ADDRESS, WORD_COUNT } from "../../cpu/pdp8/devices/fixed-head-disks.ts";
import { type Medium, tracksOf } from "../../cpu/pdp8/medium.ts";
import { MONITOR_CALL, MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { type Hardware, WORD } from "../../cpu/pdp8/state.ts";

const JMP_MONITOR_START = 0o5200;
/** Programs written for OS/8 leave by this address too. */
export const SECOND_ENTRY = 0o7605;
const HEAD: readonly (readonly [number, number])[] = [
  [MONITOR_START, MONITOR_CALL],
  [SECOND_ENTRY, JMP_MONITOR_START],
];

export const BOOTSTRAP_START = 0o200;
const BOOTSTRAP = [0o7600, 0o6603, 0o6622, 0o5202, 0o5600];
const BOOTSTRAP_COUNT = 0o7576;

export function placeHead({ core }: Hardware): void {
  for (const [address, word] of HEAD) core[address] = word;
}

export function placeBootstrap({ core }: Hardware): void {
  core.set(BOOTSTRAP, BOOTSTRAP_START);
  core[WORD_COUNT] = core[CURRENT_ADDRESS] = BOOTSTRAP_COUNT;
}

/** What the DF32 holds while no image is attached. The word that lands on the word count ends the bootstrap's read. */
export function systemTracks(): Medium["tracks"] {
  const first = BOOTSTRAP_COUNT + 1;
  const words = new Uint16Array(WORD_COUNT + 1 - first);
  for (const [address, word] of [...HEAD, [WORD_COUNT, WORD]]) words[address - first] = word;
  return tracksOf(words);
}
