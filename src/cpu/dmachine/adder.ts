/** The sixteen adder operations (appendix D, bits 28-31). */

export interface AdderOperation {
  /** As TRANSLANG writes it: X, the operator, Y and the suffix. */
  readonly operator: string;
  readonly suffix?: "+ 1" | "- 1";
  /** The result of a logic operation; or what an arithmetic one adds to X. */
  readonly term: (x: number, y: number) => number;
  /** The carry into an arithmetic operation. */
  readonly carry?: 0 | 1;
  /** The operations that give the same result from the complement of Y, and of X. */
  readonly notY?: number;
  readonly notX?: number;
}

export const ADDER_OPERATIONS: readonly AdderOperation[] = [
  { operator: "+", term: (_, y) => y, carry: 0, notY: 12 },
  { operator: "NOR", term: (x, y) => ~(x | y), notY: 2, notX: 7 },
  { operator: "NRI", term: (x, y) => ~x & y, notY: 1, notX: 11 },
  { operator: "+", suffix: "+ 1", term: (_, y) => y, carry: 1, notY: 15 },
  { operator: "NAN", term: (x, y) => ~(x & y), notY: 8, notX: 13 },
  { operator: "OAD", term: (x, y) => x | y, carry: 0 },
  { operator: "XOR", term: (x, y) => x ^ y, notY: 9, notX: 9 },
  { operator: "NIM", term: (x, y) => x & ~y, notY: 11, notX: 1 },
  { operator: "IMP", term: (x, y) => ~x | y, notY: 4, notX: 14 },
  { operator: "EQV", term: (x, y) => ~(x ^ y), notY: 6, notX: 6 },
  { operator: "AAD", term: (x, y) => x & y, carry: 0 },
  { operator: "AND", term: (x, y) => x & y, notY: 7, notX: 2 },
  { operator: "-", suffix: "- 1", term: (_, y) => ~y, carry: 0, notY: 0 },
  { operator: "RIM", term: (x, y) => x | ~y, notY: 14, notX: 4 },
  { operator: "OR", term: (x, y) => x | y, notY: 13, notX: 8 },
  { operator: "-", term: (_, y) => ~y, carry: 1, notY: 3 },
];

/** -1 if the adder has no such operation. */
export function operationCode(operator: string, suffix?: string): number {
  return ADDER_OPERATIONS.findIndex((row) => row.operator === operator && row.suffix === suffix);
}
