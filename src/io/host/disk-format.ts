import { isUtf8 } from "node:buffer";
import * as z from "zod/mini";
import { UserError } from "../../core/errors.ts";
import { MAX_DISK_BYTES } from "../../core/limits.ts";
import type { Disk } from "../../core/state.ts";
import { diskFile } from "../disk.ts";
import { HOLE, type StoredFormat, sealInPieces, unseal, unsealInPieces } from "./envelope.ts";
import { spell, unspell } from "./long-strings.ts";
import { readOwnFile, writeOwnFile } from "./own-files.ts";

const CONTENTS = z.object({
  machine: z.string(),
  files: z.array(
    z.object({
      name: z.string(),
      kind: z.string(),
      attributes: z.record(z.string(), z.union([z.string(), z.number()])),
      encoding: z.enum(["utf8", "base64"]),
      data: z.string(),
    }),
  ),
});

const FORMAT: StoredFormat<z.infer<typeof CONTENTS>> = {
  name: "station-disk",
  noun: "disk",
  version: 1,
  contents: CONTENTS,
};

/** The line of a file's data, as every release lays it out. */
const DATA_LINE = '\n    "data": "';

/** Text is stored as text, so that a person can get it out of a damaged disk. */
export function writeDiskFile(path: string, machine: string, disk: Disk): void {
  const files = [...disk].map(([name, { kind, attributes, bytes }]) => {
    const encoding = kind === "text" && isUtf8(bytes) ? ("utf8" as const) : ("base64" as const);
    return { name, kind, attributes, encoding, data: HOLE };
  });
  const data = [...disk.values()].map(({ bytes }, index) => spell(bytes, files[index].encoding));
  writeOwnFile(path, (write) => {
    let length = 0;
    for (const piece of sealInPieces(FORMAT, { machine, files }, data)) {
      length += piece.length;
      if (length > MAX_DISK_BYTES) throw new Error("it would be too large to read back");
      write(piece);
    }
  });
}

/** UserError for one that is damaged or newer. */
export function readDiskFile(path: string, machine: string): Disk {
  const file = readOwnFile(path, MAX_DISK_BYTES);
  const inPieces = unsealInPieces(FORMAT, file, DATA_LINE);
  const stored = inPieces?.contents ?? unseal(FORMAT, file);
  if (stored.machine !== machine)
    throw new UserError(`${path} is a disk of ${stored.machine}, not of ${machine}`);
  return new Map(
    stored.files.map(({ name, kind, attributes, encoding, data }, index) => {
      const bytes = inPieces
        ? unspell(inPieces.strings[index], encoding)
        : new Uint8Array(Buffer.from(data, encoding));
      return [name, diskFile(kind, bytes, attributes)];
    }),
  );
}
