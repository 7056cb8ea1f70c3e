import type { Source } from "../../core/source.ts";
import type { Emitter } from "./emitter.ts";
import type { Token } from "./lexer.ts";
import type { Parser } from "./parser.ts";
import type { Name, Symbols } from "./symbols.ts";

/** Where INSERT finds its files: a text, or what is wrong with the name. */
export type Library = (name: string) => Source | "missing" | "no text";

/** What every grammar rule works with during one reading of a program. */
export interface Context {
  readonly parser: Parser;
  readonly code: Emitter;
  readonly symbols: Symbols;
  readonly library: Library;
  /** The words that are to hold the address of a label. */
  readonly labelUses: { readonly at: number; readonly label: Name }[];
  /** The long registers as the SET statements so far have left them, by register number (11.4.3). */
  readonly ranks: Uint16Array;
  /** Where each register code is first written. */
  readonly registerWrites: Map<number, Token>;
  /** The token before which a semicolon was last found missing. The statements that end there are all ended. */
  resumesAt?: Token;
  insertedCharacters: number;
  /** In the condition of an IF, `=` is EQ (8.4.1). */
  inCondition: boolean;
}
