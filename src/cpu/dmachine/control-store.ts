/** The microprogram memory: the words that the translator makes, and their decoded form for the engine. */
import { type Gates, gatesOf } from "./gates.ts";
import { commandOf } from "./logic-unit.ts";
import { END_WORD, literalsOf, nanoAddressOf } from "./m-word.ts";
import {
  ADJUST,
  B_INPUT,
  CONDITION,
  type Codes,
  gatingOf,
  hasCondition,
  MEMORY_OPERATION,
  type Nano,
  nameOf,
  unpackNano,
  X_SELECT,
  Y_SELECT,
} from "./n-word.ts";

/** Frozen. A change makes a new one. */
export interface ControlStore {
  readonly words: readonly number[];
  readonly nanos: readonly bigint[];
}

/** The nano word of a type I instruction, if there is one. */
export function nanoAt({ words, nanos }: ControlStore, address: number): bigint | undefined {
  const nanoAddress = address < words.length ? nanoAddressOf(words[address]) : undefined;
  return nanoAddress === undefined ? undefined : nanos[nanoAddress];
}

const NOT_SIMULATED = new Set(
  [
    ["GC1", "GC2", "IRQ", "EXT", "INT", "SRQ", "URQ"],
    ["SET GC1", "SET GC2", "RESET GC1", "RESET GC2", "SET INT"],
    ["Z", "ZEXT", "IC", "BC4", "BC8"],
    ["ASR", "ASE", "DL1", "DL2", "DR1", "DR2", "DU1", "DU2", "DW1", "DW2"],
  ].flat(),
);

/** What the word asks for that the simulator lacks (section V, general comment 4). */
export function unimplementedPart(nano: Nano): string | undefined {
  const part = (field: string, codes: Codes, code: number): string => {
    const name = code === 0 ? "" : nameOf(codes, code);
    if (name === undefined) return `${field} CODE ${code.toString(2)}`;
    return NOT_SIMULATED.has(name) ? name : "";
  };
  return [
    hasCondition(nano) && nano.condition === CONDITION.GC1
      ? "GC1"
      : part("CONDITION", CONDITION, nano.condition),
    part("ADJUST", ADJUST, nano.adjust),
    part("X SELECT", X_SELECT, nano.x),
    gatingOf(nano.y) ? "" : part("Y SELECT", Y_SELECT, nano.y),
    part("CARRY", { IC: 1 }, nano.inhibitCarry),
    part("B INPUT", B_INPUT, nano.b),
    nano.counter === 3 ? "COUNTER INPUT CODE 11" : "",
    nano.sar === 3 ? "SAR INPUT CODE 11" : "",
    part("MEMORY", MEMORY_OPERATION, nano.memory),
  ].find(Boolean);
}

export enum Kind {
  TYPE_I,
  TYPE_II,
  END,
  UNIMPLEMENTED,
}

/** One word with its fields taken apart. Every kind has every member, so that the engine sees one shape. */
export interface Instruction {
  readonly kind: Kind;
  /** The bit of the condition that is tested, and what that bit must be for SC to be true. */
  readonly tested: number;
  readonly wanted: number;
  readonly logicIsConditional: number;
  readonly externalIsConditional: number;
  /** The condition bit that SET sets. */
  readonly sets: number;
  readonly memory: number;
  readonly trueSuccessor: number;
  readonly falseSuccessor: number;
  readonly logic: number;
  readonly gates: Gates;
  readonly destinations: number;
  /** The literals of a type II word; -1 for a register that it leaves alone. */
  readonly sar: number;
  readonly lit: number;
  readonly ampcr: number;
}

const SET_BITS: Readonly<Record<number, number>> = {
  [ADJUST["SET LC1"]]: 1 << CONDITION.LC1,
  [ADJUST["SET LC2"]]: 1 << CONDITION.LC2,
};

function kindOf(word: number, nano: Nano | undefined): Kind {
  if (word === END_WORD) return Kind.END;
  if (nanoAddressOf(word) === undefined) return Kind.TYPE_II;
  return nano && !unimplementedPart(nano) ? Kind.TYPE_I : Kind.UNIMPLEMENTED;
}

function decode(word: number, nanoWord: bigint | undefined): Instruction {
  const nano = unpackNano(nanoWord ?? 0n);
  const kind = kindOf(word, nanoWord === undefined ? undefined : nano);
  const { sar = -1, lit = -1, ampcr = -1 } = kind === Kind.TYPE_II ? literalsOf(word) : {};
  const { logic, destinations } = commandOf(nanoWord ?? 0n);
  return {
    kind,
    tested: 1 << nano.condition,
    wanted: nano.whenTrue << nano.condition,
    logicIsConditional: nano.logicIsConditional,
    externalIsConditional: nano.externalIsConditional,
    sets: SET_BITS[nano.adjust] ?? 0,
    memory: nano.memory,
    trueSuccessor: nano.trueSuccessor,
    falseSuccessor: nano.falseSuccessor,
    logic,
    gates: gatesOf(logic),
    destinations,
    sar,
    lit,
    ampcr,
  };
}

const decodedStores = new WeakMap<ControlStore, readonly Instruction[]>();

export function decoded(store: ControlStore): readonly Instruction[] {
  let instructions = decodedStores.get(store);
  if (!instructions) {
    instructions = store.words.map((word, address) => decode(word, nanoAt(store, address)));
    decodedStores.set(store, instructions);
  }
  return instructions;
}
