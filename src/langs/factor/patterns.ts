/** Binary pin patterns (11.4.3), and the test words that they become (B.3.2). */
import {
  EXECUTE,
  PIN_REGISTERS,
  PINS,
  PINS_PER_RANK,
  type PinRegister,
  testWord,
} from "../../cpu/sentry/tester/words.ts";
import type { Context } from "./context.ts";
import type { Parser } from "./parser.ts";

/** SET D, M, S, R or F, with or without the asterisk that asks for every rank named. */
export function setPattern(context: Context, register: PinRegister): void {
  const { parser, code } = context;
  const everyRank = parser.accept("*");
  emitPattern(context, register, everyRank);
  while (register === "F" && parser.accept(",")) {
    code.countTest();
    emitPattern(context, register, everyRank);
  }
}

function emitPattern({ parser, code, ranks }: Context, register: PinRegister, everyRank: boolean): void {
  const first = PIN_REGISTERS[register];
  const named = pattern(parser, ranks.subarray(first));
  const words: number[] = [];
  for (const [rank, pins] of [...named].sort(([a], [b]) => a - b)) {
    if (everyRank || pins !== ranks[first + rank]) words.push(testWord(first + rank, pins));
    ranks[first + rank] = pins;
  }
  // A pattern that changes nothing is still a test: its word executes and addresses no register.
  if (words.length === 0 && register === "F") words.push(0);
  for (const [at, word] of words.entries()) code.word(at === words.length - 1 ? word | EXECUTE : word);
}

/** The new contents of each rank that the pattern names. */
function pattern(parser: Parser, before: Uint16Array): Map<number, number> {
  const named = new Map<number, number>();
  let pin = 0;
  do {
    if (parser.accept("[")) {
      pin = count(parser, "a pin") - 1;
      parser.expect("]", "MISSING ]]");
    }
    const start = parser.token;
    for (const bit of bits(parser)) {
      if (pin >= PINS) parser.fail("NUMBER SYNTAX", `the pattern runs past pin ${PINS}`, start);
      const [rank, mask] = [Math.floor(pin / PINS_PER_RANK), 1 << (pin++ % PINS_PER_RANK)];
      const pins = named.get(rank) ?? before[rank];
      named.set(rank, bit === "1" ? pins | mask : pins & ~mask);
    }
  } while (parser.is("["));
  return named;
}

/** Digits and replicators, up to the next origin or the end. */
export function bits(parser: Parser): string {
  const start = parser.token;
  let text = "";
  do {
    text += parser.accept("(") ? parser.nested("bracket", () => replicator(parser)) : digits(parser);
    if (text.length > PINS) parser.fail("NUMBER SYNTAX", `a pattern has at most ${PINS} pins`, start);
  } while (parser.is("(") || parser.token.kind === "number");
  return text;
}

function replicator(parser: Parser): string {
  const times = count(parser, "a repeat count");
  parser.expect(":", "INVALID TERMINATOR");
  const repeated = bits(parser);
  parser.expect(")", "MISSING ))");
  return repeated.repeat(times);
}

function digits(parser: Parser): string {
  if (parser.token.kind !== "number") parser.unexpected("MISSING NUMBER", "a pattern of 0s and 1s");
  if (/[^01]/.test(parser.token.text)) parser.fail("NUMBER SYNTAX", "a pattern has only the digits 0 and 1");
  return parser.advance().text;
}

function count(parser: Parser, noun: string): number {
  let value = parser.unsignedNumber();
  // Blanks mean nothing in a pattern, even inside a count.
  while (/^\d+$/.test(parser.token.key)) value = Number(`${value}${parser.advance().text}`);
  if (Number.isInteger(value) && value >= 1 && value <= PINS) return value;
  return parser.fail("NUMBER SYNTAX", `${noun} is a whole number from 1 to ${PINS}`, parser.previous);
}
