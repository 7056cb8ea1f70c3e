/** The compiler's messages (2.4 and the INSERT memo) and the limits behind them. */

export type Message =
  | `${string} DEFINED PREVIOUSLY`
  | `${string} IMPROPERLY USED`
  | "SEQUENCE ERROR"
  | "SS FULL"
  | "NW FULL"
  | "WORK FULL"
  | "DISC OVERFLOW"
  | "TOO MANY NESTED BLOCKS"
  | "PROGRAM TOO BIG"
  | "MISSING ))"
  | "EXPRESSION SYNTAX"
  | "MISSING ]]"
  | "MISSING NAME"
  | "MISSING NUMBER"
  | "STATEMENT SYNTAX"
  | "STATEMENT TERMINATOR"
  | "NUMBER SYNTAX"
  | "INVALID TERMINATOR"
  | "I/O SPECIAL ERROR"
  | "END OF FILE INPUT"
  | "TOO MANY VARIABLES"
  | "FILE NAME ERROR"
  | "FILE TYPE ERROR";

/** Appendix I. */
export const MAX_TESTS = 0o177777;
export const MAX_BLOCK_LEVEL = 7;
export const MAX_GLOBAL_VARIABLES = 119;
export const MAX_BLOCK_VARIABLES = 127;

/** The manual names these limits without a figure. */
export const MAX_SYMBOLS = 32_768;
export const MAX_NOISE_WORDS = 256;
export const MAX_OBJECT_WORDS = 1 << 21;

/** After this many errors the compiler gives up. */
export const MAX_ERRORS = 200;

/** Thrown to give up the statement in hand, once its error is reported. They are no Errors: a stack costs time. */
export const STATEMENT_ABANDONED = Symbol("statement abandoned");
/** Thrown after an error that is not recoverable (3.2.2). */
export const COMPILATION_ABANDONED = Symbol("compilation abandoned");
