/** The statements of an algorithm (3.2): LET, GOTO, IF, FOR and NEXT, DO and RETURN. Their code is in 7.7. */
import { hasFunction } from "../../cpu/indac/library.ts";
import { CALL } from "../../cpu/indac/vectors.ts";
import { callIndexOf, type Loop, type Parse, type Spot } from "./context.ts";
import { expression, requireNoOperator } from "./expressions.ts";
import {
  constantLabel,
  constantWords,
  emitAccess,
  hasVariableSubscript,
  type Operand,
  operand,
  signedConstant,
} from "./operands.ts";
import type { Label, Reference } from "./segment.ts";

/** Table 3-2: whether each holds for greater, equal and less. */
const RELATIONS: ReadonlyMap<string, readonly boolean[]> = new Map([
  ["GR", [true, false, false]],
  ["GE", [true, true, false]],
  ["EQ", [false, true, false]],
  ["NE", [true, false, true]],
  ["LE", [false, true, true]],
  ["LS", [false, false, true]],
]);

export function letStatement(parse: Parse): void {
  const { c, cursor } = parse;
  cursor.requireMore("a variable");
  const target = operand(parse, "6");
  if (target.variable.elements > 0 && target.subscript === undefined) {
    cursor.fail("6", `${target.variable.name} is an array, and needs a subscript`, target.at);
  }
  cursor.require("=", "11");
  const mode = expression(parse);
  requireNoOperator(cursor, mode);
  if (target.real && mode === "logical")
    cursor.fail("25", "a logical value needs an integer variable", target.at);
  if (target.real !== (mode === "real")) c.segment.vector(target.real ? "FLT" : "FIX");
  emitAccess(c.segment, "S", target);
}

export function labelNumbered({ c }: Parse, number: number): Label & { use?: Spot } {
  const label = c.scope.labels.get(number) ?? { name: String(number) };
  c.scope.labels.set(number, label);
  return label;
}

function labelReference(parse: Parse, code: string): Label {
  const { c, cursor } = parse;
  const spot = c.spot(cursor.statement, cursor.here());
  const label = labelNumbered(parse, cursor.label(code));
  label.use ??= spot;
  return label;
}

export function gotoStatement(parse: Parse): void {
  const { c, cursor } = parse;
  cursor.requireMore("a statement label");
  if (cursor.take("(")) computedGoto(parse);
  else {
    c.segment.vector("GOTO");
    c.segment.point(labelReference(parse, "2"));
  }
  cursor.end();
}

function computedGoto(parse: Parse): void {
  const { c, cursor } = parse;
  const { segment } = c;
  const labels: Label[] = [];
  do {
    if (labels.length > 0 && cursor.peek(/I[A-Z0-9]*[ \t]*$/y)) cursor.expected("30", "')' after the labels");
    labels.push(labelReference(parse, "28"));
  } while (cursor.take(","));
  if (!cursor.take(")")) cursor.expected(/\d/.test(cursor.next) ? "29" : "30", "',' or ')'");
  cursor.require(",", "29");
  const index = operand(parse, "31");
  if (index.real) cursor.fail("31", "the index must be an integer variable", index.at);
  if (hasVariableSubscript(index))
    cursor.fail("D9", "the index may be subscripted only by a constant", index.at);
  const pointer = index.variable.dummy ? copyOfDummy(parse, index) : index;
  segment.vector("CGO");
  segment.pointTo(pointer);
  segment.emit(labels.length, "LABELS");
  for (const label of labels) segment.point(label);
}

/** CGO takes a displacement, which cannot reach an argument. */
function copyOfDummy({ c: { segment } }: Parse, dummy: Operand): Reference {
  const label = segment.constant("INDEX", [0]);
  emitAccess(segment, "L", dummy);
  segment.vector("IS");
  segment.point(label);
  return { label, offset: 0 };
}

export const GOTO = /GO[ \t]*TO(?![A-Z])/y;

export function ifStatement(parse: Parse): void {
  const { c, cursor } = parse;
  const { segment } = c;
  cursor.requireMore("a comparison");
  const real = expression(parse) === "real";
  const at = cursor.here();
  const relation = RELATIONS.get(cursor.peekWord() ?? "") ?? cursor.expected("5", "GR, GE, EQ, NE, LE or LS");
  cursor.word();
  if ((expression(parse) === "real") !== real)
    cursor.fail("8", "a real cannot be compared with an integer", at);
  if (!cursor.takeWord("THEN")) cursor.expected("5", "THEN");
  if (!cursor.match(GOTO)) cursor.expected("9", "GOTO");
  const [holds, fails]: Label[] = [{ name: "THEN" }, { name: "ELSE" }];
  segment.vector(real ? "FIF" : "IF");
  for (const outcome of relation) segment.point(outcome ? holds : fails);
  segment.place(holds);
  gotoStatement(parse);
  segment.place(fails);
}

function checkedForLoop({ cursor }: Parse, found: Operand, subscriptError: string): Operand {
  const { name, dummy } = found.variable;
  if (dummy)
    cursor.fail("H7", `the dummy ${name} cannot be used in a loop statement: copy it first`, found.at);
  if (found.real) cursor.fail("A8", `a loop counts in integers, and ${name} is real`, found.at);
  if (hasVariableSubscript(found))
    cursor.fail(subscriptError, "only a constant may be a subscript here", found.at);
  return found;
}

function loopParameter(parse: Parse): Reference {
  const { c, cursor } = parse;
  const at = cursor.here();
  const fixed = signedConstant(cursor, "A3");
  if (!fixed) return checkedForLoop(parse, operand(parse, cursor.atEnd ? "H3" : "A3"), "H4");
  if (fixed.real) cursor.fail("A3", "a loop counts in integers, not reals", at);
  return { label: constantLabel(c.segment, fixed), offset: 0 };
}

const isSame = (a: Loop["variable"], b: Operand): boolean =>
  a.label === b.label && a.subscript === b.subscript;

/** The limit and step are used by NEXT, so the body always runs once (7.7.8.1). */
export function forStatement(parse: Parse): void {
  const { c, cursor } = parse;
  const { segment, loops } = c.scope;
  const variable = operand(parse, "A1");
  const { name } = variable.variable;
  const isShared = loops.some((loop) => isSame(loop.variable, variable));
  const spot = c.spot(cursor.statement, parse.start);
  const loop: Loop = { variable, name, spot, body: { name: "LOOP" }, limit: variable, step: variable };
  // It is open even if it is wrong, so that its NEXT is no second error.
  loops.push(loop);
  checkedForLoop(parse, variable, "A1");
  if (isShared) cursor.fail("A4", `${name} already controls an outer loop`, variable.at);
  cursor.require("=", "A2");
  segment.vector("IL");
  segment.pointTo(loopParameter(parse));
  emitAccess(segment, "S", variable);
  segment.place(loop.body);
  if (!cursor.takeWord("TO")) cursor.expected("H3", "TO");
  loop.limit = loopParameter(parse);
  loop.step = cursor.takeWord("STEP")
    ? loopParameter(parse)
    : { label: constantLabel(segment, { real: false, value: 1 }), offset: 0 };
  cursor.end("H3");
}

export function nextStatement(parse: Parse): void {
  const { c, cursor } = parse;
  const { segment, loops, crossed } = c.scope;
  cursor.requireMore("the loop's variable");
  const variable = operand(parse, "H5");
  const { name } = variable.variable;
  const index = loops.findLastIndex((loop) => isSame(loop.variable, variable));
  if (index < 0) {
    const other = loops.findLastIndex((loop) => loop.name === name);
    if (other >= 0) {
      loops.splice(other, 1);
      cursor.fail("H6", `the FOR statement has another element of ${name}`, variable.at);
    }
    const late = crossed.findIndex((loop) => loop.name === name);
    if (late >= 0) crossed.splice(late, 1);
    cursor.fail(
      "H5",
      late >= 0 ? `the loop on ${name} crosses an outer loop` : `no loop on ${name} is open`,
      variable.at,
    );
  }
  const [loop, ...inner] = loops.splice(index);
  crossed.push(...inner);
  segment.vector("NEXT");
  for (const reference of [loop.variable, loop.step, loop.limit]) segment.pointTo(reference);
  segment.point(loop.body);
  cursor.end();
}

export function internalCall(parse: Parse): void {
  parse.c.segment.vector("GOSB");
  parse.c.segment.point(labelReference(parse, "2"));
  parse.cursor.end();
}

export function externalCall(parse: Parse): void {
  const { c, cursor } = parse;
  const at = cursor.here();
  const name = cursor.word() ?? cursor.expected("42", "a label, a subroutine's name, SNAP or PHASE");
  if (hasFunction(c.library, name) && !c.isSubroutine(name))
    cursor.fail("J6", `${name} is a function: use it in an expression`, at);
  c.segment.emit(CALL | callIndexOf(parse, name, at), `DO ${name}`);
  let count = 0;
  if (!cursor.atEnd) {
    cursor.list(() => {
      c.segment.pointTo(argument(parse));
      count++;
    });
  }
  cursor.end();
  c.calls.push({ name, count, isImplicit: false, spot: c.spot(cursor.statement, at) });
}

function argument(parse: Parse): Reference {
  const { c, cursor } = parse;
  const fixed = signedConstant(cursor, "14");
  if (fixed) {
    // The subroutine may store into it, so it is not shared with other uses of the constant.
    const note = `=${fixed.value}`;
    return { label: c.segment.pooled(note, () => c.segment.emitAll(constantWords(fixed), note)), offset: 0 };
  }
  const found = operand(parse, "41");
  if (found.variable.dummy)
    cursor.fail("H1", `the dummy ${found.variable.name} cannot be passed on`, found.at);
  if (hasVariableSubscript(found))
    cursor.fail("H4", "an argument may be subscripted only by a constant", found.at);
  return found;
}

export function returnStatement(parse: Parse): void {
  const { c, cursor } = parse;
  const { scope, segment } = c;
  if (cursor.atEnd) {
    segment.vector("RET");
    return;
  }
  const at = cursor.here();
  const name = cursor.word() ?? cursor.expected("J2", "the subroutine's name");
  if (scope.kind !== "SUBROUTINE" || scope.name !== name)
    cursor.fail("H8", `this is not the subroutine ${name}`, at);
  segment.vector("RETE");
  segment.emit(scope.dummies.length, "ARGUMENTS");
  cursor.end();
}
