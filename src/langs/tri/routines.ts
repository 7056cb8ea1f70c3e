/** Calls of standard routines, checked against the parameter lists in cpu/tr5000/routines. */
import { ROUTINES } from "../../cpu/tr5000/routines/index.ts";
import type { Parameter, Routine, Takes } from "../../cpu/tr5000/routines/routine.ts";
import { isFile, isIntegral, isScalar, isString, type Type, typeName } from "../../cpu/tr5000/types.ts";
import { asString, convert, expression, reference, type Value } from "./expressions.ts";
import type { Token } from "./lexer.ts";
import { pinOrNail } from "./pins.ts";
import { FLOAT, INTEGER, type Unit } from "./unit.ts";

type Argument = Pick<Value, "type" | "constant">;
type ArgumentRule = (unit: Unit, what: string) => Argument;

function mismatch(unit: Unit, token: Token, what: string, wanted: string, type: Type): never {
  return unit.reader.fail(token, `${what} must be ${wanted}, and this is ${typeName(type)}`);
}

function converted(to: Type): ArgumentRule {
  return (unit) => {
    const value = expression(unit);
    convert(unit, value, to);
    return value;
  };
}

function valueThat(wanted: string, suits: (type: Type) => boolean, prefersString = false): ArgumentRule {
  return (unit, what) => {
    const value = prefersString ? asString(unit, expression(unit)) : expression(unit);
    return suits(value.type) ? value : mismatch(unit, value.token, what, wanted, value.type);
  };
}

function variableThat(wanted: string, suits: (type: Type) => boolean): ArgumentRule {
  return (unit, what) => {
    const { token } = unit.reader;
    if (token.kind !== "name") unit.reader.fail(token, `${what} must be ${wanted}`);
    const type = reference(unit);
    return suits(type) ? { type } : mismatch(unit, token, what, wanted, type);
  };
}

function number(unit: Unit, token: Token, value: number): Argument {
  unit.code.constant(token, value);
  return { type: INTEGER };
}

function table(unit: Unit, mustSense: boolean): Argument {
  const { reader } = unit;
  const meaning = unit.meaningOf(reader.token);
  if (meaning?.kind !== "table") return unit.misplaced("a table");
  const { name, senses } = unit.tables[unit.pointers[meaning.pointer].table];
  if (mustSense && !senses) reader.fail(reader.token, `${name} drives its pins; a result table needs SH`);
  return number(unit, reader.next(), meaning.pointer);
}

const isText = (type: Type): boolean => isScalar(type) || isString(type);
const printable = valueThat("a scalar or a string", isText);

const ARGUMENTS: Readonly<Record<Takes, ArgumentRule>> = {
  integer: converted(INTEGER),
  float: converted(FLOAT),
  string: valueThat("a string", isString, true),
  printable,
  data: valueThat("a scalar or an array", (type) => !isFile(type)),
  "name or bytes": valueThat(
    "a file name or a BYTE array",
    (type) => isString(type) || (type.element === "BYTE" && type.length > 0),
    true,
  ),
  buffer: variableThat("a CHAR array", isString),
  "integer variable": variableThat("an integer variable", isIntegral),
  "float variable": variableThat("a FLOAT variable", (type) => typeName(type) === "FLOAT"),
  "text variable": variableThat("a scalar or a string variable", isText),
  "data variable": variableThat("a scalar or an array variable", (type) => !isFile(type)),
  file: variableThat("a TEXTFILE or BINARYFILE variable", isFile),
  printer: (unit) => number(unit, unit.reader.expect("LPT"), 0),
  table: (unit) => table(unit, false),
  "sense table": (unit) => table(unit, true),
  pin: (unit) => number(unit, unit.reader.token, pinOrNail(unit, 1)),
  "pin or ground": (unit) => number(unit, unit.reader.token, pinOrNail(unit, 0)),
  // The manual's FAIL example hands FLAGTESTFAIL a name that it never declares.
  reason: (unit, what) => {
    const { token } = unit.reader;
    if (token.kind !== "name" || unit.meaningOf(token) || isRoutine(unit, token))
      return printable(unit, what);
    unit.code.constant(unit.reader.name("a reason"), token.text);
    return { type: { element: "CHAR", length: token.text.length } };
  },
};

export function isRoutine(unit: Unit, token: Token): boolean {
  return ROUTINES.has(token.text) && !unit.meaningOf(token);
}

export function routineStatement(unit: Unit): void {
  routineCall(unit, false);
}

export function routineValue(unit: Unit): Type {
  const { token } = unit.reader;
  return routineCall(unit, true).returns ?? unit.reader.fail(token, `${token.text} returns no value`);
}

/** Some routines have a form of their own for a first argument that is a file, a table or LPT. */
function formOf(unit: Unit, name: string): string {
  const first = unit.reader.peek();
  const meaning = unit.meaningOf(first);
  const kind = meaning?.kind === "variable" ? meaning.variable.type.element : (meaning?.kind ?? first.text);
  const form = `${name} ${kind.toUpperCase()}`;
  return unit.reader.is("(") && ROUTINES.has(form) ? form : name;
}

function routineCall(unit: Unit, resultIsUsed: boolean): Routine {
  const { reader, code } = unit;
  const token = reader.next();
  const form = formOf(unit, token.text);
  const routine = ROUTINES.get(form) as Routine;
  const parameters: number[] = [];
  const types: Type[] = [];
  const readAll = (): void => {
    if (reader.is(")")) return;
    do {
      const index = (routine.named ? namedParameter : nextParameter)(unit, token, routine, parameters);
      parameters.push(index);
      types.push(argument(unit, token.text, routine.parameters[index]));
      // The analog statements' text says that colons part their parameters; their examples use commas.
    } while (reader.take(",") || (routine.named && reader.take(":")));
  };
  if (reader.is("(")) reader.parenthesized(readAll);
  const missing = routine.parameters.filter(
    ({ optional }, index) => !optional && !parameters.includes(index),
  );
  if (missing.length > 0)
    reader.fail(token, `${token.text} needs ${missing.map(({ name }) => name).join(", ")}`);
  code.emit(token, "ROUTINE", unit.calls.push({ routine: form, parameters, types, resultIsUsed }) - 1);
  return routine;
}

function nextParameter({ reader }: Unit, token: Token, { parameters }: Routine, given: number[]): number {
  if (given.length < parameters.length) return given.length;
  if (parameters.at(-1)?.repeats) return parameters.length - 1;
  return reader.fail(
    reader.token,
    `${token.text} takes only ${parameters.map(({ name }) => name).join(", ")}`,
  );
}

function namedParameter({ reader }: Unit, token: Token, { parameters }: Routine, given: number[]): number {
  const index = parameters.findIndex(({ name }) => reader.is(name));
  if (index < 0)
    reader.unexpected(`a parameter of ${token.text} (${parameters.map(({ name }) => name).join(", ")})`);
  if (given.includes(index)) reader.fail(reader.token, `${reader.token.text} is given twice`);
  reader.next();
  reader.expect("=");
  return index;
}

function argument(unit: Unit, routine: string, { name, takes, check, doubt }: Parameter): Type {
  const { token } = unit.reader;
  const what = `${name} of ${routine}`;
  const { type, constant } = ARGUMENTS[takes](unit, what);
  if (constant === undefined) return type;
  const [fault, warning] = [check?.(constant), doubt?.(constant)];
  if (fault) unit.reader.error(token, `${what} ${fault}`);
  if (warning) unit.reader.warn(token, `${what} ${warning}`);
  return type;
}
