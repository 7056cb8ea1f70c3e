/** The keyboard and the printer as the monitor and its system programs use them (5.3.1.4). */
import { type Dialogue, elapse } from "../../core/dialogue.ts";
import { upperCase } from "../../core/text.ts";
import { CTRL_C } from "../../cpu/pdp8/devices/keyboard.ts";
import { characterTime } from "../../cpu/pdp8/devices/teleprinter.ts";
import { MonitorError, type System } from "./system.ts";

export const RETURN = "\r";
export const CTRL_P = "\x10";
export const FORM_FEED = "\f";
export const RUBOUT = "\x7f";
const TAB_WIDTH = 8;

/** The next key, unechoed and in upper case. Ctrl-C returns to the monitor. */
export function* readKey({ teletype, state: { monitor } }: System): Dialogue<string> {
  let key = yield* teletype.key();
  if (monitor.spareReturn && key === RETURN) key = yield* teletype.key();
  monitor.spareReturn = false;
  if (key === CTRL_C) throw new MonitorError("");
  return key === "\b" ? RUBOUT : upperCase(key);
}

/** Takes the next key only if it is typed already and is this one. */
export function acceptKey({ teletype }: System, key: string): boolean {
  const { keys, keysTaken } = teletype.state;
  return keys[keysTaken] === key && teletype.takeKey() === key;
}

export function isPrinting(key: string): boolean {
  return key >= " " && key < RUBOUT;
}

/** A Model 33 has no tab stops, so the system programs type blanks. */
export function typeText({ teletype }: System, text: string): void {
  for (const piece of text.split(/(\t)/)) {
    teletype.print(piece === "\t" ? " ".repeat(TAB_WIDTH - (teletype.state.column % TAB_WIDTH)) : piece);
  }
}

/** Types lines at the printer's pace. Ctrl-P cuts the listing short. Returns how many lines were typed. */
export function* typeLines(system: System, lines: readonly string[]): Dialogue<number> {
  const { state } = system;
  for (const [index, line] of lines.entries()) {
    if (acceptKey(system, CTRL_C)) throw new MonitorError("");
    if (acceptKey(system, CTRL_P)) return index;
    typeText(system, `${line}\n`);
    yield* elapse(state.clock, (line.length + 2) * characterTime(state));
  }
  return lines.length;
}

/** Types an up-arrow and waits for Ctrl-P. */
export function* proceed(system: System): Dialogue {
  system.teletype.print("^");
  while ((yield* readKey(system)) !== CTRL_P);
}
