/** The vector code of 7.7, with the values of K.8.2. */
export const VECTOR = {
  IL: 0o0201,
  ILI: 0o0200,
  ILE: 0o0277,
  ILEI: 0o0276,
  FL: 0o0236,
  FLI: 0o0233,
  FLE: 0o0307,
  FLEI: 0o0304,
  IS: 0o0211,
  ISI: 0o0210,
  ISE: 0o0302,
  ISEI: 0o0301,
  FS: 0o0253,
  FSI: 0o0250,
  FSE: 0o0314,
  FSEI: 0o0311,
  MPY: 0o0512,
  FMPY: 0o1200,
  DIV: 0o0437,
  FDIV: 0o1077,
  GOTO: 0o0361,
  CGO: 0o0400,
  IF: 0o0366,
  FIF: 0o1317,
  OR: 0o0556,
  LAND: 0o0552,
  NOT: 0o0564,
  NEXT: 0o0327,
  FIX: 0o1015,
  FLT: 0o1000,
  NEG: 0o0563,
  FNEG: 0o1012,
  GOSB: 0o0057,
  EXIT: 0o0037,
  THLD: 0o0052,
  TMER: 0o0011,
  EXP: 0o1376,
  FEXP: 0o0110,
  RET: 0o0072,
  RETE: 0o0013,
  ADD: 0o0425,
  FADD: 0o0603,
  SUB: 0o0423,
  FSUB: 0o0600,
  // The library functions take the spare slots DUM1 to DUM5, and SQRT the next. That choice is ours.
  FSIN: 0o0001,
  FCOS: 0o0002,
  FATN: 0o0003,
  FLOG: 0o0004,
  FEXPE: 0o0005,
  FSQT: 0o0006,
  // K.8.2 leaves out those of 7.7.10.
  GBIN: 0o0020,
  XTRP: 0o0024,
} as const;

export type VectorName = keyof typeof VECTOR;

export const FUNCTIONS: ReadonlyMap<string, VectorName> = new Map([
  ["SIN", "FSIN"],
  ["COS", "FCOS"],
  ["ATAN", "FATN"],
  ["LOG", "FLOG"],
  ["EXP", "FEXPE"],
  ["SQRT", "FSQT"],
]);

/** 4xxx calls an external subroutine (7.7.6.2) and 5xxx a device handler (7.6.3.1). */
export const CALL = 0o4000;
export const HANDLER = 0o5000;
export const INDEX_MASK = 0o0777;

/** THLD is followed by these flags with a priority, then by a tag. Priority 0 names the INTERRUPT SNAP. */
export const REQUEST = { phase: 0o4000, front: 0o2000, priority: 0o17 } as const;

/** TMER is followed by a timer's index, with this flag for START. */
export const TIMER_START = 0o4000;

/** The indicator word of an I/O request. */
export const GET = 0o4000;

/** An item of a data list is three words: this flag with a count, a subscript's address or 0, and a base. */
export const REAL_ITEM = 0o4000;
export const ITEM_WORDS = 3;

/** A control driver is the control word, the conversion (0, a call index plus 1, or this), then channels. */
export const AREF = 0o7777;
