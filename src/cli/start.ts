import type { CommandModule } from "yargs";
import { UserError } from "../core/errors.ts";
import { machineNamed } from "../machines/registry.ts";
import { hasScreen, KEPT_HOME_OPTION, MACHINE_NAMES, withSession } from "./options.ts";

interface Arguments {
  machine: string | undefined;
  plain: boolean | undefined;
  home: string | undefined;
}

export const startCommand: CommandModule<object, Arguments> = {
  command: "$0 [machine]",
  describe: "Open the workstation; with no machine, its menu",
  builder: (yargs) =>
    yargs
      .positional("machine", { type: "string", describe: MACHINE_NAMES.join(", ") })
      .option("plain", { type: "boolean", describe: "The console alone; automatic without a terminal" })
      .option("home", KEPT_HOME_OPTION),
  async handler({ machine, plain, home }) {
    const name = machine === undefined ? undefined : machineNamed(machine).name;
    const { homeFolder } = await import("../io/host/home.ts");
    await withSession(homeFolder(home), async (session) => {
      if (!plain && hasScreen()) {
        const { runScreen } = await import("../tui/screen.ts");
        return runScreen(session, { machine: name });
      }
      if (name === undefined)
        throw new UserError(`the plain console needs a machine: ${MACHINE_NAMES.join(", ")}`);
      const { runPlain } = await import("./plain.ts");
      return runPlain(session, name);
    });
  },
};
