/** The parser's place in the tokens, and its diagnostics. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import { MAX_NESTING } from "../../core/limits.ts";
import { diagnosticAt, type Source } from "../../core/source.ts";
import { type Token, tokenize } from "./lexer.ts";
import { PROGRAM_PARTS, RESERVED } from "./words.ts";

const MAX_DIAGNOSTICS = 50;

/** Leaves the statement or declaration in which an error has been reported. */
class Skip extends Error {}
/** Leaves the whole compilation. */
export class GiveUp extends Error {}

export class Reader {
  readonly source: Source;
  readonly diagnostics: Diagnostic[] = [];
  at = 0;
  private readonly tokens: readonly Token[];
  private readonly reported = new Set<Token>();
  private depth = 0;

  constructor(source: Source) {
    this.source = source;
    this.tokens = tokenize(source);
  }

  get token(): Token {
    return this.tokens[this.at];
  }

  get previous(): Token {
    return this.tokens[Math.max(0, this.at - 1)];
  }

  /** True where a body must have ended. */
  get atProgramPart(): boolean {
    return this.token.kind === "end" || PROGRAM_PARTS.has(this.token.text);
  }

  peek(ahead = 1): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== "end") this.at++;
    return token;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  take(text: string): boolean {
    const found = this.is(text);
    if (found) this.at++;
    return found;
  }

  expect(text: string): Token {
    return this.is(text) ? this.next() : this.unexpected(/^\w/.test(text) ? text : `'${text}'`);
  }

  /** One that is missing at the end of a line is reported there, and the next line is read as usual. */
  semicolon(): void {
    if (this.take(";")) return;
    const { previous, token } = this;
    if (token.line === previous.line || token.kind === "bad") this.unexpected("';'");
    this.error({ ...previous, column: previous.column + previous.text.length }, "a ';' is missing here");
  }

  /** A user-defined identifier. */
  name(what: string): Token {
    const { token } = this;
    if (token.kind !== "name") this.unexpected(what);
    if (RESERVED.has(token.text)) this.fail(token, `${token.text} is a reserved word, and cannot be ${what}`);
    return this.next();
  }

  /** Items with commas between them. */
  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.take(",")) items.push(item());
    return items;
  }

  parenthesized<Result>(inside: () => Result): Result {
    this.expect("(");
    const result = this.nested(inside);
    this.expect(")");
    return result;
  }

  nested<Result>(inside: () => Result): Result {
    if (this.depth >= MAX_NESTING) this.giveUp(`the nesting is deeper than the limit of ${MAX_NESTING}`);
    this.depth++;
    try {
      return inside();
    } finally {
      this.depth--;
    }
  }

  unexpected(wanted: string): never {
    const { token } = this;
    const found = token.kind === "symbol" ? `'${token.text}'` : token.text.slice(0, 40);
    this.fail(token, `expected ${wanted}, but found ${found || "the end of the file"}`);
  }

  fail(token: Token, explanation: string): never {
    this.error(token, explanation);
    throw new Skip();
  }

  giveUp(explanation: string): never {
    this.error(this.token, explanation);
    throw new GiveUp();
  }

  /** Reports an error and reads on. */
  error(token: Token, explanation: string): void {
    if (this.reported.has(token)) return;
    this.reported.add(token);
    const cause = token.kind === "bad" ? String(token.value) : explanation;
    this.diagnostics.push(diagnosticAt(this.source, token.line, token.column, { explanation: cause }));
    if (this.reported.size >= MAX_DIAGNOSTICS) throw new GiveUp();
  }

  warn({ line, column }: Token, explanation: string): void {
    if (this.diagnostics.length >= MAX_DIAGNOSTICS) return;
    this.diagnostics.push(diagnosticAt(this.source, line, column, { severity: "warning", explanation }));
  }

  /** Reads one statement or declaration. After an error in it, finds where the next begins. */
  recovering(item: () => void): void {
    const from = this.at;
    try {
      item();
    } catch (error) {
      if (!(error instanceof Skip)) throw error;
      this.skipStatement();
      if (this.at === from) this.next();
    }
  }

  /** From an opening brace to just past its partner. */
  skipBraces(): void {
    let open = 0;
    do {
      if (this.is("{")) open++;
      if (this.next().text === "}") open--;
    } while (open > 0 && !this.atProgramPart);
  }

  private skipStatement(): void {
    while (!this.atProgramPart && !this.is("}") && !(this.is("END") && this.peek().text === ".")) {
      if (this.is("{")) {
        this.skipBraces();
        this.take(";");
      } else {
        const { text, kind } = this.next();
        // An unclosed string has swallowed its line's semicolon.
        if (text !== ";" && !(kind === "bad" && text.includes(";"))) continue;
      }
      if (!this.is("ELSE")) return;
    }
  }
}
