import type { Hardware } from "../state.ts";

/** One IOT instruction. The test comes first, then the action. */
export interface Transfer {
  readonly word: number;
  readonly mnemonic: string;
  /** Skips when true. It changes nothing, so a wait on it can be recognised. */
  test?(hardware: Hardware): boolean;
  act?(hardware: Hardware): void;
  /** The action belongs to a test that skipped. */
  readonly onlyOnSkip?: boolean;
}

export interface Peripheral {
  readonly transfers: readonly Transfer[];
  /** What its events on the clock's queue do, by kind. */
  readonly events?: Readonly<Record<string, (hardware: Hardware) => void>>;
  wantsInterrupt(hardware: Hardware): boolean;
  /** CAF, or the CLEAR key. Its events are dropped for it. */
  clear(hardware: Hardware): void;
}
