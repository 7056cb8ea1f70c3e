/**
 * The words of a channel program. HP's encodings are not available, so these are ours; they keep to what the AID
 * manual says of them (8.1, 8.3, 8.10, 8.19, 9.13, 9.19). The operation is in the first four bits of word 1.
 */
export enum Operation {
  JUMP = 1,
  IN,
  WAIT,
  READ,
  WRITE,
  RDMA,
  WDMA,
  DSJ,
  IDENT,
  RREG,
  WREG,
  RMW,
  WRIM,
  CHP,
  CLEAR,
}

export const operationOf = (first: number): Operation => (first >> 12) & 15;
export const firstWord = (operation: Operation, field = 0): number => (operation << 12) | field;

/** In word 1 of IN and of WAIT, and in word 2 of RMW. */
export const HALT = 0x80;
export const ANY_DEVICE = 1;
export const SET_BIT = 0x10;

/** In word 4 of a read or write, whose last six bits are the buffer. */
export const BURST = 0x8000;
export const RIGHT_BYTE = 0x4000;
export const END_EACH_BURST = 0x2000;
export const NO_ADDRESS_UPDATE = 0x0800;
export const NO_UPDATE = 0x0400;

export const isTransfer = (operation: Operation): boolean =>
  operation >= Operation.READ && operation <= Operation.WDMA;

export const isRead = (operation: Operation): boolean =>
  operation === Operation.READ || operation === Operation.RDMA;
export const isDma = (operation: Operation): boolean =>
  operation === Operation.RDMA || operation === Operation.WDMA;

export const TRANSFER_WORDS = 5;

/** The words in the instruction that begins with this one. */
export function lengthOf(first: number): number {
  const operation = operationOf(first);
  if (isTransfer(operation)) return TRANSFER_WORDS;
  if (operation === Operation.DSJ) return 3 + (first & 0xff);
  return operation === Operation.CHP ? 2 + ((first & 7) >> 1) : 2;
}

export interface Transfer {
  readonly operation: Operation;
  readonly modifier: number;
  /** DC: how many instructions follow in the chain. */
  readonly links: number;
  readonly count: number;
  readonly burst: number;
  /** TD, as a distance from the next instruction. */
  readonly whenDone: number;
  readonly flags: number;
  /** A buffer and a word in it take the place of a bank and an address, so packing the buffers moves nothing. */
  readonly buffer: number;
  readonly word: number;
}

export function encodeTransfer(transfer: Transfer): number[] {
  const { operation, modifier, links, count, burst, whenDone, flags, buffer, word } = transfer;
  return [
    firstWord(operation, (links << 5) | modifier),
    count,
    (whenDone << 8) | (burst & 0xff),
    flags | buffer,
    word,
  ];
}

export function decodeTransfer(memory: Int16Array, at: number): Transfer {
  return {
    operation: operationOf(memory[at]),
    modifier: memory[at] & 0x1f,
    links: (memory[at] >> 5) & 0x7f,
    count: memory[at + 1] & 0xffff,
    burst: memory[at + 2] & 0xff || 256,
    whenDone: memory[at + 2] >> 8,
    flags: memory[at + 3] & 0xffc0,
    buffer: memory[at + 3] & 0x3f,
    word: memory[at + 4] & 0xffff,
  };
}

/** The bytes of a CHP. */
export function commandsAt(memory: Int16Array, at: number): number[] {
  return Array.from(
    { length: (memory[at] & 7) + 1 },
    (_, n) => (memory[at + 1 + (n >> 1)] >> (n & 1 ? 0 : 8)) & 0xff,
  );
}

export const byteText = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");
const distance = (words: number): string => `*${words < 0 ? "" : "+"}${words}`;

/** An instruction much as AID writes it. `*` is the next instruction. */
export function instructionText(memory: Int16Array, at: number, bufferNames: readonly string[]): string {
  const [first, second] = [memory[at], memory[at + 1]];
  const operation = operationOf(first);
  if (isTransfer(operation)) return transferText(decodeTransfer(memory, at), bufferNames);
  const operands: Partial<Record<Operation, () => string>> = {
    [Operation.JUMP]: () => distance(second),
    [Operation.IN]: () => `${first & HALT ? "H" : "R"},${first & 3},${second}`,
    [Operation.WAIT]: () => (first & ANY_DEVICE ? "S" : ""),
    [Operation.DSJ]: () =>
      Array.from(memory.subarray(at + 2, at + Math.min(lengthOf(first), 6)), distance).join(),
    [Operation.RREG]: () => String(first & 15),
    [Operation.WREG]: () => `${first & 15},${second}`,
    [Operation.RMW]: () => `${first & 15},${second & 15},${second & SET_BIT ? "S" : "C"}`,
    [Operation.WRIM]: () => `${(first << 24) >> 24},${second}`,
    [Operation.CHP]: () =>
      commandsAt(memory, at)
        .map((byte) => `!${byteText(byte)}`)
        .join(),
    [Operation.CLEAR]: () => String(second & 0xff),
  };
  return `${Operation[operation] ?? "illegal"} ${operands[operation]?.() ?? ""}`.trimEnd();
}

export function transferText(transfer: Transfer, bufferNames: readonly string[]): string {
  const { operation, modifier, links, count, burst, flags, buffer, word } = transfer;
  const name =
    (isDma(operation) ? Operation[operation] : Operation[operation][0]) + (flags & BURST ? "B" : "R");
  const operands = [
    isDma(operation) ? "" : String(modifier),
    `${bufferNames[buffer] ?? "??"}(${bufferNames[buffer]?.startsWith("&") ? 2 * word : word})`,
    String(count),
    flags & BURST ? String(burst) : "",
    links > 0 ? `DC=${links}` : "",
    flags & RIGHT_BYTE ? "R" : "",
  ];
  return `${name} ${operands.filter(Boolean).join()}`;
}
