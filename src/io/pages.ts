/**
 * Bytes in pages, for memory chips, tables and variables of up to 64 MiB. Only the pages written most lately can change; the
 * rest are frozen, so a checkpoint shares them. A page that was never written is absent.
 */
export interface Pages {
  /** What a byte reads as until it is written. */
  readonly blank: number;
  readonly maxWritable: number;
  pages: (Page | null)[];
  /** The numbers of the writable pages, oldest first. */
  writable: number[];
}

interface Page {
  readonly bytes: Uint8Array;
  readonly isWritable: boolean;
}

const PAGE_SHIFT = 13;
const PAGE_BYTES = 1 << PAGE_SHIFT;
const IN_PAGE = PAGE_BYTES - 1;

export function newPages(blank = 0, maxWritable = 64): Pages {
  return { blank, maxWritable, pages: [], writable: [] };
}

function frozenPage(bytes: Uint8Array): Page {
  return Object.freeze({ bytes, isWritable: false });
}

function place({ pages }: Pages, number: number, page: Page | null): void {
  while (pages.length < number) pages.push(null);
  pages[number] = page;
}

function writablePage(store: Pages, number: number): Uint8Array {
  const page = store.pages[number];
  if (page?.isWritable) return page.bytes;
  if (store.writable.length >= store.maxWritable) {
    const oldest = store.writable.shift() as number;
    store.pages[oldest] = frozenPage((store.pages[oldest] as Page).bytes);
  }
  const bytes = page ? new Uint8Array(page.bytes) : new Uint8Array(PAGE_BYTES).fill(store.blank);
  place(store, number, { bytes, isWritable: true });
  store.writable.push(number);
  return bytes;
}

export function getByte(store: Pages, at: number): number {
  const page = store.pages[at >> PAGE_SHIFT];
  return page ? page.bytes[at & IN_PAGE] : store.blank;
}

export function setByte(store: Pages, at: number, value: number): void {
  writablePage(store, at >> PAGE_SHIFT)[at & IN_PAGE] = value;
}

/** Calls `visit` for each page's share of a range, until it returns true. `done` counts the bytes before it. */
function eachPiece(
  at: number,
  length: number,
  visit: (number: number, from: number, to: number, done: number) => unknown,
): void {
  for (let done = 0; done < length; ) {
    const from = (at + done) & IN_PAGE;
    const to = Math.min(PAGE_BYTES, from + length - done);
    if (visit((at + done) >> PAGE_SHIFT, from, to, done) === true) return;
    done += to - from;
  }
}

export function getBytes(store: Pages, at: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length).fill(store.blank);
  eachPiece(at, length, (number, from, to, done) => {
    const page = store.pages[number];
    if (page) bytes.set(page.bytes.subarray(from, to), done);
  });
  return bytes;
}

/** The bytes must not change afterwards: whole pages of them are kept, not copied. */
export function setBytes(store: Pages, at: number, bytes: Uint8Array): void {
  eachPiece(at, bytes.length, (number, from, to, done) => {
    const piece = bytes.subarray(done, done + to - from);
    if (piece.length === PAGE_BYTES && !store.pages[number]?.isWritable)
      place(store, number, frozenPage(piece));
    else writablePage(store, number).set(piece, from);
  });
}

/** Makes a range blank again. */
export function clearBytes(store: Pages, at: number, length: number): void {
  eachPiece(at, length, (number, from, to) => {
    if (store.pages[number]) writablePage(store, number).fill(store.blank, from, to);
  });
}

/** How many bytes come before the first zero; `length` if there is none. */
export function lengthToZero(store: Pages, at: number, length: number): number {
  let found = length;
  eachPiece(at, length, (number, from, to, done) => {
    const zero = store.pages[number]?.bytes.subarray(from, to).indexOf(0) ?? (store.blank === 0 ? 0 : -1);
    if (zero >= 0) found = done + zero;
    return zero >= 0;
  });
  return found;
}
