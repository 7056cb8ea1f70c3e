/**
 * Writes WebAssembly: one function, on 32-bit integers and one memory.
 *
 * A value is either a number, known as the code is written, or code that works it out later. What is known is worked
 * out here, and of a choice that is known only the one way is written.
 */

/** Node has these, but its types leave them to the browser's. */
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run(): void } };
};

export interface Memory {
  readonly buffer: ArrayBuffer;
}

export function newMemory(bytes: number): Memory {
  return new WebAssembly.Memory({ initial: Math.ceil(bytes / 2 ** 16) });
}

/** Names a block or a loop. */
export type Label = string | number;
/** Bytes, and marks from which the encoder works out how many blocks a branch leaves. */
export type Code = readonly (number | Code | { enters: Label } | { leaves: true } | { depthOf: Label })[];
export type Value = number | Code;

const OPCODE = {
  BLOCK: 0x02,
  LOOP: 0x03,
  IF: 0x04,
  ELSE: 0x05,
  END: 0x0b,
  BR: 0x0c,
  BR_IF: 0x0d,
  BR_TABLE: 0x0e,
  SELECT: 0x1b,
  GET: 0x20,
  SET: 0x21,
  CONST: 0x41,
} as const;
const NO_RESULT = 0x40;
const I32 = 0x7f;
const END: Code = [OPCODE.END, { leaves: true }];

/** A number in LEB128. The signed form serves for sizes and indices too. */
function leb(number: number): number[] {
  const rest = number >> 7;
  const isLast = rest === (number & 0x40 ? -1 : 0);
  return isLast ? [number & 0x7f] : [(number & 0x7f) | 0x80, ...leb(rest)];
}

const push = (value: Value): Code => (typeof value === "number" ? [OPCODE.CONST, leb(value)] : value);

/** `neutral` is a right operand that changes nothing. Further operands are taken from left to right. */
function operator(opcode: number, work: (a: number, b: number) => number | boolean, neutral?: number) {
  const apply = (a: Value, b: Value): Value => {
    if (typeof a === "number" && typeof b === "number") return Number(work(a, b)) | 0;
    return b === neutral ? a : [push(a), push(b), opcode];
  };
  return (...operands: Value[]): Value => operands.reduce(apply);
}

export const equal = operator(0x46, (a, b) => a === b);
export const unequal = operator(0x47, (a, b) => a !== b);
export const less = operator(0x48, (a, b) => a < b);
/** Without sign. */
export const below = operator(0x49, (a, b) => a >>> 0 < b >>> 0);
export const add = operator(0x6a, (a, b) => a + b, 0);
export const subtract = operator(0x6b, (a, b) => a - b, 0);
export const multiply = operator(0x6c, Math.imul, 1);
export const divide = operator(0x6d, (a, b) => a / b, 1);
export const and = operator(0x71, (a, b) => a & b, -1);
export const or = operator(0x72, (a, b) => a | b, 0);
export const xor = operator(0x73, (a, b) => a ^ b, 0);
export const left = operator(0x74, (a, b) => a << b, 0);
export const right = operator(0x75, (a, b) => a >> b, 0);
export const not = (value: Value): Value => equal(value, 0);

/** Both values are worked out, so there is no branch for the host to mispredict. */
export function either(condition: Value, yes: Value, no: Value): Value {
  if (typeof condition === "number") return condition ? yes : no;
  return [push(yes), push(no), condition, OPCODE.SELECT];
}

export interface Variable {
  readonly value: Code;
  set(value: Value): Code;
}

export function local(index: number): Variable {
  return { value: [OPCODE.GET, index], set: (value) => [push(value), OPCODE.SET, index] };
}

/** The opcodes that load and store a number of so many bytes. */
const ACCESS = { 1: [0x2d, 0x3a], 2: [0x2f, 0x3b], 4: [0x28, 0x36] } as const;

/** An array in memory that begins at byte `offset`. */
export function array(offset: number, size: 1 | 2 | 4): (index: Value) => Variable {
  const [load, store] = ACCESS[size];
  const shift = size >> 1;
  const place = [shift, leb(offset)];
  return (index) => {
    const at = push(left(index, shift));
    return { value: [at, load, place], set: (value) => [at, push(value), store, place] };
  };
}

const open = (opcode: number, label: Label): Code => [opcode, NO_RESULT, { enters: label }];

/** A branch to a block goes to its end, and one to a loop to its start. */
export const block = (label: Label, ...body: Code[]): Code => [open(OPCODE.BLOCK, label), body, END];
export const loop = (label: Label, ...body: Code[]): Code => [open(OPCODE.LOOP, label), body, END];
export const branch = (label: Label): Code => [OPCODE.BR, { depthOf: label }];
export const branchIf = (condition: Value, label: Label): Code => [
  push(condition),
  OPCODE.BR_IF,
  { depthOf: label },
];

export function when(condition: Value, yes: Code, no: Code = []): Code {
  if (typeof condition === "number") return condition ? yes : no;
  return [condition, open(OPCODE.IF, "if"), yes, no.length > 0 ? [OPCODE.ELSE, no] : [], END];
}

/** Sections that run on into each other. The first to run is the start at `index`, or the last if there is none there. */
export function sections(
  index: Value,
  starts: readonly Label[],
  parts: readonly (readonly [Label, Code])[],
): Code {
  return [
    parts.map(([label]) => open(OPCODE.BLOCK, label)).reverse(),
    [push(index), OPCODE.BR_TABLE, leb(starts.length - 1), starts.map((label) => ({ depthOf: label }))],
    parts.map(([, code]) => [END, code]),
  ];
}

export function choose(index: Value, ways: readonly (() => Code)[]): Code {
  if (typeof index === "number") return ways[index]();
  const parts = ways.map((way, at) => [`way ${at}`, [way(), branch("chosen")]] as const);
  return block(
    "chosen",
    sections(
      index,
      parts.map(([label]) => label),
      parts,
    ),
  );
}

const isCode = (part: object): part is Code => Array.isArray(part);

function encode(code: Code): number[] {
  const bytes: number[] = [];
  const labels: Label[] = [];
  const write = (parts: Code): void => {
    for (let at = 0; at < parts.length; at++) {
      const part = parts[at];
      if (typeof part === "number") bytes.push(part);
      else if (isCode(part)) write(part);
      else if ("enters" in part) labels.push(part.enters);
      else if ("leaves" in part) labels.pop();
      else write(leb(labels.length - 1 - labels.lastIndexOf(part.depthOf)));
    }
  };
  write(code);
  return bytes;
}

const sized = (bytes: number[]): number[] => leb(bytes.length).concat(bytes);
const name = (text: string): number[] => sized([...text].map((letter) => letter.charCodeAt(0)));
/** A section with one item. */
const section = (id: number, item: number[]): number[] => [id].concat(sized([1].concat(item)));

const HEADER = [
  ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  // The function's type, the imported memory, the function, and its export.
  ...section(1, [0x60, 0, 0]),
  ...section(2, [...name("host"), ...name("memory"), 2, 0, 0]),
  ...section(3, [0]),
  ...section(7, [...name("run"), 0, 0]),
];

export function compile(body: Code, locals: number, memory: Memory): () => void {
  const bytes = HEADER.concat(section(10, sized(encode([1, locals, I32, body, OPCODE.END]))));
  const module = new WebAssembly.Module(new Uint8Array(bytes));
  return new WebAssembly.Instance(module, { host: { memory } }).exports.run;
}
