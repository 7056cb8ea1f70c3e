/** A device on the HP-IB, as a channel sees it. A modifier is the secondary address of a transfer. */
export interface BusDevice {
  /** What IDENT returns. */
  readonly identity: number;
  /** From this time on it answers, and requests service. */
  readyAt(): number;
  /** `end` is the END message, which comes with the last byte. */
  listen(modifier: number, bytes: Uint8Array, end: boolean, now: number): void;
  /** Fewer than `count` bytes if the device ends the transfer. */
  talk(modifier: number, count: number, now: number): ArrayLike<number>;
  clear(): void;
  /** Gives up a message that was left half sent or half read, so that it cannot spoil the next. */
  abandon(): void;
}

/** The modifiers of HP's Amigo protocol. */
export const DATA = 0x00;
export const COMMAND_OR_STATUS = 0x08;
export const CLEAR_OR_DSJ = 0x10;
export const LOOPBACK = 0x1e;
export const SELF_TEST = 0x1f;
