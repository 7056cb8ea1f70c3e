/** Type II instructions (section III, "Literal Assignment"). */
import { AMPCR_MASK, literalWord, sarComplement, sarForm } from "../../cpu/dmachine/m-word.ts";
import { type MessageName, Mistake } from "./messages.ts";
import { type Cursor, describeToken, separated, type Token } from "./scanner.ts";

const MAX_LABEL_LENGTH = 6;

interface LiteralRegister {
  readonly field: "sar" | "lit" | "ampcr";
  readonly largest: number;
  readonly tooLarge: MessageName;
  encode(value: number, isComplemented: boolean): number;
}

const shiftAmount = (value: number, isComplemented: boolean): number =>
  isComplemented ? sarComplement(value) : value;

const REGISTERS: Readonly<Record<string, LiteralRegister>> = {
  SAR: { field: "sar", largest: 31, tooLarge: "sarValue", encode: shiftAmount },
  SLIT: {
    field: "lit",
    largest: 31,
    tooLarge: "sarValue",
    encode: (n, comp) => sarForm(shiftAmount(n, comp)),
  },
  LIT: { field: "lit", largest: 255, tooLarge: "litValue", encode: (n, comp) => (comp ? 255 - n : n) },
  AMPCR: {
    field: "ampcr",
    largest: 4095,
    tooLarge: "ampcrValue",
    encode: (n, comp) => (comp ? 4095 - n : n),
  },
};

interface Literal {
  /** A number or a label. */
  readonly token: Token;
  readonly isComplemented: boolean;
  readonly isLessOne: boolean;
}

export interface Assignment extends Literal {
  readonly register: Token;
}

const startsLiteral = ({ kind, text }: Token): boolean =>
  kind === "number" || kind === "name" || text === "COMP";

/** `0` and `1` are adder inputs too: `1 = SAR` is type II, and `1 = SAR, A1` type I. */
export function isLiteralAssignment(cursor: Cursor): boolean {
  const [first, second, third, fourth, fifth] = [0, 1, 2, 3, 4].map((ahead) => cursor.peek(ahead));
  const assignsRegister = second.text === "=" && third.text in REGISTERS;
  if (first.text === "0" || first.text === "1") {
    if (!assignsRegister) return second.text in REGISTERS;
    if (third.text === "LIT" || third.text === "SLIT") return true;
    return [fourth, fifth].some(startsLiteral) || fourth.kind === "end";
  }
  if (first.kind !== "name") return startsLiteral(first);
  if (assignsRegister || third.kind === "number") return true;
  return (
    separated(first).length === 1 && (second.text === "=" || second.text === "-" || second.text in REGISTERS)
  );
}

export function checkLabelLength(label: Token): void {
  if (label.text.length <= MAX_LABEL_LENGTH) return;
  throw new Mistake("longLabel", label, `${describeToken(label)} has ${label.text.length} characters`);
}

export function parseLiteralAssignment(cursor: Cursor): Assignment[] {
  const first = parseAssignment(
    cursor,
    "literalAssignment",
    "AMPCR, SAR, LIT or SLIT",
    Object.keys(REGISTERS),
  );
  if (cursor.atEnd) return [first];
  if (!cursor.accept(",", ";")) throw cursor.expected("delimiter", "a comma or $");
  const { text } = first.register;
  if (text === "AMPCR")
    throw new Mistake("typeTwo", cursor.peek(), "a literal for AMPCR fills the whole word");
  const [message, others]: [MessageName, string[]] =
    text === "SAR" ? ["afterSar", ["LIT", "SLIT"]] : ["afterLit", ["SAR"]];
  const wanted = others.join(" or ");
  if (!startsLiteral(cursor.peek())) throw cursor.expected(message, `a literal for ${wanted}`);
  const second = parseAssignment(cursor, message, wanted, others);
  if (!cursor.atEnd) throw cursor.expected("typeTwo", "$ after the second literal");
  return [first, second];
}

function parseAssignment(
  cursor: Cursor,
  message: MessageName,
  wanted: string,
  allowed: string[],
): Assignment {
  const literal = parseLiteral(cursor);
  if (!cursor.accept("=")) throw cursor.expected("typeTwoEqualSign", "=");
  const register = cursor.accept(...allowed);
  if (register) return { ...literal, register };
  throw cursor.expected(message, `${wanted} to take the literal ${describeToken(literal.token)}`);
}

function parseLiteral(cursor: Cursor): Literal {
  const isComplemented = cursor.accept("COMP") !== undefined;
  if (isComplemented && cursor.peek().kind !== "number") throw cursor.expected("typeTwoFormat", "an integer");
  const token = cursor.next();
  if (token.kind === "number") {
    if (Number(token.text) > AMPCR_MASK)
      throw new Mistake("number", token, "no literal has more than 12 bits");
    return { token, isComplemented, isLessOne: false };
  }
  checkLabelLength(token);
  const sign = cursor.accept("-", "+");
  if (sign && !(sign.text === "-" && cursor.accept("1")))
    throw new Mistake("typeTwoFormat", sign, "the only arithmetic on a label is - 1");
  return { token, isComplemented, isLessOne: sign !== undefined };
}

/** Pass 2: the M word, now that the labels are known. */
export function resolveLiterals(
  assignments: readonly Assignment[],
  labels: ReadonlyMap<string, number>,
): number {
  const fields = assignments.map((assignment) => {
    const { field, largest, tooLarge, encode } = REGISTERS[assignment.register.text];
    const value = literalValue(assignment, labels);
    if (value <= largest) return [field, encode(value, assignment.isComplemented)];
    throw new Mistake(
      tooLarge,
      assignment.token,
      `${assignment.register.text} takes 0 to ${largest}, not ${value}`,
    );
  });
  return literalWord(Object.fromEntries(fields));
}

function literalValue({ token, isLessOne }: Literal, labels: ReadonlyMap<string, number>): number {
  if (token.kind === "number") return Number(token.text);
  const address = labels.get(token.text);
  if (address === undefined)
    throw new Mistake("unresolved", token, `no line has the label ${describeToken(token)}`);
  // Addresses wrap at 12 bits, so a JUMP reaches word 0 from 4095.
  return isLessOne ? (address || AMPCR_MASK + 1) - 1 : address;
}
