/** What every stored file has around its contents: a format name, a version and a checksum. See docs/formats.md. */
import { createHash } from "node:crypto";
import * as z from "zod/mini";
import { UserError } from "../../core/errors.ts";
import type { RawFile } from "../../core/source.ts";

export interface StoredFormat<Contents> {
  readonly name: string;
  /** For messages: "disk". */
  readonly noun: string;
  readonly version: number;
  readonly contents: z.ZodMiniType<Contents>;
}

const HEADING = z.object({ format: z.string(), version: z.int().check(z.positive()) });
const BODY = z.object({ sha256: z.string(), contents: z.unknown() });

function checksum(contents: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify(contents ?? null))
    .digest("hex");
}

export function seal<Contents>(format: StoredFormat<Contents>, contents: Contents): string {
  const { name, version } = format;
  return `${JSON.stringify({ format: name, version, sha256: checksum(contents), contents }, null, 1)}\n`;
}

export function unseal<Contents>(format: StoredFormat<Contents>, file: RawFile): Contents {
  const refusal = (cause: string): UserError => new UserError(`${file.name} ${cause}`);
  const stored = parseJson(file.bytes);
  if (stored === undefined)
    throw refusal(`is damaged, or is no station ${format.noun}: it is not whole JSON`);
  const heading = HEADING.safeParse(stored).data;
  if (heading?.format !== format.name) throw refusal(`is damaged, or is no station ${format.noun}`);
  if (heading.version > format.version) {
    throw refusal(
      `is from a newer station: it has format version ${heading.version}, and this one reads ${format.version}`,
    );
  }
  const body = BODY.safeParse(stored).data;
  if (!body || body.sha256 !== checksum(body.contents)) throw refusal("is damaged: its checksum is wrong");
  const contents = format.contents.safeParse(body.contents);
  if (!contents.success) throw refusal(`is damaged at ${contents.error.issues[0].path.join(".")}`);
  return contents.data;
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
