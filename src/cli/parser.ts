/** The whole command line, with its help, its refusals and its completion. */

import yargs, { type CommandModule } from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { UserError } from "../core/errors.ts";
import { boardCommand, generateCommand } from "./boards.ts";
import { chipsCommand } from "./chips.ts";
import { compileCommand } from "./compile.ts";
import { withCompletion } from "./completion.ts";
import { diskCommand } from "./disk.ts";
import { EXIT_STATUS_HELP } from "./exit.ts";
import { faultsCommand } from "./faults.ts";
import { replayCommand } from "./replay.ts";
import { runCommand } from "./run.ts";
import { startCommand } from "./start.ts";

/** Each has its own type of arguments, which its builder makes. */
const COMMANDS = [
  replayCommand,
  runCommand,
  compileCommand,
  faultsCommand,
  boardCommand,
  generateCommand,
  chipsCommand,
  diskCommand,
] as CommandModule[];

export async function parseAndRun(args: readonly string[]): Promise<void> {
  const names = COMMANDS.map(({ command }) => String(command).split(" ")[0]);
  await withCompletion(yargs(args).command(startCommand).command(COMMANDS), names)
    .scriptName("station")
    .detectLocale(false)
    .parserConfiguration({
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .version(manifest.version)
    .alias("help", "h")
    .epilogue(EXIT_STATUS_HELP)
    .strict()
    .exitProcess(false)
    .fail((message, error) => {
      throw message ? new UserError(`${message}\nTry 'station --help'.`) : error;
    })
    .parseAsync();
}
