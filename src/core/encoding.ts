/** Turns a text file's bytes into characters, whatever saved or punched it. */

/** Windows-1252 from 0x80 to 0x9F; the rest is Latin-1. Some Node releases decode this range wrongly. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

export function decodeBytes(bytes: Uint8Array): string {
  const wide = utf16Form(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes.subarray(0, bytes.length & ~1));
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (hasParityBit(bytes)) return latin1(bytes.map((byte) => byte & 0x7f));
    return latin1(bytes).replace(/[\u0080-\u009f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]);
  }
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

/** Paper tape sets the eighth channel always (mark parity), or so that every frame is even, or odd. */
function hasParityBit(bytes: Uint8Array): boolean {
  let frames = 0;
  let marked = 0;
  let odd = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    // Leader, rubouts and a closing Ctrl-Z may have been added with no regard for parity.
    if ((byte & 0x7f) === 0 || (byte & 0x7f) === 0x7f || byte === 0x1a) continue;
    frames++;
    marked += byte >> 7;
    odd += (0x6996 >> ((byte ^ (byte >> 4)) & 15)) & 1;
  }
  if (marked === 0) return frames > 0 && (bytes.includes(0xff) || bytes[0] === 0x80);
  return Math.max(marked, odd, frames - odd) >= frames * PARITY_SHARE;
}
