/** The cells of a memory chip. All pages but the one last written are frozen, so checkpoints share them. */
export interface Memory {
  /** A page that is absent is erased. */
  pages: Map<number, { readonly bytes: Uint8Array }>;
  /** The page that is not frozen, or -1. */
  open: number;
}

export const ERASED = 0xff;

const PAGE_BITS = 10;
const PAGE_BYTES = 1 << PAGE_BITS;

export function erasedMemory(): Memory {
  return { pages: new Map(), open: -1 };
}

export function readByte({ pages }: Memory, address: number): number {
  return pages.get(address >> PAGE_BITS)?.bytes[address % PAGE_BYTES] ?? ERASED;
}

export function writeByte(memory: Memory, address: number, value: number): void {
  const number = address >> PAGE_BITS;
  let page = memory.pages.get(number);
  if (!page || memory.open !== number) {
    Object.freeze(memory.pages.get(memory.open));
    page = { bytes: page?.bytes.slice() ?? new Uint8Array(PAGE_BYTES).fill(ERASED) };
    memory.pages.set(number, page);
    memory.open = number;
  }
  page.bytes[address % PAGE_BYTES] = value;
}

/** The range is whole pages. */
export function erase({ pages }: Memory, address: number, length: number): void {
  for (let at = address; at < address + length; at += PAGE_BYTES) pages.delete(at >> PAGE_BITS);
}
