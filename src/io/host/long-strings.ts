/** Bytes to and from the inside of a JSON string, a piece at a time, so that a large file is never held twice over. */
import { KIB } from "../../core/limits.ts";

export type Encoding = "utf8" | "base64";

/** Three bytes make four characters of base64, so a piece is a multiple of both. */
const PIECE_BYTES = 96 * KIB;
const BACKSLASH = 0x5c;
const LONGEST_ESCAPE = "\\u0000".length;

export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const beginsCharacter = (bytes: Buffer, at: number): boolean => (bytes[at] & 0xc0) !== 0x80;

function isBetweenEscapes(bytes: Buffer, at: number): boolean {
  if (bytes[at] === BACKSLASH) return bytes[at - 1] !== BACKSLASH;
  return beginsCharacter(bytes, at) && !bytes.subarray(at - LONGEST_ESCAPE, at).includes(BACKSLASH);
}

function* piecesOf(whole: Uint8Array, mayCut: (bytes: Buffer, at: number) => boolean): Generator<Buffer> {
  const bytes = bufferOf(whole);
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    to = from + PIECE_BYTES;
    while (to < bytes.length && !mayCut(bytes, to)) to++;
    yield bytes.subarray(from, to);
  }
}

export function* spell(bytes: Uint8Array, encoding: Encoding): Generator<string> {
  if (encoding === "base64") for (const piece of piecesOf(bytes, () => true)) yield piece.toString("base64");
  else
    for (const piece of piecesOf(bytes, beginsCharacter)) yield JSON.stringify(piece.toString()).slice(1, -1);
}

export function unspell(spelt: Uint8Array, encoding: Encoding): Uint8Array {
  const bytes = new Uint8Array(encoding === "base64" ? Math.ceil(spelt.length * 0.75) : spelt.length);
  let length = 0;
  for (const piece of piecesOf(spelt, isBetweenEscapes)) {
    const text: string = encoding === "base64" ? piece.toString("latin1") : JSON.parse(`"${piece}"`);
    length += bufferOf(bytes).write(text, length, encoding);
  }
  return bytes.subarray(0, length);
}
