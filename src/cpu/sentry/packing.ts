/** The FST-1's 24-bit words and 6-bit characters, as bytes. */

export const WORD_BYTES = 3;

export function packWords(words: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(WORD_BYTES * words.length);
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    bytes[WORD_BYTES * at] = word >> 16;
    bytes[WORD_BYTES * at + 1] = word >> 8;
    bytes[WORD_BYTES * at + 2] = word;
  }
  return bytes;
}

export function unpackWords(bytes: Uint8Array): number[] {
  return Array.from({ length: Math.floor(bytes.length / WORD_BYTES) }, (_, word) => {
    const at = WORD_BYTES * word;
    return (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
  });
}

/** Eight characters in TRASCII (appendix A), which is ASCII less 40B: two words. */
export function trasciiName(name: string): [number, number] {
  const word = (text: string): number =>
    [...text].reduce((packed, character) => (packed << 6) | (character.charCodeAt(0) - 0o40), 0);
  const padded = name.padEnd(8);
  return [word(padded.slice(0, 4)), word(padded.slice(4))];
}
