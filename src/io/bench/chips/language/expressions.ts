/** Compiles an expression as it reads it. */
import { type Code, ones, type Value } from "./code.ts";
import type { Cursor } from "./cursor.ts";
import { ChipError, type Place, type Token } from "./lines.ts";
import { checkWidth, isNumber, type Signals } from "./signals.ts";

const BITWISE = ["|", "^", "&"];
const SUMS = ["+", "-"];
/** Loosest first. */
const LEVELS = [...BITWISE.map((sign) => [sign]), ["==", "!=", "<", "<=", ">", ">="], SUMS];
const NOTS = ["!", "~", "/"];
const MOST_INDEX_BITS = 5;

export class Expressions {
  private readonly cursor: Cursor;
  private readonly signals: Signals;
  private readonly code: Code;
  private readonly hasEdges: boolean;

  /** Only what stores may ask for an edge. */
  constructor(cursor: Cursor, signals: Signals, code: Code, hasEdges = false) {
    this.cursor = cursor;
    this.signals = signals;
    this.code = code;
    this.hasEdges = hasEdges;
  }

  /** A value for so many bits. Those above them are dropped, as a counter drops its carry. */
  fitting(width: number): Value {
    const place = this.cursor.peek();
    const value = this.any();
    if (value.isConstant && Number(value.code) > ones(width))
      throw new ChipError(
        place,
        `${value.code} does not fit in ${width === 1 ? "one bit" : `${width} bits`}`,
      );
    return width === 1 ? oneBit(value, place) : this.spread(value, width);
  }

  any(): Value {
    const { cursor, signals } = this;
    const place = cursor.peek();
    const test = this.binary(0);
    if (!cursor.take("?")) return test;
    oneBit(test, place);
    const yes = signals.nested(place, () => this.any());
    cursor.expect(":");
    const no = signals.nested(place, () => this.any());
    const width = Math.max(yes.width, no.width);
    return this.code.value(
      `${test.code} ? ${this.spread(yes, width).code} : ${this.spread(no, width).code}`,
      width,
    );
  }

  /** One signal beside a bus goes with each of its bits, as in CUPL. */
  private spread(value: Value, width: number): Value {
    if (value.width > 1 || width === 1 || value.isConstant) return value;
    return this.code.value(`-${value.code} & ${ones(width)}`, width);
  }

  private binary(lowest: number): Value {
    const { cursor } = this;
    let left = this.unary();
    for (;;) {
      const level = LEVELS.findIndex((signs) => signs.includes(cursor.peek().text));
      if (level < lowest) return left;
      left = this.combine(left, cursor.next(), this.binary(level + 1));
    }
  }

  private combine(left: Value, token: Token, right: Value): Value {
    const sign = token.text;
    const width = Math.max(left.width, right.width);
    if (SUMS.includes(sign)) {
      checkWidth(width + 1, token);
      return this.code.value(`${left.code} ${sign} ${right.code} & ${ones(width + 1)}`, width + 1);
    }
    if (!BITWISE.includes(sign)) return this.code.value(`${left.code} ${sign} ${right.code} ? 1 : 0`, 1);
    const [one, other] = [this.spread(left, width), this.spread(right, width)];
    if (one.width !== other.width && !one.isConstant && !other.isConstant)
      throw new ChipError(
        token,
        `${sign} has ${left.width} bits on its left and ${right.width} on its right`,
      );
    return this.code.value(`${one.code} ${sign} ${other.code}`, width);
  }

  private unary(): Value {
    const { cursor } = this;
    let isInverted = false;
    while (NOTS.some((sign) => cursor.take(sign))) isInverted = !isInverted;
    const value = this.primary();
    return isInverted ? this.code.value(`${value.code} ^ ${ones(value.width)}`, value.width) : value;
  }

  private primary(): Value {
    const { cursor, signals } = this;
    const token = cursor.peek();
    if (cursor.take("(")) return this.enclosed(token, ")");
    if (cursor.take("[")) return signals.nested(token, () => this.joined(token));
    if (!cursor.atWord) throw cursor.unexpected("a name, a number or a bracket");
    if (isNumber(token.text)) return constant(cursor.next());
    if ((token.text === "RISE" || token.text === "FALL") && cursor.peek(1).text === "(") return this.edge();
    const value = signals.read(signals.select(cursor), token);
    if (!cursor.peek().isAttached || !cursor.take("[")) return value;
    const index = this.enclosed(token, "]");
    if (index.width > MOST_INDEX_BITS)
      throw new ChipError(token, `an index has at most ${MOST_INDEX_BITS} bits, not ${index.width}`);
    return this.code.value(`${value.code} >> ${index.code} & 1`, 1);
  }

  private enclosed(place: Place, closer: string): Value {
    const value = this.signals.nested(place, () => this.any());
    this.cursor.expect(closer);
    return value;
  }

  /** `[A B C]`, in which A is the most significant. */
  private joined(place: Place): Value {
    const { cursor } = this;
    let value = this.unary();
    while (!cursor.take("]")) {
      if (!cursor.atWord && ![...NOTS, "(", "["].includes(cursor.peek().text)) throw cursor.unexpected("']'");
      const low = this.unary();
      checkWidth(value.width + low.width, place);
      value = this.code.value(`${value.code} << ${low.width} | ${low.code}`, value.width + low.width);
    }
    return value;
  }

  private edge(): Value {
    const { cursor, code } = this;
    const token = cursor.next();
    if (!this.hasEdges) throw new ChipError(token, "an edge belongs after the 'when' of a := statement");
    cursor.expect("(");
    const now = oneBit(this.enclosed(token, ")"), token);
    const before = code.before(now);
    const [high, low] = token.text === "RISE" ? [now, before] : [before, now];
    return code.value(`${high.code} & ~${low.code}`, 1);
  }
}

function oneBit(value: Value, place: Place): Value {
  if (value.width === 1) return value;
  throw new ChipError(place, `one bit is wanted, and this has ${value.width}; OR is written |, and + adds`);
}

/** A binary number is as wide as it is written. */
function constant(token: Token): Value {
  const { text } = token;
  const number = Number(text);
  const width = text.startsWith("0B") ? text.length - 2 : Math.floor(Math.log2(number || 1)) + 1;
  checkWidth(width, token);
  return { code: String(number), width, isConstant: true };
}
