import type { Argv } from "yargs";
import { DISK_ACTIONS } from "./disk.ts";
import { MACHINE_NAMES } from "./options.ts";

/** Adds `station completion`, and the answers to what its script asks. `commands` are the others' names. */
export function withCompletion(parser: Argv, commands: readonly string[]): Argv {
  // yargs tells this form of callback by its four parameters.
  const complete = (
    current: string,
    _argv: unknown,
    usual: () => void,
    done: (words: string[]) => void,
  ): void => {
    // The shell passes `--get-yargs-completions station`, the words so far, and the word being typed.
    const words = wordsAfter(process.argv.slice(4, -1), current, [...commands, "completion"]);
    if (words) done([...words]);
    else usual();
  };
  // After a command of its own making, yargs goes on to the default one. So that is given a name nobody can type.
  return parser.completion("\0", false, complete).command({
    command: "completion",
    describe: "Print a completion script for bash or zsh",
    handler: () => void parser.showCompletionScript(),
  });
}

/**
 * What the shell offers for a word, where yargs does not know: machines, and the actions of `disk`. Undefined
 * leaves options to yargs. With nothing offered, the shell completes file names.
 */
function wordsAfter(
  before: readonly string[],
  current: string,
  commands: readonly string[],
): readonly string[] | undefined {
  if (current.startsWith("-")) return undefined;
  if (before.length === 0) return [...commands, ...MACHINE_NAMES];
  if (before.at(-1) === "--machine" || before.join(" ") === "disk") return MACHINE_NAMES;
  return before.length === 2 && before[0] === "disk" ? DISK_ACTIONS : [];
}
