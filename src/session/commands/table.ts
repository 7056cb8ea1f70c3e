/** The station commands: one language for scripts, the command line, `--do`, `--then` and the recorder. */

import { UserError } from "../../core/errors.ts";
import { splitWords } from "../scripts/words.ts";
import type { Session } from "../session.ts";
import { BENCH_COMMANDS } from "./bench.ts";
import type { Command } from "./command.ts";
import { commandNamed } from "./command.ts";
import { CONSOLE_COMMANDS } from "./console.ts";
import { FILE_COMMANDS } from "./files.ts";
import { helpCommand } from "./help.ts";
import { INSPECTING_COMMANDS } from "./inspecting.ts";
import { LISTEN_COMMAND } from "./listen.ts";
import { MEDIA_COMMANDS } from "./media.ts";
import { PANEL_COMMANDS } from "./panel.ts";
import { REPORT_COMMANDS } from "./reports.ts";
import { RUNNING_COMMANDS } from "./running.ts";
import { SESSION_COMMANDS } from "./sessions.ts";
import { STOPPING_COMMANDS } from "./stopping.ts";

export const COMMANDS: readonly Command[] = [
  ...CONSOLE_COMMANDS,
  LISTEN_COMMAND,
  ...RUNNING_COMMANDS,
  ...INSPECTING_COMMANDS,
  ...STOPPING_COMMANDS,
  ...REPORT_COMMANDS,
  ...FILE_COMMANDS,
  ...MEDIA_COMMANDS,
  ...PANEL_COMMANDS,
  ...BENCH_COMMANDS,
  ...SESSION_COMMANDS,
  helpCommand(() => COMMANDS),
];

/** Undefined for a blank line or a comment. UserError for an unknown command or the wrong number of words. */
export function parseCommand(line: string): { command: Command; argument: string } | undefined {
  const [, name, argument] = /^\s*(\S*)\s?(.*)$/s.exec(line) ?? [];
  if (name === "" || name.startsWith("#")) return undefined;
  const command = commandNamed(COMMANDS, name);
  if (!command.form.test(argument.trim())) throw new UserError(`write it as: ${command.usage}`);
  return { command, argument };
}

/** Carries out one station command. Paths in it start at `folder`. Throws UserError. */
export async function execute(session: Session, line: string, folder = "."): Promise<void> {
  const parsed = parseCommand(line);
  if (!parsed) return;
  const { command, argument } = parsed;
  await session.whileCommanding(command.runs ?? false, async () => {
    const recorded = session.recorder?.begin(
      command.name,
      folder,
      (relocate) =>
        command.recorded?.(argument, relocate, session) ?? `${command.name} ${argument}`.trimEnd(),
    );
    await command.run({ session, argument, folder });
    recorded?.();
  });
}

/** What the last word of an unfinished line may become; "files" when it is a host path. */
export function completions(session: Session, line: string): readonly string[] | "files" {
  const words = splitWords(line);
  const partial = /\S$/.test(line) ? (words.pop() ?? "") : "";
  let choices: readonly string[] | "files";
  try {
    choices =
      words.length === 0
        ? COMMANDS.map(({ name }) => name)
        : (commandNamed(COMMANDS, words[0]).complete?.(session, words.slice(1)) ?? []);
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
  if (choices === "files") return choices;
  return [...new Set(choices)].filter((choice) => choice.toLowerCase().startsWith(partial.toLowerCase()));
}
