/** The resident program, as the debugger and `station run` drive it. */
import { type Diagnostic, hasErrors } from "../../core/diagnostics.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import type { ProgramControl } from "../../core/machine.ts";
import { readSource, stemOf } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { nextStatement } from "../../cpu/aid/engine.ts";
import type { Processor } from "../../cpu/aid/processor.ts";
import type { Abort } from "../../cpu/aid/state.ts";
import { FILE_NAME } from "../../cpu/aid/statements/files.ts";
import { GOPARAM1 } from "../../cpu/aid/variables.ts";
import { complaintsOf, unitText } from "../../io/hpib/state.ts";
import { numberOf } from "../../langs/aid/compiler.ts";
import { link } from "../../langs/aid/linker.ts";
import { listedText, readProgram } from "../../langs/aid/source.ts";
import { indexFrom } from "../../langs/aid/statement.ts";
import type { Monitor } from "../../monitors/dus/monitor.ts";
import type { DusState } from "../../monitors/dus/state.ts";

export function programOf(monitor: Monitor): ProgramControl {
  const { state, cpu, workspace } = monitor;
  return {
    load(file, _language, unattended) {
      const source = readSource(file);
      const program = readProgram(source);
      if (hasErrors(program.diagnostics)) throw new SourceError(program.diagnostics);
      const name = upperCase(stemOf(file.name));
      monitor.interrupt();
      workspace.install(FILE_NAME.pattern.test(name) ? name : "", source, program);
      state.program = "aid";
      state.unattended = unattended;
      // The house cleaning may abort the program, and that is the program's output, not the load's.
      state.runIsDue = true;
      return program.diagnostics;
    },

    start(address) {
      const { status } = state.execution;
      if (state.faultyText)
        throw new UserError(`${state.faultyText.name} has errors; mend them and save it again`);
      if (workspace.statements.length === 0)
        throw new UserError("there is no program: type one under AID, or load one");
      if (
        address !== undefined &&
        !link(workspace.statements).object.starts.subarray(0, -1).includes(address)
      ) {
        throw new UserError(`no statement begins at address ${address}; 'examine CODE:0 20' shows the code`);
      }
      if (status === "running" && address === undefined) return;
      monitor.interrupt();
      state.program = "aid";
      if (status !== "halted" && status !== "running") workspace.run([]);
      if (address !== undefined) Object.assign(state.execution, { pc: address, waiting: "nothing" });
      if (status !== "halted") return;
      state.memory.fill(0, GOPARAM1, GOPARAM1 + 3);
      cpu.resume();
    },

    status: () => state.execution.status,
    line: () => state.execution.object.numbers[nextStatement(cpu)] ?? 0,
    address: () => state.execution.object.starts[nextStatement(cpu)] ?? 0,

    outcome() {
      const { errorsPrinted } = state.execution;
      const abort = state.execution.abort ?? deadlock(cpu);
      const report = complaintsOf(state.bus).map((complaint) => `NOTE: ${complaint}`);
      if (errorsPrinted > 0)
        report.push(
          `FAIL: the program printed ${errorsPrinted} error message${errorsPrinted > 1 ? "s" : ""}`,
        );
      if (abort) return { verdict: "error", report, diagnostics: [placed(state, abort)] };
      return { verdict: errorsPrinted > 0 ? "failed" : "passed", report, diagnostics: [] };
    },
  };
}

/** With the timer off, a wait that nothing can end would otherwise pass for a program that had finished. */
function deadlock({ execution, io, statement }: Processor): Abort | null {
  const isWaiting = execution.status === "running" && execution.waiting === "channel";
  if (!isWaiting || execution.io.started.length === 0 || Number.isFinite(io.nextEvent())) return null;
  const [{ unit }] = execution.io.started;
  const never = `${unitText(unit)} will never interrupt, and TIMEOUT has disabled the timer`;
  return { statement, explanation: [never, io.hindrance(unit)].filter(Boolean).join("; ") };
}

/** In the file that the program came from, or else in its listing. */
function placed({ resident }: DusState, abort: Abort): Diagnostic {
  const { name, statements, origin } = resident;
  const index = indexFrom(statements, abort.statement);
  const line = origin?.lines[index] ?? index + 1;
  const excerpt =
    origin?.text[line - 1] ?? (statements[index] ? listedText(statements, statements[index]) : "");
  const { period, explanation } = abort;
  const column = numberOf(excerpt).from + 1;
  return {
    severity: "error",
    file: origin?.file ?? (name || "AID"),
    line,
    column,
    period,
    explanation,
    excerpt,
  };
}
