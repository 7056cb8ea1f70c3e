import { dirname } from "node:path";
import type { CommandModule } from "yargs";
import { UserError } from "../core/errors.ts";
import { confineTo } from "../io/host/confinement.ts";
import { guardOutput } from "../io/host/guard.ts";
import { HostStream } from "../io/host/stream.ts";
import { filmSession } from "../session/scripts/cast.ts";
import { checkScript, readScript, runScript } from "../session/scripts/script.ts";
import { hasScreen, SCRATCH_HOME_OPTION, textOption, withSession } from "./options.ts";
import { Printer } from "./printer.ts";

interface Arguments {
  script: string;
  tui: boolean | undefined;
  confined: boolean | undefined;
  cast: string | undefined;
  home: string | undefined;
}

export const replayCommand: CommandModule<object, Arguments> = {
  command: "replay <script>",
  describe: "Run a session script and print the console",
  builder: (yargs) =>
    yargs
      .positional("script", {
        type: "string",
        demandOption: true,
        describe: "Station commands, one to a line",
      })
      .option("tui", { type: "boolean", describe: "Play it on the full screen, then hand over" })
      .option("cast", textOption("Also write the console to this file, as asciicast v2"))
      .option("confined", {
        type: "boolean",
        describe: "Let it read and write only in its own folder, and not listen",
      })
      .option("home", SCRATCH_HOME_OPTION),
  async handler({ script: path, tui, confined, cast: castPath, home }) {
    if (confined) confineTo(dirname(path));
    const script = readScript(path);
    const inputs = checkScript(script);
    if (tui && !hasScreen()) throw new UserError("--tui needs a terminal");
    if (castPath !== undefined) guardOutput(castPath, { inputs });
    await withSession(home, async (session) => {
      const cast = castPath === undefined ? undefined : new HostStream(castPath);
      if (cast) filmSession(session, cast.write);
      const printer = tui ? undefined : new Printer(session);
      try {
        if (tui) await (await import("../tui/screen.ts")).runScreen(session, { script });
        else await runScript(session, script);
      } finally {
        printer?.finish();
        cast?.close();
      }
    });
  },
};
