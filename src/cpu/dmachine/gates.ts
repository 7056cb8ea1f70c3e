/** Nano bits 17-31 as the gates that they open. A gate is a mask, which passes its input or nothing. */
import { ADDER_OPERATIONS } from "./adder.ts";
import { CENTRE_TRUE, FIELDS, type FieldName, gatingOf } from "./n-word.ts";

export interface Gates {
  readonly x: number;
  /** 0 for B. */
  readonly y: number;
  /** Of an end bit of B, one gate passes it true and the other false; both together make a one. */
  readonly yTrueB: number;
  readonly yFalseB: number;
  /** The operation's term, as its value for each pair of input bits. */
  readonly both: number;
  readonly onlyX: number;
  readonly onlyY: number;
  readonly neither: number;
  /** 1 if the term is Y itself, as it is for most words. */
  readonly isY: number;
  /** An arithmetic operation adds X and a carry to the term. */
  readonly addsX: number;
  readonly carry: number;
}

function decodeGates(logic: number): Gates {
  const field = (name: FieldName): number => {
    const [first, last] = FIELDS[name];
    return (logic >> (FIELDS.shift[1] - last)) & ((2 << (last - first)) - 1);
  };
  const [x, y] = [field("x"), field("y")];
  const gating = gatingOf(y) ? y : 0;
  const { term, carry } = ADDER_OPERATIONS[field("operation")];
  return {
    x,
    y: gatingOf(y) ? 0 : y,
    yTrueB: ((gating & 0x20) << 26) | (gating & CENTRE_TRUE ? 0x7ffffffe : 0) | (gating & 1),
    yFalseB: ((gating & 0x40) << 25) | ((gating >> 1) & 1),
    both: term(-1, -1),
    onlyX: term(-1, 0),
    onlyY: term(0, -1),
    neither: term(0, 0),
    isY: Number(term(0b1100, 0b1010) === 0b1010),
    addsX: carry === undefined ? 0 : -1,
    carry: carry ?? 0,
  };
}

const known = new Map<number, Gates>();

/** For the logic half of the command register. */
export function gatesOf(logic: number): Gates {
  let gates = known.get(logic);
  if (!gates) {
    gates = decodeGates(logic);
    known.set(logic, gates);
  }
  return gates;
}
