/** Constants and variables (3.2.1.1, 3.3.4). */
import { isReal, signed, wordsOf } from "../../cpu/indac/job.ts";
import { isInRange, realWords } from "../../cpu/indac/real.ts";
import type { Parse, Scope, Variable } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import type { Label, Reference, Segment } from "./segment.ts";

export interface Constant {
  readonly real: boolean;
  readonly value: number;
}

/** A variable as a statement names it. */
export interface Operand extends Reference {
  readonly variable: Variable;
  readonly real: boolean;
  readonly at: number;
  /** A constant subscript is already in the offset. */
  readonly subscript?: number | Label;
}

/** The examples of 3.2.1.1 put a blank before an exponent. */
const NUMBER = /(\d+\.?\d*|\.\d+)( ?E[+-]?\d+)?/y;
const OCTAL = /'(\w*)/y;
const KEYWORDS = new Set(["AND", "OR", "NOT", "THEN", "GR", "GE", "EQ", "NE", "LE", "LS"]);
const WORDS_AFTER_VARIABLES = new Set(["TO", "STEP", "SEC", "MIN", "HR"]);

export const isKeyword = (word: string | undefined): boolean => word !== undefined && KEYWORDS.has(word);

/** Undefined if no constant is next. A malformed one is the error `code`. */
export function constant(cursor: Cursor, code = "14"): Constant | undefined {
  const at = cursor.here();
  const octal = cursor.match(OCTAL)?.[1];
  if (octal !== undefined) {
    if (!/^[0-7]{1,4}$/.test(octal))
      cursor.fail("93", "an octal constant is one to four digits from 0 to 7", at);
    return { real: false, value: signed(Number.parseInt(octal, 8)) };
  }
  const text = cursor.match(NUMBER)?.[0].replace(" ", "");
  if (text === undefined) return undefined;
  if (/[A-Z.']/.test(cursor.text.charAt(cursor.at)))
    cursor.fail(code, "the constant is not properly written", at);
  const [real, value] = [/[.E]/.test(text), Number(text)];
  // 2048 is needed for -2048, and Table 3-3 uses it as a mask.
  if (!real && value > 2048) cursor.fail(code, "an integer is from -2048 to 2047; a real needs a period", at);
  if (!real && value === 2048 && !cursor.text.slice(0, at).trimEnd().endsWith("-"))
    cursor.warnings.push({
      offset: at,
      explanation: "2048 does not fit an integer: it is -2048, the mask '4000",
    });
  if (!isInRange(value)) cursor.fail(code, "a real is at most 1E99", at);
  return { real, value };
}

export function signedConstant(cursor: Cursor, code: string): Constant | undefined {
  const isNegative = cursor.take("-");
  const hasSign = isNegative || cursor.take("+");
  const found = constant(cursor, code);
  if (!found && hasSign) cursor.expected(code, "a constant");
  return found && isNegative ? { real: found.real, value: -found.value } : found;
}

export const constantWords = ({ real, value }: Constant): number[] => (real ? realWords(value) : [value]);

export function constantLabel(segment: Segment, found: Constant): Label {
  const text = found.real && Number.isInteger(found.value) ? `${found.value}.` : String(found.value);
  return segment.constant(`=${text.toUpperCase()}`, constantWords(found));
}

export const elementName = (name: string, elements: number, index: number): string =>
  elements > 0 ? `${name}(${index + 1})` : name;

/** Lays down a variable's words. */
export function emitVariable(
  segment: Segment,
  name: string,
  elements: number,
  presets: readonly Constant[] = [],
): void {
  const zero = { real: isReal(name), value: 0 };
  for (let index = 0; index < Math.max(1, elements); index++) {
    segment.emitAll(constantWords(presets[index] ?? zero), elementName(name, elements, index));
  }
}

/** A variable that no .STORAGE statement names goes after the code of its unit. */
export function declareImplicitly({ segment, variables }: Scope, name: string, elements: number): Variable {
  const variable = {
    name,
    elements,
    label: segment.pooled(name, () => emitVariable(segment, name, elements)),
  };
  variables.set(name, variable);
  return variable;
}

/** The variable that a name stands for here, if it has been seen. */
export function knownVariable({ c }: Parse, name: string): Variable | undefined {
  return (
    c.scope.variables.get(name) ?? (c.scope.kind === "SUBROUTINE" ? undefined : c.system.variables.get(name))
  );
}

export function isInSystemStorage({ c }: Parse, name: string): boolean {
  const address = c.system.variables.get(name)?.label.address;
  return address !== undefined && address <= c.system.segment.origin + c.storageWords;
}

/** The manual's own programs have a blank inside a name: `COUNT 1`, `IBATH OK`. */
function variableName(parse: Parse): string | undefined {
  const { cursor } = parse;
  const name = cursor.word();
  const rest = name && cursor.peek(/([A-Z0-9]+)(?![A-Z0-9.])([ \t]*=)?/y);
  if (!rest || isKeyword(rest[1]) || WORDS_AFTER_VARIABLES.has(rest[1])) return name;
  if (!knownVariable(parse, name + rest[1]) && !(rest[2] && /^\d+$/.test(rest[1]))) return name;
  cursor.at += rest[1].length;
  return name + rest[1];
}

/** The variable that is next, without any subscript. Anything else is the error `code`. */
export function variable(parse: Parse, code: string): Variable {
  const { c, cursor } = parse;
  const at = cursor.here();
  const name =
    (isKeyword(cursor.peekWord()) ? undefined : variableName(parse)) ?? cursor.expected(code, "a variable");
  const known = knownVariable(parse, name);
  if (known) return known;
  if (isInSystemStorage(parse, name)) {
    cursor.fail(
      "D1",
      `${name} is in system storage, which a subroutine reaches only through its arguments`,
      at,
    );
  }
  return declareImplicitly(c.scope, name, 0);
}

export function operand(parse: Parse, code: string): Operand {
  const { cursor } = parse;
  const at = cursor.here();
  const found = variable(parse, code);
  const base = { variable: found, label: found.label, real: isReal(found.name), at, offset: 0 };
  if (!cursor.take("(")) return base;
  if (found.elements === 0 && !found.dummy)
    cursor.fail("H2", `${found.name} is subscripted, but has no dimension`, at);
  const subscript = subscriptOf(parse, found);
  if (!cursor.take(")"))
    cursor.expected(cursor.atEnd ? "57" : "10", "')' after a subscript of one constant or variable");
  return {
    ...base,
    subscript,
    offset: typeof subscript === "number" ? (subscript - 1) * wordsOf(base.real) : 0,
  };
}

function subscriptOf(parse: Parse, array: Variable): number | Label {
  const { cursor } = parse;
  const at = cursor.here();
  const fixed = constant(cursor, "10");
  if (fixed) {
    if (fixed.real) cursor.fail("10", "a subscript must be an integer", at);
    if (array.dummy) cursor.fail("D2", `the dummy ${array.name} can be subscripted only by a variable`, at);
    if (fixed.value < 0 || fixed.value > array.elements)
      cursor.fail("10", `${array.name} has ${array.elements} elements`, at);
    return fixed.value;
  }
  const { name, dummy, label } = variable(parse, "10");
  if (isReal(name)) cursor.fail("10", `a subscript must be an integer, and ${name} is real`, at);
  if (dummy) cursor.fail("H1", `the dummy ${name} cannot be a subscript: copy it to a variable first`, at);
  return label;
}

export const hasVariableSubscript = ({ subscript }: Operand): boolean => typeof subscript === "object";

/** Loads or stores, by the vectors of 7.7.3. */
export function emitAccess(segment: Segment, access: "L" | "S", target: Operand): void {
  const { subscript, real } = target;
  const { dummy, name } = target.variable;
  const isIndexed = typeof subscript === "object";
  segment.vector(`${real ? "F" : "I"}${access}${dummy ? "E" : ""}${isIndexed ? "I" : ""}`);
  if (isIndexed) segment.point(subscript);
  if (dummy) segment.emit(dummy, name);
  else segment.pointTo(target);
}
