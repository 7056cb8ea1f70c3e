/** The FILE pseudo-device (3.4.5): pages of the disk, kept in the system file FILE. */
import type { Disk } from "../../../core/state.ts";
import { ERROR, ExecutiveError, sysout } from "../errors.ts";
import { PAGE_WORDS, signed, USER_BASE, WORD, wordsOf } from "../job.ts";
import { DATA_BLOCKS, DATA_FILE, readSystemFile, writeSystemFile } from "../system-files.ts";
import type { Handler } from "./request.ts";

/** The disk pages at which FILE 1, 2 and 3 start, until the Command Decoder moves them. */
export const FILE_STARTS = [368, 568, 768] as const;
/** Four DF32 platters. */
const DISK_PAGES = 1024;

const KIND = "indac-file";
/** Only the pages that were written are kept: each is its number and its words, two bytes to a word, low first. */
const RECORD_BYTES = 2 * (1 + PAGE_WORDS);

const wordAt = (bytes: Uint8Array, at: number): number => (bytes[at] | (bytes[at + 1] << 8)) & WORD;

function recordOf(bytes: Uint8Array, page: number): number {
  let at = 0;
  while (at < bytes.length && wordAt(bytes, at) !== page) at += RECORD_BYTES;
  return at;
}

function writePage(disk: Disk, old: Uint8Array, page: number, words: readonly number[]): void {
  const at = recordOf(old, page);
  const bytes = new Uint8Array(Math.max(old.length, at + RECORD_BYTES));
  bytes.set(old);
  bytes.fill(0, at, at + RECORD_BYTES);
  for (const [index, word] of [page, ...words].entries()) {
    bytes[at + 2 * index] = word & 0xff;
    bytes[at + 2 * index + 1] = word >> 8;
  }
  writeSystemFile(disk, DATA_FILE, KIND, bytes, Math.max(DATA_BLOCKS, bytes.length / RECORD_BYTES));
}

export const fileHandler: Handler = (p, { control, items, isGet }) => {
  const { core } = p;
  const [record, ...data] = items;
  if (control === 0)
    throw new ExecutiveError(ERROR.noFileNumber, "FILE needs the tag of a control line: 1, 2 or 3");
  if (record?.real) throw new ExecutiveError(ERROR.realPage, "the record number must be an integer variable");
  if (data.length === 0)
    throw new ExecutiveError(ERROR.noFileData, "FILE needs a record number and a data list");
  const addresses = data.flatMap(({ address, real, count }) =>
    Array.from({ length: count * wordsOf(real) }, (_, word) => (address + word) & WORD),
  );
  if (addresses.length > PAGE_WORDS) sysout(`a record holds ${PAGE_WORDS} words, not ${addresses.length}`);
  const page = core[(USER_BASE - control) & WORD] + signed(core[record.address]);
  if (page < 0 || page >= DISK_PAGES)
    sysout(`the record is at page ${page}, and the disk has ${DISK_PAGES} pages`);
  const disk = p.site.disk();
  const bytes = readSystemFile(disk, DATA_FILE, KIND) ?? new Uint8Array();
  if (isGet) {
    const first = recordOf(bytes, page) + 2;
    for (const [index, address] of addresses.entries()) core[address] = wordAt(bytes, first + 2 * index);
  } else {
    const words = addresses.map((address) => core[address]);
    writePage(disk, bytes, page, words);
  }
};
