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

/** A word keeps changing if it is found different more often than this, for each time that it runs. */
const CHANGE_RATE = 1 / 100;
/** The code for a changing word is as long as for this many others. */
const CHANGING_LENGTH = 12;

export function lengthOf(words: readonly Pick<HotWord, "word">[]): number {
  return words.reduce((sum, { word }) => sum + (word === undefined ? CHANGING_LENGTH : 1), 0);
}

/** The words that have run untranslated at least so many times for their length. */
export function hotWords({ core, heat, changes, arrivals }: Storage, least: number): HotWord[] {
  const hot: HotWord[] = [];
  for (let address = 0; address < MAX_CORE_WORDS; address++) {
    if (heat[address] < least) continue;
    // The first change is only the first sight of it.
    const isChanging = changes[address] - 1 > heat[address] * CHANGE_RATE;
    if (isChanging && heat[address] < least * CHANGING_LENGTH) continue;
    const isEntry = arrivals[address] === 1 || hot.at(-1)?.address !== address - 1;
    hot.push({ address, word: isChanging ? undefined : core[address], isEntry });
  }
  return hot;
}

export function hottest({ heat }: Storage, words: readonly HotWord[], length: number): HotWord[] {
  let room = length;
  return words
    .toSorted((a, b) => heat[b.address] - heat[a.address])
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
