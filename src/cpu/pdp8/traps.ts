/** Where the debugger wants the processor held. */
import { type Hardware, MAX_CORE_WORDS, nextAddress } from "./state.ts";

/** The last is the translator's own. */
export const MARK = { HELD: 1, WATCHED: 2, TRANSLATED: 4 } as const;

export class ProcessorTraps {
  /** By address. */
  readonly marks = new Uint8Array(MAX_CORE_WORDS);
  readonly held: readonly number[];
  /** Due with this many calls in progress, or fewer. */
  readonly depth: number;
  /** For watches on something other than core. It must be asked before every instruction. */
  readonly hasChanged: (() => boolean) | undefined;
  readonly watched: readonly number[];
  private readonly words: number[] = [];

  constructor(
    held: readonly number[],
    watched: readonly number[],
    depth: number,
    hasChanged?: () => boolean,
  ) {
    this.held = held;
    this.watched = watched;
    this.depth = depth;
    this.hasChanged = hasChanged;
    for (const address of held) this.marks[address] |= MARK.HELD;
    for (const address of watched) this.marks[address] |= MARK.WATCHED;
  }

  /** The watched words are compared with what they are now. */
  beginRun({ core }: Hardware): void {
    for (let at = 0; at < this.watched.length; at++) this.words[at] = core[this.watched[at]];
  }

  isDue({ cpu, core, calls }: Hardware): boolean {
    if (this.marks[nextAddress(cpu)] & MARK.HELD || calls.depth <= this.depth) return true;
    for (let at = 0; at < this.watched.length; at++)
      if (core[this.watched[at]] !== this.words[at]) return true;
    return this.hasChanged?.() ?? false;
  }
}
