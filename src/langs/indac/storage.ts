/** The .STORAGE statement (3.3.4). */
import { isReal, USER_BASE } from "../../cpu/indac/job.ts";
import type { Parse } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { type Constant, constant, emitVariable, isInSystemStorage, signedConstant } from "./operands.ts";
import type { Label } from "./segment.ts";

const MAX_ELEMENTS = 2047;
const NEXT_ITEM = /,[ \t]*(?=[A-Z])/g;

export function storageStatement(parse: Parse): void {
  const { c, cursor } = parse;
  for (let more = true; more; ) {
    const isGood = c.attempt(cursor.statement, () => {
      declaration(parse);
      // The program of 3.7.3 has a period for one of its commas.
      more = cursor.take(",") || cursor.match(/\.(?=[ \t]*[A-Z])/y) !== null;
      if (!more) cursor.end(/[A-Z]/.test(cursor.next) ? "54" : "J9");
    });
    if (isGood) continue;
    // The rest are still declared, or each of their uses would be an error too.
    NEXT_ITEM.lastIndex = cursor.at;
    more = NEXT_ITEM.test(cursor.text);
    cursor.at = NEXT_ITEM.lastIndex;
  }
}

function declaration(parse: Parse): void {
  const { c, cursor } = parse;
  const { scope, segment } = c;
  cursor.requireMore("a variable");
  const at = cursor.here();
  const name = cursor.word() ?? cursor.expected("41", "a name that starts with a letter");
  if (scope.variables.has(name) || isInSystemStorage(parse, name))
    cursor.fail("39", `${name} is already declared`, at);
  const channels = scope.kind === "SUBROUTINE" ? undefined : c.channels.get(name);
  if (channels && cursor.next === "(")
    cursor.fail("D7", `${name} takes its dimension from the .EQUIPMENT statement`);
  const label: Label = { name };
  scope.variables.set(name, { name, label, elements: MAX_ELEMENTS });
  const elements = channels?.elements ?? dimension(cursor);
  scope.variables.set(name, { name, label, elements });
  const values = cursor.take("/") ? presets(cursor, name, Math.max(1, elements)) : [];
  if (scope.kind === "system") c.printout.push({ name, location: segment.address - USER_BASE });
  segment.place(label);
  emitVariable(segment, name, elements, values);
  if (scope.kind === "system") c.storageWords = segment.address - USER_BASE - 1;
}

function dimension(cursor: Cursor): number {
  if (!cursor.take("(")) return 0;
  const at = cursor.here();
  const bound = (): number => {
    if (cursor.next === "-") cursor.fail("95", "a size is written (1,N), with N above 1", at);
    return cursor.integer() ?? cursor.expected("33", "an integer constant");
  };
  const first = bound();
  if (/\d/.test(cursor.next)) cursor.expected("54", "','");
  const last = cursor.take(",") ? bound() : 0;
  if (first !== 1 || last < 2 || last > MAX_ELEMENTS)
    cursor.fail("95", `a size is written (1,N), with N from 2 to ${MAX_ELEMENTS}`, at);
  cursor.require(")", "57");
  return last;
}

/** 3.3.4.6: values, and repeats such as 5(50). */
function presets(cursor: Cursor, name: string, size: number): Constant[] {
  const values: Constant[] = [];
  // Skeleton No. 2 has a parenthesis before its first value.
  cursor.match(/\((?=[ \t]*')/y);
  do {
    const at = cursor.here();
    const isRepeat = cursor.peek(/[\d.E']+[ \t]*\(/y) !== null;
    const times = isRepeat ? repeatCount(cursor) : 1;
    const value = presetValue(cursor, name);
    if (isRepeat && !cursor.take(")")) cursor.expected(cursor.atEnd ? "K9" : "57", "')'");
    if (values.length + times > size) cursor.fail("K6", `${name} has room for ${size}`, at);
    for (let count = 0; count < times; count++) values.push(value);
  } while (cursor.take(","));
  if (!cursor.take("/")) cursor.expected(cursor.atEnd ? "K9" : "K4", "',' or the closing '/'");
  return values;
}

function repeatCount(cursor: Cursor): number {
  const at = cursor.here();
  const count = constant(cursor, "K4") ?? cursor.expected("K4", "a constant");
  if (count.real) cursor.fail("K8", "the number of repeats must be an integer", at);
  cursor.require("(", "K4");
  return count.value;
}

function presetValue(cursor: Cursor, name: string): Constant {
  const at = cursor.here();
  const value = signedConstant(cursor, "K4") ?? cursor.expected(cursor.atEnd ? "K9" : "K4", "a constant");
  if (value.real && !isReal(name)) cursor.fail("K5", `${name} is an integer, and this value is real`, at);
  if (!value.real && isReal(name)) cursor.fail("K7", `${name} is real, so its values need a period`, at);
  return value;
}
