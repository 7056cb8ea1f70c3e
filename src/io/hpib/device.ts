/** What a read or write needs of the other end of the HP-IB. A modifier is the secondary address of a transfer. */
export interface Partner {
  /** From this time on it answers. */
  readyAt(): number;
  /** `end` is the END message, which comes with the last byte. */
  listen(modifier: number, bytes: Uint8Array, end: boolean, now: number): void;
  /** Fewer than `count` bytes if the device ends the transfer. `end` is the untalk that follows the last byte. */
  talk(modifier: number, count: number, end: boolean, now: number): ArrayLike<number>;
}

export interface BusDevice extends Partner {
  /** What IDENT returns. */
  readonly identity: number;
  /** From this time on it requests service; Infinity if it has no reason to. */
  serviceAt(): number;
  clear(): void;
  /** Gives up a message that was left half sent or half read, so that it cannot spoil the next. */
  abandon(): void;
}

/** The modifiers of HP's Amigo protocol. */
export const DATA = 0x00;
export const COMMAND_OR_STATUS = 0x08;
export const CRC = 0x09;
export const CLEAR_OR_DSJ = 0x10;
export const LOOPBACK = 0x1e;
export const SELF_TEST = 0x1f;

export const bytesOf = (...words: readonly number[]): number[] =>
  words.flatMap((word) => [word >> 8, word & 0xff]);
