/** Commands that open the picker when they are left unfinished. */

import { UserError } from "../../core/errors.ts";
import { ANYTHING, NOTHING } from "../../session/commands/command.ts";
import { loadText } from "../editing/loading.ts";
import { Picker } from "../keyboard/picker.ts";
import { faultChoices, type ShelfName, shelvesOf } from "../keyboard/shelves.ts";
import type { ScreenState } from "../screen-state.ts";
import type { ScreenCommand } from "./command.ts";

/** Opens the picker on one of its lists, and carries out what is chosen. */
export async function pick(screen: ScreenState, title: ShelfName, typed = ""): Promise<void> {
  const shelves = shelvesOf(screen);
  const shelf = shelves.find((each) => each.title === title);
  if (!shelf) throw new UserError(`this machine takes no ${title.toLowerCase()}`);
  const command = await screen.ask((finish) => new Picker(shelves, shelf, typed, finish));
  if (command === undefined) return;
  await screen.dispatch(command);
  // Neither `dut` nor `fault` answers, and the instruments may be out of sight.
  if (command.startsWith("edit ")) return;
  screen.raise("instruments");
  screen.messages.say(`${command}: done. F5 runs the editor's program`, "good");
}

export const PICKING_COMMANDS: readonly ScreenCommand[] = [
  {
    name: "dut",
    usage: "dut",
    summary: "choose a chip or a board from a list",
    form: NOTHING,
    claims: (_, argument) => argument === "",
    run: (screen) => pick(screen, "CHIPS"),
  },
  {
    name: "fault",
    usage: "fault [START]",
    summary: "choose a fault from a list: all of them, or those that start so",
    form: ANYTHING,
    claims({ session }, argument) {
      const start = `${argument.toLowerCase()} `;
      // `pin 6 stuck 1` is whole, though a longer fault may begin with it.
      const starts = faultChoices(session.runner).map(({ words }) => `${words.toLowerCase()} `);
      return argument === "" || (!starts.includes(start) && starts.some((words) => words.startsWith(start)));
    },
    async run(screen, argument) {
      // A program that names its device has one to put a fault in, once it is loaded.
      const { runner } = screen.session;
      const namesDevice = /station:\s*dut\b/i.test(
        screen.panes.editor.manuscript.buffer.lines.slice(0, 10).join("\n"),
      );
      if (namesDevice && runner.machine.controls.socket?.isEmpty() && !runner.isUnderWay)
        await loadText(screen);
      await pick(screen, "FAULTS", argument && `${argument} `);
    },
  },
];
