/** Utility statements: those of MAIN and of a SUBROUTINE. */
import type { Variable } from "../../cpu/tr5000/code.ts";
import { BINARY_OPERATORS, DOMAINS } from "../../cpu/tr5000/operators.ts";
import {
  BYTES,
  ELEMENTS,
  isFile,
  isIntegral,
  isString,
  type Type,
  typeName,
} from "../../cpu/tr5000/types.ts";
import { asString, condition, convert, expression, locate, place, reference } from "./expressions.ts";
import type { Labels } from "./labels.ts";
import type { Token } from "./lexer.ts";
import { isRoutine, routineStatement } from "./routines.ts";
import { INTEGER, type Unit } from "./unit.ts";
import { DIGITAL_WORDS } from "./words.ts";

type Rule = (unit: Unit, labels: Labels, keyword: Token) => void;

const CONTROL: ReadonlyMap<string, Rule> = new Map([
  ["IF", ifThenElse],
  ["FOR", forToDo],
  ["WHILE", whileDo],
  ["GOTO", goTo],
]);

/** Statements up to a closing brace, or up to END. */
export function statements(unit: Unit, labels: Labels, closer: "}" | "END"): void {
  const { reader } = unit;
  labels.within(() => {
    while (!reader.is(closer) && !reader.is("END") && !reader.atProgramPart)
      reader.recovering(() => labels.takeLabel() || statement(unit, labels));
  });
  reader.expect(closer);
}

function statement(unit: Unit, labels: Labels): void {
  const { reader, code } = unit;
  const { token } = reader;
  if (reader.take(";")) return;
  if (reader.take("{")) {
    reader.nested(() => statements(unit, labels, "}"));
    reader.take(";");
    return;
  }
  code.emit(token, "STATEMENT");
  const rule = CONTROL.get(token.text);
  if (rule) rule(unit, labels, reader.next());
  else {
    simpleStatement(unit);
    terminator(unit);
  }
}

/** A body in braces counts as one level of nesting, not two. */
function body(unit: Unit, labels: Labels): void {
  if (unit.reader.is("{")) statement(unit, labels);
  else unit.reader.nested(() => statement(unit, labels));
}

function terminator({ reader }: Unit): void {
  if (!reader.is("ELSE")) reader.semicolon();
}

function simpleStatement(unit: Unit): void {
  const { reader } = unit;
  const { token } = reader;
  const meaning = unit.meaningOf(token);
  if (meaning?.kind === "procedure") call(unit, meaning.procedure);
  else if (isRoutine(unit, token)) routineStatement(unit);
  else if (DIGITAL_WORDS.has(token.text)) reader.fail(token, `${token.text} belongs in a BLOCK or BLOCKSUB`);
  else if (meaning?.kind === "table") reader.fail(token, "a table can be referenced only in a BLOCK");
  else if (token.text === "ELSE") reader.fail(token, "this ELSE belongs to no IF");
  else if (meaning?.kind === "constant") reader.fail(token, `${token.text} is a constant, and cannot change`);
  else if (!emptiesString(unit)) assignment(unit);
}

/** Arrays start at 1, yet the manual's STRCAT example empties a string with `STRING[0]=0`. */
function emptiesString(unit: Unit): boolean {
  const { reader, code } = unit;
  const { token } = reader;
  const meaning = unit.meaningOf(token);
  if (meaning?.kind !== "variable" || !isString(meaning.variable.type)) return false;
  const form = ["[", "0", "]", "=", "0"];
  if (!form.every((text, at) => reader.peek(at + 1).text === text)) return false;
  reader.at += form.length + 1;
  locate(unit, token, meaning.variable, meaning.isLocal);
  code.constant(token, "");
  code.emit(token, "COPY");
  return true;
}

function assignment(unit: Unit): void {
  const { reader, code } = unit;
  const { token } = reader;
  const type = place(unit, "a statement");
  if (isFile(type)) reader.fail(token, "a file variable gets its value only from OPEN");
  reader.expect("=");
  valueFor(unit, type);
  if (type.length > 0) code.emit(token, "COPY");
  else code.emit(token, "STORE", ELEMENTS.indexOf(type.element));
}

/** An expression that can be stored in a variable of this type. */
function valueFor(unit: Unit, wanted: Type): void {
  const value = expression(unit);
  if (wanted.length === 0 && !isFile(wanted)) convert(unit, value, wanted);
  else {
    const { type } = isString(wanted) ? asString(unit, value) : value;
    if (isString(wanted) ? !isString(type) : typeName(type) !== typeName(wanted))
      unit.reader.fail(value.token, `${typeName(type)} cannot be converted to ${typeName(wanted)}`);
  }
}

function call(unit: Unit, procedure: number): void {
  const { reader, code } = unit;
  const token = reader.next();
  const { name, kind, scope, parameters } = unit.headings[procedure];
  if (kind === "BLOCKSUB") reader.fail(token, `${name} is a BLOCKSUB, which can be called only in a BLOCK`);
  if (kind === "BLOCK" && unit.context !== "MAIN")
    reader.fail(token, `${name} is a BLOCK, which can be called only in the main program`);
  const wrongCount = (): never =>
    reader.fail(token, `${name} takes ${parameters} argument${parameters === 1 ? "" : "s"}`);
  let given = 0;
  if (reader.take("(")) {
    if (!reader.is(")"))
      reader.list(() => (given < parameters ? argument(unit, scope.variables[given++]) : wrongCount()));
    reader.expect(")");
  }
  if (given < parameters) wrongCount();
  code.emit(token, "CALL", procedure);
}

function argument(unit: Unit, { name, type: wanted, byReference }: Variable): void {
  const { reader } = unit;
  const { token } = reader;
  if (!byReference) {
    valueFor(unit, wanted);
    return;
  }
  const type = unit.meaningOf(token)?.kind === "variable" ? reference(unit) : undefined;
  const suits =
    type?.element === wanted.element
      ? type.length > 0 === wanted.length > 0
      : type && isIntegral(type) && isIntegral(wanted) && BYTES[type.element] === BYTES[wanted.element];
  if (!suits || !(reader.is(",") || reader.is(")")))
    reader.fail(token, `${name} is a VAR parameter, and needs a variable of type ${typeName(wanted)}`);
}

/** A chain of ELSE IF is read in a loop, so its length is not nesting. */
function ifThenElse(unit: Unit, labels: Labels, keyword: Token): void {
  const { reader, code } = unit;
  const exits: number[] = [];
  for (;;) {
    condition(unit);
    reader.expect("THEN");
    const skip = code.emit(keyword, "JUMP_FALSE");
    body(unit, labels);
    const hasElse = reader.take("ELSE");
    if (hasElse) exits.push(code.emit(keyword, "JUMP"));
    code.patch(skip);
    if (hasElse && reader.is("IF")) code.emit(reader.next(), "STATEMENT");
    else {
      if (hasElse) body(unit, labels);
      break;
    }
  }
  for (const exit of exits) code.patch(exit);
}

function whileDo(unit: Unit, labels: Labels, keyword: Token): void {
  const { reader, code } = unit;
  const top = code.here - 1;
  condition(unit);
  reader.expect("DO");
  const exit = code.emit(keyword, "JUMP_FALSE");
  body(unit, labels);
  code.emit(keyword, "JUMP", top);
  code.patch(exit);
}

/** The final value is worked out once, and kept in a variable that has no name. */
function forToDo(unit: Unit, labels: Labels, keyword: Token): void {
  const { reader, code } = unit;
  const { token } = reader;
  const meaning = unit.meaningOf(token);
  if (meaning?.kind !== "variable") unit.misplaced("a loop index");
  const { variable, isLocal } = meaning;
  if (!isIntegral(variable.type))
    reader.fail(token, `a loop index must be an INTEGER or a CHAR, not ${typeName(variable.type)}`);
  assignment(unit);
  const isDown = reader.take("DOWNTO") || reader.take("DOWNT0");
  if (!isDown) reader.expect("TO");
  const domain = variable.type.element === "DWORD" ? "DWORD" : "INTEGER";
  const [element, limitElement] = [ELEMENTS.indexOf(variable.type.element), ELEMENTS.indexOf(domain)];
  const offset = unit.allocate(token, BYTES.INTEGER);
  const locateLimit = (): number => code.emit(keyword, unit.context === "MAIN" ? "GLOBAL" : "LOCAL", offset);
  const indexAndLimit = (loadsIndex: boolean): void => {
    locate(unit, keyword, variable, isLocal);
    if (loadsIndex) code.emit(keyword, "LOAD", element);
    locateLimit();
    code.emit(keyword, "LOAD", limitElement);
  };
  locateLimit();
  valueFor(unit, INTEGER);
  code.emit(keyword, "STORE", limitElement);
  reader.expect("DO");
  indexAndLimit(true);
  const past = BINARY_OPERATORS.findIndex(({ symbol }) => symbol === (isDown ? "<" : ">"));
  code.emit(keyword, "BINARY", past, DOMAINS.indexOf(domain));
  const exit = code.emit(keyword, "JUMP_TRUE");
  body(unit, labels);
  code.emit(keyword, "STATEMENT");
  indexAndLimit(false);
  code.emit(keyword, "COUNT", element, isDown ? -1 : 1);
  code.emit(keyword, "JUMP_TRUE", exit + 1);
  code.patch(exit);
}

function goTo(unit: Unit, labels: Labels): void {
  const label = unit.reader.name("a label");
  const isConditional = unit.reader.take("ON");
  if (isConditional) condition(unit);
  labels.jump(label, isConditional ? "JUMP_TRUE" : "JUMP");
  terminator(unit);
}
