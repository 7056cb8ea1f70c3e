/** Which words are worth translating. */
import { DCA, directAddress, INDIRECT, IOT, ISZ, isAutoIndex, JMS } from "../instructions.ts";
import { MAX_CORE_WORDS, WORD } from "../state.ts";
import type { Storage } from "./storage.ts";

export interface HotWord {
  readonly address: number;
  /** Undefined for one that keeps changing, and is fetched and decoded each time. */
  readonly word: number | undefined;
  /** The run can come to it from elsewhere. */
  readonly isEntry: boolean;
}

/** Fewer changes than this are other programs and overlays, which come and go. */
const LEAST_CHANGES = 256;
/** The code for a changing word is as long as for this many others. */
const CHANGING_LENGTH = 12;

export function lengthOf(words: readonly Pick<HotWord, "word">[]): number {
  return words.reduce((sum, { word }) => sum + (word === undefined ? CHANGING_LENGTH : 1), 0);
}

/** The words that have run untranslated, or changed, at least so many times. */
export function hotWords({ core, seen, heat, changes, arrivals }: Storage, least: number): HotWord[] {
  const hot: HotWord[] = [];
  for (let address = 0; address < MAX_CORE_WORDS; address++) {
    const isChanging = changes[address] >= least + LEAST_CHANGES;
    if (!isChanging && (heat[address] < least || seen[address] !== core[address])) continue;
    const isEntry = arrivals[address] === 1 || hot.at(-1)?.address !== address - 1;
    hot.push({ address, word: isChanging ? undefined : core[address], isEntry });
  }
  return hot;
}

export function missesAt({ heat, changes }: Storage, address: number): number {
  return heat[address] + changes[address];
}

export function hottest(storage: Storage, words: readonly HotWord[], length: number): HotWord[] {
  let room = length;
  return words
    .toSorted((a, b) => missesAt(storage, b.address) - missesAt(storage, a.address))
    .filter((hot) => {
      room -= lengthOf([hot]);
      return room >= 0;
    });
}

/** The addresses that these words write whenever they run. */
export function alwaysWritten(words: readonly HotWord[]): Set<number> {
  // An interrupt writes word 0.
  const written = new Set([0]);
  for (const { address, word } of words) {
    if (word === undefined || word >> 9 >= IOT) continue;
    const direct = (address & ~WORD) | directAddress(word, address);
    if (word & INDIRECT ? isAutoIndex(direct) : [ISZ, DCA, JMS].includes(word >> 9)) written.add(direct);
  }
  return written;
}
