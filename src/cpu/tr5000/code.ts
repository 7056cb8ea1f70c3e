/** The object code of a test program. The manual describes none, so all of this is ours. */
import type { Source } from "../../core/source.ts";
import type { Type } from "./types.ts";

/** An instruction is an operation and two operands, `a` and `b`. The order is part of the stored formats. */
export const OPERATIONS = [
  // Each of these begins a statement.
  "STATEMENT",
  "STEP",
  "TABLE",
  "TABLE_UP",
  "TABLE_DOWN",
  "LOOP",
  // The rest go on with one.
  "REPEAT",
  "JUMP_PASSED",
  "JUMP_FAILED",
  "CONSTANT",
  "GLOBAL",
  "LOCAL",
  "REFER",
  "REFER_THROUGH",
  "INDEX",
  "LOAD",
  "STORE",
  "COPY",
  "UNARY",
  "BINARY",
  "AND",
  "OR",
  "JUMP",
  "JUMP_FALSE",
  "JUMP_TRUE",
  "COUNT",
  "CALL",
  "RETURN",
  "ROUTINE",
  "END",
] as const;

export type Operation = (typeof OPERATIONS)[number];
export const OP = Object.fromEntries(OPERATIONS.map((name, code) => [name, code])) as Readonly<
  Record<Operation, number>
>;
export const LAST_STATEMENT_OP = OP.LOOP;
export const INSTRUCTION_WORDS = 3;

export const LOOP_KINDS = ["LOOP", "FL", "FLM"] as const;

/** The flag of a step that sets none: one with JP or JF and no FLAGFAIL. */
export const NO_FLAG = -1;
export const SYSTEM_FLAG = 0;

/** One nail that the program uses, however many names it has for it. */
export interface Pin {
  /** The first name given to it, or its number. */
  readonly name: string;
  /** A nail, or as a string a package pin of the PART. */
  readonly place: number | string;
}

/** What one step does, as places in `Program.pins`. */
export interface Pattern {
  readonly driveHigh: readonly number[];
  readonly driveLow: readonly number[];
  readonly driveOff: readonly number[];
  readonly senseHigh: readonly number[];
  readonly senseLow: readonly number[];
}

export interface Table {
  readonly name: string;
  readonly bytes: number;
  readonly steps: number;
  readonly senses: boolean;
  /** Most significant first. */
  readonly pins: readonly number[];
}

/** A TABLEPTR, or the pointer that a table's own name implies. */
export interface Pointer {
  readonly name: string;
  readonly table: number;
}

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** From the start of memory for a global, and of its frame for a local. */
  readonly offset: number;
  /** A VAR parameter, which holds the address and the length of its argument. */
  readonly byReference: boolean;
}

export interface Procedure {
  readonly name: string;
  readonly kind: "SUBROUTINE" | "BLOCK" | "BLOCKSUB";
  readonly entry: number;
  readonly frameBytes: number;
  /** The first `parameters` of them are its parameters. */
  readonly variables: readonly Variable[];
  readonly parameters: number;
}

/** One call of a standard routine. */
export interface CallSite {
  /** A key of ROUTINES. */
  readonly routine: string;
  /** For each argument on the stack, the parameter that it is for and its type. */
  readonly parameters: readonly number[];
  readonly types: readonly Type[];
  readonly resultIsUsed: boolean;
}

export interface Program {
  readonly name: string;
  readonly part: string;
  readonly source: Source;
  readonly code: Int32Array;
  /** The line and the column of each instruction. */
  readonly lines: Int32Array;
  readonly columns: Int32Array;
  readonly entry: number;
  readonly constants: readonly (number | string)[];
  readonly globals: readonly Variable[];
  readonly globalBytes: number;
  readonly procedures: readonly Procedure[];
  readonly calls: readonly CallSite[];
  readonly pins: readonly Pin[];
  readonly patterns: readonly Pattern[];
  readonly tables: readonly Table[];
  readonly pointers: readonly Pointer[];
  /** The system flag, then those that FLAGFAIL names. A step gives its flag as a place here. */
  readonly flags: readonly number[];
}
