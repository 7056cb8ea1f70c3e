/** The names of a chip file: pins, registers, buses and the results of equations. */
import { MAX_NESTING } from "../../../../core/limits.ts";
import { type Bit, type Code, INPUTS, MOST_BITS, packed, type Value } from "./code.ts";
import { type Cursor, singly } from "./cursor.ts";
import { ChipError, type Place, type Token } from "./lines.ts";

/** One bit that has a name, or is part of something that has. */
export interface Wire {
  readonly name: Token;
  /** Its bit in the masks, if it is a pin. */
  readonly pin?: number;
  /** Where the chip's own value for it is. An equation's is known once that has been compiled. */
  source?: Bit;
  equation?: Equation;
  /** Reading it gives the level outside, whatever the chip drives. */
  isBidirectional?: boolean;
  isRead?: boolean;
}

export interface Equation {
  readonly place: Place;
  status: "waiting" | "begun" | "done";
  /** Gives each of its wires a source. */
  compile(): void;
}

/** A wire, or its opposite. */
export interface Lead {
  readonly wire: Wire;
  readonly isInverted: boolean;
}

/** Least significant first. A name that is new on the left of `=` is as wide as its equation turns out to be. */
export interface Signal {
  readonly name: Token;
  leads: readonly Lead[];
  equation?: Equation;
}

export const leadOf = (wire: Wire): Lead => ({ wire, isInverted: false });
const opposite = (name: string): string => (name.startsWith("/") ? name.slice(1) : `/${name}`);
export const isNumber = (text: string): boolean => /^(\d+|0X[\dA-F]+|0B[01]+)$/.test(text);

export class Signals {
  readonly named = new Map<string, Signal>();
  private readonly code: Code;
  private depth = 0;

  constructor(code: Code) {
    this.code = code;
  }

  has({ text }: Token): boolean {
    return this.named.has(text) || this.named.has(opposite(text));
  }

  declare(name: Token, leads: readonly Lead[]): Signal {
    const { text } = name;
    const earlier = this.named.get(text);
    if (earlier) throw new ChipError(name, `${text} is already a name, from line ${earlier.name.line}`);
    if (isNumber(text) || text.includes(".")) throw new ChipError(name, `${text} is a number, not a name`);
    const signal = { name, leads };
    this.named.set(text, signal);
    return signal;
  }

  /** Where only one of `X` and `/X` is a name, the other is its opposite. */
  private leadsOf(name: Token): readonly Lead[] {
    const exact = this.named.get(name.text);
    const signal = exact ?? this.named.get(opposite(name.text));
    if (!signal) throw new ChipError(name, `${name.text} is no pin, register, bus or result of an equation`);
    if (signal.equation) this.compile(signal.equation, name);
    return exact ? signal.leads : signal.leads.map((lead) => ({ ...lead, isInverted: !lead.isInverted }));
  }

  /** A name or a range of names, and any `[3]` or `[3..1]` after it. */
  select(cursor: Cursor): readonly Lead[] {
    const token = cursor.word("a name");
    const leads = singly(token)
      .reverse()
      .flatMap((name) => this.leadsOf(name));
    const [bracket, first, after] = [cursor.peek(), cursor.peek(1), cursor.peek(2)];
    if (bracket.text !== "[" || !bracket.isAttached) return leads;
    if (!/^\d+$/.test(first.text) || (after.text !== "]" && after.text !== "..")) return leads;
    cursor.next();
    const top = cursor.wholeNumber("a bit's number");
    const bottom = cursor.take("..") ? cursor.wholeNumber("a bit's number") : top;
    cursor.expect("]");
    if (top >= leads.length || bottom > top)
      throw new ChipError(first, `the bits of ${token.text} are ${leads.length - 1}..0, the highest first`);
    return leads.slice(bottom, top + 1);
  }

  /** Names in a row, the most significant first, with or without brackets round them. */
  list(cursor: Cursor): readonly Lead[] {
    const place = cursor.peek();
    const isBracketed = cursor.take("[");
    let leads = this.select(cursor);
    while (cursor.atWord) {
      leads = [...this.select(cursor), ...leads];
      checkWidth(leads.length, place);
    }
    if (isBracketed) cursor.expect("]");
    checkWidth(leads.length, place);
    return leads;
  }

  read(leads: readonly Lead[], place: Token): Value {
    checkWidth(leads.length, place);
    const bits = leads.map(({ wire, isInverted }): Bit => {
      wire.isRead = true;
      if (wire.equation && !wire.isBidirectional) this.compile(wire.equation, place);
      const source = wire.isBidirectional ? undefined : wire.source;
      if (!source) return { variable: INPUTS, bit: wire.pin ?? 0, isInverted };
      return { ...source, isInverted: isInverted !== Boolean(source.isInverted) };
    });
    return this.code.value(packed(bits), leads.length);
  }

  /** Equations may come in any order, so each is compiled when its result is first wanted. */
  compile(equation: Equation, wanted?: Token): void {
    if (equation.status === "done") return;
    if (equation.status === "begun")
      throw new ChipError(wanted ?? equation.place, `${wanted?.text} depends on itself; to remember, use :=`);
    equation.status = "begun";
    try {
      this.nested(equation.place, () => equation.compile());
    } finally {
      equation.status = "done";
    }
  }

  nested<Result>(place: Place, work: () => Result): Result {
    if (this.depth > MAX_NESTING)
      throw new ChipError(place, `brackets and equations are nested more than ${MAX_NESTING} deep`);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }
}

export function checkWidth(width: number, place: Place): void {
  if (width > MOST_BITS) throw new ChipError(place, `a value has at most ${MOST_BITS} bits, not ${width}`);
}
