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
      const first = hotWord.address - (hotWord.address % PAGE_WORDS);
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

  /** The words that are worth keeping. On a page that is mostly the same, those that differ are the changing kind. */
  lasting(): HotWord[] {
    const { core } = this.storage;
    const differs = ({ address, word }: HotWord): boolean => word !== undefined && word !== core[address];
    return [...this.pages.values()].flatMap(({ words }) =>
      4 * words.filter(differs).length > words.length
        ? []
        : words.map((hot) => (differs(hot) ? { ...hot, word: undefined } : hot)),
    );
  }
}
