/** The 54-bit words of the nanomemory: their fields, and the name of every code (appendix D, "N-word content"). */

export const NANO_BITS = 54;

/** First and last bit. The manual counts from 1, at the left. */
export const FIELDS = {
  condition: [1, 4],
  whenTrue: [5, 5],
  logicIsConditional: [6, 6],
  externalIsConditional: [7, 7],
  adjust: [8, 10],
  trueSuccessor: [11, 13],
  falseSuccessor: [14, 16],
  x: [17, 19],
  y: [20, 26],
  inhibitCarry: [27, 27],
  operation: [28, 31],
  shift: [32, 33],
  a1: [34, 34],
  a2: [35, 35],
  a3: [36, 36],
  b: [37, 40],
  mir: [41, 41],
  ampcr: [42, 42],
  br1: [43, 43],
  br2: [44, 44],
  mar: [45, 45],
  /** MAR and CTR share this bit: they take the barrel switch if it is 1, and LIT if it is 0. */
  fromSwitch: [46, 46],
  counter: [47, 48],
  sar: [49, 50],
  memory: [51, 54],
} as const;

export type FieldName = keyof typeof FIELDS;
export type Nano = Record<FieldName, number>;

const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** Bits `first` to `last` of a word. */
export function nanoBits(word: bigint, first: number, last: number): number {
  return Number(BigInt.asUintN(last - first + 1, word >> BigInt(NANO_BITS - last)));
}

export function unpackNano(word: bigint): Nano {
  const fields = FIELD_NAMES.map((name) => [name, nanoBits(word, FIELDS[name][0], FIELDS[name][1])]);
  return Object.fromEntries(fields);
}

/** A field that is left out is 0. */
export function packNano(nano: Partial<Nano>): bigint {
  return FIELD_NAMES.reduce(
    (word, name) => word | (BigInt(nano[name] ?? 0) << BigInt(NANO_BITS - FIELDS[name][1])),
    0n,
  );
}

/** The codes of one field, by their TRANSLANG names. */
export type Codes = Readonly<Record<string, number>>;

export function nameOf(codes: Codes, code: number): string | undefined {
  return Object.keys(codes).find((name) => codes[name] === code);
}

/** The engine uses the enums, which the bundler turns into plain numbers; the translator looks names up. */
function byName<Name extends string>(codes: Record<Name, number>): Readonly<Record<Name, number>> {
  const named = Object.entries(codes).filter(([, code]) => typeof code === "number");
  return Object.fromEntries(named) as Record<Name, number>;
}

// Where appendix D says only "not implemented", the choice among the free codes is ours.

export enum Condition {
  GC1 = 0,
  GC2 = 1,
  LC1 = 2,
  LC2 = 3,
  MST = 4,
  LST = 5,
  ABT = 6,
  AOV = 7,
  COV = 8,
  RMI = 9,
  RDC = 10,
  IRQ = 11,
  EXT = 12,
  INT = 13,
  SRQ = 14,
  URQ = 15,
}
export const CONDITION = byName(Condition);

export const ADJUST = {
  "SET LC2": 1,
  "SET GC2": 2,
  "RESET GC2": 3,
  "SET INT": 4,
  "RESET GC1": 5,
  "SET GC1": 6,
  "SET LC1": 7,
} as const;

export enum Successor {
  WAIT = 0,
  STEP = 1,
  SAVE = 2,
  SKIP = 3,
  JUMP = 4,
  EXEC = 5,
  CALL = 6,
  RETN = 7,
}
export const SUCCESSOR = byName(Successor);

export enum XSelect {
  LIT = 1,
  ZEXT = 2,
  CTR = 3,
  Z = 4,
  A1 = 5,
  A2 = 6,
  A3 = 7,
}
export const X_SELECT = { 0: 0, ...byName(XSelect) };

/** The Y inputs other than B. */
export enum YSelect {
  LIT = 0b00_001_01,
  ZEXT = 0b00_010_00,
  CTR = 0b01_011_00,
  Z = 0b01_101_01,
  AMPCR = 0b00_110_01,
  BMAR = 0b01_111_01,
}
export const Y_SELECT = byName(YSelect);

/** The gatings of B's first and last bit, by code. Its centre has only 0 and T. */
export const GATINGS = "0TF1";
export const CENTRE_TRUE = 0b00_100_00;

/** "0TT" for B0TT; undefined if the Y input is not B. */
export function gatingOf(y: number): string | undefined {
  if ((y & 0b00_011_00) !== 0 || nameOf(Y_SELECT, y)) return undefined;
  return GATINGS[y >> 5] + (y & CENTRE_TRUE ? "T" : "0") + GATINGS[y & 3];
}

export enum Shift {
  R = 1,
  L = 2,
  C = 3,
}
export const SHIFT = byName(Shift);

export enum BInput {
  BC4 = 1,
  BAD = 8,
  BC8 = 9,
  BBA = 10,
  B = 11,
  BEX = 12,
  BMI = 13,
  BBE = 14,
  BBI = 15,
}
export const B_INPUT = byName(BInput);

export enum CounterInput {
  LOAD = 1,
  INC = 2,
}

export enum SarInput {
  CSAR = 1,
  SAR = 2,
}
export const SAR_INPUT = byName(SarInput);

export enum MemoryOperation {
  MR1 = 2,
  MR2 = 3,
  ASR = 4,
  ASE = 5,
  MW1 = 6,
  MW2 = 7,
  DL1 = 8,
  DL2 = 9,
  DR1 = 10,
  DR2 = 11,
  DU1 = 12,
  DU2 = 13,
  DW1 = 14,
  DW2 = 15,
}
export const MEMORY_OPERATION = byName(MemoryOperation);

/** An instruction without a condition has NOT GC1 in its field, and nothing that depends on it. */
export function hasCondition(nano: Nano): boolean {
  const { condition, whenTrue, logicIsConditional, externalIsConditional } = nano;
  const usesResult =
    logicIsConditional + externalIsConditional > 0 || nano.trueSuccessor !== nano.falseSuccessor;
  return condition !== CONDITION.GC1 || whenTrue === 1 || usesResult;
}
