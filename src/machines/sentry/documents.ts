/** The EDITOR pane's document: a source file on the disc, or the source of the program that was loaded. */
import { UserError } from "../../core/errors.ts";
import type { Document, DocumentControl, ProgramControl } from "../../core/machine.ts";
import { sourceFromText } from "../../core/source.ts";
import type { DiskFile } from "../../core/state.ts";
import { checkedName, fileText, textFile } from "../../io/disk.ts";
import { FACTOR } from "../../langs/factor/index.ts";
import { type Console, FILE_NAMES } from "../../monitors/dopsy/commands.ts";

const textOf = (file: DiskFile | undefined): string => (file?.kind === "text" ? fileText(file) : "");

export function documentControlOf({ state, engine }: Console, control: ProgramControl): DocumentControl {
  const document = (): Document => {
    const { name, text } = state.document;
    return { name, language: FACTOR, text: text ?? textOf(state.disk.get(name)) };
  };
  const sourceName = (typed: string): string => {
    const name = checkedName(typed, FILE_NAMES);
    if ((state.disk.get(name)?.kind ?? "text") !== "text")
      throw new UserError(`${name} is a DATA file, not a source`);
    return name;
  };
  return {
    document,
    runningRow: () =>
      document().text === engine.panel.station.program?.sources[0].text ? control.line() : 0,
    lineOfRow: (row) => row,
    open(typed) {
      const name = sourceName(typed);
      if (!state.disk.has(name)) throw new UserError(`there is no file '${typed}' on the disk`);
      state.document = { name, text: null };
    },
    save(typed, text) {
      const name = sourceName(typed);
      state.disk.set(name, textFile(sourceFromText(name, text).text));
      state.document = { name, text: null };
    },
  };
}
