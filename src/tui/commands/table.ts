/** The screen's commands, in front of the session's. */

import { UserError } from "../../core/errors.ts";
import type { HelpEntry } from "../../core/machine.ts";
import { MACHINES } from "../../machines/registry.ts";
import { NOTHING, ONE_WORD, ONE_WORD_AT_MOST, splitFirst } from "../../session/commands/command.ts";
import { COMMANDS } from "../../session/commands/table.ts";
import { HELP_TOPICS, HelpPage } from "../help.ts";
import { Menu } from "../menu.ts";
import { playTour, tourNames } from "../playback.ts";
import { mayQuit, offerDrafts } from "../safeguards.ts";
import type { Workbench } from "../workbench.ts";
import { firstWord, type ScreenCommand } from "./command.ts";
import { DEBUGGING_COMMANDS } from "./debugging.ts";
import { EDITING_COMMANDS } from "./editing.ts";
import { show, VIEWING_COMMANDS } from "./viewing.ts";

const GENERAL_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "menu",
    usage: "menu",
    summary: "choose a machine or a tour",
    form: NOTHING,
    run(bench) {
      bench.page = bench.page instanceof Menu && bench.session.current ? undefined : new Menu(bench);
    },
  },
  {
    name: "tour",
    usage: "tour [MACHINE [NAME]]",
    summary: "watch a machine's guided tour, or another of its scripts",
    form: /^\S*(\s+\S+)?$/,
    complete: (_, [machine]) => (machine ? tourNames(machine) : MACHINES.map(({ name }) => name)),
    run(bench, argument) {
      const [machine, tour] = splitFirst(argument.toLowerCase());
      return playTour(bench, machine || bench.session.rig.name, tour || "tour");
    },
  },
  {
    name: "machine",
    usage: "machine NAME",
    summary: "each machine keeps its own editor, unsaved text and all",
    form: ONE_WORD,
    async run(bench, argument) {
      const { session } = bench;
      const left = session.current && bench.panes.editor.unsaved ? session.current.name : undefined;
      await session.execute(`machine ${argument}`);
      show(bench, "teletype");
      if (left && left !== session.rig.name)
        bench.messages.say(`the ${left} editor keeps its unsaved text`, "accent");
    },
  },
  {
    name: "help",
    usage: `help [${HELP_TOPICS.join("|")}]`,
    summary: "open a page of help",
    form: ONE_WORD_AT_MOST,
    claims: (_, topic) =>
      topic === "" || HELP_TOPICS.includes(topic.toLowerCase()) || entriesFor(topic).length > 0,
    complete: firstWord(() => [...HELP_TOPICS, ...SCREEN_COMMANDS.map(({ name }) => name)]),
    run(bench, topic) {
      if (topic === "" || HELP_TOPICS.includes(topic.toLowerCase()))
        bench.page = new HelpPage(bench, topic.toLowerCase(), SCREEN_COMMANDS);
      else for (const { usage, summary } of entriesFor(topic)) bench.messages.say(`${usage}  ${summary}`);
    },
  },
  {
    name: "quit",
    usage: "quit",
    summary: "asks first if anything is unsaved",
    form: NOTHING,
    run: async (bench) => (await mayQuit(bench)) && bench.own.execute("quit"),
  },
];

export const SCREEN_COMMANDS: readonly ScreenCommand[] = [
  ...DEBUGGING_COMMANDS,
  ...EDITING_COMMANDS,
  ...VIEWING_COMMANDS,
  ...GENERAL_COMMANDS,
];

/** The session's command of that name, then the screen's. */
export function entriesFor(name: string): HelpEntry[] {
  return [...COMMANDS, ...SCREEN_COMMANDS].filter((row) => row.name === name.toLowerCase());
}

/** Carries out a line. A refusal becomes a message; anything else is a fault in station, and is thrown. */
export async function perform(bench: Workbench, line: string): Promise<void> {
  const work = { line, beganMs: performance.now() };
  bench.working.add(work);
  try {
    await dispatch(bench, line);
    await offerDrafts(bench);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    bench.messages.say(error.message, "bad");
  } finally {
    bench.working.delete(work);
    bench.drafts.keepSoon();
    bench.display.changed();
  }
}

async function dispatch(bench: Workbench, line: string): Promise<void> {
  const [name, argument] = splitFirst(line);
  const command = SCREEN_COMMANDS.find((row) => row.name === name.toLowerCase());
  const { page } = bench;
  // What is done to a machine is not done behind the menu or the help.
  const uncover = (): void => {
    if (bench.session.current && bench.page === page) bench.page = undefined;
  };
  if (!command || command.claims?.(bench, argument) === false) {
    await bench.session.execute(line);
    return uncover();
  }
  if (!command.form.test(argument)) throw new UserError(`write it as: ${command.usage}`);
  if ([...DEBUGGING_COMMANDS, ...EDITING_COMMANDS].includes(command)) uncover();
  await command.run(bench, argument);
}
