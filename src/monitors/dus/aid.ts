/** AID's prompt, in entry mode and pause mode (2.8). */
import type { Dialogue } from "../../core/dialogue.ts";
import type { HelpEntry, HelpPage } from "../../core/machine.ts";
import { upperCase } from "../../core/text.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { LINE_RULES } from "../../cpu/aid/processor.ts";
import { complaintsOf } from "../../io/hpib/state.ts";
import { helpLine } from "../../io/line-editor.ts";
import { MOST_CHARACTERS, numberOf, tooLong } from "../../langs/aid/compiler.ts";
import { LAST_STATEMENT } from "../../langs/aid/statement.ts";
import { ANY_MODE, type Command, noParameters } from "./command.ts";
import { EDITING_COMMANDS } from "./editing-commands.ts";
import { FILE_COMMANDS } from "./file-commands.ts";
import { LIST, printLines } from "./list.ts";
import { RUNNING_COMMANDS } from "./running-commands.ts";
import type { Mode, Workspace } from "./workspace.ts";

const LC: Command = {
  usage: "LC",
  summary: "list the commands of this mode",
  modes: ANY_MODE,
  run(workspace, typed) {
    noParameters(typed);
    return printLines(workspace, commandsIn(workspace.mode).map(helpLine), false);
  },
};

/** Ours. The period messages are few, and most of them cover many causes. */
const WHY: Command = {
  usage: "?",
  summary: "explain the latest error",
  modes: ANY_MODE,
  run(workspace, typed) {
    noParameters(typed);
    const { entryError, execution, bus } = workspace.state;
    const cause = entryError || execution.abort?.explanation;
    const causes = cause ? [cause] : complaintsOf(bus);
    return printLines(workspace, causes.length > 0 ? causes : ["there is no error to explain"], false);
  },
};

const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ ...EDITING_COMMANDS, ...FILE_COMMANDS, ...RUNNING_COMMANDS, LC, LIST, "?": WHY }).sort(
    ([one], [other]) => (one < other ? -1 : 1),
  ),
);

const ABBREVIATIONS: Readonly<Record<string, string>> = { D: "DELETE", L: "LIST", M: "MODIFY" };

const commandsIn = (mode: Mode): Command[] =>
  [...COMMANDS.values()].filter(({ modes }) => modes.includes(mode));

const STATEMENT_HELP: readonly HelpEntry[] = [
  { usage: "[n] statement", summary: 'enter it: PRINT "HI", LET A:=A+1, FOR I:=1 UNTIL 9, NEXT 10' },
];

export function aidHelp(mode: Mode): HelpPage {
  return {
    title: `AID, ${mode} mode`,
    entries: [...(mode === "entry" ? STATEMENT_HELP : []), ...commandsIn(mode)],
  };
}

export function* aidTurn(workspace: Workspace): Dialogue {
  const { console, state } = workspace;
  const prompt = workspace.mode === "entry" ? `> ${state.nextNumber} ` : "> ";
  console.freshLine();
  if (workspace.mode === "entry" && state.nextNumber === LAST_STATEMENT) workspace.warnOfOffer();
  const line = yield* console.ask(prompt, LINE_RULES);
  yield* workspace.checking(line, prompt.length, () => obey(workspace, line));
}

function obey(workspace: Workspace, line: string): Dialogue | undefined {
  const { number, column, from } = numberOf(line);
  // A line pasted from the manual brings its prompt, and the number in that belongs to no command.
  const isUnnumbered = number === undefined || line.slice(0, column).includes(">");
  const word = upperCase(/^(?:\?|[A-Z]+(?![A-Z]|\s*:\s*=))/i.exec(line.slice(from))?.[0] ?? "");
  const command = isUnnumbered ? COMMANDS.get(ABBREVIATIONS[word] ?? word) : undefined;
  if (command?.modes.includes(workspace.mode))
    return command.run(workspace, { line, from: from + word.length });
  if (isUnnumbered && from === line.length) return undefined;
  if (command) throw new Fault("mode", `${word} is not allowed in ${workspace.mode} mode`, from);
  if (line.trimEnd().length - from > MOST_CHARACTERS) throw tooLong(from);
  const statement = workspace.compile(line);
  if (workspace.mode !== "entry") throw new Fault("mode", "a program cannot be changed in a pause", from);
  workspace.enter(statement);
  return undefined;
}
