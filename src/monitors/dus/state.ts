import type { Disk } from "../../core/state.ts";
import { type AidState, newAidState } from "../../cpu/aid/state.ts";
import type { Statement } from "../../langs/aid/statement.ts";

export const USUAL_INCREMENT = 10;

export interface DusState extends AidState {
  /** Which has the console: the DUS prompt, or AID in one of its three modes. */
  program: "starting" | "dus" | "aid";
  resident: Resident;
  /** The statement number that entry mode offers next, and its step. */
  nextNumber: number;
  increment: number;
  /** A text from the editor that has errors. It is the document in place of the resident program. */
  faultyText: { readonly name: string; readonly text: string } | null;
  /** The cause of the latest entry mode error since RUN or GO, in plain words; "" if there has been none. */
  entryError: string;
  /** A program has been loaded from outside, and is to be RUN. */
  runIsDue: boolean;
  /** A command has ended the run, and `run` has yet to say so. */
  endIsDue: boolean;
  /** Nobody is at the panel, so a pause only waits for the next typed command. */
  unattended: boolean;
}

/** Always frozen. */
export interface Resident {
  /** The file it was loaded from or saved to; "" if there is none. */
  readonly name: string;
  readonly statements: readonly Statement[];
  /** The text it was read from, while it is unchanged, for the places of errors. */
  readonly origin?: {
    readonly file: string;
    readonly text: readonly string[];
    readonly lines: readonly number[];
  };
}

export const NO_PROGRAM: Resident = Object.freeze({ name: "", statements: [] });

export function newDusState(disk: Disk): DusState {
  return {
    ...newAidState(disk),
    program: "starting",
    resident: NO_PROGRAM,
    nextNumber: USUAL_INCREMENT,
    increment: USUAL_INCREMENT,
    faultyText: null,
    entryError: "",
    runIsDue: false,
    endIsDue: false,
    unattended: false,
  };
}
