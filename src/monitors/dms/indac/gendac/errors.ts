/** Appendix G. Each of these ends the run, and since the tables are written only after a whole tape, changes nothing. */
import { upperCase } from "../../../../core/text.ts";

/** Its message is the manual's. */
export class CannotContinue extends Error {
  /** Ours: the place and the cause. */
  readonly explanation: string;

  constructor(message: string, explanation = "") {
    super(message);
    this.explanation = upperCase(explanation);
  }
}

export const alreadyIn = (name: string, table: string): CannotContinue =>
  new CannotContinue(`${name.slice(0, 4)} ALREADY IN ${table}`);

export const missingOrInvalid = (name: string, explanation: string): CannotContinue =>
  new CannotContinue(`${name} MISSING OR INVALID`, explanation);

/** The notes of Table G-1, which say how many numbers follow an error. */
export const NOTES = {
  A: [13, 15, 21, 23, 24, 25, 30, 31, 32, 36, 37, 40],
  B: [11, 14, 20, 22, 26, 27, 43, 46],
  C: [12],
};
