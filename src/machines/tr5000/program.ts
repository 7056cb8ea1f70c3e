/** The program and its text, as the debugger and the EDITOR pane see them. */
import { SourceError, UserError } from "../../core/errors.ts";
import type { DocumentControl, ProgramControl } from "../../core/machine.ts";
import { readSource, stemOf } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { hasFailed, presentLine } from "../../cpu/tr5000/engine.ts";
import type { Tester } from "../../cpu/tr5000/tester.ts";
import { compile } from "../../langs/tri/compiler.ts";
import { TRI } from "../../langs/tri/index.ts";
import { documentText, openDocument, saveDocument } from "../../monitors/tr5000/documents.ts";
import type { Monitor } from "../../monitors/tr5000/monitor.ts";
import { partWarnings } from "../../monitors/tr5000/part-names.ts";
import { reportLines } from "../../monitors/tr5000/report.ts";
import type { Tr5000State } from "../../monitors/tr5000/state.ts";

export function programControlOf(state: Tr5000State, tester: Tester, monitor: Monitor): ProgramControl {
  return {
    load(file) {
      const source = readSource(file);
      const { program, diagnostics } = compile(source);
      if (!program) throw new SourceError(diagnostics);
      monitor.standAside();
      state.document = Object.freeze({ name: upperCase(stemOf(file.name)), text: source.text });
      tester.begin(program);
      return diagnostics;
    },
    start(address) {
      const { run, status } = state;
      if (address !== undefined)
        throw new UserError("a test has one entry point, MAIN: start takes no address");
      if (!run) throw new UserError("there is no test to start: load one, or type RUN and its name");
      if (status === "running") return;
      monitor.standAside();
      if (status === "halted") state.status = "running";
      else tester.begin(run.program);
    },
    status: () => state.status,
    line: () => presentLine(state),
    address: () => state.run?.pc ?? 0,
    source: () => state.run?.program.source.text,
    outcome() {
      const { run } = state;
      const verdict = run?.error ? "error" : run && hasFailed(run) ? "failed" : "passed";
      const diagnostics = [...(run?.error ? [run.error] : []), ...partWarnings(state)];
      return { verdict, report: reportLines(state), diagnostics };
    },
  };
}

export function documentControlOf(state: Tr5000State): DocumentControl {
  const showsProgram = (): boolean =>
    state.run?.program.source.text.trimEnd() === documentText(state).trimEnd();
  return {
    document: () => ({ name: state.document.name, language: TRI, text: documentText(state) }),
    runningRow: () => (presentLine(state) > 0 && showsProgram() ? presentLine(state) : 0),
    lineOfRow: (row) => row,
    open: (name) => openDocument(state, name),
    save: (name, text) => saveDocument(state, name, text),
  };
}
