import { UserError } from "../../core/errors.ts";
import type { HelpEntry } from "../../core/machine.ts";
import { registersOf } from "../debugger/places.ts";
import type { Session } from "../session.ts";
import type { Command } from "./command.ts";
import { ANYTHING, commandNamed } from "./command.ts";
import { allLanguages, lookUp, partsOf } from "./reference.ts";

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
  usage: "help [COMMAND|WORD]",
  summary: `these commands; a word of a language; or the machine's ${[...TOPICS.keys()].join(", ")}`,
  form: ANYTHING,
  complete: () => [...commands().map(({ name }) => name), ...TOPICS.keys()],
  async run({ session, argument }) {
    const topic = argument.trim().toLowerCase();
    const listed = topic === "" ? commands() : TOPICS.get(topic)?.(session);
    session.emit(
      "reply",
      listed ? table(listed) || "this machine has none" : await explain(session, commands(), topic),
    );
  },
});

function table(entries: readonly HelpEntry[]): string {
  const width = Math.max(0, ...entries.map(({ usage }) => usage.length));
  return entries.map(({ usage, summary }) => `${usage.padEnd(width)}  ${summary}`.trimEnd()).join("\n");
}

/** All that a word means here. If that is nothing, what it means on the other machines. */
async function explain({ current }: Session, commands: readonly Command[], topic: string): Promise<string> {
  const own = commands.filter(({ name }) => name === topic);
  const monitor = (current?.machine.help().entries ?? []).filter(
    ({ usage }) => /\w+/.exec(usage)?.[0].toLowerCase() === topic,
  );
  let words = await lookUp(current?.definition.languages ?? [], topic);
  const entries = own.length + words.length > 0 ? own : monitor;
  if (entries.length + words.length === 0) words = await lookUp(await allLanguages(), topic);
  const answers = [table(entries), ...words.map((word) => Object.values(partsOf(word)).join("\n"))].filter(
    Boolean,
  );
  if (answers.length > 0) return answers.join("\n\n");
  try {
    return table([commandNamed(commands, topic)]);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(
      error.message.replace("no station command", "no word of any language, and no station command"),
    );
  }
}
