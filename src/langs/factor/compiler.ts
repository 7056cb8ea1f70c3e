import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Source } from "../../core/source.ts";
import { Frame, Op, type Program } from "../../cpu/sentry/code.ts";
import { isEndOfFile } from "./cards.ts";
import type { Context, Library } from "./context.ts";
import { Emitter, type StatementStart } from "./emitter.ts";
import type { SourceRecord } from "./lexer.ts";
import { COMPILATION_ABANDONED } from "./messages.ts";
import { type Finding, Parser } from "./parser.ts";
import { checkCompareEnabled } from "./register-warnings.ts";
import { end, statements } from "./statements.ts";
import { type Block, Symbols } from "./symbols.ts";

export interface Compiled {
  /** Fit to run only if there is no error. Otherwise it serves the listing. */
  readonly program: Program;
  readonly diagnostics: readonly Diagnostic[];
  /** The same, by record. */
  readonly findings: readonly Finding[];
  readonly records: readonly SourceRecord[];
  readonly origins: readonly number[];
  readonly starts: readonly StatementStart[];
  /** No more text can belong to the program, which tells the compiler to stop reading the keyboard. */
  readonly isComplete: boolean;
}

interface Reading {
  readonly context: Context;
  /** Text follows the END of block 0. */
  readonly goesOn: boolean;
  readonly isComplete: boolean;
  /** An error that no further text can mend has ended the compilation (3.2.2). */
  readonly isAborted?: boolean;
}

/** What FOR, a call and a parameter's code keep on the stack, beside the operands that the emitter counts. */
const STACK_MARGIN = 2 * Frame.SIZE + 8;

export function compileFactor(source: Source, library: Library): Compiled {
  // A BLOCK at the very start is block 0 spelled out (5.3.1), unless the program goes on after its END.
  let first = read(source, library, true, undefined);
  const spellsBlockZero = !first.goesOn;
  if (!spellsBlockZero) first = read(source, library, false, undefined);
  const {
    context,
    isComplete,
    isAborted = false,
  } = read(source, library, spellsBlockZero, first.context.symbols.blocks);
  const { parser, code, symbols } = context;
  for (const { at, label } of context.labelUses) code.words[at] = label.address;
  const program: Program = Object.freeze({
    sources: parser.sources.map(({ name, text }) => ({ name, text })),
    words: Int32Array.from(code.words),
    strings: code.strings,
    blocks: symbols.blockTable(),
    statements: code.statementMap(),
    stackDepth: code.deepest + STACK_MARGIN,
  });
  const findings = first.isComplete || first.goesOn ? parser.findings : withoutGuesses(parser.findings);
  findings.sort((a, b) => a.record - b.record);
  const diagnostics = [...findings.map((finding) => diagnosticOf(parser, finding)), ...unreadText(source)];
  const { records } = parser;
  return {
    program,
    diagnostics,
    findings,
    records,
    origins: code.origins,
    starts: code.statements,
    isComplete: isComplete || isAborted,
  };
}

function read(
  source: Source,
  library: Library,
  spellsBlockZero: boolean,
  known: Block[] | undefined,
): Reading {
  const parser = new Parser(source);
  const context: Context = {
    parser,
    code: new Emitter(parser),
    symbols: new Symbols(parser, known),
    library,
    labelUses: [],
    ranks: new Uint16Array(0o200),
    registerWrites: new Map(),
    insertedCharacters: 0,
    inCondition: false,
  };
  const opener = spellsBlockZero && parser.is("BLOCK") ? parser.advance() : undefined;
  let goesOn = false;
  try {
    statements(context);
    const last = end(context, opener);
    context.code.beginStatement(last);
    context.code.op(Op.END);
    checkCompareEnabled(context);
    const mayGoOn = opener !== undefined && parser.is(";");
    while (parser.accept(";"));
    goesOn = !parser.atEnd;
    const cause = last.afterRemark ? "; if a REM holds that word, it ends there" : "";
    if (goesOn)
      parser.report(
        "STATEMENT SYNTAX",
        `the END of line ${parser.records[last.record].line} closed the program${cause}`,
      );
    return { context, goesOn, isComplete: !mayGoOn };
  } catch (thrown) {
    if (thrown !== COMPILATION_ABANDONED) throw thrown;
    return { context, goesOn, isComplete: false, isAborted: parser.insertDepth > 0 || !parser.atEnd };
  }
}

/** When the compiler stopped early, a name that it did not find may be defined in what it never read. */
function withoutGuesses(findings: Finding[]): Finding[] {
  const isCut = findings.some(({ period }) => /FULL|OVERFLOW|TOO BIG|END OF FILE/.test(period ?? ""));
  return isCut ? findings.filter(({ isGuess }) => !isGuess) : findings;
}

function diagnosticOf(
  { records, sources }: Parser,
  { record, column, period, explanation }: Finding,
): Diagnostic {
  const { source, line, text } = records[record];
  const severity = period ? "error" : "warning";
  return { severity, file: sources[source].name, line, column, period, explanation, excerpt: text };
}

function unreadText({ name, lines }: Source): Diagnostic[] {
  const mark = lines.findIndex(isEndOfFile);
  if (mark < 0 || lines.slice(mark + 1).every((line) => line.trim() === "")) return [];
  const explanation = "this record ends the file, and the text after it is not compiled";
  return [{ severity: "warning", file: name, line: mark + 1, column: 1, explanation, excerpt: lines[mark] }];
}
