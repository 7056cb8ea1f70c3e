/** What is under test, and its faults. A refusal is a UserError, and changes nothing. */
import type { RawFile } from "./source.ts";

/** `fault ...` */
export interface Faults {
  /** The forms it takes, for help and completion: "pin N stuck 0|1". */
  readonly forms: readonly string[];
  /** The words after `fault`, as typed. */
  inject(words: readonly string[]): void;
  clear(): void;
}

/** `dut D`, and `station faults`. */
export interface Socket {
  readonly chips: readonly string[];
  /** One of `chips`, or a board file. */
  connect(dut: string | RawFile): void;
  /** Every single fault of what is connected, each as the words after `fault`. */
  singleFaults(): readonly string[];
}
