/** A statement as AID keeps it: compiled when it is entered, and listed from that form. */
import type { Passed } from "../../cpu/aid/code.ts";
import { RADIX_MARKS } from "../../cpu/aid/statements/print.ts";

export const LAST_STATEMENT = 9999;

/** A part of a statement's listing. REN changes the labels, and LIST may change the radix. */
export type Piece = string | { readonly label: number } | { readonly value: number; readonly radix: number };

/** A word of code that stands for another statement, and what the linker puts there. */
export interface Link {
  readonly at: number;
  readonly label: number;
  /** An address to branch to; a loop and its body; a function; or just the statement's number. */
  readonly kind: "branch" | "loop" | "call" | "number";
}

/** What is known of some statements beyond their code. */
export interface Facts {
  /** FUNCTION. The parameters are the addresses of NAME1 and so on. */
  readonly defines?: { readonly name: string; readonly parameters: readonly number[] };
  /** How a function call passes each parameter. */
  readonly passes?: readonly Passed[];
  /** DB and BSIO. The length is 0 unless it is a constant. */
  readonly declares?: { readonly buffer: number; readonly length: number };
  /** SPACE */
  readonly blankLines?: number;
}

/** Always frozen. */
export interface Statement extends Facts {
  readonly number: number;
  /** "." for a comment and "CALL" for a function call, whose first piece is the function's name. */
  readonly keyword: string;
  readonly pieces: readonly Piece[];
  readonly code: readonly number[];
  readonly links: readonly Link[];
}

/** As LIST prints it. Constants keep their own radix unless one is given. */
export function statementText({ number, pieces }: Statement, radix?: number): string {
  const texts = pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if ("label" in piece) return String(piece.label);
    const base = radix ?? piece.radix;
    return RADIX_MARKS[base] + piece.value.toString(base).toUpperCase();
  });
  return `${String(number).padStart(4)} ${texts.join("")}`;
}

/** The place of the first statement whose number is not less than `number`. */
export function indexFrom(statements: readonly Statement[], number: number): number {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle].number < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function statementNumbered(statements: readonly Statement[], number: number): Statement | undefined {
  const statement = statements[indexFrom(statements, number)];
  return statement?.number === number ? statement : undefined;
}

/** The statement with its own number and its references changed (3.19). */
export function renumbered(statement: Statement, newNumber: (old: number) => number): Statement {
  return Object.freeze({
    ...statement,
    number: newNumber(statement.number),
    pieces: statement.pieces.map((piece) =>
      typeof piece !== "string" && "label" in piece ? { label: newNumber(piece.label) } : piece,
    ),
    links: statement.links.map((link) => ({ ...link, label: newNumber(link.label) })),
  });
}
