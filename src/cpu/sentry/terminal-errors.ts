/** Appendix F. 53, the empty stack, is not here: no compiled program can cause it. */
export const TERMINAL_ERRORS = {
  1: "PROGRAM NOT LOADED",
  2: "STATION DISABLED",
  3: "MAGNITUDE OR POLARITY ERROR IN PIN NUMBER, CLOCK COUNT OR TIME DELAY",
  5: "MAGNITUDE ERROR IN VOLTAGE OR CURRENT",
  21: "CURRENT VALUE NOT WITHIN SET LIMITS",
  22: "VOLTAGE VALUE NOT WITHIN SET LIMITS",
  23: "IMPROPER PIN ADDRESS",
  24: "VOLTAGE VALUE EXCEEDS 30 VOLTS",
  25: "WRONG SOCKET ADDRESS ON LOAD BOARD",
  26: "UNDEFINED OP CODE",
  31: "TAPE READ ERROR",
  33: "TAPE WRITE ERROR",
  35: "EOT TAPE ON WRITE",
  36: "EOT TAPE ON READ",
  37: "MEMORY PROTECT ON TAPE READ",
  40: "DATA COUNT ERROR",
  42: "UNRECOVERABLE ERROR",
  50: "IMPROPER VECTOR DECLARATION",
  51: "FORMAL AND ACTUAL PARAMETERS DO NOT AGREE",
  52: "SUBSCRIPT VIOLATION",
  54: "PROGRAM TOO BIG",
  55: "EOF ON TEST PROGRAM",
  56: "ILLEGAL OP CODE",
  57: "IMPROPER VECTOR INITIALIZATION",
  58: "I/O ERROR",
  59: "IMPROPER FOR LOOP CONSTANTS",
} as const;

export type ErrorNumber = keyof typeof TERMINAL_ERRORS;

/** Ends the test. The engine catches it; it never leaves `run`. */
export class TerminalError extends Error {
  readonly number: ErrorNumber;

  constructor(number: ErrorNumber, explanation: string) {
    super(explanation);
    this.number = number;
  }
}
