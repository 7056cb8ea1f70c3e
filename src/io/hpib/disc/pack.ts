/**
 * The sectors of an HP 7920 pack, kept sparsely: a file for each cylinder that holds anything. A file is a run of
 * records, each a sector's number within the cylinder and then its bytes. Sectors of zeros have no record.
 */
import type { Disk } from "../../../core/state.ts";
import { diskFile } from "../../disk.ts";

export const CYLINDERS = 823;
export const HEADS = 5;
export const SECTORS = 48;
export const SECTOR_BYTES = 256;
export const CYLINDER_SECTORS = HEADS * SECTORS;
export const PACK_BYTES = CYLINDERS * CYLINDER_SECTORS * SECTOR_BYTES;

const RECORD_BYTES = 1 + SECTOR_BYTES;
const CYLINDER_BYTES = CYLINDER_SECTORS * SECTOR_BYTES;
const NOTHING = new Uint8Array(0);

export interface Pack {
  readonly files: Disk;
  /** Of its files' names, so that packs can share a disk. */
  readonly stem: string;
}

/** That of the pack in the first drive, and of any attached image. */
export const FIRST_STEM = "7920";

/** No DUS file can have such a name. */
const fileName = ({ stem }: Pack, cylinder: number): string => `${stem}.${cylinder}`;
const recordsOf = (pack: Pack, cylinder: number): Uint8Array =>
  pack.files.get(fileName(pack, cylinder))?.bytes ?? NOTHING;
const isBlank = (bytes: Uint8Array): boolean => bytes.every((byte) => byte === 0);

/** The offset of a sector's record; that of the end if it has none. */
function find(records: Uint8Array, sector: number): number {
  let at = 0;
  while (at < records.length && records[at] !== sector) at += RECORD_BYTES;
  return at;
}

function keep(pack: Pack, cylinder: number, parts: readonly Uint8Array[]): void {
  const bytes = new Uint8Array(Buffer.concat(parts));
  if (bytes.length > 0) pack.files.set(fileName(pack, cylinder), diskFile("cylinder", bytes));
  else pack.files.delete(fileName(pack, cylinder));
}

const record = (sector: number, bytes: Uint8Array): Uint8Array[] =>
  isBlank(bytes) ? [] : [Uint8Array.of(sector), bytes, new Uint8Array(SECTOR_BYTES - bytes.length)];

/** `sector` counts through the cylinder, head by head. The bytes are the caller's to change. */
export function readSector(pack: Pack, cylinder: number, sector: number): Uint8Array {
  const records = recordsOf(pack, cylinder);
  const at = find(records, sector);
  const bytes = new Uint8Array(SECTOR_BYTES);
  bytes.set(records.subarray(at + 1, at + RECORD_BYTES));
  return bytes;
}

export function writeSector(pack: Pack, cylinder: number, sector: number, bytes: Uint8Array): void {
  const records = recordsOf(pack, cylinder);
  const at = find(records, sector);
  keep(pack, cylinder, [
    records.subarray(0, at),
    ...record(sector, bytes),
    records.subarray(at + RECORD_BYTES),
  ]);
}

/** An image is the sectors in order, and may stop short of the last. */
export function packFromImage(image: Uint8Array): Disk {
  const pack: Pack = { files: new Map(), stem: FIRST_STEM };
  for (let cylinder = 0; cylinder * CYLINDER_BYTES < image.length; cylinder++) {
    const sectors = Array.from({ length: CYLINDER_SECTORS }, (_, sector) => {
      const at = cylinder * CYLINDER_BYTES + sector * SECTOR_BYTES;
      return record(sector, image.subarray(at, at + SECTOR_BYTES));
    });
    keep(pack, cylinder, sectors.flat());
  }
  return pack.files;
}

export function imageOf(files: Disk, leastBytes: number): Uint8Array {
  const pack = { files, stem: FIRST_STEM };
  let cylinders = CYLINDERS;
  while (cylinders > 0 && !files.has(fileName(pack, cylinders - 1))) cylinders--;
  const image = new Uint8Array(Math.max(leastBytes, cylinders * CYLINDER_BYTES));
  for (let cylinder = 0; cylinder < cylinders; cylinder++) {
    const records = recordsOf(pack, cylinder);
    for (let at = 0; at < records.length; at += RECORD_BYTES) {
      image.set(
        records.subarray(at + 1, at + RECORD_BYTES),
        cylinder * CYLINDER_BYTES + records[at] * SECTOR_BYTES,
      );
    }
  }
  return image;
}
