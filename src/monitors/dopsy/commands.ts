/** What DOPSY and TOPSY share: the form of a command, and its words. */
import { MILLISECOND } from "../../core/clock.ts";
import { type Dialogue, elapse, type MonitorCommand } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import type { DiskFile } from "../../core/state.ts";
import type { Engine } from "../../cpu/sentry/engine.ts";
import { checkedName, type NameRule } from "../../io/disk.ts";
import type { Teletype } from "../../io/teletype.ts";
import type { SentryState } from "./state.ts";

export interface Console {
  readonly state: SentryState;
  readonly engine: Engine;
  readonly teletype: Teletype;
}

/** A command refuses by throwing UserError, whose message the monitor types in capitals. */
export type Command = MonitorCommand<Console>;

export const CONTROL_C = "\x03";

/** INSERT goes by the first six characters. Longer names are ours. */
export const FILE_NAMES: NameRule = {
  pattern: /^[A-Z][A-Z0-9]{0,15}$/,
  description: "a letter, then up to 15 letters or digits",
};

/** The words of a command. A name in quotes is one word, and keeps its quotes. */
export function wordsOf(argument: string): string[] {
  return argument.match(/'[^']*'?|"[^"]*"?|[^\s,'"]+/g) ?? [];
}

/** The quotes may be left out. */
export function fileName(word: string | undefined): string {
  if (word === undefined) throw new UserError("which file? Give its 'name'");
  return checkedName(word.replace(/^['"]|['"]$/g, "").trim(), FILE_NAMES);
}

export function fileOn({ disk }: SentryState, name: string): DiskFile {
  const file = disk.get(name);
  if (!file) throw new UserError(`file '${name}' not found`);
  return file;
}

export function stringFileOn(state: SentryState, name: string): DiskFile {
  const file = fileOn(state, name);
  if (file.kind !== "text") throw new UserError(`file type error: '${name}' is no STRING file`);
  return file;
}

export function refuseExtra(words: readonly string[]): void {
  if (words.length > 0) throw new UserError(`${words[0]} is not understood here`);
}

/** The one file that a command names. */
export function onlyName(argument: string): string {
  const [word, ...extra] = wordsOf(argument);
  refuseExtra(extra);
  return fileName(word);
}

const LINES_AT_ONCE = 256;

/** A long listing takes time, so that Control-C can end it. */
export function* printLines({ state, teletype }: Console, to: Teletype, lines: readonly string[]): Dialogue {
  for (const [index, line] of lines.entries()) {
    to.line(line);
    if (index % LINES_AT_ONCE < LINES_AT_ONCE - 1) continue;
    yield* elapse(state.clock, MILLISECOND);
    if (teletype.takeSignal(CONTROL_C)) return;
  }
}

const USAGE_COLUMNS = 28;

export function helpCommand(prefix: string, commands: () => readonly Command[]): Command {
  return {
    name: "HELP",
    usage: `${prefix} HELP`,
    summary: "list these commands",
    run({ teletype }) {
      for (const { usage, summary } of commands()) {
        if (usage.length >= USAGE_COLUMNS) teletype.line(usage);
        teletype.line((usage.length < USAGE_COLUMNS ? usage : "").padEnd(USAGE_COLUMNS) + summary);
      }
    },
  };
}
