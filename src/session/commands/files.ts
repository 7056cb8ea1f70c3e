/** Commands that move files between the host and a machine's disk. */

import { UserError } from "../../core/errors.ts";
import type { MachineDefinition } from "../../core/machine.ts";
import { readSource } from "../../core/source.ts";
import type { Disk, DiskFile } from "../../core/state.ts";
import { inlineText } from "../../core/text.ts";
import { isHostFile, readHostFile, replaceHostFile } from "../../io/host/files.ts";
import {
  type Command,
  pathIn,
  recordedPath,
  SOMETHING,
  splitFirst,
  splitLast,
  TWO_WORDS_OR_MORE,
} from "./command.ts";

const nameThenFile: Command["complete"] = (session, words) =>
  words.length === 0 ? [...session.runner.state.disk.keys()] : "files";

const fileAfterName: Command["file"] = (argument) => ({ text: splitFirst(argument)[1] });

function recordedNameThenFile(command: string): Command["recorded"] {
  return (argument, relocate) => {
    const [name, file] = splitFirst(argument);
    return `${command} ${name} ${file && recordedPath(file, relocate)}`.trimEnd();
  };
}

export const FILE_COMMANDS: readonly Command[] = [
  {
    name: "put",
    usage: "put FILE NAME",
    summary: "copy a host file to the machine's disk",
    form: TWO_WORDS_OR_MORE,
    complete: (_, words) => (words.length === 0 ? "files" : []),
    file: (argument) => ({ text: splitLast(argument)[0] }),
    recorded(argument, relocate) {
      const [file, name] = splitLast(argument);
      return `put ${recordedPath(file, relocate)} ${name}`;
    },
    run(call) {
      const [file, name] = splitLast(call.argument);
      call.session.runner.give({ kind: "put", name, file: readHostFile(pathIn(call, file)) });
    },
  },
  {
    name: "get",
    usage: "get NAME FILE",
    summary: "copy a file from the machine's disk to the host",
    form: TWO_WORDS_OR_MORE,
    complete: nameThenFile,
    file: fileAfterName,
    recorded: recordedNameThenFile("get"),
    run(call) {
      const [name, file] = splitFirst(call.argument);
      const { definition, state } = call.session.runner;
      const news = copyOut(fileNamed(definition, state.disk, name).file, pathIn(call, file));
      if (news) call.session.emit("notice", news, false);
    },
  },
  {
    name: "edit",
    usage: "edit NAME [FILE]",
    summary: "open a file of the machine's disk in the editor; with FILE, save that text as NAME",
    form: SOMETHING,
    complete: nameThenFile,
    file: fileAfterName,
    recorded: recordedNameThenFile("edit"),
    run(call) {
      const [name, file] = splitFirst(call.argument);
      const { runner } = call.session;
      if (file === "") runner.give({ kind: "open", name });
      else runner.give({ kind: "save", name, text: readSource(readHostFile(pathIn(call, file))).text });
    },
  },
];

/** Returns the news if that replaced a file. */
export function copyOut({ bytes }: DiskFile, path: string): string | undefined {
  const replaces = isHostFile(path);
  replaceHostFile(path, bytes);
  return replaces ? `replaced ${inlineText(path)}` : undefined;
}

export function fileNamed(
  { files }: MachineDefinition,
  disk: Disk,
  typed: string,
): { name: string; file: DiskFile } {
  // A disk of undone files has names that the machine would not allow.
  const name = disk.has(typed) ? typed : (files.find(disk, typed) ?? "");
  const file = disk.get(name);
  if (!file) throw new UserError(`there is no file '${typed}' on the disk`);
  return { name, file };
}
