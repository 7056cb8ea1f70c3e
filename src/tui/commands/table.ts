/** The screen's commands, in front of the session's. */

import { UserError } from "../../core/errors.ts";
import type { HelpEntry } from "../../core/machine.ts";
import { MACHINES } from "../../machines/registry.ts";
import { NOTHING, ONE_WORD, splitFirst } from "../../session/commands/command.ts";
import { COMMANDS, execute } from "../../session/commands/table.ts";
import { reopen } from "../editing/opening.ts";
import { mayQuit, offerDrafts } from "../editing/safeguards.ts";
import { Menu } from "../pages/menu.ts";
import { playTour, tourNames } from "../pages/playback.ts";
import type { ScreenState } from "../screen-state.ts";
import type { ScreenCommand } from "./command.ts";
import { DEBUGGING_COMMANDS } from "./debugging.ts";
import { EDITING_COMMANDS } from "./editing.ts";
import { FILE_COMMANDS } from "./files.ts";
import { helpCommand } from "./helping.ts";
import { PICKING_COMMANDS } from "./picking.ts";
import { show, VIEWING_COMMANDS } from "./viewing.ts";

const GENERAL_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "menu",
    usage: "menu",
    summary: "choose a machine or a tour",
    form: NOTHING,
    run(screen) {
      screen.page = screen.page instanceof Menu && screen.session.current ? undefined : new Menu(screen);
    },
  },
  {
    name: "tour",
    usage: "tour [MACHINE [NAME]]",
    summary: "watch a machine's guided tour, or another of its scripts",
    form: /^\S*(\s+\S+)?$/,
    complete: (_, [machine]) => (machine ? tourNames(machine) : MACHINES.map(({ name }) => name)),
    run(screen, argument) {
      const [machine, tour] = splitFirst(argument.toLowerCase());
      return playTour(screen, machine || screen.session.runner.name, tour || "tour");
    },
  },
  {
    name: "machine",
    usage: "machine NAME",
    summary: "each machine keeps its own editor, unsaved text and all",
    form: ONE_WORD,
    async run(screen, argument) {
      const { session } = screen;
      const left = session.current && screen.panes.editor.unsaved ? session.current.name : undefined;
      const known = session.machines.byName.size;
      await execute(session, `machine ${argument}`);
      if (session.machines.byName.size > known) reopen(screen);
      show(screen, "teletype");
      if (left && left !== session.runner.name)
        screen.messages.say(`the ${left} editor keeps its unsaved text`, "accent");
    },
  },
  helpCommand(() => SCREEN_COMMANDS),
  {
    name: "suspend",
    usage: "suspend",
    summary: "return to the shell for a while; 'fg' there comes back",
    form: NOTHING,
    run: ({ display }) => display.suspend(),
  },
  ...["quit", "exit", "q"].map((name) => ({
    name,
    usage: name,
    summary: "leave station, asking first if anything is unsaved",
    form: NOTHING,
    run: async (screen: ScreenState) => (await mayQuit(screen)) && execute(screen.own, "quit"),
  })),
];

/** Those that work on a machine or its text. */
const WORKING_COMMANDS = [...DEBUGGING_COMMANDS, ...FILE_COMMANDS, ...PICKING_COMMANDS, ...EDITING_COMMANDS];

export const SCREEN_COMMANDS: readonly ScreenCommand[] = [
  ...WORKING_COMMANDS,
  ...VIEWING_COMMANDS,
  ...GENERAL_COMMANDS,
];

/** The session's command of that name, then the screen's. */
export function entriesFor(name: string): HelpEntry[] {
  return [...COMMANDS, ...SCREEN_COMMANDS].filter((row) => row.name === name.toLowerCase());
}

/** Carries out a line. A refusal becomes a message; anything else is a fault in station, and is thrown. */
export async function perform(
  screen: ScreenState,
  line: string,
  carryOut = () => dispatch(screen, line),
): Promise<void> {
  const work = { line, beganMs: performance.now() };
  screen.working.add(work);
  try {
    await carryOut();
    await offerDrafts(screen);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    screen.messages.say(error.message, "bad");
  } finally {
    screen.working.delete(work);
    screen.drafts.keepSoon();
    screen.remembered.preferences.machine = screen.own.current?.name ?? screen.remembered.preferences.machine;
    screen.remembered.keep();
    screen.display.changed();
  }
}

export async function dispatch(screen: ScreenState, line: string): Promise<void> {
  const [name, argument] = splitFirst(line);
  const command = SCREEN_COMMANDS.find((row) => row.name === name.toLowerCase());
  const { page } = screen;
  // What is done to a machine is not done behind the menu or the help.
  const uncover = (): void => {
    if (screen.session.current && screen.page === page) screen.page = undefined;
  };
  if (!command || command.claims?.(screen, argument) === false) {
    await execute(screen.session, line);
    return uncover();
  }
  if (!command.form.test(argument)) throw new UserError(`write it as: ${command.usage}`);
  if (WORKING_COMMANDS.includes(command)) uncover();
  await command.run(screen, argument);
}
