/** The room that statements took in the user area (2.11.1), which MAXMEMORY leaves out. It is counted in bytes. */
import { ADDRESSES, BUFFER_NAMES } from "../../cpu/aid/variables.ts";
import type { Piece, Statement } from "./statement.ts";

const STATEMENT_BYTES = 6;
const OPERAND_BYTES = 3;
const OPERATOR_BYTES = 1;
const TEXT_BYTES = 2;
const REPEATED_BYTES = 4;

/** The manual's own sums leave nothing for these: `&AA(1)` takes what `AA(1)` does, and chaining is free. */
const FREE = new Set([" ", ",", "&", ")"]);

export function storedBytes(statements: readonly Statement[]): number {
  let bytes = 0;
  for (const { keyword, pieces } of statements) {
    bytes += STATEMENT_BYTES;
    for (let at = keyword === "." ? 0 : 1; at < pieces.length; at++) {
      const partsSubscripts = pieces[at] === "," && pieces[at + 2] === ")";
      bytes += partsSubscripts ? OPERATOR_BYTES : bytesOf(pieces[at]);
    }
  }
  return bytes;
}

function bytesOf(piece: Piece): number {
  if (typeof piece !== "string" || ADDRESSES.has(piece) || BUFFER_NAMES.includes(piece)) return OPERAND_BYTES;
  if (piece.startsWith(".")) return TEXT_BYTES + packedLength(piece.slice(1));
  if (piece.startsWith('"')) return TEXT_BYTES + packedLength(piece.slice(1, -1));
  return FREE.has(piece) ? 0 : OPERATOR_BYTES;
}

/** More than four of a character take two words, and a blank before another character is a bit in that one. */
const packedLength = (text: string): number =>
  text.replace(/(.)\1{4,}/g, "#".repeat(REPEATED_BYTES)).replace(/ (?=\S)/g, "").length;
