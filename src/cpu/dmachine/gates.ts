/**
 * Nano bits 17-31 as the gates that they open. Each gate is a mask that passes its input or nothing, so the
 * input selects and the adder run with no branch, which is most of the engine's speed.
 */
import { ADDER_OPERATIONS } from "./adder.ts";
import { CENTRE_TRUE, FIELDS, type FieldName, gatingOf, X_SELECT, Y_SELECT } from "./n-word.ts";

export interface Gates {
  readonly xA1: number;
  readonly xA2: number;
  readonly xA3: number;
  readonly xLit: number;
  readonly xCtr: number;
  /** Of an end bit of B, one gate passes it true and the other false; both together make a one. */
  readonly yTrueB: number;
  readonly yFalseB: number;
  readonly yLit: number;
  readonly yCtr: number;
  readonly yAmpcr: number;
  readonly yBmar: number;
  /** The operation's term, as its value for each pair of input bits. */
  readonly both: number;
  readonly onlyX: number;
  readonly onlyY: number;
  readonly neither: number;
  /** An arithmetic operation adds X and a carry to the term. */
  readonly addsX: number;
  readonly carry: number;
}

const gate = (isOpen: boolean): number => (isOpen ? -1 : 0);

function decodeGates(logic: number): Gates {
  const field = (name: FieldName): number => {
    const [first, last] = FIELDS[name];
    return (logic >> (FIELDS.shift[1] - last)) & ((2 << (last - first)) - 1);
  };
  const [x, y] = [field("x"), field("y")];
  const gating = gatingOf(y) ? y : 0;
  const { term, carry } = ADDER_OPERATIONS[field("operation")];
  return {
    xA1: gate(x === X_SELECT.A1),
    xA2: gate(x === X_SELECT.A2),
    xA3: gate(x === X_SELECT.A3),
    xLit: gate(x === X_SELECT.LIT),
    xCtr: gate(x === X_SELECT.CTR),
    yTrueB: ((gating & 0x20) << 26) | (gating & CENTRE_TRUE ? 0x7ffffffe : 0) | (gating & 1),
    yFalseB: ((gating & 0x40) << 25) | ((gating >> 1) & 1),
    yLit: gate(y === Y_SELECT.LIT),
    yCtr: gate(y === Y_SELECT.CTR),
    yAmpcr: gate(y === Y_SELECT.AMPCR),
    yBmar: gate(y === Y_SELECT.BMAR),
    both: term(-1, -1),
    onlyX: term(-1, 0),
    onlyY: term(0, -1),
    neither: term(0, 0),
    addsX: gate(carry !== undefined),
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
