/** The file that the monitor and the EDITOR pane have open. */
import { UserError } from "../../core/errors.ts";
import { MAX_SOURCE_BYTES } from "../../core/limits.ts";
import type { DiskFile, MachineState } from "../../core/state.ts";
import { FILES, lastPart, NAME_RULE } from "../../cpu/tr5000/disk.ts";
import { checkedName, fileText, textFile } from "../../io/disk.ts";
import type { Tr5000State } from "./state.ts";

function checkGiven(typed: string): void {
  if (typed === "") throw new UserError("a file's name is needed. DIR lists them");
}

export function fileNamed({ disk }: MachineState, typed: string): { name: string; file: DiskFile } {
  checkGiven(typed);
  const name = FILES.find(disk, typed) ?? typed;
  const file = disk.get(name);
  if (!file) throw new UserError(`there is no file ${typed}. DIR lists them`);
  return { name, file };
}

function editableName(state: Tr5000State, typed: string): string {
  const { name, file } = fileNamed(state, typed);
  if (file.kind !== "text") throw new UserError(`${name} is no text file`);
  if (file.bytes.length > MAX_SOURCE_BYTES) throw new UserError(`${name} is larger than the limit of 4 MiB`);
  return name;
}

/** That of a text file on the disk, or a legal one for a new file. */
export function nameForSaving(state: Tr5000State, typed: string): string {
  checkGiven(typed);
  return FILES.find(state.disk, typed) ? editableName(state, typed) : checkedName(lastPart(typed), NAME_RULE);
}

export function openDocument(state: Tr5000State, typed: string): void {
  state.document = { name: editableName(state, typed) };
}

export function saveDocument(state: Tr5000State, typed: string, text: string): void {
  const name = nameForSaving(state, typed);
  state.disk.set(name, textFile(text));
  state.document = { name };
}

export function documentText({ document, disk }: Tr5000State): string {
  const file = disk.get(document.name);
  if (document.text !== undefined || file?.kind !== "text") return document.text ?? "";
  return fileText(file);
}
