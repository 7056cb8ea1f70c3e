/** The adder's part of a logic operation (section III, "Input Selects" and "Adder and Shift Operators"). */
import { ADDER_OPERATIONS, operationCode } from "../../cpu/dmachine/adder.ts";
import {
  CENTRE_TRUE,
  type Codes,
  GATINGS,
  type Nano,
  X_SELECT,
  Y_SELECT,
} from "../../cpu/dmachine/n-word.ts";
import { gatingIn, OPERATORS } from "./key-words.ts";
import { Mistake } from "./messages.ts";
import type { Cursor, Token } from "./scanner.ts";

export type AdderFields = Pick<Nano, "x" | "y" | "operation">;
export type Warn = (at: Token, explanation: string) => void;

interface Operand {
  readonly token: Token;
  readonly not: Token | undefined;
  /** Its code on each side of the adder that it can reach. */
  readonly x: number | undefined;
  readonly y: number | undefined;
  /** `y` selects the complement of what was written. */
  readonly yIsComplement: boolean;
}

const NOT_COMMUTATIVE = new Set(["-", "OAD", "AAD"]);
/** The manual lists these as commutative, though their two inputs do different things. */
const ONE_SIDED = new Set(["NRI", "NIM", "IMP", "RIM"]);
const CONSTANT_GATINGS: Readonly<Record<string, string>> = { 0: "000", 1: "001" };
const Y_INPUTS = "a Y input (0, 1, B with its gatings, LIT, CTR, AMPCR or BMAR)";

function operandOf(token: Token, not?: Token): Operand {
  const x = (X_SELECT as Codes)[token.text];
  const gating = CONSTANT_GATINGS[token.text] ?? gatingIn(token.text);
  if (!gating) return { token, not, x, y: (Y_SELECT as Codes)[token.text], yIsComplement: false };
  // The centre of B has no gate for F or 1: select the opposite of every part and let the adder invert it.
  const [high, centre, low] = [...gating].map((letter) => GATINGS.indexOf(letter));
  const flip = centre >= GATINGS.indexOf("F") ? 3 : 0;
  const y = ((high ^ flip) << 5) | (centre ^ flip ? CENTRE_TRUE : 0) | (low ^ flip);
  return { token, not, x, y, yIsComplement: flip !== 0 };
}

const zeroAt = (token: Token, not?: Token): Operand => operandOf({ ...token, text: "0" }, not);

export function isAdderInput(token: Token): boolean {
  const { x, y } = operandOf(token);
  return x !== undefined || y !== undefined;
}

export function startsAdderOp(token: Token): boolean {
  return token.text === "NOT" || OPERATORS.has(token.text) || isAdderInput(token);
}

/** An empty operation is 0 + 0. */
export function parseAdderOp(cursor: Cursor, warn: Warn): AdderFields {
  const left = parseLeft(cursor);
  if (!OPERATORS.has(cursor.peek().text)) return monadic(left);
  const operator = cursor.next();
  const right = parseRight(cursor);
  const operation = parseSuffix(cursor, operator);
  if (operation === operationCode("+")) {
    // A lone input takes the Y side where it can, so LIT + 1 is 0 + LIT + 1.
    const [lone, one] = left.token.text === "1" ? [right, left] : [left, right];
    if (one.token.text === "1" && !one.not && lone.y !== undefined && lone.token.text !== "0")
      return encode(zeroAt(operator), operationCode("+", "+ 1"), lone);
  }
  if (left.x !== undefined && right.y !== undefined) return encode(left, operation, right);
  checkCommuted(left, operator, right);
  if (ONE_SIDED.has(operator.text)) {
    warn(
      operator,
      `this means ${right.token.text} ${operator.text} ${left.token.text}: the X input comes first`,
    );
  }
  return encode(right, operation, left);
}

function parseLeft(cursor: Cursor): Operand {
  const not = cursor.accept("NOT");
  if (isAdderInput(cursor.peek())) return operandOf(cursor.next(), not);
  if (not && !cursor.sees("=", ...OPERATORS)) throw cursor.expected("afterNot", "an adder input");
  return zeroAt(cursor.peek(), not);
}

function parseRight(cursor: Cursor): Operand {
  const not = cursor.accept("NOT");
  if (isAdderInput(cursor.peek())) return operandOf(cursor.next(), not);
  throw cursor.expected(not && cursor.peek().kind === "key word" ? "afterNot" : "ySelect", Y_INPUTS);
}

/** The operation's code, with any `+ 1` or `- 1`. */
function parseSuffix(cursor: Cursor, operator: Token): number {
  if (!OPERATORS.has(cursor.peek().text)) return operationCode(operator.text);
  const second = cursor.next();
  const operation = operationCode(operator.text, `${second.text} ${cursor.next().text}`);
  if (operation >= 0 && !OPERATORS.has(cursor.peek().text)) return operation;
  throw new Mistake(
    "adderOperation",
    second,
    "the only operations of three terms are X + Y + 1 and X - Y - 1",
  );
}

function monadic(input: Operand): AdderFields {
  const zero = zeroAt(input.token);
  if (input.y !== undefined) return encode(zero, operationCode("+"), input);
  return encode(input, operationCode(input.not ? "OR" : "+"), zero);
}

function checkCommuted(left: Operand, operator: Token, right: Operand): void {
  const both = `${left.token.text} and ${right.token.text}`;
  if (left.y === undefined)
    throw new Mistake("ySelect", right.token, `${both} are both X inputs; one must be ${Y_INPUTS}`);
  if (right.x === undefined)
    throw new Mistake(
      "adderOperation",
      left.token,
      `${both} are both Y inputs; one must be 0, A1, A2, A3, LIT or CTR`,
    );
  if (NOT_COMMUTATIVE.has(operator.text))
    throw new Mistake(
      "adderOperation",
      operator,
      `the X input, ${right.token.text}, must come before ${operator.text}`,
    );
}

/** The adder has no inverter of its own: a NOT picks another operation. */
function encode(x: Operand, written: number, y: Operand): AdderFields {
  const { operator, notX, notY } = ADDER_OPERATIONS[written];
  const refuse = (at: Token, why: string): Mistake => new Mistake("notCombination", at, why);
  if (x.not && y.not) throw refuse(y.not, "only one input may have NOT");
  if (x.not && notX === undefined)
    throw refuse(x.not, `${operator} has no form with the X input complemented`);
  if ((y.not || y.yIsComplement) && notY === undefined)
    throw refuse(
      y.not ?? y.token,
      `${operator} cannot complement Y, as NOT and a centre gating of F or 1 need`,
    );
  let operation = x.not ? (notX ?? written) : written;
  if ((y.not !== undefined) !== y.yIsComplement) operation = ADDER_OPERATIONS[operation].notY ?? operation;
  return { x: x.x ?? 0, y: y.y ?? 0, operation };
}
