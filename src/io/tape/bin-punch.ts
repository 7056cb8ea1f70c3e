/** Punches BIN tapes. */

export interface CoreWord {
  /** Field and address: 15 bits. */
  readonly address: number;
  readonly value: number;
}

/** What a BIN tape is made of. A loader needs only the words' addresses; GENDAC gives each item a meaning. */
export interface TapeItem {
  readonly kind: "word" | "origin" | "field";
  readonly value: number;
}

export const LEADER = 0o200;
export const ORIGIN = 0o100;
export const FIELD_SETTING = 0o300;
const LEADER_LENGTH = 64;

export function punchItems(items: readonly TapeItem[]): Uint8Array {
  const leader = new Array<number>(LEADER_LENGTH).fill(LEADER);
  const frames = [...leader];
  let checksum = 0;
  const punch = (word: number, mark = 0): void => {
    const pair = [mark | (word >> 6), word & 0o77];
    frames.push(...pair);
    checksum += pair[0] + pair[1];
  };
  for (const { kind, value } of items) {
    // A field setting is no part of the checksum.
    if (kind === "field") frames.push(FIELD_SETTING | (value << 3));
    else punch(value, kind === "origin" ? ORIGIN : 0);
  }
  // The loader takes the last word for the checksum, so even an empty tape needs something before it.
  if (items.length === 0) punch(0o200, ORIGIN);
  punch(checksum & 0o7777);
  return Uint8Array.from(frames.concat(leader));
}

/** Collects items, with the field settings and origins that put each word at its address. */
export class TapeWriter {
  readonly items: TapeItem[] = [];
  private field = 0;
  private next = -1;

  origin(address: number): void {
    if (address >> 12 !== this.field) this.fieldSetting(address >> 12);
    this.items.push({ kind: "origin", value: address & 0o7777 });
    this.next = address;
  }

  fieldSetting(field: number): void {
    this.items.push({ kind: "field", value: field });
    this.field = field;
  }

  word({ address, value }: CoreWord): void {
    if (address !== this.next) this.origin(address);
    this.items.push({ kind: "word", value });
    this.next = (address & 0o7777) === 0o7777 ? -1 : address + 1;
  }
}

export function punchBin(words: readonly CoreWord[]): Uint8Array {
  const writer = new TapeWriter();
  for (const word of words) writer.word(word);
  return punchItems(writer.items);
}
