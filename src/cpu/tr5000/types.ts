/** The language's data types, and how a value is held in each. */

export type FileType = "TEXTFILE" | "BINARYFILE";

/** The order is part of the object code. A file variable holds the number of its stream. */
export const ELEMENTS = ["CHAR", "BYTE", "INTEGER", "DWORD", "FLOAT", "TEXTFILE", "BINARYFILE"] as const;
export type Element = (typeof ELEMENTS)[number];

export interface Type {
  readonly element: Element;
  /** The size of an array; 0 for anything else. */
  readonly length: number;
}

/** A variable handed to a routine, or an array as an operand. */
export interface Reference extends Type {
  readonly address: number;
}

/** A string here holds one byte to a character, as the machine does. */
export type Operand = number | string | Reference;

export const BYTES: Readonly<Record<Element, number>> = {
  CHAR: 1,
  BYTE: 1,
  INTEGER: 4,
  DWORD: 4,
  FLOAT: 8,
  TEXTFILE: 4,
  BINARYFILE: 4,
};

export function sizeOf({ element, length }: Type): number {
  return BYTES[element] * Math.max(1, length);
}

export function isFile({ element }: Type): boolean {
  return element === "TEXTFILE" || element === "BINARYFILE";
}

export function isScalar(type: Type): boolean {
  return type.length === 0 && !isFile(type);
}

export function isIntegral(type: Type): boolean {
  return isScalar(type) && type.element !== "FLOAT";
}

export function isString({ element, length }: Type): boolean {
  return element === "CHAR" && length > 0;
}

export function typeName({ element, length }: Type): string {
  return length > 0 ? `${element}[${length}]` : element;
}

/** The bytes of a text in UTF-8, so that a message in any script can be stored and printed again. */
export function toMachineText(text: string): string {
  return Buffer.from(text, "utf8").toString("latin1");
}

export function fromMachineText(bytes: string): string {
  if (!/[\u0080-\u00ff]/.test(bytes)) return bytes;
  const text = Buffer.from(bytes, "latin1").toString("utf8");
  return text.includes("\ufffd") ? bytes : text;
}

export function bytesOf(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text, "latin1"));
}

export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}
