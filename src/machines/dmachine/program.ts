/** `load` and `start`: a simulation with no dialogue. */
import { hasErrors } from "../../core/diagnostics.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import type { ProgramControl } from "../../core/machine.ts";
import { readSource } from "../../core/source.ts";
import { nextAddress } from "../../cpu/dmachine/clock.ts";
import { SUCCESSOR } from "../../cpu/dmachine/n-word.ts";
import { clearedProcessor } from "../../cpu/dmachine/registers.ts";
import { pendingResults } from "../../langs/translang/pending-results.ts";
import { translate } from "../../langs/translang/translator.ts";
import type { Exec8 } from "../../monitors/exec8/exec8.ts";
import { showProgram } from "../../monitors/exec8/files.ts";
import { pendingWarning } from "../../monitors/exec8/simulator.ts";
import { install, newSimulation } from "../../monitors/exec8/state.ts";

export function programControl(monitor: Exec8): ProgramControl {
  const { state } = monitor;
  const isUnderWay = (): boolean =>
    state.simulation.status === "running" || state.simulation.status === "halted";
  return {
    load(file) {
      const { program, diagnostics } = translate(readSource(file));
      if (hasErrors(diagnostics)) throw new SourceError(diagnostics);
      monitor.giveWay();
      install(state, program);
      showProgram(state);
      state.scratch = program;
      state.simulation.status = "running";
      return diagnostics;
    },
    start(address) {
      const { length } = state.program.words;
      if (length === 0)
        throw new UserError("the control store is empty: load or translate a microprogram first");
      if (address !== undefined && address >= length)
        throw new UserError(`there is no word at ${address}: the microprogram ends at ${length - 1}`);
      monitor.giveWay();
      if (address !== undefined) Object.assign(state.processor, { mpcr: address, successor: SUCCESSOR.WAIT });
      // S memory stays, so that `deposit` can give a second run other data.
      else if (state.simulation.status === "ended") state.processor = clearedProcessor();
      if (isUnderWay()) state.simulation.status = "running";
      else state.simulation = newSimulation("running");
    },
    status: () => state.simulation.status,
    line: () => (isUnderWay() ? (state.program.lines[nextAddress(state.processor)] ?? 0) : 0),
    address: () => nextAddress(state.processor),
    source: () => state.program.text,
    outcome() {
      const { fault, status } = state.simulation;
      if (fault) return { verdict: "error", report: [], diagnostics: [fault] };
      // `load` has given the warnings that the translator could foresee.
      const isNews = status === "ended" && !pendingResults(state.program).has(state.processor.commandAddress);
      const warning = isNews && pendingWarning(state);
      return { verdict: "passed", report: [], diagnostics: warning ? [warning] : [] };
    },
  };
}
