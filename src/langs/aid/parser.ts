/** Compiles the parts that statements are made of: places, expressions (2.1, section 6) and labels. */
import { OMITTED, Op, SERVICES, type ServiceName } from "../../cpu/aid/code.ts";
import {
  ADDRESSES,
  BUFFER_NAMES,
  isNameParameter,
  isStringBuffer,
  NAME1,
  TIMEOUT,
} from "../../cpu/aid/variables.ts";
import type { Token } from "./lexer.ts";
import { Scanner } from "./scanner.ts";
import type { Facts, Link } from "./statement.ts";

/** Compiles what follows a statement's keyword. */
export type Rule = (parser: Parser) => Facts | undefined;

/** The code that pushes a subscript, and its value if it is a constant. */
export interface Subscript {
  readonly code: readonly number[];
  readonly value?: number;
}

/** A variable, a buffer element, or the bytes `&AA(first,last)`. */
export type Place = { readonly token: Token } & (
  | { readonly address: number; readonly buffer?: undefined; readonly last?: undefined }
  | { readonly buffer: number; readonly first: Subscript; readonly last?: Subscript }
);

export const isString = ({ buffer }: Place): boolean => buffer !== undefined && isStringBuffer(buffer);

export const OPERATORS: ReadonlyMap<string, Op> = new Map([
  ["+", Op.ADD],
  ["-", Op.SUBTRACT],
  ["*", Op.MULTIPLY],
  ["/", Op.DIVIDE],
  ["=", Op.EQ],
  ["<>", Op.NE],
  ["<", Op.LT],
  ["<=", Op.LE],
  [">", Op.GT],
  [">=", Op.GE],
  ...(["MOD", "AND", "OR", "XOR", "LSL", "LSR", "ASL", "ASR", "CSL", "CSR"] as const).map(
    (name) => [name, Op[name]] as const,
  ),
]);

/** 4.29's example writes TIMEOUT as TIME. */
const addressOf = (name: string): number | undefined => (name === "TIME" ? TIMEOUT : ADDRESSES.get(name));

export class Parser extends Scanner {
  readonly code: number[] = [];
  readonly links: Link[] = [];
  /** How an element is stored into. IF changes it (4.15). */
  put = Op.PUT;
  /** The arguments pushed for the next service. */
  private pushed = 0;
  private storesString = false;

  emit(...words: readonly number[]): void {
    this.code.push(...words);
  }

  /** Each method named `push...` pushes one argument. */
  push(value: number | boolean): void {
    this.pushCode(Op.CONSTANT, Number(value));
  }

  pushCode(...words: readonly number[]): void {
    this.emit(...words);
    this.pushed++;
  }

  /** Calls a service with the arguments pushed since the last. */
  call(service: ServiceName): undefined {
    this.emit(Op.DO, SERVICES.indexOf(service), this.pushed);
    this.pushed = 0;
  }

  pushValue(first?: Place): void {
    this.expression(first);
    this.pushed++;
  }

  /** A constant is checked now, and anything else when it is run. */
  pushValueIn(least: number, most: number): void {
    if (this.atLoneConstant()) this.push(this.constantIn(least, most));
    else {
      this.expression();
      this.pushCode(Op.RANGE, least, most);
    }
  }

  /** A parameter after a comma, which may be left out with or without the comma. */
  pushOptional(pushGiven: () => void, otherwise = OMITTED): void {
    if (this.accept(",") && !this.atGap) pushGiven();
    else this.push(otherwise);
  }

  pushString(): number {
    if (this.peek().kind !== "string") this.expected("a string");
    const characters = [...this.take().text.slice(1, -1)].map((character) => character.charCodeAt(0));
    this.pushCode(Op.STRING, characters.length, ...characters);
    return characters.length;
  }

  pushPlace(place = this.place()): Place {
    this.pushCode(...this.referenceTo(this.single(place)));
    return place;
  }

  /** The first byte of a string and its last. */
  pushEnds(place: Place, between?: () => void): void {
    this.pushCode(...this.referenceTo(place));
    between?.();
    this.pushCode(...this.referenceTo(place.last ? { ...place, first: place.last } : place));
  }

  /** A buffer element, or a NAME parameter, which may stand for one. */
  pushElement(kind?: "data" | "string"): Place {
    const place = this.place();
    const suits =
      place.buffer === undefined
        ? isNameParameter(place.address)
        : kind === undefined || isString(place) === (kind === "string");
    if (!suits)
      this.fail("illegal", `this must be an element of a ${kind ?? "data or string"} buffer`, place.token);
    return this.pushPlace(place);
  }

  pushLabel(kind: Link["kind"]): void {
    this.emit(Op.CONSTANT);
    this.label(kind);
    this.pushed++;
  }

  /** Emits the word that the linker fills in. */
  label(kind: Link["kind"], label = this.statementNumber()): void {
    this.links.push({ at: this.code.length, label, kind });
    this.emit(0);
  }

  atLoneConstant(): boolean {
    const length = this.constantLength();
    return length > 0 && !OPERATORS.has(this.peek(length).text);
  }

  get atPlace(): boolean {
    const { text } = this.peek();
    return text === "&" || addressOf(text) !== undefined || BUFFER_NAMES.includes(text);
  }

  /** True if an expression goes on after the place just read. */
  get atOperator(): boolean {
    return this.is(":=") || OPERATORS.has(this.peek().text);
  }

  place(): Place {
    if (!this.atPlace) this.expected("a variable or a buffer element");
    const token = this.peek();
    const address = addressOf(token.text);
    if (address !== undefined) {
      this.next();
      this.list(address === TIMEOUT ? "TIMEOUT" : token.text);
      if (this.is("(")) this.fail("illegal", `${token.text} takes no subscript`);
      return { token, address };
    }
    const buffer = this.bufferName();
    this.expect("(");
    const first = this.subscript();
    const last = isStringBuffer(buffer) && this.accept(",") ? this.subscript() : undefined;
    if (this.atOperator) this.fail("illegal", "a subscript is one variable or constant");
    this.expect(")");
    return { token, buffer, first, last };
  }

  referenceTo(place: Place): number[] {
    if (place.buffer !== undefined) return [...place.first.code, Op.ELEMENT, place.buffer];
    return isNameParameter(place.address) ? [Op.NAME, place.address - NAME1] : [Op.CONSTANT, place.address];
  }

  /** There is no precedence. A line is too short for the recursion of its assignments to go deep. */
  expression(first?: Place): void {
    this.operand(first);
    for (let op = OPERATORS.get(this.peek().text); op !== undefined; op = OPERATORS.get(this.peek().text)) {
      if (this.peek().kind === "word") this.acceptKeyword(this.peek().text);
      else this.take();
      this.operand();
      this.emit(op);
    }
  }

  /** The subscript is worked out after the value, as `AA(A):=A:=A+1` needs (2.11.2). */
  assignment(target: Place): void {
    const outer = this.storesString;
    if (outer && isString(target))
      this.fail("illegal", "multiple string assignments are not allowed", target.token);
    this.single(target);
    this.expect(":=");
    this.storesString ||= isString(target);
    this.expression();
    this.storesString = outer;
    if (target.buffer === undefined && !isNameParameter(target.address)) this.emit(Op.STORE, target.address);
    else this.emit(...this.referenceTo(target), isString(target) ? this.put : Op.PUT);
  }

  private operand(place?: Place): void {
    if (place || this.atPlace) {
      const found = place ?? this.place();
      if (this.is(":=")) this.assignment(found);
      else this.emit(...this.load(this.single(found)));
    } else if (this.constantLength() > 0) this.emit(Op.CONSTANT, this.constant());
    else if (this.acceptKeyword("NOT")) this.unary(Op.NOT);
    else if (this.accept("-")) this.unary(Op.NEGATE);
    else if (this.accept("+")) this.operand();
    else if (this.is("("))
      this.fail("illegal", "expressions have no parentheses: they run from left to right");
    else if (this.peek().kind === "string")
      this.fail("illegal", "a string in an expression has one character");
    else this.expected("a constant, a variable or a buffer element");
  }

  private unary(op: Op): void {
    this.operand();
    this.emit(op);
  }

  private load(place: Place): number[] {
    if (place.buffer === undefined && !isNameParameter(place.address)) return [Op.LOAD, place.address];
    return [...this.referenceTo(place), Op.FETCH];
  }

  private single(place: Place): Place {
    if (place.last) this.fail("illegal", "a string of several bytes is not allowed here", place.token);
    return place;
  }

  private subscript(): Subscript {
    if (addressOf(this.peek().text) !== undefined) return { code: this.load(this.place()) };
    if (this.constantLength() === 0) this.expected("a variable or a constant");
    const value = this.constant();
    return { code: [Op.CONSTANT, value], value };
  }
}

/** The rule of a statement whose parameters, between commas, are the arguments of its service. */
export function taking(service: ServiceName, ...parameters: readonly ((parser: Parser) => unknown)[]): Rule {
  return (parser) => {
    parameters.forEach((parameter, at) => {
      if (at > 0) parser.expect(",");
      parameter(parser);
    });
    return parser.call(service);
  };
}

/** Rules for statements that have no parameters. */
export const bare = (...services: readonly ServiceName[]): Record<string, Rule> =>
  Object.fromEntries(services.map((service) => [service, taking(service)]));

export const VALUE = (parser: Parser): void => parser.pushValue();
export const VARIABLE = (parser: Parser): Place => parser.pushPlace();
export const ELEMENT = (parser: Parser): Place => parser.pushElement();
export const valueIn =
  (least: number, most: number) =>
  (parser: Parser): void =>
    parser.pushValueIn(least, most);
