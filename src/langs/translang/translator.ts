/** The two passes (sections III and IV): lines to words, and then labels to addresses. */
import { type Diagnostic, hasErrors } from "../../core/diagnostics.ts";
import { withSlipNamed } from "../../core/slips.ts";
import { diagnosticAt, type Source } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import type { ControlStore } from "../../cpu/dmachine/control-store.ts";
import { END_WORD, MPM_WORDS, typeOneWord } from "../../cpu/dmachine/m-word.ts";
import { isGatingByLetterO } from "./key-words.ts";
import {
  type Assignment,
  checkLabelLength,
  isLiteralAssignment,
  parseLiteralAssignment,
  resolveLiterals,
} from "./literal-assignment.ts";
import { Mistake } from "./messages.ts";
import { parseNInstruction } from "./n-instruction.ts";
import { explainPending, pendingResults } from "./pending-results.ts";
import { Cursor, describeToken, scanLine, separated, type Token } from "./scanner.ts";
import { SLIPS } from "./slips.ts";

/** The words, with the source that they came from. Frozen. */
export interface Microprogram extends ControlStore {
  readonly file: string;
  readonly text: string;
  /** The source line of each word. */
  readonly lines: readonly number[];
}

export interface Translation {
  readonly source: Source;
  /** Where there are errors, a wrong line has the word 0. */
  readonly program: Microprogram;
  /** In order of line. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Far more than a program of legal length can have. A file that gets so far has its error, and is read no further. */
const MAX_DIAGNOSTICS = 2 * MPM_WORDS;
const MAX_WORDS = 8 * MPM_WORDS;

export function translate(source: Source): Translation {
  return new Translator(source).translate();
}

/** A warning about a whole instruction. */
export function warningAtWord(program: Microprogram, address: number, explanation: string): Diagnostic {
  const line = program.lines[address] ?? 0;
  const excerpt = program.text.split("\n", line)[line - 1];
  const column = Math.max(0, excerpt?.search(/\S/) ?? 0) + 1;
  return { severity: "warning", file: program.file, line, column, explanation, excerpt };
}

/** Found ahead of pass 1, because `BOOT = AMPCR` is a literal assignment if there is such a label. */
function labelsLikeGatings({ text }: Source): Set<string> {
  const labels = Array.from(text.matchAll(/^[ \t\f]*(B\w{3})[ \t]*\./gim), ([, label]) => upperCase(label));
  return new Set(labels.filter(isGatingByLetterO));
}

class Translator {
  private readonly source: Source;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly words: number[] = [];
  private readonly nanos: bigint[] = [];
  private readonly lines: number[] = [];
  private readonly labels = new Map<string, number>();
  private readonly labelsLikeGatings: ReadonlySet<string>;
  private readonly literals = new Map<number, Assignment[]>();
  /** The line being translated, from 1. */
  private line = 0;
  private hasEnded = false;

  constructor(source: Source) {
    this.source = source;
    this.labelsLikeGatings = labelsLikeGatings(source);
  }

  translate(): Translation {
    const { source, words, nanos, lines, diagnostics } = this;
    this.firstPass();
    for (const [address, assignments] of this.literals) {
      if (this.hasGivenUp) break;
      this.line = lines[address];
      this.attempt(() => {
        words[address] = resolveLiterals(assignments, this.labels);
      });
    }
    const program = Object.freeze({ file: source.name, text: source.text, words, nanos, lines });
    for (const [address, destinations] of hasErrors(diagnostics) ? [] : pendingResults(program))
      diagnostics.push(warningAtWord(program, address, explainPending(destinations)));
    diagnostics.sort((a, b) => a.line - b.line);
    return { source, program, diagnostics };
  }

  private get hasGivenUp(): boolean {
    return this.diagnostics.length >= MAX_DIAGNOSTICS || this.words.length >= MAX_WORDS;
  }

  private firstPass(): void {
    const { lines } = this.source;
    while (this.line < lines.length) {
      if (this.hasGivenUp) return;
      const tokens = scanLine(lines[this.line++], this.labelsLikeGatings);
      const [first] = tokens;
      if (first.text === "") continue;
      if (first.text === "COMENT") this.attempt(() => this.comment(first));
      else if (!this.hasEnded) this.attempt(() => this.instruction(tokens));
      else {
        this.warn(first, "this line and the rest come after END, and are not translated");
        return;
      }
    }
    if (this.hasEnded) return;
    this.line = lines.findLastIndex((line) => line.trim() !== "") + 1;
    const column = (lines[this.line - 1] ?? "").trimEnd().length + 1;
    this.report(new Mistake("noEnd", { column, text: "" }, "the program must close with END $"));
  }

  private comment(opening: Token): void {
    const { lines } = this.source;
    const first = this.line;
    while (this.line <= lines.length && !lines[this.line - 1].includes("$")) this.line++;
    if (this.line <= lines.length) return;
    const mistake = new Mistake("noEnd", opening, "no $ closes this comment");
    this.report(mistake, first);
    this.hasEnded = true;
  }

  private instruction(all: readonly Token[]): void {
    const address = this.words.push(0) - 1;
    this.lines.push(this.line);
    if (address === MPM_WORDS)
      this.report(
        new Mistake("tooLong", all[0], `the control store holds ${MPM_WORDS} words, END among them`),
      );
    const hasLabel = all[1]?.text === "." && all[0].kind !== "symbol" && all[0].kind !== "stray";
    const tokens = all.slice(hasLabel ? 2 : 0);
    this.hasEnded = tokens[0].text === "END";
    if (hasLabel) this.define(all[0], address);
    const stray = tokens.find(({ kind }) => kind === "stray");
    if (stray) {
      const isWord = tokens[0].kind === "name" && tokens[1] === stray;
      const after = isWord ? `, after ${describeToken(tokens[0])},` : "";
      throw new Mistake("delimiter", stray, `${describeToken(stray)}${after} has no meaning in TRANSLANG`);
    }
    const cursor = new Cursor(tokens);
    if (cursor.accept("END")) {
      // Appendix A has END without its $.
      if (!cursor.atEnd) throw cursor.expected("format", "$");
      this.words[address] = END_WORD;
      return;
    }
    const end = tokens[tokens.length - 1];
    if (end.text === "") throw new Mistake("noEnd", end, "an instruction ends with $ on its own line");
    if (all.length === 1)
      this.warn(end, "a lone $ is an instruction, the same as STEP; a comment starts with COMENT");
    if (isLiteralAssignment(cursor)) this.literals.set(address, parseLiteralAssignment(cursor));
    else {
      const nano = parseNInstruction(new Cursor(tokens.flatMap(separated)), (at, why) => this.warn(at, why));
      this.words[address] = typeOneWord((this.nanos.push(nano) - 1) % MPM_WORDS);
    }
  }

  private define(label: Token, address: number): void {
    if (label.kind === "key word")
      throw new Mistake("format", label, `${label.text} is a key word, so it is no label`);
    if (label.kind !== "name") throw new Mistake("format", label, "a label starts with a letter");
    checkLabelLength(label);
    const earlier = this.labels.get(label.text);
    if (earlier !== undefined)
      throw new Mistake(
        "unresolved",
        label,
        `line ${this.lines[earlier]} already has the label ${label.text}`,
      );
    this.labels.set(label.text, address);
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.report(error);
    }
  }

  private report({ column, period, explanation }: Mistake, line = this.line): void {
    const error = diagnosticAt(this.source, line, column, { period, explanation });
    this.diagnostics.push(withSlipNamed(error, SLIPS));
  }

  /** Warnings are ours. Those past the end of the control store would only bury the error there. */
  private warn({ column }: Token, explanation: string): void {
    if (this.words.length > MPM_WORDS) return;
    this.diagnostics.push(diagnosticAt(this.source, this.line, column, { severity: "warning", explanation }));
  }
}
