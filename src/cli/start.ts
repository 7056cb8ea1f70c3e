import type { CommandModule } from "yargs";
import { UserError } from "../core/errors.ts";
import { extensionOf } from "../core/source.ts";
import { MACHINES, machineNamed } from "../machines/registry.ts";
import { DUT_OPTION, hasScreen, KEPT_HOME_OPTION, MACHINE_NAMES, withSession } from "./options.ts";

interface Arguments {
  machine: string | undefined;
  file: string | undefined;
  dut: string | undefined;
  plain: boolean | undefined;
  home: string | undefined;
}

export const startCommand: CommandModule<object, Arguments> = {
  command: "$0 [machine] [file]",
  describe: "Open the workstation, with a file in its editor",
  builder: (yargs) =>
    yargs
      .positional("machine", {
        type: "string",
        describe: `${MACHINE_NAMES.join(", ")}; a file's extension names one`,
      })
      .positional("file", { type: "string", describe: "A host file to edit and run; a missing one is new" })
      .option("dut", DUT_OPTION)
      .option("plain", { type: "boolean", describe: "The console alone; automatic without a terminal" })
      .option("home", KEPT_HOME_OPTION),
  async handler({ machine: first, file, dut, plain, home }) {
    const isPath =
      file === undefined && first !== undefined && (/[\\/]/.test(first) || extensionOf(first) !== "");
    const path = isPath ? first : file;
    const machine = isPath
      ? await machineOfFile(first)
      : first === undefined
        ? undefined
        : machineNamed(first).name;
    const hasFullScreen = !plain && hasScreen();
    if (path !== undefined && !hasFullScreen)
      throw new UserError(
        `editing ${path} needs the full screen, on a terminal; 'station run' runs a file without one`,
      );
    if (machine === undefined && dut !== undefined) throw new UserError("--dut needs a machine or a file");
    const { homeFolder } = await import("../io/host/home.ts");
    await withSession(homeFolder(home), async (session) => {
      if (hasFullScreen) {
        const { runScreen } = await import("../tui/screen.ts");
        return runScreen(session, { machine, path, dut });
      }
      if (machine === undefined)
        throw new UserError(`the plain console needs a machine: ${MACHINE_NAMES.join(", ")}`);
      if (dut !== undefined)
        throw new UserError("--dut needs the full screen; in the plain console, use the command 'dut'");
      const { runPlain } = await import("./plain.ts");
      return runPlain(session, machine);
    });
  },
};

async function machineOfFile(path: string): Promise<string> {
  const { machineOfPath } = await import("../panels/editor/languages.ts");
  const machine = machineOfPath(path);
  if (machine !== undefined) return machine;
  if (extensionOf(path) === ".session")
    throw new UserError(`${path} is a script: 'station replay --tui' plays one`);
  const known = MACHINES.flatMap(({ extensions }) => extensions).join(" ");
  throw new UserError(
    `cannot tell the machine for ${path}: write 'station MACHINE FILE', or use one of ${known}`,
  );
}
