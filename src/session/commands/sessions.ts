/** Commands that choose, save, restore and record machines. */

import { UserError } from "../../core/errors.ts";
import { MAX_STORED_BYTES } from "../../core/limits.ts";
import { claimOutput, readHostFile, writeOutput } from "../../io/host/files.ts";
import { hasSignature, type OutputRules } from "../../io/host/guard.ts";
import { MACHINES } from "../../machines/registry.ts";
import { parseCount } from "../debugger/values.ts";
import { SCRIPT_VERSION } from "../scripts/version.ts";
import { type Command, NOTHING, ONE_WORD, pathIn, takesFile } from "./command.ts";

const SAVED_MACHINE = /^\{\s*"format": ?"station-machine"/;
const OVER_A_RECORDING: OutputRules = { signature: /^version \d+\nset timeout / };

/** A machine may be saved to the file that it was restored from. */
const overASavedMachine = (path: string): OutputRules => ({
  signature: SAVED_MACHINE,
  isUpdate: hasSignature(path, SAVED_MACHINE),
});

const isOff = (argument: string): boolean => argument.trim().toLowerCase() === "off";

export const SESSION_COMMANDS: readonly Command[] = [
  {
    name: "machine",
    usage: "machine NAME",
    summary: "switch to a machine, booting it if it is new",
    form: ONE_WORD,
    runs: true,
    complete: () => MACHINES.map(({ name }) => name),
    run: ({ session, argument }) => session.select(argument.trim()),
  },
  {
    ...takesFile("save"),
    usage: "save FILE",
    summary: "save the whole machine, mid-run too",
    file: (text) => ({ text, output: overASavedMachine }),
    async run(call) {
      const { encodeMachine } = await import("../storage/saved-machine.ts");
      const path = pathIn(call, call.argument);
      writeOutput(path, encodeMachine(call.session.runner.saved()), overASavedMachine(path));
    },
  },
  {
    ...takesFile("restore"),
    usage: "restore FILE",
    summary: "bring a saved machine back",
    runs: true,
    async run(call) {
      const { decodeMachine } = await import("../storage/saved-machine.ts");
      const file = readHostFile(pathIn(call, call.argument), MAX_STORED_BYTES);
      await call.session.restore(await decodeMachine(file), file.name);
    },
  },
  {
    ...takesFile("record"),
    usage: "record FILE|off",
    summary: "write what follows as a script that replays",
    file: (text) => ({ text: isOff(text) ? "" : text, output: () => OVER_A_RECORDING }),
    async run(call) {
      const { session, argument } = call;
      const { Recorder } = await import("../scripts/recorder.ts");
      const path = isOff(argument) ? undefined : pathIn(call, argument);
      if (path !== undefined) claimOutput(path, OVER_A_RECORDING);
      session.recorder?.finish();
      session.recorder = path === undefined ? undefined : new Recorder(session, path);
    },
  },
  {
    name: "version",
    usage: "version N",
    summary: "refuse to go on if the script language is older than N",
    form: ONE_WORD,
    run({ argument }) {
      const version = parseCount(argument.trim(), "version");
      if (version <= SCRIPT_VERSION) return;
      throw new UserError(
        `the script is from a newer station: it has version ${version}, and this one reads ${SCRIPT_VERSION}`,
      );
    },
  },
  {
    name: "quit",
    aliases: ["exit", "q"],
    usage: "quit",
    summary: "leave station",
    form: NOTHING,
    recorded: () => "# quit",
    run({ session }) {
      session.current?.interrupt();
      session.hasQuit = true;
      session.emit("quit");
    },
  },
];
