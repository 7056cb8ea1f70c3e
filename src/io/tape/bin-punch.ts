/** Punches core words as a BIN tape. */

export interface CoreWord {
  /** Field and address: 15 bits. */
  readonly address: number;
  readonly value: number;
}

const LEADER = new Array<number>(64).fill(0o200);
const ORIGIN = 0o100;
const FIELD_SETTING = 0o300;

export function punchBin(words: readonly CoreWord[]): Uint8Array {
  const frames = [...LEADER];
  let checksum = 0;
  const punch = (word: number, mark = 0): void => {
    const pair = [mark | (word >> 6), word & 0o77];
    frames.push(...pair);
    checksum += pair[0] + pair[1];
  };
  let field = 0;
  let next = -1;
  for (const { address, value } of words) {
    if (address >> 12 !== field) {
      field = address >> 12;
      // A field setting is no part of the checksum.
      frames.push(FIELD_SETTING | (field << 3));
      next = -1;
    }
    if (address !== next) punch(address & 0o7777, ORIGIN);
    punch(value);
    next = address + 1;
  }
  // The loader takes the last word for the checksum, so even an empty tape needs something before it.
  if (words.length === 0) punch(0o200, ORIGIN);
  punch(checksum & 0o7777);
  return Uint8Array.from(frames.concat(LEADER));
}
