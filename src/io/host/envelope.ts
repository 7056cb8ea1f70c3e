/** What every stored file has around its contents: a format name, a version and a checksum. See docs/formats.md. */
import { createHash, randomUUID } from "node:crypto";
import * as z from "zod/mini";
import { UserError } from "../../core/errors.ts";
import type { RawFile } from "../../core/source.ts";
import { bufferOf } from "./long-strings.ts";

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

/** Stands in the contents for a string that is too long to build. */
export const HOLE = randomUUID();

/** As `seal`. Each of `strings` gives what stands between the quotes of one HOLE, in order. */
export function* sealInPieces<Contents>(
  { name, version }: StoredFormat<Contents>,
  contents: Contents,
  strings: readonly Iterable<string>[],
): Generator<Uint8Array> {
  const hash = createHash("sha256");
  const compact = JSON.stringify(contents).split(HOLE);
  const laidOut = JSON.stringify({ format: name, version, contents, sha256: HOLE }, null, 1).split(HOLE);
  for (const [index, part] of compact.entries()) {
    hash.update(part);
    yield Buffer.from(laidOut[index]);
    for (const piece of strings[index] ?? []) {
      const bytes = Buffer.from(piece);
      hash.update(bytes);
      yield bytes;
    }
  }
  yield Buffer.from(`${hash.digest("hex")}${laidOut.at(-1)}\n`);
}

/**
 * As `unseal`, with a HOLE for each string that follows `opening` and ends its line. Undefined for a file that is not
 * just as station wrote it: `unseal` reads that, or says what is wrong.
 */
export function unsealInPieces<Contents>(
  format: StoredFormat<Contents>,
  file: RawFile,
  opening: string,
): { contents: Contents; strings: Uint8Array[] } | undefined {
  const bytes = bufferOf(file.bytes);
  const strings: Uint8Array[] = [];
  const skeleton: Uint8Array[] = [];
  let from = 0;
  for (let at = bytes.indexOf(opening); at >= 0; at = bytes.indexOf(opening, from)) {
    const start = at + opening.length;
    skeleton.push(bytes.subarray(from, start), Buffer.from(HOLE));
    from = bytes.indexOf("\n", start) - 1;
    if (from < start) return undefined;
    strings.push(bytes.subarray(start, from));
  }
  if (strings.length === 0) return undefined;
  const stored = parseJson(Buffer.concat([...skeleton, bytes.subarray(from)]));
  const heading = HEADING.safeParse(stored).data;
  const body = BODY.safeParse(stored).data;
  const contents = format.contents.safeParse(body?.contents).data;
  if (heading?.format !== format.name || heading.version > format.version || !body || !contents)
    return undefined;
  const hash = createHash("sha256");
  for (const [index, part] of JSON.stringify(body.contents).split(HOLE).entries())
    hash.update(part).update(strings[index] ?? "");
  return hash.digest("hex") === body.sha256 ? { contents, strings } : undefined;
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
}
