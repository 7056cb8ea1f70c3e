import { UserError } from "../../core/errors.ts";
import type { HelpEntry } from "../../core/machine.ts";
import { scriptPath } from "../../io/host/files.ts";
import { guardPrograms, type OutputRules } from "../../io/host/guard.ts";
import { MACHINES } from "../../machines/registry.ts";
import { parseText } from "../scripts/words.ts";
import type { Session } from "../session.ts";

guardPrograms(MACHINES.flatMap(({ extensions }) => extensions));

export interface Call {
  readonly session: Session;
  /** The rest of the line, after the one blank that ends the command's name. */
  readonly argument: string;
  /** Where relative paths start. */
  readonly folder: string;
}

/** The part of a command's argument that names a host file. */
export interface FileUse {
  readonly text: string;
  /** Present if the file is an output: what the guard is to allow. */
  readonly output?: (path: string) => OutputRules;
}

/** One row of the station command table, which also gives the help and the completions. */
export interface Command extends HelpEntry {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** What the trimmed argument must look like. Anything else is answered with the usage. */
  readonly form: RegExp;
  /** It runs or replaces the machine, so it cannot start while another command is in progress. */
  readonly runs?: boolean;
  run(call: Call): void | Promise<void>;
  /** What may follow the words typed so far; "files" for a host path. */
  complete?(session: Session, words: readonly string[]): readonly string[] | "files";
  /** Throws UserError for an argument that will be refused, where that can be told before anything runs. */
  check?(argument: string): void;
  /** The host file that it names, so that a script can be refused before it runs. */
  file?(argument: string): FileUse;
  /** The line for a recording, where it is not the line as typed. */
  recorded?(argument: string, relocate: (path: string) => string, session: Session): string;
}

export const NOTHING = /^$/;
export const SOMETHING = /./;
export const ANYTHING = /^/;
export const ONE_WORD = /^\S+$/;
export const ONE_WORD_AT_MOST = /^\S*$/;
export const TWO_WORDS_OR_MORE = /^\S+\s+\S/;

/** The host path that some text of a call names. */
export function pathIn({ folder }: Pick<Call, "folder">, text: string): string {
  const path = parseText(text.trim());
  if (path === "" || path.includes("\0")) throw new UserError(`${JSON.stringify(path)} is no file name`);
  return scriptPath(path, folder);
}

/** A path in a recorded line. */
export function recordedPath(text: string, relocate: (path: string) => string): string {
  const path = relocate(parseText(text.trim()));
  return /^[\w./${}-]+$/.test(path) ? path : JSON.stringify(path);
}

/** The parts of a command whose whole argument is a host file. */
export function takesFile(name: string): Pick<Command, "name" | "form" | "complete" | "file" | "recorded"> {
  return {
    name,
    form: SOMETHING,
    complete: () => "files",
    file: (text) => ({ text }),
    recorded: (argument, relocate) =>
      argument.trim() === "" ? name : `${name} ${recordedPath(argument, relocate)}`,
  };
}

/** The first word, and the rest. */
export function splitFirst(text: string): [string, string] {
  const [, first, rest] = /^(\S*)\s*(.*)$/s.exec(text.trim()) ?? [];
  return [first, rest];
}

/** All before the last word, and that word. */
export function splitLast(text: string): [string, string] {
  const trimmed = text.trim();
  const at = trimmed.search(/(?<!\S)\S*$/);
  return [trimmed.slice(0, at).trimEnd(), trimmed.slice(at)];
}

export function commandNamed(commands: readonly Command[], name: string): Command {
  const wanted = name.toLowerCase();
  const command = commands.find((row) => row.name === wanted || row.aliases?.includes(wanted));
  if (command) return command;
  const letters = (word: string): string => [...word].sort().join("");
  const near = commands.find(
    (row) => letters(row.name) === letters(wanted) || row.name.startsWith(wanted.slice(0, 3)),
  );
  throw new UserError(
    `'${name.slice(0, 40)}' is no station command; ${near ? `did you mean '${near.name}'?` : "'help' lists them"}`,
  );
}
