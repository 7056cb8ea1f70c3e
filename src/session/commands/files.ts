/** Commands that move files between the host and a machine's disk or devices. */

import { UserError } from "../../core/errors.ts";
import type { MachineDefinition } from "../../core/machine.ts";
import { readSource } from "../../core/source.ts";
import type { Disk, DiskFile } from "../../core/state.ts";
import { checkWritable, hostFileExists, readHostFile, writeHostFile } from "../../io/host/files.ts";
import { deviceNamed } from "../running/inputs.ts";
import type { Session } from "../session.ts";
import {
  type Call,
  type Command,
  ONE_WORD,
  pathIn,
  recordedPath,
  SOMETHING,
  splitFirst,
  splitLast,
  TWO_WORDS_OR_MORE,
} from "./command.ts";

const deviceNames = (session: Session): string[] =>
  session.runner.machine.controls.devices.map(({ name }) => name);
const nameThenFile: Command["complete"] = (session, words) =>
  words.length === 0 ? [...session.runner.state.disk.keys()] : "files";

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
    recorded: recordedNameThenFile("get"),
    run(call) {
      const [name, file] = splitFirst(call.argument);
      const { definition, state } = call.session.runner;
      writeHostFile(pathIn(call, file), fileNamed(definition, state.disk, name).file.bytes);
    },
  },
  {
    name: "edit",
    usage: "edit NAME [FILE]",
    summary: "open a file of the machine's disk in the editor; with FILE, save that text as NAME",
    form: SOMETHING,
    complete: nameThenFile,
    recorded: recordedNameThenFile("edit"),
    run(call) {
      const [name, file] = splitFirst(call.argument);
      const { runner } = call.session;
      if (file === "") runner.give({ kind: "open", name });
      else runner.give({ kind: "save", name, text: readSource(readHostFile(pathIn(call, file))).text });
    },
  },
  {
    name: "attach",
    usage: "attach DEVICE FILE [writable]",
    summary: "mount a tape or an image; an existing file is changed only with 'writable'",
    form: TWO_WORDS_OR_MORE,
    complete(session, words) {
      if (words.length === 0) return deviceNames(session);
      const { takes } = deviceNamed(session.runner.machine, words[0]);
      if (typeof takes !== "string") return takes;
      return words.length === 1 ? "files" : ["writable"];
    },
    recorded(argument, relocate, session) {
      const { name, medium, writable } = attachmentIn(argument);
      const { takes } = deviceNamed(session.runner.machine, name);
      if (typeof takes !== "string") return `attach ${name} ${medium}`;
      // What is punched or printed now will be in the way of the replay.
      return `attach ${name} ${recordedPath(medium, relocate)}${writable || takes === "output" ? " writable" : ""}`;
    },
    run: attach,
  },
  {
    name: "detach",
    usage: "detach DEVICE",
    summary: "take the medium off a device",
    form: ONE_WORD,
    complete: deviceNames,
    run({ session, argument }) {
      const { runner, media } = session.currentMachine;
      const { name } = deviceNamed(runner.machine, argument.trim());
      saveMedia(session);
      runner.give({ kind: "detach", device: name });
      media.unlink(name);
    },
  },
  {
    name: "boot",
    usage: "boot DEVICE",
    summary: "start the machine from a device",
    form: ONE_WORD,
    complete: deviceNames,
    run({ session: { runner }, argument }) {
      runner.give({ kind: "boot", device: argument.trim() });
      runner.paused = false;
    },
  },
];

export function fileNamed(
  { files }: MachineDefinition,
  disk: Disk,
  typed: string,
): { name: string; file: DiskFile } {
  const name = files.find(disk, typed) ?? "";
  const file = disk.get(name);
  if (!file) throw new UserError(`there is no file '${typed}' on the disk`);
  return { name, file };
}

function attachmentIn(argument: string): { name: string; medium: string; writable: boolean } {
  const [name, rest] = splitFirst(argument);
  const [before, last] = splitLast(rest);
  const writable = before !== "" && last.toLowerCase() === "writable";
  return { name, medium: writable ? before : rest, writable };
}

/** A medium is not taken off while what was written to it cannot be saved. */
function saveMedia(session: Session): void {
  const { runner, media } = session.currentMachine;
  const problems = media.flush(runner.machine);
  if (problems.length > 0) throw new UserError(problems.join("\n"));
}

function attach(call: Call): void {
  const { runner, media } = call.session.currentMachine;
  const { name: typed, medium, writable } = attachmentIn(call.argument);
  const { name, takes } = deviceNamed(runner.machine, typed);
  const nothing = new Uint8Array();
  if (typeof takes !== "string") {
    const word = medium.toLowerCase();
    if (!takes.includes(word)) throw new UserError(`${name} takes ${takes.join(" or ")}, not '${medium}'`);
    runner.give({ kind: "attach", device: name, medium: { name: word, bytes: nothing } });
    return;
  }
  const path = pathIn(call, medium);
  saveMedia(call.session);
  const exists = hostFileExists(path);
  if (takes === "output" && exists && !writable)
    throw new UserError(`${path} exists; add 'writable' to write over it`);
  // A missing image is more likely a slip than a wish for a blank one, unless it is to be written.
  const isBlank = takes === "output" || (takes === "image" && writable && !exists);
  const writes = takes === "output" || (takes === "image" && writable);
  if (writes) checkWritable(path);
  runner.give({
    kind: "attach",
    device: name,
    medium: isBlank ? { name: path, bytes: nothing } : readHostFile(path),
  });
  if (writes) media.link(name, path);
  else media.unlink(name);
}
