/** The operators, for the engine and for constants in the compiler. Their order is part of the object code. */
import { RunError } from "./run-error.ts";

/** The type that both operands are converted to. */
export const DOMAINS = ["INTEGER", "DWORD", "FLOAT"] as const;
export type Domain = (typeof DOMAINS)[number];

export interface BinaryOperator {
  readonly symbol: string;
  /** Higher binds tighter. The manual does not place the bit-wise operators; they stand where C has them. */
  readonly precedence: number;
  readonly kind: "arithmetic" | "integral" | "shift" | "relation";
  whole(left: number, right: number, unsigned: boolean): number;
  /** Where it differs from `whole`. */
  real?(left: number, right: number): number;
}

function divisor(value: number): number {
  if (value === 0) throw new RunError("division by zero");
  return value;
}

export const BINARY_OPERATORS: readonly BinaryOperator[] = [
  {
    symbol: "*",
    precedence: 10,
    kind: "arithmetic",
    whole: (a, b) => Math.imul(a, b),
    real: (a, b) => a * b,
  },
  { symbol: "/", precedence: 10, kind: "arithmetic", whole: (a, b) => a / divisor(b) },
  { symbol: "%", precedence: 10, kind: "integral", whole: (a, b) => a % divisor(b) },
  { symbol: "+", precedence: 9, kind: "arithmetic", whole: (a, b) => a + b },
  { symbol: "-", precedence: 9, kind: "arithmetic", whole: (a, b) => a - b },
  { symbol: "<<", precedence: 8, kind: "shift", whole: (a, b) => a << b },
  { symbol: ">>", precedence: 8, kind: "shift", whole: (a, b, unsigned) => (unsigned ? a >>> b : a >> b) },
  { symbol: ">", precedence: 7, kind: "relation", whole: (a, b) => Number(a > b) },
  { symbol: ">=", precedence: 7, kind: "relation", whole: (a, b) => Number(a >= b) },
  { symbol: "<", precedence: 7, kind: "relation", whole: (a, b) => Number(a < b) },
  { symbol: "<=", precedence: 7, kind: "relation", whole: (a, b) => Number(a <= b) },
  { symbol: "=", precedence: 6, kind: "relation", whole: (a, b) => Number(a === b) },
  { symbol: "<>", precedence: 6, kind: "relation", whole: (a, b) => Number(a !== b) },
  { symbol: "&", precedence: 5, kind: "integral", whole: (a, b) => a & b },
  { symbol: "^", precedence: 4, kind: "integral", whole: (a, b) => a ^ b },
  { symbol: "|", precedence: 3, kind: "integral", whole: (a, b) => a | b },
];

export const UNARY_OPERATORS: readonly { readonly symbol: string; apply(value: number): number }[] = [
  { symbol: "-", apply: (value) => 0 - value },
  { symbol: "~", apply: (value) => ~value },
  { symbol: "!", apply: (value) => Number(value === 0) },
  // Not in the language: it makes the result of && and || a 0 or a 1.
  { symbol: "!!", apply: (value) => Number(value !== 0) },
];

function within(domain: Domain, value: number): number {
  if (domain === "INTEGER") return value | 0;
  if (domain === "DWORD") return value >>> 0;
  if (!Number.isFinite(value)) throw new RunError("the result is too large for a FLOAT");
  return value;
}

export function applyUnary(operator: number, domain: Domain, value: number): number {
  return within(domain, UNARY_OPERATORS[operator].apply(value));
}

export function applyBinary(operator: number, domain: Domain, left: number, right: number): number {
  const { whole, real } = BINARY_OPERATORS[operator];
  if (domain === "FLOAT" && real) return within(domain, real(left, right));
  return within(domain, whole(within(domain, left), within(domain, right), domain === "DWORD"));
}
