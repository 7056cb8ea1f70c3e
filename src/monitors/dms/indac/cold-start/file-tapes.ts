/** MSUP's tapes (2.3): a block for each file, in BIN form with its own checksum. What a block holds is ours. */
import type { DiskFile } from "../../../../core/state.ts";
import { diskFile } from "../../../../io/disk.ts";
import { punchItems, type TapeItem } from "../../../../io/tape/bin-punch.ts";
import { readBin } from "../../../../io/tape/binary-reader.ts";

const FORMAT = "MSUP 1";

export interface Block {
  /** The directory's key. */
  readonly key: string;
  readonly file: DiskFile;
  /** It begins the dump of an entire disk. */
  readonly isNewDisk: boolean;
  readonly isLast: boolean;
}

/** A block is a line of JSON and then the file, a byte to a word. */
export function fileTape(
  files: readonly (readonly [key: string, file: DiskFile])[],
  isEntireDisk: boolean,
): Uint8Array {
  const blocks = files.map(([key, { kind, attributes, bytes }], index) => {
    const place = { isNewDisk: isEntireDisk && index === 0, isLast: index === files.length - 1 };
    const label = Buffer.from(`${JSON.stringify({ format: FORMAT, key, kind, attributes, ...place })}\n`);
    const words = Array.from(Buffer.concat([label, bytes]), (value): TapeItem => ({ kind: "word", value }));
    return punchItems([{ kind: "origin", value: 0 }, ...words]);
  });
  return new Uint8Array(Buffer.concat(blocks));
}

/** The first block of these frames, and how many it takes; undefined if it is damaged or none. */
export function readBlock(frames: Uint8Array): (Block & { readonly length: number }) | undefined {
  const { words, fault, end } = readBin(frames, 0, true);
  const bytes = Buffer.from(words.map(({ value }) => value));
  const split = bytes.indexOf("\n");
  if (fault || split < 0) return undefined;
  try {
    const { format, key, kind, attributes, isNewDisk, isLast } =
      JSON.parse(bytes.toString("utf8", 0, split)) ?? {};
    const isPlain = (value: unknown): boolean => typeof value === "string" || typeof value === "number";
    if (format !== FORMAT || typeof key !== "string" || typeof kind !== "string") return undefined;
    if (!Object.values(attributes ?? {}).every(isPlain)) return undefined;
    const file = diskFile(kind, new Uint8Array(bytes.subarray(split + 1)), { ...attributes });
    return { key, file, isNewDisk: isNewDisk === true, isLast: isLast === true, length: end };
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}
