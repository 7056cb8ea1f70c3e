/** Commands that choose, save, restore and record machines. */

import { UserError } from "../../core/errors.ts";
import { MAX_STORED_BYTES } from "../../core/limits.ts";
import { extensionOf, isBinaryName } from "../../core/source.ts";
import { hostFileExists, readHostFile, writeHostFile } from "../../io/host/files.ts";
import { MACHINES } from "../../machines/registry.ts";
import { parseCount } from "../debugger/values.ts";
import { SCRIPT_VERSION } from "../scripts/version.ts";
import { type Call, type Command, NOTHING, ONE_WORD, pathIn, takesFile } from "./command.ts";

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
    async run(call) {
      const { encodeMachine } = await import("../storage/saved-machine.ts");
      writeHostFile(outputIn(call), encodeMachine(call.session.runner.saved()));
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
    async run(call) {
      const { session, argument } = call;
      const { Recorder } = await import("../scripts/recorder.ts");
      session.recorder?.finish();
      session.recorder =
        argument.trim().toLowerCase() === "off" ? undefined : new Recorder(session, outputIn(call));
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

/** `save prog.aid` is easily typed by someone who means to save the program, and must not cost them its source. */
function outputIn(call: Call): string {
  const path = pathIn(call, call.argument);
  const isSource = MACHINES.some(({ extensions }) => extensions.includes(extensionOf(path)));
  if (!isSource || isBinaryName(path) || !hostFileExists(path)) return path;
  throw new UserError(
    `${path} is a program, and would be written over; 'get NAME FILE' copies a program out`,
  );
}
