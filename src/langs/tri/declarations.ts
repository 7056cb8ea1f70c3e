/** Test Program Structure: everything before MAIN. The sections may come in any order, and more than once. */
import type { Procedure } from "../../cpu/tr5000/code.ts";
import { MAX_DATA_BYTES, REFERENCE_BYTES } from "../../cpu/tr5000/memory.ts";
import { ELEMENTS, isFile, sizeOf, type Type } from "../../cpu/tr5000/types.ts";
import { constant, integerConstant } from "./expressions.ts";
import { groupDeclaration, pinDeclaration, pointerDeclaration, tableDeclaration } from "./pins.ts";
import { type Heading, Scope, type Unit } from "./unit.ts";

const SECTIONS: ReadonlyMap<string, (unit: Unit) => void> = new Map<string, (unit: Unit) => void>([
  ["PART", partName],
  ["INPUT", (unit) => entries(unit, () => pinDeclaration(unit, "INPUT"))],
  ["OUTPUT", (unit) => entries(unit, () => pinDeclaration(unit, "OUTPUT"))],
  ["BIDIR", (unit) => entries(unit, () => pinDeclaration(unit, "BIDIR"))],
  ["GROUP", (unit) => entries(unit, groupDeclaration)],
  ["CONST", (unit) => entries(unit, constantDefinition)],
  ["VAR", (unit) => entries(unit, variableDeclaration)],
  ["TABLE", tableDeclaration],
  ["TABLEPTR", (unit) => entries(unit, pointerDeclaration)],
  ["BLOCK", (unit) => procedure(unit, "BLOCK")],
  ["BLOCKSUB", (unit) => procedure(unit, "BLOCKSUB")],
  ["SUBROUTINE", (unit) => procedure(unit, "SUBROUTINE")],
]);

export function declarations(unit: Unit): void {
  const { reader } = unit;
  if (reader.take("PROGRAM")) {
    reader.recovering(() => {
      unit.name = freeName(unit, "the program's name");
    });
  } else reader.error(reader.token, "a program begins with PROGRAM and its name");
  while (!reader.is("MAIN") && reader.token.kind !== "end") {
    reader.recovering(() => {
      const section = SECTIONS.get(reader.token.text) ?? reader.unexpected("a declaration or MAIN");
      reader.next();
      section(unit);
    });
  }
}

/** Programs and parts are named as a parts list names them, 74LS00 or SPI-25640, so any word will do. */
function freeName({ reader }: Unit, what: string): string {
  const { token } = reader;
  const line = reader.source.lines[token.line - 1] ?? "";
  const word = /^[\w][\w.-]*/.exec(line.slice(token.column - 1))?.[0] ?? "";
  if (word === "" && token.kind !== "string") reader.unexpected(what);
  do reader.next();
  while (reader.token.line === token.line && reader.token.column < token.column + word.length);
  reader.semicolon();
  return (word || String(token.value).trim()).toUpperCase();
}

function partName(unit: Unit): void {
  if (unit.part !== "") unit.reader.error(unit.reader.previous, `the PART is already ${unit.part}`);
  unit.part = freeName(unit, "the part's name");
}

function entries(unit: Unit, entry: (unit: Unit) => void): void {
  const { reader } = unit;
  const isSection = (): boolean => SECTIONS.has(reader.token.text) && !/^[=:,]$/.test(reader.peek().text);
  while (!reader.atProgramPart && !reader.is("{") && !isSection()) reader.recovering(() => entry(unit));
}

function constantDefinition(unit: Unit): void {
  const name = unit.reader.name("a constant's name");
  unit.reader.expect("=");
  unit.declare(name, { kind: "constant", ...constant(unit, `the value of ${name.text}`) });
  unit.reader.semicolon();
}

function variableDeclaration(unit: Unit): void {
  variables(unit, false);
  unit.reader.semicolon();
}

function variables(unit: Unit, byReference: boolean): void {
  const { reader, scope } = unit;
  const names = reader.list(() => reader.name("a variable's name"));
  reader.expect(":");
  const type = dataType(unit);
  for (const name of names) {
    const offset = unit.allocate(name, byReference ? REFERENCE_BYTES : sizeOf(type));
    const variable = { name: name.text, type, offset, byReference };
    scope.variables.push(variable);
    unit.declare(name, { kind: "variable", variable, isLocal: scope !== unit.globals });
  }
}

function dataType(unit: Unit): Type {
  const { reader } = unit;
  const isCString = reader.is("CSTRING");
  const element = isCString
    ? "CHAR"
    : (ELEMENTS.find((name) => reader.is(name)) ?? reader.unexpected("a type"));
  const token = reader.next();
  if (!isCString && !reader.is("[")) return { element, length: 0 };
  reader.expect("[");
  const length = integerConstant(unit, "an array's size", 1, 2 ** 32 - 1);
  const type = { element, length };
  if (isFile(type)) reader.fail(token, "an array holds scalars, not files");
  if (sizeOf(type) > MAX_DATA_BYTES) reader.fail(token, "the array is larger than the limit of 64 MiB");
  reader.expect("]");
  return type;
}

function procedure(unit: Unit, kind: Procedure["kind"]): void {
  const { reader } = unit;
  const name = reader.name(`the name of a ${kind}`);
  const heading: Heading = { name: name.text, kind, scope: new Scope(), parameters: 0, body: 0 };
  unit.declare(name, { kind: "procedure", procedure: unit.headings.push(heading) - 1 });
  unit.scope = heading.scope;
  if (kind === "SUBROUTINE" && reader.take("(")) reader.recovering(() => parameters(unit));
  heading.parameters = heading.scope.variables.length;
  reader.take(";");
  while (kind === "SUBROUTINE" && (reader.is("CONST") || reader.is("VAR")))
    SECTIONS.get(reader.next().text)?.(unit);
  unit.scope = unit.globals;
  if (!reader.is("{")) reader.unexpected(`the '{' of ${name.text}`);
  heading.body = reader.at;
  reader.skipBraces();
  reader.take(";");
}

function parameters(unit: Unit): void {
  const { reader } = unit;
  if (reader.take(")")) return;
  do variables(unit, reader.take("VAR"));
  while (reader.take(";") || reader.take(","));
  reader.expect(")");
}
