/** Section IV, and the calls of section VIII. */
import { Frame, HOPS_SHIFT, Op, Passed } from "../../cpu/sentry/code.ts";
import type { Context } from "./context.ts";
import type { Token } from "./lexer.ts";
import type { Parser } from "./parser.ts";
import { scannedNumber } from "./slips.ts";
import type { Name } from "./symbols.ts";

/**
 * What has been read. A lone variable has no code yet, and an element only its array and subscript, because
 * they may be wanted as a value, as a place to store in, or by name.
 */
export type Operand =
  | { readonly kind: "value" }
  | { readonly kind: "element" }
  | { readonly kind: "variable"; readonly name: Name; readonly token: Token };

const VALUE: Operand = { kind: "value" };

/** 4.5 and 4.7. LE is not in the table of 4.6, but the example of 7.6 has it. */
const NOT_PRECEDENCE = 3;
const OPERATORS: ReadonlyMap<string, readonly [precedence: number, op: Op]> = new Map([
  ["OR", [1, Op.OR]],
  ["EOR", [1, Op.EOR]],
  ["AND", [2, Op.AND]],
  ["LT", [4, Op.LT]],
  ["LEQ", [4, Op.LEQ]],
  ["LE", [4, Op.LEQ]],
  ["EQ", [4, Op.EQ]],
  ["GE", [4, Op.GE]],
  ["GT", [4, Op.GT]],
  ["NEQ", [4, Op.NEQ]],
  ["+", [5, Op.ADD]],
  ["-", [5, Op.SUBTRACT]],
  ["*", [6, Op.MULTIPLY]],
  ["/", [6, Op.DIVIDE]],
]);

/** Leaves an expression's value on the stack. */
export function expression(context: Context): void {
  load(context, operand(context));
}

export function operand(context: Context): Operand {
  return context.parser.nested("bracket", () => operation(context, 0));
}

function operation(context: Context, above: number): Operand {
  const { parser, code } = context;
  let left = signed(context);
  for (;;) {
    const row = OPERATORS.get(context.inCondition && parser.is("=") ? "EQ" : parser.token.key);
    if (!row || row[0] <= above) return left;
    load(context, left);
    parser.advance();
    code.above(1, () => load(context, operation(context, row[0])));
    code.op(row[1]);
    left = VALUE;
  }
}

function signed(context: Context): Operand {
  const { parser, code } = context;
  const sign = parser.acceptOneOf(["+", "-", "NEG", "NOT"]);
  if (sign < 0) return primary(context);
  const isNot = parser.previous.key === "NOT";
  load(
    context,
    parser.nested("sign", () => (isNot ? operation(context, NOT_PRECEDENCE) : signed(context))),
  );
  if (sign > 0) code.op(isNot ? Op.NOT : Op.NEG);
  return VALUE;
}

function primary(context: Context): Operand {
  const { parser, code } = context;
  if (parser.token.kind === "name") {
    warnOfScannedNumber(parser);
    return reference(context, parser.advance());
  }
  if (parser.token.kind === "number") code.constant(parser.unsignedNumber());
  else if (parser.accept("(")) {
    expression(context);
    parser.expect(")", "MISSING ))");
  } else parser.unexpected("EXPRESSION SYNTAX", "a number, a name or '('");
  return VALUE;
}

function warnOfScannedNumber(parser: Parser): void {
  const { record, column, text } = parser.token;
  if (text[0] !== "L") return;
  const line = parser.records[record].text;
  const name = line.slice(column - 1, column - 1 + text.length);
  const meant = scannedNumber(name, line);
  if (meant) parser.warn(`'${name}' is a variable; the manual's scan has this for ${meant}`, parser.token);
}

/** A variable, an element or a function call, whose name has been read. */
export function reference(context: Context, token: Token): Operand {
  const { parser, symbols } = context;
  if (parser.is("(")) {
    call(context, token, "a function");
    return VALUE;
  }
  const name = symbols.variable(token, parser.is("[") ? "array" : "scalar");
  if (parser.accept("[")) {
    arrayAddress(context, name, token);
    context.code.above(1, () => expression(context));
    parser.expect("]", "MISSING ]]");
    return { kind: "element" };
  }
  if (name.kind !== "function") return { kind: "variable", name, token };
  const level = symbols.levelInside(name);
  if (level >= 0)
    return { kind: "variable", name: { ...name, kind: "scalar", level, address: Frame.RESULT }, token };
  if (parser.is("=") && !context.inCondition) return { kind: "variable", name, token };
  call(context, token, "a function");
  return VALUE;
}

/** Pushes the address of a name's own word in its frame. */
export function slot({ code, symbols }: Context, { level, address }: Name, wantsValue = false): void {
  if (level === 0) code.op(wantsValue ? Op.LOAD_GLOBAL : Op.GLOBAL, address);
  else
    code.op(wantsValue ? Op.LOAD_LOCAL : Op.LOCAL, ((symbols.block.level - level) << HOPS_SHIFT) | address);
}

export function arrayAddress(context: Context, name: Name, token: Token): void {
  if (name.kind !== "array" && name.kind !== "formal") context.symbols.misused(token, name, "an array");
  slot(context, name);
  if (name.kind === "formal") context.code.op(Op.FORMAL_ARRAY);
}

export function load(context: Context, read: Operand): void {
  if (read.kind === "element") context.code.op(Op.FETCH_ELEMENT);
  if (read.kind !== "variable") return;
  const { name, token } = read;
  slot(context, name, name.kind !== "formal");
  if (name.kind === "formal") context.code.op(Op.FORMAL_VALUE);
  else if (name.kind !== "scalar") context.symbols.misused(token, name, "a single value");
}

/** Pushes the address to store in. */
export function address(context: Context, read: Operand): void {
  if (read.kind === "value") context.parser.fail("STATEMENT SYNTAX", "only a variable can be given a value");
  if (read.kind === "element") context.code.op(Op.ELEMENT);
  if (read.kind !== "variable") return;
  const { name, token } = read;
  slot(context, name);
  if (name.kind === "formal") context.code.op(Op.FORMAL_ADDRESS);
  else if (name.kind !== "scalar") context.symbols.misused(token, name, "a scalar or an element of an array");
}

/** Calls a subprogram and leaves its value. Whether the parameters agree is found at run time (error 51). */
export function call(context: Context, token: Token, wanted: "a function" | "a subprogram"): void {
  const { parser, code, symbols } = context;
  const name = symbols.find(token);
  const suits = name?.kind === "function" || (name?.kind === "subroutine" && wanted === "a subprogram");
  if (!suits) symbols.misused(token, name, wanted);
  code.op(Op.MARK, symbols.block.level - (name?.level ?? 0));
  let count = 0;
  if (parser.accept("(")) {
    do code.above(Frame.SIZE + 2 * ++count, () => actualParameter(context));
    while (parser.accept(","));
    parser.expect(")", "MISSING ))");
  }
  code.constant(count);
  code.op(Op.CALL, suits ? name.body : 0);
}

/** Parameters go by name (8.4.1): anything but a lone variable becomes code that the subprogram runs at each use. */
function actualParameter(context: Context): void {
  const { code } = context;
  const start = code.here;
  const skip = code.jump(Op.PASS_CODE, Passed.EXPRESSION);
  const read = operand(context);
  if (read.kind === "variable") {
    const { name, token } = read;
    code.truncate(start);
    if (name.kind === "label" || name.kind === "subroutine") context.symbols.misused(token, name, "a value");
    slot(context, name);
    // A formal parameter hands on whatever it was given.
    code.op(
      Op.PASS,
      name.kind === "formal" ? Passed.EXPRESSION : name.kind === "array" ? Passed.ARRAY : Passed.SCALAR,
    );
    return;
  }
  if (read.kind === "element") code.words[start] += Passed.ELEMENT - Passed.EXPRESSION;
  code.op(read.kind === "element" ? Op.YIELD_ELEMENT : Op.YIELD_VALUE, code.cyclesSince(start));
  code.land(skip);
}
