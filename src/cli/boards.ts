/** `station board` and `station generate`. */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Argv, CommandModule } from "yargs";
import { decodeBytes } from "../core/encoding.ts";
import type { BoardTools } from "../core/socket.ts";
import { inlineText } from "../core/text.ts";
import { checkOutput, isHostFile, readHostFile, writeOutput } from "../io/host/files.ts";
import { execute } from "../session/commands/table.ts";
import { socketOf } from "../session/running/inputs.ts";
import { quoteText } from "../session/scripts/words.ts";
import { complain } from "./exit.ts";
import { SCRATCH_HOME_OPTION, textOption, withSession } from "./options.ts";
import { ProgressBar } from "./progress-bar.ts";

interface Arguments {
  board: string;
  home: string | undefined;
}

const boardArguments = (yargs: Argv): Argv<Arguments> =>
  yargs
    .positional("board", {
      type: "string",
      demandOption: true,
      describe: "A SPICE netlist, or a folder of ASC files",
    })
    .option("home", SCRATCH_HOME_OPTION);

function withBoard(
  { board, home }: Arguments,
  work: (tools: BoardTools) => Promise<void> | void,
): Promise<void> {
  return withSession(home, async (session) => {
    session.on("notice", complain);
    await session.select("tr5000");
    await execute(session, `dut ${quoteText(board)}`);
    const { tools } = socketOf(session.runner.machine);
    if (tools) await work(tools);
  });
}

export const boardCommand: CommandModule<object, Arguments> = {
  command: "board <board>",
  describe: "List a board's nets with their nails, and its parts",
  builder: boardArguments,
  handler: (args) =>
    withBoard(args, (tools) => {
      process.stdout.write(`${tools.listing().join("\n")}\n`);
    }),
};

export const generateCommand: CommandModule<object, Arguments & { output: string | undefined }> = {
  command: "generate <board>",
  describe: "Write a board's in-circuit test, in TRI",
  builder: (yargs) =>
    boardArguments(yargs).option("output", textOption("Write the program to this file, not to stdout")),
  handler: ({ output, ...args }) =>
    withBoard(args, async (tools) => {
      const isOwn =
        output !== undefined &&
        isHostFile(output) &&
        tools.isUnchanged(decodeBytes(readHostFile(output).bytes));
      const rules = isOwn ? { isUpdate: true, signature: /^/ } : {};
      if (output !== undefined) checkOutput(output, rules);
      const bar = new ProgressBar();
      const work = tools.generate();
      let turn = work.next();
      for (; !turn.done; turn = work.next()) {
        bar.show(turn.value);
        // Ctrl-C is heard only between turns.
        await nextTurn();
      }
      bar.clear();
      const { text, notes, coverage } = turn.value;
      if (output === undefined) process.stdout.write(text);
      else writeOutput(output, text, rules);
      process.stderr.write([...notes, coverage].map((line) => `${inlineText(line)}\n`).join(""));
    }),
};
