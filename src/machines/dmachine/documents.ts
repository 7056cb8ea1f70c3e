import { UserError } from "../../core/errors.ts";
import type { DocumentControl, ProgramControl } from "../../core/machine.ts";
import { sourceFromText } from "../../core/source.ts";
import { checkedName, textFile } from "../../io/disk.ts";
import { TRANSLANG } from "../../langs/translang/language.ts";
import { FILE_NAMES, textOf } from "../../monitors/exec8/files.ts";
import type { Exec8State } from "../../monitors/exec8/state.ts";

export function documentControlOf(state: Exec8State, program: ProgramControl): DocumentControl {
  const text = (): string => state.document.text ?? textOf(state, state.document.name) ?? "";
  return {
    document: () => ({ name: state.document.name, language: TRANSLANG, text: text() }),
    runningRow: () => (text() === state.program.text ? program.line() : 0),
    lineOfRow: (row) => row,
    open(typed) {
      const name = checkedName(typed, FILE_NAMES);
      const kind = state.disk.get(name)?.kind;
      if (kind !== "text") throw new UserError(kind ? `${name} is not text` : `the disk has no file ${name}`);
      state.document = { name, text: null };
    },
    save(typed, contents) {
      const name = checkedName(typed, FILE_NAMES);
      state.disk.set(name, textFile(sourceFromText(name, contents).text));
      state.document = { name, text: null };
    },
  };
}
