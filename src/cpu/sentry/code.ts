/**
 * FACTOR's object code: 24-bit words. With bit 23 clear a word is a functional test word, as B.3.2 gives it.
 * With bit 23 set it is one of our own instructions for a stack machine: a 6-bit operation and a 17-bit operand.
 */

/** Users' disks hold these numbers and what they mean. The one number left may be added at the end; none may change. */
export enum Op {
  STATEMENT,
  CONSTANT,
  LOAD_GLOBAL,
  STORE_GLOBAL,
  GLOBAL,
  LOAD_LOCAL,
  LOCAL,
  ELEMENT,
  FETCH_ELEMENT,
  STORE,
  NEG,
  MULTIPLY,
  DIVIDE,
  ADD,
  SUBTRACT,
  LT,
  LEQ,
  EQ,
  GE,
  GT,
  NEQ,
  NOT,
  AND,
  OR,
  EOR,
  DROP,
  JUMP,
  JUMP_FALSE,
  FOR_FIRST,
  FOR_START,
  FOR,
  FOR_BY,
  GOTO,
  BLOCK,
  LEAVE,
  MARK,
  PASS,
  PASS_CODE,
  CALL,
  RETURN,
  FORMAL_VALUE,
  FORMAL_ADDRESS,
  FORMAL_ARRAY,
  JUMP_SCALAR,
  YIELD_VALUE,
  YIELD_ELEMENT,
  DCL_SCALAR,
  DCL_ARRAY,
  DCL_VALUES,
  WRITE_STRING,
  WRITE_NUMBER,
  WRITE_ARRAY,
  WRITE_LINE,
  READ_NUMBER,
  READ_ARRAY,
  READ_REGISTER,
  WRITE_REGISTER,
  READ_TAPE,
  WRITE_TAPE,
  TESTER,
  ON,
  PAUSE,
  END,
}

export const INSTRUCTION_BIT = 1 << 23;
export const OPERAND_BITS = 17;
export const OPERAND_MASK = (1 << OPERAND_BITS) - 1;

export const instruction = (op: Op, operand = 0): number => INSTRUCTION_BIT | (op << OPERAND_BITS) | operand;
export const opOf = (word: number): Op => (word >> OPERAND_BITS) & 63;

/** These are followed by an address in the code. */
export const JUMPING: ReadonlySet<Op> = new Set([
  Op.JUMP,
  Op.JUMP_FALSE,
  Op.FOR_FIRST,
  Op.FOR,
  Op.FOR_BY,
  Op.GOTO,
  Op.PASS_CODE,
  Op.JUMP_SCALAR,
  Op.ON,
]);

/** The operand of LOCAL and LOAD_LOCAL: how many blocks out, and the place in that block's frame. */
export const HOPS_SHIFT = 10;
export const OFFSET_MASK = (1 << HOPS_SHIFT) - 1;

/** The head of an open block in core. Its variables follow, then the elements of its arrays. */
export enum Frame {
  /** The frame of the block around it in the text. */
  OUTER,
  CALLER,
  RETURN,
  BLOCK,
  /** The first word past its variables and arrays. */
  TOP,
  /** A function's value. In block 0, the system variable VALUE. */
  RESULT,
  SIZE,
}

/** The first of a formal parameter's two words is 4 times an address plus its kind; the second, the caller's frame. */
export enum Passed {
  SCALAR,
  ARRAY,
  ELEMENT,
  EXPRESSION,
}

/** The operands of the READ and WRITE instructions. */
export const DEVICES = ["TTK", "TTR", "CR", "TTP", "LP"] as const;
export type DeviceName = (typeof DEVICES)[number];

/** The operand of ON. */
export const FAILURES = ["DCT", "FCT", "TRIP"] as const;
export type Failure = (typeof FAILURES)[number];

/** The FST-1's memory cycle in nanoseconds (B.3.2). A statement takes one for each of its words. */
export const CYCLE = 1750;

export interface VariableInfo {
  readonly name: string;
  readonly kind: "scalar" | "array" | "formal";
  readonly offset: number;
}

export interface BlockInfo {
  /** A subprogram's name, or "". */
  readonly name: string;
  readonly entry: number;
  readonly formals: number;
  /** Of its frame, without arrays. */
  readonly size: number;
  readonly variables: readonly VariableInfo[];
}

export interface SourceText {
  readonly name: string;
  readonly text: string;
}

/** A table with an entry for each statement. Statement n is at index n - 1. */
export interface StatementMap {
  readonly address: Int32Array;
  /** The line of the main source. For inserted text, that of the INSERT. */
  readonly row: Int32Array;
  /** Where it really stands: an index into the sources, a line and a column. */
  readonly source: Int32Array;
  readonly line: Int32Array;
  readonly column: Int32Array;
  readonly nanoseconds: Int32Array;
}

/** Always frozen. */
export interface Program {
  /** The main source, then each inserted file once. */
  readonly sources: readonly SourceText[];
  readonly words: Int32Array;
  readonly strings: readonly string[];
  readonly blocks: readonly BlockInfo[];
  readonly statements: StatementMap;
  /** No statement puts more than this on the stack. */
  readonly stackDepth: number;
}

/** The index of the statement that holds an address. */
export function statementAt({ words, statements }: Program, pc: number): number {
  const { address } = statements;
  const guess = words[pc] & OPERAND_MASK;
  if (address[guess] === pc) return guess;
  let [low, high] = [0, address.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (address[middle] <= pc) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Where the statement of a number stands, in the main source or an inserted one. */
export function placeOfStatement(
  { sources, statements }: Program,
  statement: number,
): { file: string; line: number; column: number; excerpt: string } {
  const { name, text } = sources[statements.source[statement - 1]];
  const line = statements.line[statement - 1];
  const excerpt = text.split("\n", line)[line - 1];
  return { file: name, line, column: statements.column[statement - 1], excerpt };
}
