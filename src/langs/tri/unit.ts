/** What the compiler knows of the program so far. Every grammar rule is a function of this. */
import type { Source } from "../../core/source.ts";
import {
  type CallSite,
  type Pattern,
  type Pin,
  type Pointer,
  type Procedure,
  SYSTEM_FLAG,
  type Table,
  type Variable,
} from "../../cpu/tr5000/code.ts";
import { MAX_DATA_BYTES } from "../../cpu/tr5000/memory.ts";
import { PREDEFINED_CONSTANTS } from "../../cpu/tr5000/routines/index.ts";
import type { Type } from "../../cpu/tr5000/types.ts";
import { Emitter } from "./emitter.ts";
import type { Token } from "./lexer.ts";
import { Reader } from "./reader.ts";

export interface Constant {
  readonly type: Type;
  readonly value: number | string;
}

export type Meaning =
  | ({ readonly kind: "constant" } & Constant)
  | { readonly kind: "variable"; readonly variable: Variable; readonly isLocal: boolean }
  | { readonly kind: "pin"; readonly pin: number }
  | { readonly kind: "group"; readonly pins: readonly number[] }
  | { readonly kind: "table"; readonly pointer: number }
  | { readonly kind: "procedure"; readonly procedure: number };

/** The globals, or what one subroutine declares. */
export class Scope {
  readonly names = new Map<string, { readonly meaning: Meaning; readonly token: Token }>();
  readonly variables: Variable[] = [];
  bytes = 0;
}

/** A procedure whose heading has been read. Bodies are compiled last, so a call may come before its callee. */
export interface Heading {
  readonly name: string;
  readonly kind: Procedure["kind"];
  readonly scope: Scope;
  parameters: number;
  /** The place of its opening brace among the tokens; 0 if it has none. */
  body: number;
}

export const INTEGER: Type = { element: "INTEGER", length: 0 };
export const FLOAT: Type = { element: "FLOAT", length: 0 };

export class Unit {
  readonly reader: Reader;
  readonly code = new Emitter();
  readonly globals = new Scope();
  scope = this.globals;
  /** What the statements being compiled are in. */
  context: Procedure["kind"] | "MAIN" = "MAIN";
  name = "";
  part = "";
  readonly headings: Heading[] = [];
  readonly calls: CallSite[] = [];
  readonly pins: Pin[] = [];
  readonly pinAtPlace = new Map<number | string, number>();
  /** What an asterisk stands for in a drive routine, and in a sense routine. */
  readonly everyPin = { drive: new Set<number>(), sense: new Set<number>() };
  /** In all steps so far. */
  nailStates = 0;
  readonly patterns: Pattern[] = [];
  readonly patternWithKey = new Map<string, number>();
  readonly tables: Table[] = [];
  tableBytes = 0;
  readonly pointers: Pointer[] = [];
  /** The place of each flag among them all. */
  readonly flags = new Map([[SYSTEM_FLAG, SYSTEM_FLAG]]);

  constructor(source: Source) {
    this.reader = new Reader(source);
  }

  declare(token: Token, meaning: Meaning): void {
    const earlier = this.scope.names.get(token.text);
    if (earlier) this.reader.error(token, `${token.text} is already declared on line ${earlier.token.line}`);
    else this.scope.names.set(token.text, { meaning, token });
  }

  /** Undefined for a name that has not been declared by here. */
  meaningOf({ kind, text, line }: Token): Meaning | undefined {
    if (kind !== "name") return undefined;
    const entry = this.scope.names.get(text) ?? this.globals.names.get(text);
    if (entry && (entry.token.line <= line || entry.meaning.kind === "procedure")) return entry.meaning;
    const value = PREDEFINED_CONSTANTS.get(text);
    return value === undefined ? undefined : { kind: "constant", type: INTEGER, value };
  }

  /** Makes room in the present scope, and returns its offset. */
  allocate(token: Token, bytes: number): number {
    const offset = this.scope.bytes;
    if (offset + bytes > MAX_DATA_BYTES)
      this.reader.fail(token, "the variables are larger than the limit of 64 MiB");
    this.scope.bytes += bytes;
    return offset;
  }

  /** Fails at the present token, saying what it is instead of what is wanted. */
  misplaced(wanted: string): never {
    const { token } = this.reader;
    const meaning = this.meaningOf(token);
    if (meaning) {
      const noun = meaning.kind === "procedure" ? this.headings[meaning.procedure].kind : meaning.kind;
      this.reader.fail(token, `${token.text} is a ${noun}, and ${wanted} is wanted here`);
    }
    this.reader.name(wanted);
    this.reader.fail(token, `${token.text} is not declared`);
  }
}
