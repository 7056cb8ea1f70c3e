import { isUtf8 } from "node:buffer";
import * as z from "zod/mini";
import { UserError } from "../../core/errors.ts";
import type { RawFile } from "../../core/source.ts";
import type { Disk } from "../../core/state.ts";
import { diskFile } from "../disk.ts";
import { type StoredFormat, seal, unseal } from "./envelope.ts";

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

/** Text is stored as text, so that a person can get it out of a damaged disk. */
export function encodeDisk(machine: string, disk: Disk): string {
  const files = [...disk].map(([name, { kind, attributes, bytes }]) => {
    const encoding = kind === "text" && isUtf8(bytes) ? ("utf8" as const) : ("base64" as const);
    return { name, kind, attributes, encoding, data: Buffer.from(bytes).toString(encoding) };
  });
  return seal(FORMAT, { machine, files });
}

export function decodeDisk(machine: string, file: RawFile): Disk {
  const stored = unseal(FORMAT, file);
  if (stored.machine !== machine)
    throw new UserError(`${file.name} is a disk of ${stored.machine}, not of ${machine}`);
  return new Map(
    stored.files.map(({ name, kind, attributes, encoding, data }) => [
      name,
      diskFile(kind, new Uint8Array(Buffer.from(data, encoding)), attributes),
    ]),
  );
}
