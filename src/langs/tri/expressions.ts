/** Operators, Expressions and the rules of conversion. Constants are folded as they are read. */
import type { Variable } from "../../cpu/tr5000/code.ts";
import {
  applyBinary,
  applyUnary,
  BINARY_OPERATORS,
  DOMAINS,
  type Domain,
  UNARY_OPERATORS,
} from "../../cpu/tr5000/operators.ts";
import { RunError } from "../../cpu/tr5000/run-error.ts";
import { ELEMENTS, isIntegral, isScalar, type Type, typeName } from "../../cpu/tr5000/types.ts";
import type { Token } from "./lexer.ts";
import { isRoutine, routineValue } from "./routines.ts";
import { type Constant, FLOAT, INTEGER, type Unit } from "./unit.ts";

/** An expression whose code has been emitted. */
export interface Value {
  readonly type: Type;
  readonly token: Token;
  /** The address of its first instruction. */
  readonly start: number;
  readonly constant?: number | string;
}

const LOGICAL_PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ["||", 1],
  ["&&", 2],
]);
const BINARY = new Map(BINARY_OPERATORS.map(({ symbol }, index) => [symbol, index]));
const UNARY = new Map(UNARY_OPERATORS.map(({ symbol }, index) => [symbol, index]));

function precedenceOf({ text }: Token): number {
  return LOGICAL_PRECEDENCE.get(text) ?? BINARY_OPERATORS[BINARY.get(text) ?? -1]?.precedence ?? 0;
}

export function expression(unit: Unit, above = 0): Value {
  let left = unary(unit);
  while (precedenceOf(unit.reader.token) > above) {
    const operator = unit.reader.next();
    left = (LOGICAL_PRECEDENCE.has(operator.text) ? logical : binary)(unit, left, operator);
  }
  return left;
}

/** Reads an expression that must be known now. It leaves no code. */
export function constant(unit: Unit, what: string): Constant {
  const { type, token, start, constant: value } = expression(unit);
  unit.code.rewind(start);
  return value === undefined ? unit.reader.fail(token, `${what} must be a constant`) : { type, value };
}

export function integerConstant(unit: Unit, what: string, least: number, most: number): number {
  const { token } = unit.reader;
  const { type, value } = constant(unit, what);
  if (isIntegral(type) && Number(value) >= least && Number(value) <= most) return Number(value);
  return unit.reader.fail(token, `${what} must be an integer from ${least} to ${most}`);
}

export function condition(unit: Unit): void {
  scalar(unit, expression(unit), "a condition");
}

/** Fails unless the manual's rules convert the value to the scalar type. */
export function convert(unit: Unit, { type, token, constant: known }: Value, to: Type): void {
  // The manual calls every integer constant an INTEGER, even one that needs all the bits of a DWORD.
  const isInteger = type.element === "INTEGER" || (type.element === "DWORD" && known !== undefined);
  if (to.element === "FLOAT" && isIntegral(type) && !isInteger)
    unit.reader.fail(
      token,
      `${type.element} cannot be converted to FLOAT; only INTEGER can, so assign it to one first`,
    );
  if (!isScalar(type) || (type.element === "FLOAT" && to.element !== "FLOAT"))
    unit.reader.fail(token, `${typeName(type)} cannot be converted to ${typeName(to)}`);
}

/** A constant of one character is a CHAR, and is also the only way to write a string of one. */
export function asString(unit: Unit, value: Value): Value {
  const { type, token, start, constant: code } = value;
  if (type.element !== "CHAR" || typeof code !== "number") return value;
  return folded(unit, { token, start }, { element: "CHAR", length: 1 }, String.fromCharCode(code & 0xff));
}

function scalar(unit: Unit, { type, token }: Value, what: string): void {
  if (!isScalar(type)) unit.reader.fail(token, `${what} must be a scalar, and this is ${typeName(type)}`);
}

function folded(
  unit: Unit,
  first: Pick<Value, "token" | "start">,
  type: Type,
  value: number | string,
): Value {
  unit.code.rewind(first.start);
  unit.code.constant(first.token, value);
  return { type, token: first.token, start: first.start, constant: value };
}

function domainOf(...values: readonly Value[]): Domain {
  const has = (element: string): boolean => values.some(({ type }) => type.element === element);
  return has("FLOAT") ? "FLOAT" : has("DWORD") ? "DWORD" : "INTEGER";
}

function logical(unit: Unit, left: Value, operator: Token): Value {
  const isAnd = operator.text === "&&";
  const shortCut = unit.code.emit(operator, isAnd ? "AND" : "OR");
  const right = expression(unit, precedenceOf(operator));
  for (const operand of [left, right]) scalar(unit, operand, `an operand of ${operator.text}`);
  if (left.constant !== undefined && right.constant !== undefined) {
    const truth = isAnd ? left.constant && right.constant : left.constant || right.constant;
    return folded(unit, left, INTEGER, Number(truth !== 0));
  }
  unit.code.patch(shortCut);
  unit.code.emit(operator, "UNARY", UNARY.get("!!"), DOMAINS.indexOf("INTEGER"));
  return { type: INTEGER, token: left.token, start: left.start };
}

function binary(unit: Unit, left: Value, operator: Token): Value {
  const index = BINARY.get(operator.text) ?? 0;
  const { kind, precedence } = BINARY_OPERATORS[index];
  const right = expression(unit, precedence);
  for (const operand of [left, right]) scalar(unit, operand, `an operand of ${operator.text}`);
  if (domainOf(left, right) === "FLOAT") {
    if (kind === "integral" || kind === "shift")
      unit.reader.fail(operator, `${operator.text} cannot be applied to a FLOAT`);
    for (const operand of [left, right]) convert(unit, operand, FLOAT);
  }
  const domain = kind === "shift" ? domainOf(left) : domainOf(left, right);
  const type: Type = kind === "relation" ? INTEGER : { element: domain, length: 0 };
  if (typeof left.constant === "number" && typeof right.constant === "number") {
    try {
      return folded(unit, left, type, applyBinary(index, domain, left.constant, right.constant));
    } catch (error) {
      if (!(error instanceof RunError)) throw error;
      unit.reader.warn(operator, error.message);
    }
  }
  unit.code.emit(operator, "BINARY", index, DOMAINS.indexOf(domain));
  return { type, token: left.token, start: left.start };
}

function unary(unit: Unit): Value {
  const { reader, code } = unit;
  const index = UNARY.get(reader.token.text);
  if (index === undefined && !reader.is("+")) return primary(unit);
  const token = reader.next();
  const operand = reader.nested(() => unary(unit));
  scalar(unit, operand, `the operand of ${token.text}`);
  if (index === undefined) return operand;
  if (token.text === "~" && !isIntegral(operand.type)) reader.fail(token, "~ cannot be applied to a FLOAT");
  const isLeastInteger = token.text === "-" && operand.constant === 2 ** 31 && isIntegral(operand.type);
  const domain = token.text === "!" || isLeastInteger ? "INTEGER" : domainOf(operand);
  const result = { type: { element: domain, length: 0 }, token, start: operand.start };
  if (typeof operand.constant === "number")
    return folded(unit, result, result.type, applyUnary(index, domain, operand.constant));
  code.emit(token, "UNARY", index, DOMAINS.indexOf(domain));
  return result;
}

function literal({ kind, value }: Token): Constant | undefined {
  if (kind === "float") return { type: FLOAT, value };
  if (kind === "integer")
    return { type: { element: Number(value) < 2 ** 31 ? "INTEGER" : "DWORD", length: 0 }, value };
  if (kind !== "string") return undefined;
  const text = String(value);
  if (text.length === 1) return { type: { element: "CHAR", length: 0 }, value: text.charCodeAt(0) };
  return { type: { element: "CHAR", length: Math.max(1, text.length) }, value };
}

function primary(unit: Unit): Value {
  const { reader, code } = unit;
  const { token } = reader;
  const start = code.here;
  if (reader.is("(")) return reader.parenthesized(() => expression(unit));
  const meaning = unit.meaningOf(token);
  const known = meaning?.kind === "constant" ? meaning : literal(token);
  if (known) {
    reader.next();
    return folded(unit, { token, start }, known.type, known.value);
  }
  if (isRoutine(unit, token)) return { type: routineValue(unit), token, start };
  const type = place(unit, "a value");
  if (type.length === 0) code.emit(token, "LOAD", ELEMENTS.indexOf(type.element));
  return { type, token, start };
}

/** A variable or an element. Its code leaves the address, or for a whole array a reference. */
export function place(unit: Unit, wanted = "a variable"): Type {
  const { reader, code } = unit;
  const { token } = reader;
  const meaning = unit.meaningOf(token);
  if (meaning?.kind !== "variable") return unit.misplaced(wanted);
  reader.next();
  const { variable, isLocal } = meaning;
  locate(unit, token, variable, isLocal);
  if (!reader.take("[")) return variable.type;
  const { element, length } = variable.type;
  if (length === 0) reader.fail(token, `${token.text} is no array`);
  const index = reader.nested(() => expression(unit));
  convert(unit, index, INTEGER);
  reader.expect("]");
  if (typeof index.constant === "number" && (index.constant < 1 || index.constant > length))
    reader.warn(
      index.token,
      `the index ${index.constant} is out of range: ${token.text} runs from 1 to ${length}`,
    );
  code.emit(index.token, "INDEX", code.pool(token.text));
  return { element, length: 0 };
}

export function locate({ code }: Unit, token: Token, variable: Variable, isLocal: boolean): void {
  const { type, offset, byReference } = variable;
  const element = ELEMENTS.indexOf(type.element);
  code.emit(token, isLocal ? "LOCAL" : "GLOBAL", offset);
  if (type.length > 0) code.emit(token, byReference ? "REFER_THROUGH" : "REFER", element, type.length);
  else if (byReference) code.emit(token, "LOAD", ELEMENTS.indexOf("INTEGER"));
}

/** A variable for a routine to change. Its code leaves a reference. */
export function reference(unit: Unit): Type {
  const { token } = unit.reader;
  const type = place(unit);
  if (type.length === 0) unit.code.emit(token, "REFER", ELEMENTS.indexOf(type.element));
  return type;
}
