/** AID's object code: operations on a stack, each followed by its operands. The encoding is ours. */

export enum Op {
  /** index: begins a statement and empties the stack. */
  STATEMENT,
  /** value */
  CONSTANT,
  /** address */
  LOAD,
  /** address. Like every store it leaves the value, since an assignment is an expression. */
  STORE,
  /** buffer: turns a subscript into a reference. */
  ELEMENT,
  /** ordinal from 0: the reference that a NAME parameter stands for. */
  NAME,
  FETCH,
  PUT,
  /** PUT inside IF, which stores into a string buffer as if it were a data buffer (4.15). */
  PUT_WORD,
  /** length, characters: pushes its own address. */
  STRING,
  /** least, most */
  RANGE,
  TUCK,
  SWAP,
  NEGATE,
  NOT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MOD,
  AND,
  OR,
  XOR,
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE,
  LSL,
  LSR,
  ASL,
  ASR,
  CSL,
  CSR,
  /** address, for these four */
  GOTO,
  IF,
  IFN,
  GOSUB,
  RETURN,
  /** loop: takes the counter's reference, the step and the limit. */
  FOR,
  /** loop, address of its body */
  NEXT,
  /** service, count of arguments */
  DO,
}

/** What DO can call. Each is a row of a table in statements/. Stored machines hold these numbers: add at the end. */
// biome-ignore format: a name to a line would fill pages
export const SERVICES = [
  "ASSIGN", "BUMP", "CB", "DB", "DELAY", "ENABLE", "END", "EPAUSE", "EPRINT", "FILENAME", "INPUT",
  "INPUT_ITEM", "INPUTB", "LET_STRING", "LET_SUBSTRING", "LOOPTO", "LPOFF", "LPON", "NOCHECKS", "PAUSE",
  "PPRINT", "PRINT", "PRINTEX", "RANDOM", "READCLOCK", "READFILE", "SECTION", "SPACESOFF", "SPACESON",
  "STARTCLOCK", "SUPPRESS", "WRITEFILE", "ZEROESOFF", "ZEROESON",
  "CALL", "ENDF", "ENTER", "FUNCTION", "GETNAMEDATA", "GETNAMEINFO", "SETNAMEDATA",
  "ADDRESSOFF", "ADDRESSON", "BSIO", "COPY", "CPVA", "ESIO", "HIOP", "INIT", "IOCL", "IOFF", "ION", "LOCATE",
  "PROC", "RDRT", "RIOC", "RMSK", "ROCL", "RSIO", "RSW", "SMSK", "UPDATEOFF", "UPDATEON", "WIOC",
  "CHP", "CLEAR", "DSJ", "IDENT", "IN", "JUMP", "RB", "RDMAB", "RDMAR", "RMW", "RR", "RREG", "WAIT", "WB",
  "WDMAB", "WDMAR", "WR", "WREG", "WRIM",
] as const;

export type ServiceName = (typeof SERVICES)[number];

/** Stands for an optional argument that was left out. No value, reference or address equals it. */
export const OMITTED = -0x10000;

/** The arguments of PRINT and its kin are pairs: one of these, and a value, reference or address. */
export enum Item {
  DECIMAL = 10,
  OCTAL = 8,
  HEXADECIMAL = 16,
  /** A reference, which prints as a character if it is in a string buffer. */
  PLACE = 0,
  STRING = 1,
  SPACES = 2,
  NEW_LINE = 3,
  /** The reference of the first byte, and then that of the last. */
  FROM = 4,
  TO = 5,
}

/** The arguments of a function call are pairs as well. */
export enum Passed {
  NOTHING,
  PLACE,
  VALUE,
}

export interface FunctionEntry {
  /** The address of the statement after FUNCTION. */
  readonly body: number;
  /** The addresses of the reserved variables, NAME1 and so on, in the order declared. */
  readonly parameters: readonly number[];
}

/** Always frozen. */
export interface ObjectCode {
  readonly code: Int32Array;
  /** By a statement's index: its address, and its number. After the last address comes that of the closing END. */
  readonly starts: Int32Array;
  readonly numbers: Int32Array;
  readonly functions: readonly FunctionEntry[];
  readonly loops: number;
}

export const NO_CODE: ObjectCode = Object.freeze({
  code: new Int32Array(0),
  starts: new Int32Array(1),
  numbers: new Int32Array(0),
  functions: [],
  loops: 0,
});

/** The characters of a STRING operation. */
export function stringAt(code: Int32Array, address: number): Int32Array {
  return code.subarray(address + 2, address + 2 + code[address + 1]);
}
