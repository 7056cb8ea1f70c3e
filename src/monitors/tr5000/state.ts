import type { TesterState } from "../../cpu/tr5000/state.ts";

export interface Tr5000State extends TesterState {
  /** The document: a file on the disk, or with its text, a host file that was loaded. */
  document: { readonly name: string; readonly text?: string };
  /** The power has come on, or a test has ended or halted, and the monitor has not yet said so. */
  hasNews: boolean;
}
