/** The operator's end of a console (3.8, appendix H): what each key does in each mode. */
import { upperCase } from "../../core/text.ts";
import { decodeCommand } from "./command-decoder.ts";
import { toSystemMode } from "./handlers/consoles.ts";
import type { Processor } from "./processor.ts";
import { NONE } from "./state.ts";

const CTRL = { A: "\x01", C: "\x03", D: "\x04", P: "\x10", U: "\x15", V: "\x16" } as const;
const RUBOUT = "\x7f";
/** A console's buffer is one page (3.8.3), and the Return needs a word of it. */
const LINE_LIMIT = 127;

const echoOf = (key: string): string => `^${String.fromCharCode(key.charCodeAt(0) + 0o100)}`;

/** Takes the keys that a console is open for. True when CTRL/C has asked for the Monitor. */
export function takeKeys(p: Processor, unit: number): boolean {
  const console = p.state.consoles[unit];
  const teletype = p.teletypes[unit];
  while (console.mode !== "system" && teletype.hasKey()) {
    const { wantsInput } = teletype.state;
    const key = upperCase(teletype.takeKey() ?? "");
    teletype.state.wantsInput = wantsInput;
    if (console.mode === "operator") operatorKey(p, unit, key);
    else if (key === CTRL.C && p.state.allowsCtrlC) return true;
    else commandKey(p, unit, key);
  }
  return false;
}

/** A locked keyboard ignores commands. Text that was typed ahead stays queued for the next question. */
export function ignoreCommands(p: Processor): void {
  for (const [unit, teletype] of p.teletypes.entries()) {
    if (!teletype.hasKey() || p.state.consoles[unit].mode !== "system") continue;
    for (const key of Object.values(CTRL)) while (teletype.takeSignal(key));
  }
}

function operatorKey(p: Processor, unit: number, key: string): void {
  const console = p.state.consoles[unit];
  const teletype = p.teletypes[unit];
  if (key === CTRL.A) {
    if (console.commandPermitted) attach(p, unit);
    else teletype.print("?");
  } else if (key === "\r" || key === "\n") {
    const line = endLine(p, unit);
    // Before the first run command there is no job to open the console again.
    if (p.state.phase !== NONE) toSystemMode(p, unit, line);
  } else edit(p, unit, key);
}

function attach(p: Processor, unit: number): void {
  Object.assign(p.state.consoles[unit], { mode: "command", operation: "", open: null });
  p.teletypes[unit].print(echoOf(CTRL.A));
  endLine(p, unit);
  p.teletypes[unit].print("*");
}

function commandKey(p: Processor, unit: number, key: string): void {
  const console = p.state.consoles[unit];
  const teletype = p.teletypes[unit];
  if (key === CTRL.A) attach(p, unit);
  else if (key === CTRL.D || key === CTRL.V) {
    Object.assign(console, { operation: key === CTRL.D ? "run" : "value", open: null });
    teletype.state.typed = "";
    teletype.print(echoOf(key));
  } else if (key === CTRL.P) {
    Object.assign(console, { mode: "operator", operation: "", open: null });
    teletype.print(echoOf(key));
    endLine(p, unit);
    // The prompt of the log in Figure 2-1.
    teletype.print("#");
  } else if (key === "\r" || key === "\n") decodeCommand(p, unit, endLine(p, unit), key === "\n");
  else edit(p, unit, key);
}

function endLine(p: Processor, unit: number): string {
  const teletype = p.teletypes[unit];
  const line = teletype.state.typed;
  teletype.state.typed = "";
  teletype.line();
  return line;
}

function edit(p: Processor, unit: number, key: string): void {
  const teletype = p.teletypes[unit];
  const { state } = teletype;
  if (key === RUBOUT) {
    teletype.print(state.typed.slice(-1));
    state.typed = state.typed.slice(0, -1);
  } else if (key === CTRL.U) {
    teletype.print(echoOf(key));
    endLine(p, unit);
  } else if (key === "\t" || (key >= " " && key < RUBOUT)) {
    const fits = state.typed.length < LINE_LIMIT;
    if (fits) state.typed += key;
    teletype.print(fits ? key : "\x07");
  }
}
