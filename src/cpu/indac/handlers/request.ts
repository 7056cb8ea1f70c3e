/** An I/O request as the compiler lays it out (7.6.3.1), and the DATA and CHANEL calls of Table 7-4. */
import { ERROR, ExecutiveError } from "../errors.ts";
import { WORD, wordsOf } from "../job.ts";
import type { Processor } from "../processor.ts";
import { NONE } from "../state.ts";
import { GET, INDEX_MASK, ITEM_WORDS, REAL_ITEM } from "../vectors.ts";

export interface IoRequest {
  readonly address: number;
  /** The handler's index. */
  readonly device: number;
  readonly isGet: boolean;
  /** IOCTRL of Table 7-5; 0 without a control line. */
  readonly control: number;
  readonly conversion: number;
  /** The address of the format driver, or NONE. */
  readonly format: number;
  readonly items: readonly Item[];
  /** The address of the code that follows. */
  readonly end: number;
}

/** A variable, an element, an array or a window. */
export interface Item {
  readonly address: number;
  readonly real: boolean;
  readonly count: number;
  /** Of its first element, on a multiplexed device. */
  readonly channel: number;
}

export interface Element {
  readonly address: number;
  readonly real: boolean;
}

export type Handler = (p: Processor, request: IoRequest) => void;

const HEAD_WORDS = 5;
const MAX_ELEMENTS = 1 << 14;

export function readRequest(p: Processor, address: number): IoRequest {
  const word = (at: number): number => p.core[at & WORD];
  const pointer = (at: number): number => (word(at) === 0 ? NONE : p.target(at));
  const driver = pointer(address + 1);
  const fromDriver = (offset: number): number => (driver === NONE ? 0 : word(driver + offset));
  const end = address + HEAD_WORDS + word(address + 4);
  const items: Item[] = [];
  let elements = 0;
  for (let at = address + HEAD_WORDS; at < end; at += ITEM_WORDS) {
    const real = (word(at) & REAL_ITEM) !== 0;
    const count = word(at) & ~REAL_ITEM;
    const subscript = pointer(at + 1);
    const first = subscript === NONE ? 0 : p.elementAt(subscript);
    const channel = fromDriver(2 + items.length) + first;
    items.push({ address: (p.target(at + 2) + first * wordsOf(real)) & WORD, real, count, channel });
    elements += count;
  }
  if (elements > MAX_ELEMENTS) {
    throw new ExecutiveError(ERROR.systemStack, `the data list has more than ${MAX_ELEMENTS} elements`);
  }
  return {
    address,
    device: word(address) & INDEX_MASK,
    isGet: word(address + 3) === GET,
    control: fromDriver(0),
    conversion: fromDriver(1),
    format: pointer(address + 2),
    items,
    end: end & WORD,
  };
}

export function elementOf({ address, real }: Item, index: number): Element {
  return { address: (address + index * wordsOf(real)) & WORD, real };
}

export function elementsOf(items: readonly Item[]): Element[] {
  const elements: Element[] = [];
  for (const item of items)
    for (let index = 0; index < item.count; index++) elements.push(elementOf(item, index));
  return elements;
}

/** The addresses of a list that must be all integers. */
export function integersOf(items: readonly Item[], code: number, device: string): number[] {
  if (items.some(({ real }) => real))
    throw new ExecutiveError(code, `${device} takes integer variables, not reals`);
  return elementsOf(items).map(({ address }) => address);
}
