/** A reel as a host file, in SIMH's layout: each record between two copies of its length, and 0 for a tape mark. */
import { UserError } from "../../core/errors.ts";
import type { RawFile } from "../../core/source.ts";
import { isMark, recordAfter, type TapeRecord } from "./tape.ts";

const LENGTH_BYTES = 4;
const BAD_RECORD = 0x80000000;
const END_OF_MEDIUM = 0xffffffff;
const MAX_RECORDS = 1 << 16;

const evenLength = (length: number): number => length + (length & 1);

export function encodeReel(records: readonly TapeRecord[]): Uint8Array {
  const sizeOf = (record: TapeRecord): number =>
    isMark(record) ? LENGTH_BYTES : 2 * LENGTH_BYTES + evenLength(record.bytes.length);
  const image = new Uint8Array(records.reduce((sum, record) => sum + sizeOf(record), 0));
  const view = new DataView(image.buffer);
  let at = 0;
  for (const record of records) {
    const length = record.bytes.length + (record.isBad ? BAD_RECORD : 0);
    view.setUint32(at, length, true);
    image.set(record.bytes, at + LENGTH_BYTES);
    at += sizeOf(record);
    view.setUint32(at - LENGTH_BYTES, length, true);
  }
  return image;
}

export function decodeReel({ name, bytes }: RawFile): TapeRecord[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lengthAt = (at: number): number | undefined =>
    at + LENGTH_BYTES <= bytes.length ? view.getUint32(at, true) : undefined;
  const records: TapeRecord[] = [];
  for (let at = 0; at < bytes.length && lengthAt(at) !== END_OF_MEDIUM; ) {
    const word = lengthAt(at);
    const length = (word ?? 0) % BAD_RECORD;
    const data = at + LENGTH_BYTES;
    const trailer = word === 0 ? at : data + evenLength(length);
    if (word === undefined || lengthAt(trailer) !== word)
      throw new UserError(`${name} is no tape image: the record at byte ${at} is broken`);
    if (records.length >= MAX_RECORDS)
      throw new UserError(`${name} has more than the limit of ${MAX_RECORDS} records`);
    records.push(
      recordAfter(records.at(-1), new Uint8Array(bytes.subarray(data, data + length)), word >= BAD_RECORD),
    );
    at = trailer + LENGTH_BYTES;
  }
  return records;
}
