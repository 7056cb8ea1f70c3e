import { DISK_ACTIONS } from "./disk.ts";
import { MACHINE_NAMES } from "./options.ts";

const COMMAND_NAMES = ["replay", "run", "compile", "faults", "disk", "completion"];

/**
 * What the shell offers for a word, where yargs does not know: machines, and the actions of `disk`. Undefined
 * leaves options to yargs. With nothing offered, the shell completes file names.
 */
function wordsAfter(before: readonly string[], current: string): readonly string[] | undefined {
  if (current.startsWith("-")) return undefined;
  if (before.length === 0) return [...COMMAND_NAMES, ...MACHINE_NAMES];
  if (before.at(-1) === "--machine" || before.join(" ") === "disk") return MACHINE_NAMES;
  return before.length === 2 && before[0] === "disk" ? DISK_ACTIONS : [];
}

/** yargs tells this form of callback by its four parameters. */
export function complete(
  current: string,
  _argv: unknown,
  usual: () => void,
  done: (words: string[]) => void,
): void {
  // The shell passes `--get-yargs-completions station`, the words so far, and the word being typed.
  const words = wordsAfter(process.argv.slice(4, -1), current);
  if (words) done([...words]);
  else usual();
}
