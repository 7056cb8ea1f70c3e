/** Commands that mount tapes and images on a machine's devices. */

import { UserError } from "../../core/errors.ts";
import { claimOutput, hostFileExists, readHostFile, writeOutput } from "../../io/host/files.ts";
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

export const MEDIA_COMMANDS: readonly Command[] = [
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
    file(argument) {
      const { medium, writable } = attachmentIn(argument);
      return { text: medium, output: writable ? () => ({ isUpdate: true }) : undefined };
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
    usage: "detach DEVICE [FILE]",
    summary: "take the medium off a device; with FILE, first copy it to that new host file",
    form: SOMETHING,
    complete: (session, words) => (words.length === 0 ? deviceNames(session) : "files"),
    file: (argument) => ({ text: splitFirst(argument)[1], output: () => ({}) }),
    // The copy would be in the way of a replay, and changes nothing in the machine.
    recorded: (argument) => `detach ${splitFirst(argument)[0]}`,
    run(call) {
      const { session } = call;
      const { runner, media } = session.currentMachine;
      const [typed, file] = splitFirst(call.argument);
      const { name, written } = deviceNamed(runner.machine, typed);
      if (file !== "") {
        const path = pathIn(call, file);
        if (!written) throw new UserError(`${name} is only read, so it has nothing to copy`);
        if (hostFileExists(path)) throw new UserError(`${path} exists; choose another name`);
        writeOutput(path, written.contents());
      }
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
  const writer = media.writerOf(path) ?? name;
  if (writes && writer !== name)
    throw new UserError(`${writer} writes to ${path} already, and each would undo the other's work`);
  if (writes) claimOutput(path, { isUpdate: takes === "image" });
  runner.give({
    kind: "attach",
    device: name,
    medium: isBlank ? { name: path, bytes: nothing } : readHostFile(path),
  });
  if (writes) media.link(name, path);
  else media.unlink(name);
}
