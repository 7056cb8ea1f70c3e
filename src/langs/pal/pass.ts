import type { Diagnostic } from "../../core/diagnostics.ts";
import { octal } from "../../core/numbers.ts";
import { diagnosticAt, type Source } from "../../core/source.ts";
import { type CoreWord, TapeWriter } from "../../io/tape/bin-punch.ts";
import { FLOATING_REFERENCES, INSTRUCTIONS, MARKS, MEMORY_REFERENCES } from "./permanent.ts";
import { type ErrorCode, MESSAGES, type Position, Scanner } from "./scanner.ts";

export interface PalWord extends CoreWord {
  /** The source line; for a literal or a link, the line at which its page ended. */
  readonly line: number;
  /** "linked" is an instruction that reaches off its page through a link. */
  readonly kind: "code" | "linked" | "literal";
}

export interface PalSymbol {
  readonly value: number;
  readonly kind: "label" | "equate" | "memory reference";
  /** The field that was being assembled where it is defined. */
  readonly field: number;
}

export const WORD_MASK = 0o7777;
export const PAGE_MASK = 0o7600;
export const OFFSET_MASK = 0o177;
const PAGE_SIZE = 0o200;
const MAX_DIAGNOSTICS = 1000;
/** Core holds 32K words; overlays may fill it several times, and ZBLOCK could without end. */
const MAX_WORDS = 1 << 21;

/** The literals and links of one page. They grow down from its top. */
interface Pool {
  readonly words: CoreWord[];
  punched: number;
}

/** One pass over a source: where it is, what it has defined, and what it has assembled. */
export class Pass {
  readonly scanner: Scanner;
  readonly words: PalWord[] = [];
  readonly tape = new TapeWriter();
  readonly symbols = new Map<string, PalSymbol>();
  readonly diagnostics: Diagnostic[] = [];
  /** Lines at which XLIST turns the listing off or on. */
  readonly listingSwitches: [line: number, isOn: boolean][] = [];
  field = 0;
  /** Where the next word is assembled for. */
  location = 0o200;
  /** Where the loader will put it. It differs after NOPUNCH has hidden an origin, the old way to relocate code. */
  private loadsAt = 0o200;
  /** What RELOC adds to that to give the address at which the word will run. */
  relocation = 0;
  radix: 8 | 10 = 8;
  punching = true;
  expunged = false;
  /** The conditionals whose `>` has not come yet. */
  readonly open: { readonly at: Position; mayBeClosed?: boolean }[] = [];
  /** Whether the word being assembled has made a link. */
  linked = false;
  /** See library-tape.ts. */
  libraryPart: "none" | "header" | "fixups" = "none";
  private readonly source: Source;
  private readonly earlier: ReadonlyMap<string, PalSymbol>;
  private readonly pools = new Map<number, Pool>();
  /** The highest offset that code has used on each page. */
  private readonly codeTops = new Map<number, number>();
  private readonly fullPages = new Set<number>();

  /** `earlier` holds the symbols of the pass before, which answer forward references. */
  constructor(source: Source, earlier: ReadonlyMap<string, PalSymbol>) {
    this.source = source;
    this.scanner = new Scanner(source);
    this.earlier = earlier;
  }

  /** The value of `.` */
  get here(): number {
    return (this.location + this.relocation) & WORD_MASK;
  }

  error(code: ErrorCode, at: Position, explanation: string): void {
    if (this.diagnostics.length >= MAX_DIAGNOSTICS) return;
    this.diagnostics.push(
      diagnosticAt(this.source, at.line, at.column, { code, period: MESSAGES[code], explanation }),
    );
  }

  warn({ line, column }: Position, explanation: string): void {
    if (this.diagnostics.length < MAX_DIAGNOSTICS)
      this.diagnostics.push(diagnosticAt(this.source, line, column, { severity: "warning", explanation }));
  }

  /** A symbol that is defined so far, as IFDEF sees it. */
  isDefined(name: string): boolean {
    return this.symbols.has(name) || this.permanent(name) !== undefined;
  }

  lookUp(name: string): PalSymbol | undefined {
    // A program may define the name of an instruction that its author's assembler did not have.
    return this.symbols.get(name) ?? this.earlier.get(name) ?? this.permanent(name);
  }

  define(name: string, value: number, kind: PalSymbol["kind"], at: Position): void {
    const old = this.symbols.get(name);
    if (kind === "label" && (MARKS.has(name) || (!this.expunged && MEMORY_REFERENCES.has(name)))) {
      this.error("ID", at, `${name} is part of the language and cannot be a label`);
    } else if (old && old.value !== value && (kind === "label" || old.kind === "label")) {
      this.error("ID", at, `${name} is already defined, as ${octal(old.value, 4)}`);
    } else if (old?.kind !== "label") this.symbols.set(name, { value, kind, field: this.field });
  }

  emit(value: number, at: Position): void {
    const page = this.pageOf(this.location);
    if (this.punching) {
      const word: PalWord = {
        address: this.loadsAt,
        value,
        line: at.line,
        kind: this.linked ? "linked" : "code",
      };
      if (this.words.length < MAX_WORDS) this.punch(word);
      else this.refuseMore(at);
      this.loadsAt = (this.loadsAt & ~WORD_MASK) | ((this.loadsAt + 1) & WORD_MASK);
      this.codeTops.set(page, Math.max(this.codeTops.get(page) ?? 0, this.location & OFFSET_MASK));
      this.checkRoom(page, at);
    }
    this.linked = false;
    this.advance(this.location + 1);
  }

  /** Sets an origin. */
  moveTo(location: number): void {
    this.advance(location);
    this.punchOrigin();
  }

  /** An origin that the source gives is on the tape even if no word follows it. */
  setOrigin(location: number): void {
    this.moveTo(location);
    if (this.punching) this.tape.origin(this.loadsAt);
  }

  private punch(word: PalWord): void {
    this.words.push(word);
    this.tape.word(word);
  }

  private punchOrigin(): void {
    if (this.punching) this.loadsAt = (this.field << 12) | this.location;
  }

  private advance(location: number): void {
    const from = this.location & PAGE_MASK;
    this.location = location & WORD_MASK;
    if (from !== 0 && from !== (this.location & PAGE_MASK)) this.punchPool(this.pageOf(from));
  }

  /** The address, as the running program sees it, of a word that holds the value on this page or on page 0. */
  literal(value: number, onPageZero: boolean, at: Position): number {
    const runsAt = onPageZero ? 0 : this.here & PAGE_MASK;
    const page = this.pageOf(onPageZero ? 0 : this.location);
    const pool = this.pools.get(page) ?? { words: [], punched: 0 };
    this.pools.set(page, pool);
    let index = pool.words.findIndex((word) => word.value === value);
    if (index < 0 && pool.words.length < PAGE_SIZE) {
      index = pool.words.length;
      pool.words.push({ address: page | (OFFSET_MASK - index), value });
      this.checkRoom(page, at);
    }
    if (index < 0) this.reportFull(page, at);
    return runsAt | (OFFSET_MASK - Math.max(index, 0));
  }

  /** At the end of a field and of the program. Every page then starts afresh, so that an overlay can use it again. */
  punchAllPools(): void {
    this.punchPool(this.pageOf(this.location));
    for (const page of this.pools.keys()) this.punchPool(page);
    this.pools.clear();
    this.codeTops.clear();
  }

  private punchPool(page: number): void {
    const pool = this.pools.get(page);
    if (!pool) return;
    const { line } = this.scanner;
    const waiting = pool.words.slice(pool.punched).reverse();
    if (this.punching) for (const word of waiting) this.punch({ ...word, line, kind: "literal" });
    if (waiting.length > 0) this.punchOrigin();
    pool.punched = pool.words.length;
  }

  private pageOf(location: number): number {
    return (this.field << 12) | (location & PAGE_MASK);
  }

  private checkRoom(page: number, at: Position): void {
    const literals = this.pools.get(page)?.words.length ?? 0;
    if ((this.codeTops.get(page) ?? -1) >= PAGE_SIZE - literals) this.reportFull(page, at);
  }

  private reportFull(page: number, at: Position): void {
    if (this.fullPages.has(page)) return;
    this.fullPages.add(page);
    const code = (page & WORD_MASK) === 0 ? "ZE" : "PE";
    this.error(code, at, `the code and the literals of the page at ${octal(page & WORD_MASK, 4)} overlap`);
  }

  private refuseMore(at: Position): void {
    this.error("BE", at, `the program is longer than the limit of ${MAX_WORDS} words`);
    this.punching = false;
  }

  private permanent(name: string): PalSymbol | undefined {
    const reference = this.expunged
      ? undefined
      : (MEMORY_REFERENCES.get(name) ?? FLOATING_REFERENCES.get(name));
    if (reference !== undefined) return { value: reference, kind: "memory reference", field: 0 };
    const value = MARKS.get(name) ?? (this.expunged ? undefined : INSTRUCTIONS.get(name));
    return value === undefined ? undefined : { value, kind: "equate", field: 0 };
  }
}
