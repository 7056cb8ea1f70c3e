/** The resident program, as the debugger and `station run` see it. */
import { hasErrors } from "../../core/diagnostics.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import type { Outcome, ProgramControl } from "../../core/machine.ts";
import { readSource, stemOf } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { FAILURES, placeOfStatement, statementAt } from "../../cpu/sentry/code.ts";
import { EIR, IND, Lamp, USER_BITS } from "../../cpu/sentry/tester/registers.ts";
import { CHIP } from "../../langs/chip/index.ts";
import { compileWithDisk } from "../../langs/factor/index.ts";
import type { SentryState } from "../../monitors/dopsy/state.ts";
import type { Operator } from "./sentry.ts";

export function programControl(operator: Operator): ProgramControl {
  const { state, engine } = operator;
  const { panel } = engine;
  return {
    load(file, language, unattended) {
      if (language === CHIP)
        throw new UserError(
          `${file.name} is a chip, not a program: put it in the socket with 'dut' or --dut`,
        );
      const source = readSource(file);
      const { program, diagnostics } = compileWithDisk(source, state.disk);
      if (hasErrors(diagnostics)) throw new SourceError(diagnostics);
      const name = upperCase(stemOf(file.name));
      operator.interrupt();
      panel.load(program, name);
      panel.station.isPowered = true;
      panel.begin(program, unattended);
      state.monitor = "TOPSY";
      state.document = { name, text: source.text };
      state.loadedAtStep = state.steps;
      return diagnostics;
    },
    start(address = 0) {
      if (address !== 0)
        throw new UserError("a FACTOR program starts only at its first statement: leave the address out");
      if (!panel.station.program)
        throw new UserError("this station has no program: use 'load FILE', or /. LOAD under TOPSY");
      if (state.run.status !== "running") operator.start();
    },
    status: () => state.run.status,
    line() {
      const { program } = panel.station;
      return program && panel.isInTest ? program.statements.row[statementAt(program, state.run.pc)] : 0;
    },
    address: () => state.run.pc,
    source: () => panel.station.program?.sources[0].text,
    // An unattended run has them in its report.
    warning: () => (state.run.isUnattended ? undefined : state.run.cautions.join("; ") || undefined),
    outcome: () => outcomeOf(state),
  };
}

function outcomeOf({ run, tester, stations, station }: SentryState): Outcome {
  const { program } = stations[station];
  if (!program) return { verdict: "passed", report: [], diagnostics: [] };
  const failures = FAILURES.flatMap((kind) => run.findings[kind] ?? []).sort(
    (a, b) => a.statement - b.statement,
  );
  const report = failures.map(({ statement, text }) => {
    const { file, line } = placeOfStatement(program, statement);
    return `${file}:${line}: statement ${statement}: ${text}`;
  });
  report.push(...run.cautions.map((text) => `warning: ${text}`));
  const lamps = tester.long[EIR];
  const hasTested = tester.short[IND] > 0 || failures.length > 0 || (lamps & USER_BITS) !== 0;
  if (lamps & Lamp.END_OF_TEST && hasTested) {
    const verdict = (fail: Lamp): string => (lamps & fail ? "FAIL" : "PASS");
    const bin = lamps & USER_BITS ? `  EIR ${lamps & USER_BITS}` : "";
    report.push(`FUNCTIONAL ${verdict(Lamp.FUNCTIONAL_FAIL)}  DC ${verdict(Lamp.DC_FAIL)}${bin}`);
  }
  return {
    verdict: run.error ? "error" : failures.length > 0 ? "failed" : "passed",
    report,
    diagnostics: run.error ? [run.error] : [],
  };
}
