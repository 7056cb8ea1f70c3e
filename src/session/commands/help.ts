import type { HelpEntry } from "../../core/machine.ts";
import { registersOf } from "../debugger/places.ts";
import type { Session } from "../session.ts";
import type { Command } from "./command.ts";
import { commandNamed, ONE_WORD_AT_MOST } from "./command.ts";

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

/** `commands` gives the whole table, which this command is a row of. */
export const helpCommand = (commands: () => readonly Command[]): Command => ({
  name: "help",
  usage: "help [COMMAND]",
  summary: `these commands; or the machine's ${[...TOPICS.keys()].join(", ")}`,
  form: ONE_WORD_AT_MOST,
  complete: () => [...commands().map(({ name }) => name), ...TOPICS.keys()],
  run({ session, argument }) {
    const topic = argument.trim().toLowerCase();
    const entries =
      topic === "" ? commands() : (TOPICS.get(topic)?.(session) ?? [commandNamed(commands(), topic)]);
    const width = Math.max(0, ...entries.map(({ usage }) => usage.length));
    const lines = entries.map(({ usage, summary }) => `${usage.padEnd(width)}  ${summary}`.trimEnd());
    session.emit("reply", lines.join("\n") || "this machine has none");
  },
});
