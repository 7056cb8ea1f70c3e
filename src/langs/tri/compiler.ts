/** Source to object code: the declarations first, then each body, then MAIN. */
import { type Diagnostic, hasErrors } from "../../core/diagnostics.ts";
import { withSlipNamed } from "../../core/slips.ts";
import type { Source } from "../../core/source.ts";
import type { Procedure, Program } from "../../cpu/tr5000/code.ts";
import { blockBody } from "./blocks.ts";
import { declarations } from "./declarations.ts";
import { Labels } from "./labels.ts";
import { GiveUp } from "./reader.ts";
import { SLIPS, silentSlipsIn } from "./slips.ts";
import { statements } from "./statements.ts";
import { type Heading, Unit } from "./unit.ts";

export interface Compiled {
  /** Absent if there were errors. */
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
}

export function compile(source: Source): Compiled {
  const unit = new Unit(source);
  let program: Program | undefined;
  try {
    program = wholeProgram(unit);
  } catch (error) {
    if (!(error instanceof GiveUp)) throw error;
  }
  const diagnostics = unit.reader.diagnostics
    .map((diagnostic) => withSlipNamed(diagnostic, SLIPS))
    .concat(silentSlipsIn(source))
    .sort((a, b) => a.line - b.line || a.column - b.column);
  return hasErrors(diagnostics) ? { diagnostics } : { program, diagnostics };
}

function wholeProgram(unit: Unit): Program {
  const { reader, code, globals } = unit;
  declarations(unit);
  const main = reader.at;
  const labels = new Labels(
    unit,
    "GOTO cannot jump into, out of or between subroutines or compound statements",
  );
  const procedures = unit.headings.map((heading) => procedure(unit, heading, labels));
  const entry = code.here;
  [reader.at, unit.scope, unit.context] = [main, globals, "MAIN"];
  reader.recovering(() => mainProgram(unit, labels));
  labels.resolve();
  const { name, part, calls, pins, patterns, tables, pointers } = unit;
  return Object.freeze({
    name,
    part,
    source: reader.source,
    code: Int32Array.from(code.words),
    lines: Int32Array.from(code.lines),
    columns: Int32Array.from(code.columns),
    entry,
    constants: code.constants,
    globals: globals.variables,
    globalBytes: globals.bytes,
    procedures,
    calls,
    pins,
    patterns,
    tables,
    pointers,
    flags: [...unit.flags.keys()],
  });
}

function procedure(unit: Unit, { name, kind, scope, parameters, body }: Heading, labels: Labels): Procedure {
  const { reader, code } = unit;
  const entry = code.here;
  [reader.at, unit.scope, unit.context] = [body, scope, kind];
  const compileBody = (): void => {
    if (kind !== "SUBROUTINE") blockBody(unit);
    else if (reader.take("{")) statements(unit, labels, "}");
  };
  if (body > 0) reader.recovering(compileBody);
  code.emit(reader.previous, "RETURN");
  return { name, kind, entry, frameBytes: scope.bytes, variables: scope.variables, parameters };
}

function mainProgram(unit: Unit, labels: Labels): void {
  const { reader, code } = unit;
  reader.expect("MAIN");
  statements(unit, labels, "END");
  code.emit(reader.previous, "END");
  reader.expect(".");
  if (reader.token.kind !== "end") reader.warn(reader.token, "what follows END. is not part of the program");
}
