/**
 * Blocks and their names (section V). A name means what its block declares, even further down, so the program is
 * read twice: the first reading only collects each block's declarations.
 */
import { type BlockInfo, Frame, type VariableInfo } from "../../cpu/sentry/code.ts";
import type { Token } from "./lexer.ts";
import { MAX_BLOCK_LEVEL, MAX_BLOCK_VARIABLES, MAX_GLOBAL_VARIABLES, MAX_SYMBOLS } from "./messages.ts";
import type { Parser } from "./parser.ts";

export type Kind = VariableInfo["kind"] | "label" | "subroutine" | "function";

export interface Name {
  readonly key: string;
  /** In full, to tell two long names that begin alike from one name declared twice. */
  readonly spelling: string;
  readonly kind: Kind;
  readonly level: number;
  /** A subprogram's own block. */
  readonly body: number;
  isDeclared: boolean;
  /** A variable's place in its frame, once it has one; a label's address. */
  address: number;
}

export interface Block {
  readonly index: number;
  readonly level: number;
  readonly name: string;
  /** The name of the frame's RESULT word: VALUE in block 0, and a function's own in its block. */
  readonly result: string | undefined;
  readonly names: Map<string, Name>;
  readonly variables: VariableInfo[];
  entry: number;
  size: number;
}

/** A declared scalar has a second word, which says that its DCL has run (6.1). */
const WORDS: Readonly<Record<VariableInfo["kind"], number>> = { scalar: 2, array: 1, formal: 2 };

const NOUNS: Readonly<Record<Kind, string>> = {
  scalar: "a scalar",
  array: "an array",
  formal: "a formal parameter",
  label: "a label",
  subroutine: "a subroutine",
  function: "a function",
};

export class Symbols {
  readonly blocks: Block[] = [];
  /** Every identifier so far; none of them can become a noise word (10.2). */
  readonly used = new Set<string>();
  private readonly open: Block[] = [];
  private readonly parser: Parser;
  private readonly known: readonly Block[] | undefined;
  private count = 0;

  /** `known` is what the first reading found. */
  constructor(parser: Parser, known: readonly Block[] | undefined) {
    this.parser = parser;
    this.known = known;
    this.enter("", "VALUE");
  }

  get block(): Block {
    return this.open[this.open.length - 1];
  }

  enter(name: string, result?: string): Block {
    const [index, level] = [this.blocks.length, this.open.length];
    if (level === MAX_BLOCK_LEVEL + 1) {
      const explanation = `blocks and subprograms nest ${MAX_BLOCK_LEVEL} deep inside block 0`;
      this.parser.report("TOO MANY NESTED BLOCKS", explanation, this.parser.previous);
    }
    const names = new Map<string, Name>();
    for (const [key, name] of this.known?.[index]?.names ?? [])
      names.set(key, { ...name, isDeclared: false, address: -1 });
    const block = { index, level, name, result, names, variables: [], entry: 0, size: Frame.SIZE };
    this.blocks.push(block);
    this.open.push(block);
    return block;
  }

  leave(): void {
    this.open.pop();
  }

  /** The level of a function's own block, if the text is inside it; else -1. */
  levelInside(name: Name): number {
    return this.open.findIndex((block) => block.index === name.body);
  }

  declare(token: Token, kind: Kind): Name {
    const { block } = this;
    this.used.add(token.key);
    const name = block.names.get(token.key) ?? this.add(block, token, kind);
    const clash = this.clash(name, token, kind);
    if (clash) this.parser.report(`${token.key} DEFINED PREVIOUSLY`, clash, token);
    name.isDeclared = true;
    return this.placed(name, block, token);
  }

  /** What a name means here. A variable that no block declares belongs to block 0 (5.3.2). */
  variable(token: Token, kind: "scalar" | "array"): Name {
    const found = this.find(token);
    if (found) return found;
    const { key, text: spelling } = token;
    if (key === "VALUE" || !this.known)
      return { key, spelling, kind: "scalar", level: 0, body: -1, isDeclared: true, address: Frame.RESULT };
    return this.placed(this.add(this.blocks[0], token, kind), this.blocks[0], token);
  }

  find(token: Token): Name | undefined {
    this.used.add(token.key);
    const block = this.open.findLast(({ names }) => names.has(token.key));
    const name = block?.names.get(token.key);
    return block && name && this.placed(name, block, token);
  }

  /** Reports a name that cannot do what the text asks of it. The first reading does not know enough to say. */
  misused(token: Token, name: Name | undefined, wanted: string): void {
    if (!this.known) return;
    const explanation = name
      ? `${token.key} is ${NOUNS[name.kind]}, and this needs ${wanted}`
      : `this needs ${wanted}, and no enclosing block has one named ${token.key}`;
    this.parser.report(`${token.key} IMPROPERLY USED`, explanation, token, name === undefined);
  }

  blockTable(): BlockInfo[] {
    return this.blocks.map(({ name, entry, size, variables, result }) => ({
      name,
      entry,
      size,
      formals: variables.filter(({ kind }) => kind === "formal").length,
      variables: result ? [...variables, { name: result, kind: "scalar", offset: Frame.RESULT }] : variables,
    }));
  }

  /** A variable may have several DCLs (6.1); anything else is defined once. */
  private clash(name: Name, token: Token, kind: Kind): string | undefined {
    if (token.key === this.block.name && kind !== "label") return `${token.key} names the subprogram itself`;
    if (name.spelling !== token.text) return `only 8 characters count, so it is the same as ${name.spelling}`;
    const mayRepeat = kind === "scalar" || kind === "array";
    if (name.kind === kind && (mayRepeat || !name.isDeclared)) return undefined;
    return `this block already has ${NOUNS[name.kind]} of that name`;
  }

  private add(block: Block, { key, text }: Token, kind: Kind): Name {
    const body = kind === "subroutine" || kind === "function" ? this.blocks.length : -1;
    const name = { key, spelling: text, kind, level: block.level, body, isDeclared: false, address: -1 };
    block.names.set(key, name);
    return name;
  }

  /** Gives a name its place when it first appears. */
  private placed(name: Name, block: Block, token: Token): Name {
    const { key, kind } = name;
    if (name.address >= 0) return name;
    if (++this.count > MAX_SYMBOLS)
      this.parser.abandon("SS FULL", `a program has at most ${MAX_SYMBOLS} names`);
    name.address = block.size;
    if (kind !== "scalar" && kind !== "array" && kind !== "formal") return name;
    const most = block.level === 0 ? MAX_GLOBAL_VARIABLES : MAX_BLOCK_VARIABLES;
    if (block.variables.push({ name: key, kind, offset: block.size }) === most + 1) {
      const owner = block.level === 0 ? "block 0, which has those never declared," : "a block";
      this.parser.report("TOO MANY VARIABLES", `${owner} holds at most ${most} variables`, token);
    }
    block.size += WORDS[kind];
    return name;
  }
}
