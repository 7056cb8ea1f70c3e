/** The resident program: what the commands, the editor and `load` do to it. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Dialogue } from "../../core/dialogue.ts";
import { type Source, sourceFromText } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { LINE_RULES, type Processor } from "../../cpu/aid/processor.ts";
import type { Teletype } from "../../io/teletype.ts";
import { compileStatement } from "../../langs/aid/compiler.ts";
import { link } from "../../langs/aid/linker.ts";
import { explain } from "../../langs/aid/slips.ts";
import { type ReadProgram, readProgram } from "../../langs/aid/source.ts";
import { indexFrom, LAST_STATEMENT, type Statement, statementNumbered } from "../../langs/aid/statement.ts";
import { storedBytes } from "../../langs/aid/storage.ts";
import { type DusState, NO_PROGRAM, USUAL_INCREMENT } from "./state.ts";

/** An internal break is a pause in the middle of I/O (2.8.3). */
export type Mode = "entry" | "pause" | "internal break";

const MOST_ERRORS_SHOWN = 10;

/** Handed on from edit to edit, so that entering a call does not search the whole program. */
const FUNCTIONS = new WeakMap<readonly Statement[], ReadonlyMap<string, number>>();

/** The statement number of each FUNCTION, by its name. */
function functionsOf(statements: readonly Statement[]): ReadonlyMap<string, number> {
  const functions =
    FUNCTIONS.get(statements) ??
    new Map(statements.flatMap(({ defines, number }) => (defines ? [[defines.name, number]] : [])));
  FUNCTIONS.set(statements, functions);
  return functions;
}

export class Workspace {
  readonly state: DusState;
  readonly cpu: Processor;
  readonly console: Teletype;

  constructor(state: DusState, cpu: Processor) {
    this.state = state;
    this.cpu = cpu;
    this.console = cpu.console;
  }

  get statements(): readonly Statement[] {
    return this.state.resident.statements;
  }

  get mode(): Mode {
    const { status, waiting } = this.state.execution;
    if (status !== "halted") return "entry";
    return waiting === "channel" ? "internal break" : "pause";
  }

  /** `leaving` is the number of a statement that this one is to take the place of. */
  compile(line: string, leaving?: number): Statement {
    return compileStatement(line, this.state.nextNumber, (name) => {
      const number = functionsOf(this.statements).get(name);
      return number === leaving ? undefined : number;
    });
  }

  /** Adds or replaces a statement. Numbering goes on from it unless it lies behind (1.5, 3.10). */
  enter(statement: Statement): void {
    const { number } = statement;
    this.replace(number, number, statement);
    if (number >= this.state.nextNumber) this.offer(number + this.state.increment);
  }

  /** 3.25. Numbering stops at the last number, and the prompt itself warns of that one. */
  offer(number: number): void {
    this.state.nextNumber = Math.min(number, LAST_STATEMENT);
    if (number < LAST_STATEMENT) this.warnOfOffer();
  }

  warnOfOffer(): void {
    if (statementNumbered(this.statements, this.state.nextNumber))
      this.console.line("WARNING - NEXT STATEMENT ALREADY EXISTS");
  }

  between(first: number, last: number): readonly Statement[] {
    return this.statements.slice(indexFrom(this.statements, first), indexFrom(this.statements, last + 1));
  }

  replace(first: number, last: number, ...added: readonly Statement[]): void {
    const old = this.statements;
    const [from, to] = [indexFrom(old, first), indexFrom(old, last + 1)];
    const statements = old.toSpliced(from, to - from, ...added);
    const changesFunctions = [...old.slice(from, to), ...added].some(({ defines }) => defines);
    if (!changesFunctions) FUNCTIONS.set(statements, functionsOf(old));
    this.change(statements);
    this.state.buffers.programBytes += storedBytes(added) - storedBytes(old.slice(from, to));
    this.cpu.store.account();
  }

  change(statements: readonly Statement[]): void {
    this.state.resident = Object.freeze({ name: this.state.resident.name, statements });
    this.state.faultyText = null;
  }

  erase(): void {
    this.install("", undefined, { statements: [], lines: [], diagnostics: [] });
  }

  /** Makes a program that has been read without errors the resident one. */
  install(name: string, source: Source | undefined, { statements, lines }: ReadProgram): void {
    const origin = source && { file: source.name, text: source.lines, lines };
    Object.assign(this.state, {
      resident: origin ? Object.freeze({ name, statements, origin }) : NO_PROGRAM,
      nextNumber: Math.min((statements.at(-1)?.number ?? 0) + USUAL_INCREMENT, LAST_STATEMENT),
      increment: USUAL_INCREMENT,
      faultyText: null,
      loop: false,
      sections: [-1, -1, -1],
    } satisfies Partial<DusState>);
    this.state.memory.fill(0);
    this.state.buffers.programBytes = storedBytes(statements);
    this.cpu.reset();
  }

  /** Reads a program from a text, or prints its errors. */
  read(source: Source): ReadProgram | undefined {
    const program = readProgram(source);
    const errors = program.diagnostics.filter(({ severity }) => severity === "error");
    for (const error of errors.slice(0, MOST_ERRORS_SHOWN)) this.reportInFile(error);
    return errors.length === 0 ? program : undefined;
  }

  /** RUN, with the house cleaning of 2.9. */
  run(parameters: readonly number[]): void {
    const { state, cpu } = this;
    if (state.faultyText) {
      this.read(sourceFromText(state.faultyText.name, state.faultyText.text));
      return;
    }
    state.entryError = "";
    const { object, faults } = link(this.statements);
    cpu.start(object, parameters);
    if (faults.length === 0) return;
    state.execution.current = faults[0][0];
    cpu.abort(faults[0][1]);
    state.endIsDue = true;
  }

  /** Ends a run that is not over. */
  exit(): void {
    this.cpu.end();
    this.state.endIsDue = true;
  }

  /** Does some work on a typed line; an entry mode error in it is printed with its circumflex (2.10.1). */
  *checking(line: string, margin: number, work: () => Dialogue | undefined): Dialogue<boolean> {
    try {
      yield* work() ?? [];
      return true;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.report(" ".repeat(margin) + line, margin + error.column, error.period, explain(error, line));
      return false;
    }
  }

  *confirm(question: string): Dialogue<boolean> {
    this.console.line(question);
    return upperCase(yield* this.console.ask("? ", LINE_RULES))
      .trimStart()
      .startsWith("Y");
  }

  private reportInFile({ excerpt = "", column, period = "", explanation }: Diagnostic): void {
    this.console.line(excerpt);
    this.report(excerpt, column - 1, period, explanation);
  }

  /** Tabs are kept, so that the circumflex comes under its character. */
  private report(line: string, column: number, message: string, cause: string): void {
    this.state.entryError = cause;
    this.console.line(`${line.slice(0, column).replace(/[^\t]/g, " ")}^`);
    this.console.line("ENTRY MODE ERROR");
    this.console.line(message);
  }
}
