/** Expressions: left to right in 12 bits. A blank binds last: it is OR, or gives an instruction its address. */
import { MAX_NESTING } from "../../core/limits.ts";
import { octal } from "../../core/numbers.ts";
import { describeCharacter } from "../../core/text.ts";
import { OFFSET_MASK, PAGE_MASK, type Pass, WORD_MASK } from "./pass.ts";
import { CURRENT_PAGE_BIT, INDIRECT_BIT, MARKS } from "./permanent.ts";
import type { Position } from "./scanner.ts";

const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "^": (left, right) => left * right,
  "%": (left, right) => (right === 0 ? 0 : Math.trunc(left / right)),
  "!": (left, right) => left | right,
  "&": (left, right) => left & right,
};

const OPERAND_START = /[A-Z\d."([+-]/iy;
/** After a blank, a sign that touches its operand begins a new term: `CLA -2` is CLA OR -2. */
const OPERATOR = /[-+^%!&]|[ \t]+(?:[\^%!&]|[-+](?=[ \t]))/y;
const ONE_FOR_I = /1[ \t]+[A-Z]/iy;
/** A Teletype's eighth channel is always punched. */
const MARK_BIT = 0o200;

export function startsExpression({ scanner }: Pass): boolean {
  return scanner.sees(OPERAND_START);
}

/** 7.6.2.2 has TEXT straight after an origin, on the same line. */
export function seesText(pass: Pass): boolean {
  return pass.scanner.peekSymbol() === "TEXT" && !pass.lookUp("TEXT");
}

export function expression(pass: Pass, depth = 0): number {
  const { scanner } = pass;
  scanner.skipBlanks();
  const takesAddress = pass.lookUp(scanner.peekSymbol())?.kind === "memory reference";
  let value = chain(pass, operand(pass, depth), depth);
  if (takesAddress) value = addressed(pass, value, depth);
  for (scanner.skipBlanks(); startsExpression(pass) && !seesText(pass); scanner.skipBlanks()) {
    value |= chain(pass, operand(pass, depth), depth);
  }
  return value;
}

function chain(pass: Pass, first: number, depth: number): number {
  let value = first;
  for (let operator = pass.scanner.take(OPERATOR); operator !== ""; operator = pass.scanner.take(OPERATOR)) {
    value = OPERATORS[operator.trim()](value, operand(pass, depth)) & WORD_MASK;
  }
  return value;
}

/** Adds the I and Z marks and the address to a memory reference instruction, through a link if need be. */
function addressed(pass: Pass, opcode: number, depth: number): number {
  const { scanner } = pass;
  let instruction = opcode;
  for (scanner.skipBlanks(); MARKS.has(scanner.peekSymbol()); scanner.skipBlanks()) {
    instruction |= MARKS.get(scanner.symbol()) ?? 0;
  }
  const at = scanner.position;
  if (!startsExpression(pass)) return instruction;
  if (scanner.sees(ONE_FOR_I))
    pass.warn(at, "this 1 is ORed into the address: a scan may have it for the mark I");
  const address = chain(pass, operand(pass, depth), depth);
  if ((address & PAGE_MASK) === 0) return instruction | address;
  if ((address & PAGE_MASK) === (pass.here & PAGE_MASK))
    return instruction | CURRENT_PAGE_BIT | (address & OFFSET_MASK);
  if (instruction & INDIRECT_BIT) {
    pass.error("II", at, `the pointer at ${octal(address, 4)} is neither on this page nor on page 0`);
    return instruction;
  }
  pass.linked = true;
  return instruction | INDIRECT_BIT | CURRENT_PAGE_BIT | (pass.literal(address, false, at) & OFFSET_MASK);
}

function operand(pass: Pass, depth: number): number {
  const signs = pass.scanner.take(/[-+ \t]*/y);
  const value = unsignedOperand(pass, depth);
  return (signs.split("-").length % 2 === 0 ? -value : value) & WORD_MASK;
}

function unsignedOperand(pass: Pass, depth: number): number {
  const { scanner } = pass;
  const at = scanner.position;
  const name = scanner.symbol();
  if (name !== "") {
    const symbol = pass.lookUp(name);
    if (!symbol) pass.error("US", at, `${name} is not defined`);
    return symbol?.value ?? 0;
  }
  const digits = scanner.take(/\d[A-Z\d]*/iy);
  if (digits !== "") return number(pass, digits, at);
  if (scanner.accept(".")) return pass.here;
  if (scanner.accept('"')) return characterCode(pass, at) | MARK_BIT;
  if (scanner.accept("(")) return literal(pass, ")", at, depth);
  if (scanner.accept("[")) return literal(pass, "]", at, depth);
  const found = scanner.peek() === "\n" ? "the end of the line" : describeCharacter(scanner.peek());
  pass.error("IC", at, `a number or a symbol should come here, not ${found}`);
  return 0;
}

function number(pass: Pass, digits: string, at: Position): number {
  const wrong = digits.search(pass.radix === 8 ? /[^0-7]/ : /\D/);
  if (wrong < 0)
    return [...digits].reduce((value, digit) => (value * pass.radix + Number(digit)) & WORD_MASK, 0);
  const radix = pass.radix === 8 ? "an octal" : "a decimal";
  pass.error(
    "IC",
    { line: at.line, column: at.column + wrong },
    `${describeCharacter(digits[wrong])} is not ${radix} digit`,
  );
  return 0;
}

/** Takes one ASCII character. */
export function characterCode(pass: Pass, at: Position): number {
  const { scanner } = pass;
  const character = scanner.take(/[^\n]/uy);
  const code = character.charCodeAt(0);
  if (code < MARK_BIT) return code;
  pass.error(
    "IC",
    at,
    character === "" ? "a character should follow" : `${describeCharacter(character)} is not on a Teletype`,
  );
  return 0;
}

/** The closing bracket may be left out. */
function literal(pass: Pass, closer: ")" | "]", at: Position, depth: number): number {
  if (depth >= MAX_NESTING) {
    pass.error("BE", at, `literals are nested past the limit of ${MAX_NESTING}`);
    pass.scanner.skipLine();
    return 0;
  }
  const value = expression(pass, depth + 1);
  pass.scanner.accept(closer);
  return pass.literal(value, closer === "]", at);
}
