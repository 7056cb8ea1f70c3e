/** One turn at the prompt of DOPSY or TOPSY. */
import type { Dialogue } from "../../core/dialogue.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import type { HelpPage } from "../../core/machine.ts";
import { inlineText, upperCase } from "../../core/text.ts";
import { LINE_RULES } from "../../cpu/sentry/peripherals.ts";
import { LINE_EDITOR_HELP } from "../../io/line-editor.ts";
import type { Command, Console } from "./commands.ts";
import { DOPSY_COMMANDS } from "./dopsy.ts";
import type { SentryState } from "./state.ts";
import { showProgram, TOPSY_COMMANDS } from "./topsy.ts";

interface Monitor {
  readonly prompt: string;
  readonly prefix: string;
  readonly commands: readonly Command[];
  readonly other: SentryState["monitor"];
}

const MONITORS: Readonly<Record<SentryState["monitor"], Monitor>> = {
  DOPSY: { prompt: "*", prefix: "//", commands: DOPSY_COMMANDS, other: "TOPSY" },
  TOPSY: { prompt: ":", prefix: "/.", commands: TOPSY_COMMANDS, other: "DOPSY" },
};

const SHORTEST_ABBREVIATION = 3;

const SOURCE_HELP: HelpPage = {
  title: "Source from the keyboard",
  entries: [
    { usage: "//", summary: "end the file; the compiler also stops at the program's last END" },
    { usage: "Ctrl-B", summary: "take back a character" },
    { usage: "Ctrl-L", summary: "take back the line" },
    { usage: "Ctrl-C", summary: "give up" },
  ],
};

export function monitorHelp({ monitor, keyboard }: SentryState): HelpPage {
  if (keyboard === "commands") return { title: monitor, entries: MONITORS[monitor].commands };
  return keyboard === "editor" ? LINE_EDITOR_HELP : SOURCE_HELP;
}

export function* monitorTurn(console: Console): Dialogue {
  const { state, engine, teletype } = console;
  if (!state.hasGreeted) teletype.line("SENTRY 400 DOPSY.  // HELP LISTS THE COMMANDS");
  state.hasGreeted = true;
  if (engine.panel.takeStartRequest()) engine.panel.start();
  else {
    teletype.freshLine();
    yield* obey(console, yield* teletype.ask(MONITORS[state.monitor].prompt, LINE_RULES));
  }
  showRunningProgram(console);
}

export function showRunningProgram({ state, engine }: Console): void {
  const { program } = engine.panel.station;
  if (program && state.run.status === "running") showProgram(state, program);
}

function* obey(console: Console, typed: string): Dialogue {
  const { state, teletype } = console;
  const [, word, argument] = /^\s*(?:\/[/.])?\s*([^\s'"]*)(.*)$/s.exec(upperCase(typed)) ?? [];
  try {
    if (word + argument.trim() !== "") yield* commandNamed(state, word).run(console, argument) ?? [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const message = error instanceof SourceError ? error.diagnostics[0].explanation : error.message;
    teletype.freshLine();
    teletype.line(upperCase(inlineText(message)));
  }
  state.keyboard = "commands";
}

function commandNamed({ monitor }: SentryState, word: string): Command {
  const { commands, prefix, other } = MONITORS[monitor];
  const matches = ({ name }: Command): boolean =>
    word.length >= SHORTEST_ABBREVIATION && name.startsWith(word);
  const command = commands.find(matches);
  if (command) return command;
  if (word === monitor) throw new UserError(`this is ${monitor}`);
  if (MONITORS[other].commands.some(matches))
    throw new UserError(`${word} is a ${other} command. Type ${prefix} ${other} first`);
  throw new UserError(`illegal command. ${prefix} HELP lists them`);
}
