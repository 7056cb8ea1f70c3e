/** The control statements. `@USE` and `@XQT` are the manual's; the rest are ours. */
import type { Dialogue, MonitorCommand } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import type { HelpPage } from "../../core/machine.ts";
import { printableText } from "../../core/text.ts";
import { textFile } from "../../io/disk.ts";
import { type EditedFile, helpLine } from "../../io/line-editor.ts";
import { existingSource, fileName, textOf } from "./files.ts";
import { UNIT_NUMBER } from "./memory-dialogue.ts";
import type { Operator } from "./operator.ts";
import type { RunStream } from "./run-stream.ts";
import { type Exec8State, OBJECT_UNIT, SOURCE_UNIT } from "./state.ts";
import { runTranslator } from "./translator-dialogue.ts";

export interface Context {
  readonly state: Exec8State;
  readonly operator: Operator;
  readonly teletype: RunStream;
  edit(file: EditedFile): Dialogue;
}

/** A refusal is a UserError, whose message is printed. */
export interface ControlStatement extends MonitorCommand<Context> {
  /** It asks nothing, and may be typed at a question without ending the dialogue. */
  readonly isTransparent?: boolean;
}

export const STATEMENTS: readonly ControlStatement[] = [
  {
    name: "USE",
    usage: "@USE UNIT,NAME",
    summary: "name a unit's file: 9 the source, 10 the object",
    isTransparent: true,
    run: use,
  },
  { name: "XQT", usage: "@XQT TRANSLANG", summary: "translate unit 9 to unit 10", run: execute },
  { name: "XQT", usage: "@XQT SIMULATOR", summary: "run the microprogram on unit 10", run: execute },
  {
    name: "ADD",
    usage: "@ADD NAME",
    summary: "type a file's lines: statements, answers or both",
    isTransparent: true,
    run: add,
  },
  { name: "ED", usage: "@ED NAME", summary: "edit a file, or write a new one", run: edit },
  {
    name: "PRT",
    usage: "@PRT [NAME]",
    summary: "list the files, or print one",
    isTransparent: true,
    run: print,
  },
  { name: "FREE", usage: "@FREE UNIT", summary: "part a unit from its file", isTransparent: true, run: free },
  { name: "DELETE", usage: "@DELETE NAME", summary: "delete a file", run: remove },
  { name: "HELP", usage: "@HELP", summary: "this list", isTransparent: true, run: help },
];

export const HELP: HelpPage = {
  title: "EXEC 8",
  entries: [
    ...STATEMENTS,
    { usage: "Ctrl-C", summary: "leave a dialogue, or interrupt a simulation or @ADD" },
  ],
};

function unitNumber(text: string, usage: string): number {
  const unit = UNIT_NUMBER.parse(text.replace(/\.$/, ""));
  if (unit === undefined)
    throw new UserError(`WRITE IT AS ${usage}, WITH ${UNIT_NUMBER.wanted} FOR THE UNIT`);
  return unit;
}

function use({ state, operator }: Context, argument: string): undefined {
  const [, number = "", typed = ""] = /^([^\s,]+)\s*[\s,]\s*(.+)$/.exec(argument) ?? [];
  const unit = unitNumber(number, "@USE UNIT,NAME");
  const name = fileName(typed);
  state.units.set(unit, name);
  if (unit !== SOURCE_UNIT) return;
  if (state.disk.has(name)) state.document = { name, text: null };
  else operator.say(`FILE ${name} NOT FOUND - @ED ${name} WRITES IT`);
}

function free({ state }: Context, argument: string): undefined {
  const unit = unitNumber(argument, "@FREE UNIT");
  if (!state.units.delete(unit)) throw new UserError(`UNIT ${unit} HAS NO FILE`);
}

/** Both of the manual's sample runs start with a bare `@XQT`, which therefore runs the program that is due. */
function execute({ state, operator }: Context, argument: string): Dialogue | undefined {
  const source = state.units.get(SOURCE_UNIT);
  const isTranslated =
    source === undefined
      ? state.scratch !== null || state.units.has(OBJECT_UNIT)
      : state.scratch?.file === source && state.scratch.text === textOf(state, source);
  const name = argument || (isTranslated ? "SIMULATOR" : "TRANSLANG");
  if (name === "TRANSLANG") return runTranslator(state, operator);
  if (name !== "SIMULATOR") throw new UserError("PROGRAM NOT FOUND - THERE ARE TRANSLANG AND SIMULATOR");
  state.turn = "parameters";
  return undefined;
}

function textFileName({ disk }: Exec8State, typed: string): string {
  const name = fileName(typed);
  if (disk.get(name)?.kind === "data") throw new UserError(`${name} IS NOT TEXT`);
  return name;
}

function add({ state, teletype }: Context, argument: string): undefined {
  if (argument === "") throw new UserError("WRITE IT AS @ADD NAME");
  teletype.add(existingSource(state, textFileName(state, argument)));
}

function edit(context: Context, argument: string): Dialogue {
  const { state } = context;
  const name = textFileName(state, argument || (state.units.get(SOURCE_UNIT) ?? ""));
  state.document = { name, text: null };
  return context.edit({
    read: () => textOf(state, name) ?? "",
    write: (text) => state.disk.set(name, textFile(text)),
  });
}

function print({ state, operator }: Context, argument: string): undefined {
  if (argument !== "") {
    for (const line of existingSource(state, fileName(argument)).lines) operator.say(printableText(line));
    return;
  }
  if (state.disk.size === 0) operator.say("NO FILES");
  for (const name of [...state.disk.keys()].sort()) {
    const count = (textOf(state, name) ?? "").split("\n").length - 1;
    const units = [...state.units].flatMap(([unit, file]) => (file === name ? [`  UNIT ${unit}`] : []));
    operator.say(`${name.padEnd(12)} ${String(count).padStart(5)} LINES${units.join("")}`);
  }
}

function remove({ state }: Context, argument: string): undefined {
  const name = fileName(argument);
  if (!state.disk.delete(name)) throw new UserError(`FILE ${name} NOT FOUND`);
}

function help({ operator }: Context): undefined {
  operator.say(...HELP.entries.map((entry) => helpLine(entry).toUpperCase()));
}
