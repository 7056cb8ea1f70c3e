/** Arithmetic and Boolean expressions (3.2.1), compiled for the arithmetic stack as they are read. */
import { MAX_NESTING } from "../../core/limits.ts";
import { hasFunction, hasStandardFunction } from "../../cpu/indac/library.ts";
import { linkageOf } from "../../cpu/indac/linkage.ts";
import { CALL, FUNCTIONS, type VectorName } from "../../cpu/indac/vectors.ts";
import { callIndexOf, type Parse } from "./context.ts";
import type { Cursor } from "./cursor.ts";
import { constant, constantLabel, emitAccess, isKeyword, knownVariable, operand } from "./operands.ts";
import type { Segment } from "./segment.ts";

export type Mode = "integer" | "real" | "logical";

type Operators = Readonly<Record<string, readonly [integer: VectorName, floating: VectorName]>>;

const ADDITION: Operators = { "+": ["ADD", "FADD"], "-": ["SUB", "FSUB"] };
const MULTIPLICATION: Operators = { "*": ["MPY", "FMPY"], "/": ["DIV", "FDIV"] };
const FUNCTION_CALL = /([A-Z][A-Z0-9]*)[ \t]*\(/y;

/** Leaves the value on the stack, and the cursor on whatever follows. */
export function expression(parse: Parse): Mode {
  const compiler = new Expression(parse);
  const real = compiler.disjunction();
  const { cursor } = parse;
  if (cursor.next === ")") cursor.fail("D6", "this ')' has no '('");
  if (real) return "real";
  return compiler.operators === "logical" ? "logical" : "integer";
}

/** Refuses what is left after an expression that should have ended its statement. */
export function requireNoOperator(cursor: Cursor, mode: Mode): void {
  if (cursor.atEnd) return;
  if (/[A-Z0-9'(,]/.test(cursor.next) && !isKeyword(cursor.peekWord())) cursor.end();
  const [code, operators] = mode === "logical" ? ["21", "AND or OR"] : ["20", "+, -, *, / or ^"];
  cursor.expected(code, operators);
}

/** Each rule returns whether its value is real. */
class Expression {
  operators: "arithmetic" | "logical" | undefined;
  private readonly parse: Parse;
  private readonly cursor: Cursor;
  private readonly segment: Segment;
  private depth = 0;
  private calls = 0;
  private exponents = 0;

  constructor(parse: Parse) {
    this.parse = parse;
    this.cursor = parse.cursor;
    this.segment = parse.c.segment;
  }

  disjunction(): boolean {
    return this.logical("OR", "OR", () => this.logical("AND", "LAND", () => this.negation()));
  }

  private logical(word: string, vector: VectorName, side: () => boolean): boolean {
    const real = side();
    for (let at = this.cursor.here(); this.cursor.takeWord(word); at = this.cursor.here()) {
      this.use("logical", at);
      this.requireSame(real, side(), at);
      if (real) this.cursor.fail("20", `${word} works on integers, not reals`, at);
      this.segment.vector(vector);
    }
    return real;
  }

  private negation(): boolean {
    const at = this.cursor.here();
    let count = 0;
    while (this.cursor.takeWord("NOT")) count++;
    if (count > 0) this.use("logical", at);
    const real = this.arithmetic(ADDITION, () =>
      this.arithmetic(MULTIPLICATION, () => this.signed(() => this.power())),
    );
    if (count > 0 && real) this.cursor.fail("20", "NOT works on integers, not reals", at);
    for (; count > 0; count--) this.segment.vector("NOT");
    return real;
  }

  private arithmetic(operators: Operators, side: () => boolean): boolean {
    const { cursor } = this;
    const real = side();
    for (let vectors = operators[cursor.next]; vectors; vectors = operators[cursor.next]) {
      if (cursor.peek(/\*\*/y)) cursor.fail("20", "exponentiation is written with an up-arrow, ^");
      const at = cursor.at++;
      this.use("arithmetic", at);
      this.requireSame(real, side(), at);
      this.segment.vector(vectors[real ? 1 : 0]);
    }
    return real;
  }

  private signed(value: () => boolean): boolean {
    const { cursor } = this;
    const at = cursor.here();
    if (!cursor.take("-")) {
      cursor.take("+");
      return value();
    }
    if (cursor.next === "-") cursor.fail("13", "two minus signs in a row need parentheses: -(-A)");
    // The sign of a constant is no operator, so a mask may be written -1.
    if (!/\d/.test(cursor.next)) this.use("arithmetic", at);
    const real = value();
    this.segment.vector(real ? "FNEG" : "NEG");
    return real;
  }

  private power(): boolean {
    const real = this.primary();
    while (this.cursor.next === "^") {
      this.use("arithmetic", this.cursor.at++);
      this.exponents++;
      this.signed(() => this.primary());
      this.exponents--;
      this.segment.vector(real ? "FEXP" : "EXP");
    }
    return real;
  }

  private primary(): boolean {
    const { cursor, segment } = this;
    const at = cursor.here();
    if (cursor.next === "(") return this.group();
    const fixed = constant(cursor);
    if (!fixed && (!cursor.peekWord() || isKeyword(cursor.peekWord()))) this.missingOperand();
    if (this.exponents > 0 && (!fixed || fixed.real))
      cursor.fail("15", "an exponent is made of integer constants only", at);
    if (fixed) {
      segment.vector(fixed.real ? "FL" : "IL");
      segment.point(constantLabel(segment, fixed));
      return fixed.real;
    }
    const name = this.functionNext();
    if (name !== undefined) return this.functionCall(name);
    const source = operand(this.parse, "12");
    emitAccess(segment, "L", source);
    return source.real;
  }

  private missingOperand(): never {
    const { cursor } = this;
    const isStray = !cursor.atEnd && !/[-+*/^)A-Z]/.test(cursor.next);
    return cursor.expected(isStray ? this.illegalOperator() : "12", "a constant, a variable or '('");
  }

  private functionNext(): string | undefined {
    const { cursor, parse } = this;
    const name = cursor.peek(FUNCTION_CALL)?.[1];
    if (name === undefined) return undefined;
    const known = knownVariable(parse, name);
    if (known?.elements || known?.dummy) return undefined;
    if (hasFunction(parse.c.library, name)) return name;
    if (parse.c.isSubroutine(name)) cursor.fail("J6", `${name} is a subroutine: call it with DO`);
    if (FUNCTIONS.has(name)) cursor.fail("H2", `${name} is no array, and GENDAC has not added the function`);
    return undefined;
  }

  /** A user's function is a unary operator (7.6.1), so its value has the mode of its argument, whatever its name. */
  private functionCall(name: string): boolean {
    const { cursor, segment } = this;
    const { c } = this.parse;
    const at = cursor.here();
    const standard = hasStandardFunction(c.library, name) ? FUNCTIONS.get(name) : undefined;
    const resident = linkageOf(c.library).functions.find((each) => each.name === name);
    cursor.word();
    this.calls++;
    const real = this.group();
    this.calls--;
    if (standard && !real) cursor.fail("16", `${name} takes a real, not an integer`, at);
    if (standard) segment.vector(standard);
    else segment.emit(resident?.entry ?? CALL | callIndexOf(this.parse, name, at), name);
    return real;
  }

  private group(): boolean {
    const { cursor } = this;
    const at = cursor.here();
    if (++this.depth > MAX_NESTING) {
      cursor.fail(this.calls > 0 ? "D5" : "D4", `parentheses nest deeper than the limit of ${MAX_NESTING}`);
    }
    cursor.take("(");
    if (cursor.next === ")") cursor.fail("22", "there is nothing between these parentheses", at);
    const real = this.disjunction();
    if (!cursor.take(")")) {
      if (cursor.atEnd || isKeyword(cursor.peekWord())) cursor.fail("23", "this '(' has no ')'", at);
      cursor.expected(this.illegalOperator(), "an operator or ')'");
    }
    this.depth--;
    return real;
  }

  private illegalOperator(): string {
    return this.operators === "logical" ? "21" : "20";
  }

  private use(operators: "arithmetic" | "logical", at: number): void {
    this.operators ??= operators;
    if (this.operators !== operators)
      this.cursor.fail("26", "arithmetic and logical operators cannot share an expression", at);
  }

  private requireSame(left: boolean, right: boolean, at: number): void {
    if (left === right) return;
    const sides = left ? "a real on its left and an integer" : "an integer on its left and a real";
    this.cursor.fail("16", `mixed modes: this operator has ${sides} on its right`, at);
  }
}
