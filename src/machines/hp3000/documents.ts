/** The EDITOR pane's document: the resident program, as LIST prints it. */
import { hasErrors } from "../../core/diagnostics.ts";
import { UserError } from "../../core/errors.ts";
import type { Document, DocumentControl } from "../../core/machine.ts";
import { readSource, type Source, sourceFromText } from "../../core/source.ts";
import { nextStatement } from "../../cpu/aid/engine.ts";
import { FILE_NAME } from "../../cpu/aid/statements/files.ts";
import { checkedName, textFile } from "../../io/disk.ts";
import { numberOf } from "../../langs/aid/compiler.ts";
import { AID } from "../../langs/aid/index.ts";
import { programText, readProgram } from "../../langs/aid/source.ts";
import type { Monitor } from "../../monitors/dus/monitor.ts";
import type { Resident } from "../../monitors/dus/state.ts";

const documents = new WeakMap<Resident, Document>();

function documentOf(resident: Resident): Document {
  const document = documents.get(resident) ?? {
    name: resident.name,
    language: AID,
    text: programText(resident.statements),
  };
  documents.set(resident, document);
  return document;
}

export function documentControlOf(monitor: Monitor): DocumentControl {
  const { state, cpu, workspace } = monitor;

  /** A text with errors cannot be the resident program, and waits beside it. */
  function take(source: Source): void {
    const program = readProgram(source);
    if (hasErrors(program.diagnostics)) {
      state.faultyText = { name: source.name, text: source.text };
      return;
    }
    if (state.program === "aid") monitor.interrupt();
    if (state.execution.status === "running" || state.execution.status === "halted") workspace.exit();
    workspace.install(source.name, source, program);
  }

  return {
    document: () => (state.faultyText ? { ...state.faultyText, language: AID } : documentOf(state.resident)),
    runningRow: () => (state.faultyText ? 0 : nextStatement(cpu) + 1),

    lineOfRow(row) {
      if (!state.faultyText) return workspace.statements[row - 1]?.number ?? 0;
      return numberOf(state.faultyText.text.split("\n", row)[row - 1] ?? "").number ?? 0;
    },

    open(typed) {
      const name = checkedName(typed, FILE_NAME);
      const file = state.disk.get(name);
      if (file?.kind !== "text") throw new UserError(`there is no AID program named ${name}`);
      take(readSource({ name, bytes: file.bytes }));
    },

    save(typed, text) {
      const name = checkedName(typed, FILE_NAME);
      const old = state.disk.get(name);
      if (old && old.kind !== "text") throw new UserError(`${name} is a data file; choose another name`);
      const source = sourceFromText(name, text);
      state.disk.set(name, textFile(source.text, old?.attributes));
      take(source);
    },
  };
}
