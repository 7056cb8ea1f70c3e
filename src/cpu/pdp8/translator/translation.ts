/** Some hot words as compiled code, and which pages of it are still true of core. */
import { PAGE_WORDS } from "../state.ts";
import { MARK, type ProcessorTraps } from "../traps.ts";
import { alwaysWritten, type HotWord } from "./hot-words.ts";
import { program } from "./program.ts";
import { LOCALS, type Storage } from "./storage.ts";
import { compile } from "./wasm.ts";

interface Page {
  readonly words: HotWord[];
  readonly firstEntry: number;
  isInUse: boolean;
}

const pageOf = (address: number): number => address - (address % PAGE_WORDS);

export class Translation {
  readonly run: () => void;
  private readonly storage: Storage;
  private readonly pages = new Map<number, Page>();
  private readonly addresses: ReadonlySet<number>;
  /** The addresses that it writes without looking at their marks. */
  private readonly unchecked: Set<number>;

  /** It takes the place of any other in that storage. Only the interpreter looks for breakpoints, so their words are left out. */
  constructor(storage: Storage, hot: readonly HotWord[], traps: ProcessorTraps | undefined) {
    this.storage = storage;
    this.unchecked = alwaysWritten(hot);
    const held = new Set(traps?.held);
    const words = hot
      .filter(({ address }) => !held.has(address))
      .sort((a, b) => a.address - b.address)
      .map(({ address, word, isEntry }, at, all) => ({
        address,
        word: this.unchecked.has(address) ? undefined : word,
        isEntry: isEntry || address % PAGE_WORDS < 2 || all[at - 1]?.address !== address - 1,
      }));
    this.addresses = new Set(words.map(({ address }) => address));
    let entries = 0;
    for (const hotWord of words) {
      const first = pageOf(hotWord.address);
      const page = this.pages.get(first) ?? { words: [], firstEntry: entries + 1, isInUse: false };
      this.pages.set(first, page);
      page.words.push(hotWord);
      if (hotWord.isEntry) entries++;
    }
    const watched = new Set(traps?.watched);
    for (const address of watched) this.unchecked.delete(address);
    this.run = compile(program(words, watched), LOCALS, storage.memory);
    this.mark(traps);
  }

  /** False if it would run past one of the traps. */
  suits({ held, watched }: ProcessorTraps): boolean {
    return (
      !held.some((address) => this.addresses.has(address)) &&
      !watched.some((address) => this.unchecked.has(address))
    );
  }

  /** Sets the marks afresh. No page is in use until the next `verify`. */
  mark(traps: ProcessorTraps | undefined): void {
    const { marks, entries } = this.storage;
    if (traps) marks.set(traps.marks);
    else marks.fill(0);
    entries.fill(0);
    for (const page of this.pages.values()) page.isInUse = false;
  }

  /** Puts in use the pages that are as they were translated, and no others. */
  verify(): void {
    const { core, marks, entries } = this.storage;
    for (const page of this.pages.values()) {
      const isTrue = page.words.every(({ address, word }) => word === undefined || word === core[address]);
      if (isTrue === page.isInUse) continue;
      page.isInUse = isTrue;
      let entry = page.firstEntry;
      for (const { address, word, isEntry } of page.words) {
        if (isEntry) entries[address] = isTrue ? entry++ : 0;
        if (word !== undefined) marks[address] ^= MARK.TRANSLATED;
      }
    }
  }

  /**
   * Its words with some that have become hot. A page where none has is kept as it is, since its code may come back.
   * On one that is mostly the same, the words that differ are of the changing kind. Any other holds new code.
   */
  mergedWith(hot: readonly HotWord[]): HotWord[] {
    const { core } = this.storage;
    const differs = ({ address, word }: HotWord): boolean => word !== undefined && word !== core[address];
    const active = new Set(hot.map(({ address }) => pageOf(address)));
    const merged = new Map(hot.map((fresh) => [fresh.address, fresh]));
    for (const [page, { words }] of this.pages) {
      if (active.has(page) && 4 * words.filter(differs).length > words.length) continue;
      for (const old of words) {
        const word = active.has(page) && differs(old) ? undefined : old.word;
        const isEntry = old.isEntry || (merged.get(old.address)?.isEntry ?? false);
        merged.set(old.address, { address: old.address, word, isEntry });
      }
    }
    return [...merged.values()];
  }
}
