/** A program as a text: numbered lines, as LIST prints them. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import { diagnosticAt, type Source } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { compileStatement, isFunctionName, numberOf } from "./compiler.ts";
import { checkedStatementNumber } from "./scanner.ts";
import { explain } from "./slips.ts";
import { type Statement, statementNumbered, statementText } from "./statement.ts";

export interface ReadProgram {
  readonly statements: readonly Statement[];
  /** By a statement's index: its line in the source. */
  readonly lines: readonly number[];
  readonly diagnostics: readonly Diagnostic[];
}

/** A file with more is hardly an AID program. */
const MOST_DIAGNOSTICS = 100;

export function readProgram(source: Source): ReadProgram {
  const functions = functionsIn(source);
  const entered = new Map<number, { statement: Statement; line: number }>();
  const diagnostics: Diagnostic[] = [];
  let errors = 0;
  for (let line = 1; line <= source.lines.length && errors < MOST_DIAGNOSTICS; line++) {
    try {
      const statement = statementIn(source.lines[line - 1], functions);
      if (!statement) continue;
      const earlier = entered.get(statement.number);
      if (earlier && diagnostics.length < MOST_DIAGNOSTICS) {
        const explanation = `this replaces statement ${statement.number} of line ${earlier.line}`;
        diagnostics.push(diagnosticAt(source, line, 1, { severity: "warning", explanation }));
      }
      entered.set(statement.number, { statement, line });
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      errors++;
      const explanation = explain(error, source.lines[line - 1]);
      diagnostics.push(diagnosticAt(source, line, error.column + 1, { period: error.period, explanation }));
    }
  }
  const sorted = [...entered.values()].sort((one, other) => one.statement.number - other.statement.number);
  return {
    statements: sorted.map(({ statement }) => statement),
    lines: sorted.map(({ line }) => line),
    diagnostics,
  };
}

/** 10.4, rule 2. In a file the call itself follows, so that it works again once its FUNCTION is restored. */
const UNDEFINED_CALL = /^\*\*Undefined FUNCTION call to Statement (\d+)(?:: *(.+))?\s*$/i;

function statementIn(text: string, functions: ReadonlyMap<string, number>): Statement | undefined {
  const { number, column, from } = numberOf(text);
  // A prompt with nothing after it is a blank line too.
  if (from === text.length && (number === undefined || text.includes(">"))) return undefined;
  if (number === undefined && /[\w.&]/.test(text[from])) {
    throw new Fault("illegal", "the line must begin with a statement number", column);
  }
  const deleted = UNDEFINED_CALL.exec(text.slice(from));
  if (!deleted) return compileStatement(text, 1, (name) => functions.get(name));
  const [note, callee, call] = deleted;
  const bound = checkedStatementNumber(Number(callee), from);
  const blanks = " ".repeat(note.length - (call ?? "").length);
  return compileStatement(text.slice(0, from) + blanks + (call ?? "UNDEFINED"), 1, () => bound);
}

/** In a listing a call may come before its FUNCTION, though it cannot have been typed before it. */
function functionsIn({ lines }: Source): Map<string, number> {
  const functions = new Map<string, number>();
  for (const text of lines) {
    const { number, from } = numberOf(text);
    const name = upperCase(/^FUNCTION\s+([A-Z]+)/i.exec(text.slice(from))?.[1] ?? "");
    if (number !== undefined && isFunctionName(name) && !functions.has(name)) functions.set(name, number);
  }
  return functions;
}

/** The statement number of the FUNCTION that a call is bound to. */
const calleeOf = ({ keyword, links }: Statement): number | undefined =>
  keyword === "CALL" ? links[0].label : undefined;

/** A call is listed by the name that its FUNCTION statement has now. */
export function listedText(statements: readonly Statement[], statement: Statement, radix?: number): string {
  const callee = calleeOf(statement);
  const name = callee === undefined ? undefined : statementNumbered(statements, callee)?.defines?.name;
  return statementText(
    name ? { ...statement, pieces: [name, ...statement.pieces.slice(1)] } : statement,
    radix,
  );
}

/** What LIST prints in place of a call whose FUNCTION has been deleted. */
export function undefinedCallText(
  statements: readonly Statement[],
  statement: Statement,
): string | undefined {
  const callee = calleeOf(statement);
  if (callee === undefined || statementNumbered(statements, callee)?.defines) return undefined;
  return statementText({ ...statement, pieces: [`**Undefined FUNCTION call to Statement ${callee}`] });
}

export function programText(statements: readonly Statement[]): string {
  const lineOf = (statement: Statement): string => {
    const [text, warning] = [listedText(statements, statement), undefinedCallText(statements, statement)];
    return warning ? `${warning}: ${text.slice(numberOf(text).from)}\n` : `${text}\n`;
  };
  return statements.map(lineOf).join("");
}
