/** The station commands: one language for scripts, the command line, `--do`, `--then` and the recorder. */

import { UserError } from "../../core/errors.ts";
import type { HelpEntry } from "../../core/machine.ts";
import { registersOf } from "../debugger/places.ts";
import { splitWords } from "../scripts/words.ts";
import type { Session } from "../session.ts";
import type { Command } from "./command.ts";
import { ONE_WORD_AT_MOST } from "./command.ts";
import { CONSOLE_COMMANDS } from "./console.ts";
import { FILE_COMMANDS } from "./files.ts";
import { INSPECTING_COMMANDS } from "./inspecting.ts";
import { PANEL_COMMANDS } from "./panel.ts";
import { RUNNING_COMMANDS } from "./running.ts";
import { SESSION_COMMANDS } from "./sessions.ts";

const meanings = (rows: readonly { name: string; meaning: string }[]): HelpEntry[] =>
  rows.map(({ name, meaning }) => ({ usage: name, summary: meaning }));

/** What `help` can tell about the current machine. */
const TOPICS: ReadonlyMap<string, (session: Session) => readonly HelpEntry[]> = new Map([
  ["monitor", ({ runner }: Session) => runner.machine.help().entries],
  [
    "registers",
    ({ runner }: Session) => meanings(registersOf(runner.machine).filter(({ unlisted }) => !unlisted)),
  ],
  ["panel", ({ runner }: Session) => meanings(runner.machine.controls.keys)],
  ["devices", ({ runner }: Session) => meanings(runner.machine.controls.devices)],
  [
    "faults",
    ({ runner }: Session) =>
      (runner.machine.controls.faults?.forms ?? []).map((form) => ({ usage: `fault ${form}`, summary: "" })),
  ],
]);

const HELP: Command = {
  name: "help",
  usage: "help [COMMAND]",
  summary: `these commands; or the machine's ${[...TOPICS.keys()].join(", ")}`,
  form: ONE_WORD_AT_MOST,
  complete: () => [...COMMANDS.map(({ name }) => name), ...TOPICS.keys()],
  run({ session, argument }) {
    const topic = argument.trim().toLowerCase();
    const entries = topic === "" ? COMMANDS : (TOPICS.get(topic)?.(session) ?? [commandNamed(topic)]);
    const width = Math.max(0, ...entries.map(({ usage }) => usage.length));
    const lines = entries.map(({ usage, summary }) => `${usage.padEnd(width)}  ${summary}`.trimEnd());
    session.emit("reply", lines.join("\n") || "this machine has none");
  },
};

export const COMMANDS: readonly Command[] = [
  ...CONSOLE_COMMANDS,
  ...RUNNING_COMMANDS,
  ...INSPECTING_COMMANDS,
  ...FILE_COMMANDS,
  ...PANEL_COMMANDS,
  ...SESSION_COMMANDS,
  HELP,
];

function commandNamed(name: string): Command {
  const wanted = name.toLowerCase();
  const command = COMMANDS.find((row) => row.name === wanted);
  if (command) return command;
  const letters = (word: string): string => [...word].sort().join("");
  const near = COMMANDS.find(
    (row) => letters(row.name) === letters(wanted) || row.name.startsWith(wanted.slice(0, 3)),
  );
  throw new UserError(
    `'${name.slice(0, 40)}' is no station command; ${near ? `did you mean '${near.name}'?` : "'help' lists them"}`,
  );
}

/** Undefined for a blank line or a comment. UserError for an unknown command or the wrong number of words. */
export function parseCommand(line: string): { command: Command; argument: string } | undefined {
  const [, name, argument] = /^\s*(\S*)\s?(.*)$/s.exec(line) ?? [];
  if (name === "" || name.startsWith("#")) return undefined;
  const command = commandNamed(name);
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
        : (commandNamed(words[0]).complete?.(session, words.slice(1)) ?? []);
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
  if (choices === "files") return choices;
  return [...new Set(choices)].filter((choice) => choice.toLowerCase().startsWith(partial.toLowerCase()));
}
