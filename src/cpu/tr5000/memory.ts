/** The program's variables: the globals, then a frame for each call. Values are stored low byte first. */
import { MIB } from "../../core/limits.ts";
import { getByte, getBytes, lengthToZero, type Pages, setByte, setBytes } from "../../io/pages.ts";
import { BYTES, bytesOf, type Element, type Operand, type Reference, sizeOf, textOf } from "./types.ts";

export const MAX_DATA_BYTES = 64 * MIB;

/** A VAR parameter is two INTEGERs: an address and a length. */
export const REFERENCE_BYTES = 2 * BYTES.INTEGER;

const scratch = new Uint8Array(BYTES.FLOAT);
const view = new DataView(scratch.buffer);

export function load(memory: Pages, address: number, element: Element): number {
  for (let at = BYTES[element] - 1; at >= 0; at--) scratch[at] = getByte(memory, address + at);
  if (element === "CHAR") return view.getInt8(0);
  if (element === "BYTE") return view.getUint8(0);
  if (element === "FLOAT") return view.getFloat64(0, true);
  return element === "DWORD" ? view.getUint32(0, true) : view.getInt32(0, true);
}

/** The bytes of a scalar, valid until the next call. An integer keeps as many low bits as its type has. */
export function encode(element: Element, value: number): Uint8Array {
  if (element === "FLOAT") view.setFloat64(0, value, true);
  else view.setInt32(0, value, true);
  return scratch;
}

export function store(memory: Pages, address: number, element: Element, value: number): void {
  const bytes = encode(element, value);
  for (let at = BYTES[element] - 1; at >= 0; at--) setByte(memory, address + at, bytes[at]);
}

export function loadReference(memory: Pages, address: number, element: Element): Reference {
  const word = (at: number): number => load(memory, address + at * BYTES.INTEGER, "INTEGER");
  return { element, address: word(0), length: word(1) };
}

export function storeReference(memory: Pages, address: number, reference: Reference): void {
  store(memory, address, "INTEGER", reference.address);
  store(memory, address + BYTES.INTEGER, "INTEGER", reference.length);
}

/** A string ends at its first NUL, or where its array does (STRLEN). */
export function loadString(memory: Pages, { address, length }: Reference): string {
  return textOf(getBytes(memory, address, lengthToZero(memory, address, length)));
}

/** Stores as much as fits, with a NUL after it if there is room. Returns the length stored. */
export function storeString(memory: Pages, { address, length }: Reference, text: string): number {
  setBytes(memory, address, bytesOf(`${text}\0`.slice(0, length)));
  return Math.min(text.length, length);
}

/** Assigns a whole array. */
export function copy(memory: Pages, target: Reference, source: Exclude<Operand, number>): void {
  if (typeof source === "string") storeString(memory, target, source);
  else
    setBytes(
      memory,
      target.address,
      getBytes(memory, source.address, Math.min(sizeOf(source), sizeOf(target))),
    );
  if (typeof source !== "string" && source.element === "CHAR" && source.length < target.length)
    setByte(memory, target.address + source.length, 0);
}
