/** Turns a text file's bytes into characters, whatever saved or punched it, and back again. */
import { isUtf8 } from "node:buffer";

/** Windows-1252 from 0x80 to 0x9F; the rest is Latin-1. Some Node releases decode this range wrongly. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

export interface Encoding {
  readonly name: string;
  /** Drops nothing, not even a byte-order mark, so that `size` finds every character's bytes again. */
  decode(bytes: Uint8Array): string;
  /** A character that `lacks` matches does not survive it. */
  encode(text: string): Uint8Array;
  size(text: string): number;
  readonly lacks?: RegExp;
}

export const UTF_8: Encoding = {
  name: "UTF-8",
  decode: (bytes) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
  encode: (text) => Buffer.from(text),
  size: (text) => Buffer.byteLength(text),
};

const utf16 = (form: "utf-16le" | "utf-16be"): Encoding => ({
  name: "UTF-16",
  decode: (bytes) => new TextDecoder(form, { ignoreBOM: true }).decode(bytes.subarray(0, bytes.length & ~1)),
  encode: (text) => (form === "utf-16le" ? Buffer.from(text, form) : Buffer.from(text, "utf-16le").swap16()),
  size: (text) => 2 * text.length,
});

const WESTERN: Encoding = {
  name: "Windows-1252",
  decode: (bytes) =>
    latin1(bytes).replace(/[\u0080-\u009f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]),
  encode: (text) =>
    Uint8Array.from(text, (character) =>
      WINDOWS_1252.includes(character) ? 0x80 + WINDOWS_1252.indexOf(character) : character.charCodeAt(0),
    ),
  size: (text) => text.length,
  lacks: new RegExp(`[^\\p{ASCII}\u00a0-\u00ff${WINDOWS_1252}]`, "u"),
};

/** `channel8` gives the eighth channel of a frame, from the other seven. */
const punched = (channel8: (code: number) => number): Encoding => ({
  name: "ASCII with parity",
  decode: (bytes) => latin1(bytes.map((byte) => byte & 0x7f)),
  encode: (text) => Buffer.from(text, "latin1").map((code) => code | (channel8(code) << 7)),
  size: (text) => text.length,
  lacks: /\P{ASCII}/u,
});

export function encodingOf(bytes: Uint8Array): Encoding {
  const wide = utf16Form(bytes);
  if (wide) return utf16(wide);
  if (isUtf8(bytes)) return UTF_8;
  const parity = parityOf(bytes);
  return parity ? punched(parity) : WESTERN;
}

export function decodeBytes(bytes: Uint8Array): string {
  const text = encodingOf(bytes).decode(bytes);
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

/** By the byte-order mark, or by a zero in every other byte where there is none. */
function utf16Form(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (!bytes.includes(0)) return undefined;
  const zeros = [0, 0];
  const sampled = Math.min(bytes.length & ~1, 4096);
  for (let at = 0; at < sampled; at++) if (bytes[at] === 0) zeros[at & 1]++;
  const pairs = sampled / 2;
  if (zeros[1] > pairs * 0.7 && zeros[0] < pairs * 0.1) return "utf-16le";
  if (zeros[0] > pairs * 0.7 && zeros[1] < pairs * 0.1) return "utf-16be";
  return undefined;
}

/** A few frames of a tape may have been misread, or typed in later. */
const PARITY_SHARE = 0.95;

const oddness = (byte: number): number => (0x6996 >> ((byte ^ (byte >> 4)) & 15)) & 1;

/** Paper tape sets the eighth channel always (mark parity), or so that every frame is even, or odd. */
function parityOf(bytes: Uint8Array): ((code: number) => number) | undefined {
  let frames = 0;
  let marked = 0;
  let odd = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    // Leader, rubouts and a closing Ctrl-Z may have been added with no regard for parity.
    if ((byte & 0x7f) === 0 || (byte & 0x7f) === 0x7f || byte === 0x1a) continue;
    frames++;
    marked += byte >> 7;
    odd += oddness(byte);
  }
  if (marked === 0) return frames > 0 && (bytes.includes(0xff) || bytes[0] === 0x80) ? () => 0 : undefined;
  const most = frames * PARITY_SHARE;
  if (marked >= most) return () => 1;
  if (odd >= most) return (code) => oddness(code) ^ 1;
  return frames - odd >= most ? oddness : undefined;
}
