/** The prompt of the Diagnostic/Utility System III. Its manual is lost, so all but the prompt is ours. */
import type { Dialogue, MonitorCommand } from "../../core/dialogue.ts";
import type { HelpPage } from "../../core/machine.ts";
import { upperCase } from "../../core/text.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { LINE_RULES } from "../../cpu/aid/processor.ts";
import { helpLine } from "../../io/line-editor.ts";
import { parameters } from "./command.ts";
import { directory, loadFile, programNamed } from "./file-commands.ts";
import { printLines, takePrinter } from "./list.ts";
import { threeValues } from "./running-commands.ts";
import type { Workspace } from "./workspace.ts";

const COMMANDS: readonly MonitorCommand<Workspace>[] = [
  {
    name: "AID",
    usage: "AID",
    summary: "start the AID diagnostic language",
    run({ state, console }) {
      console.line("AID DIAGNOSTIC LANGUAGE. LC LISTS THE COMMANDS");
      state.program = "aid";
    },
  },
  {
    name: "LF",
    usage: "LF [P[RINTER]]",
    summary: "list the files",
    run: (workspace, line) =>
      printLines(workspace, directory(workspace.state.disk), parameters({ line, from: 0 }, takePrinter)),
  },
  {
    name: "HELP",
    usage: "HELP",
    summary: "list these",
    run: (workspace) => printLines(workspace, DUS_HELP.entries.map(helpLine), false),
  },
];

export const DUS_HELP: HelpPage = {
  title: "DUS III",
  entries: [...COMMANDS, { usage: "name [p1][,p2][,p3]", summary: "load a saved AID program and run it" }],
};

export function* dusTurn(workspace: Workspace): Dialogue {
  const { state, console } = workspace;
  console.freshLine();
  if (state.program === "starting") console.line("HP 3000 DIAGNOSTIC/UTILITY SYSTEM III");
  state.program = "dus";
  console.line("Enter Program Name");
  const [, word, rest] = /^\s*([^\s,]*)(.*)$/s.exec(yield* console.ask(":", LINE_RULES)) ?? ["", "", ""];
  const command = COMMANDS.find(({ name }) => name === upperCase(word));
  try {
    if (command) yield* command.run(workspace, rest) ?? [];
    else if (word + rest !== "") runFile(workspace, word, rest);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    console.line(`${error.period}. AID STARTS AID; LF LISTS THE FILES`);
  }
}

function runFile(workspace: Workspace, word: string, rest: string): void {
  const [name, file] = programNamed(workspace.state.disk, { line: word, from: 0 });
  const values = parameters({ line: rest, from: 0 }, threeValues);
  if (!loadFile(workspace, name, file)) return;
  workspace.state.program = "aid";
  workspace.run(values);
}
