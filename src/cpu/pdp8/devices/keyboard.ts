/**
 * When a typed key reaches a terminal's keyboard buffer.
 *
 * A typist watches the paper, and a paste does not, so keys wait in the Teletype's queue until the program is
 * ready for them. A program that waits for a key gets one at once. One that is busy gets it when `keyDue` says.
 */
import { MILLISECOND, SECOND } from "../../../core/clock.ts";
import { upperCase } from "../../../core/text.ts";
import { Teletype } from "../../../io/teletype.ts";
import { consoleOf, type Hardware, type KeyboardState, TERMINAL_UNITS, terminalOf } from "../state.ts";
import { TICK } from "./line-clock.ts";

/** The first IOT of each terminal's keyboard. Its printer has the next device code. */
export const KEYBOARD_IOTS = [0o6030, 0o6400, 0o6420, 0o6440] as const;
export const CTRL_C = "\x03";
const CTRL_C_CODE = 3;

/** The fastest that a Model 33 sends. */
export const KEY_TIME = 100 * MILLISECOND;
/** Ctrl-C overtakes what was typed before it once the program has taken no key for this long. */
const OVERTAKING_TIME = 2 * SECOND;
const NEVER = Number.POSITIVE_INFINITY;

/** How long text typed ahead is held back from a program that is busy, by what the program has done so far. */
const PATIENCE: Readonly<Record<KeyboardState["habit"], number>> = {
  /** It has not looked at the keyboard. */
  deaf: NEVER,
  /** It looks between other work, and has not stopped to wait. */
  busy: KEY_TIME,
  /** It has waited on the flag. Meanwhile it may look only for Ctrl-C, and throw other keys away. */
  polls: 30 * SECOND,
  /** It has waited for an interrupt. Like FOCAL, it may have room for one key only. */
  sleeps: NEVER,
};

/** Notes that the program would notice a key. */
export function listen(hardware: Hardware, unit: number): void {
  const { keyboard } = terminalOf(hardware, unit);
  if (keyboard.flag) return;
  consoleOf(hardware, unit).wantsInput = true;
  if (keyboard.habit === "deaf") keyboard.habit = "busy";
}

/** False when no word of core is an instruction that could take a key from the console. */
export function couldReadKeys({ core }: Hardware): boolean {
  return [6, 1, 4, 2, 0, 5].some((pulses) => core.includes(KEYBOARD_IOTS[0] | pulses));
}

/** Until the program shows otherwise, it wants no key. */
export function stopListening(hardware: Hardware): void {
  for (const unit of TERMINAL_UNITS) consoleOf(hardware, unit).wantsInput = false;
}

/** A new program starts. */
export function forgetHabit(hardware: Hardware): void {
  stopListening(hardware);
  hardware.isTimeSharing = false;
  for (const unit of TERMINAL_UNITS)
    Object.assign(terminalOf(hardware, unit).keyboard, { habit: "deaf", sentAt: hardware.clock.now });
}

/** A waiting program gets a key once its devices have finished: until then it may be waiting for them. */
export function isReadyForKey(hardware: Hardware, unit: number): boolean {
  const { keys, keysTaken, wantsInput } = consoleOf(hardware, unit);
  const { wait, cpu, clock, isTimeSharing } = hardware;
  if (keysTaken >= keys.length || !wait.waiting || isTimeSharing) return false;
  if (clock.events.some(({ kind }) => kind !== TICK)) return false;
  if (wantsInput || unit === 0) return wantsInput;
  // Few programs know the other terminals, and an interrupt from one would hang the rest.
  const { keyboard, teleprinter } = terminalOf(hardware, unit);
  const holds = (pulses: number): boolean => hardware.core.includes(KEYBOARD_IOTS[unit] | pulses);
  return cpu.ion && teleprinter.interrupts && !keyboard.flag && holds(1) && (holds(6) || holds(4));
}

/** When a program that does not wait gets the next key; for a deaf one, when Ctrl-C at the console stops it. */
export function keyDue(hardware: Hardware, unit: number): number {
  const { keys, keysTaken, wantsInput } = consoleOf(hardware, unit);
  if (keysTaken >= keys.length) return NEVER;
  const { habit, flag, sentAt, isPasting } = terminalOf(hardware, unit).keyboard;
  if (hardware.isTimeSharing) return flag ? NEVER : sentAt + KEY_TIME;
  if (habit === "deaf" ? unit > 0 : flag || !wantsInput) return NEVER;
  const alone = keys.length - keysTaken === 1 && !isPasting;
  // Not endsWith, which takes longer than an instruction does.
  if (keys.charCodeAt(keys.length - 1) === CTRL_C_CODE)
    return sentAt + (alone ? KEY_TIME : Math.min(PATIENCE[habit], OVERTAKING_TIME));
  return sentAt + (alone && habit !== "deaf" ? KEY_TIME : PATIENCE[habit]);
}

/** Sends the next key to a program that waits for it. */
export function sendKey(hardware: Hardware, unit: number): void {
  terminalOf(hardware, unit).keyboard.habit = hardware.cpu.ion ? "sleeps" : "polls";
  strike(hardware, unit, new Teletype(consoleOf(hardware, unit)).takeKey());
}

/** Sends a key whose time has come to a program that is busy. */
export function forceKey(hardware: Hardware, unit: number): void {
  const { keyboard } = terminalOf(hardware, unit);
  const teletype = new Teletype(consoleOf(hardware, unit));
  if (hardware.isTimeSharing) keyboard.habit = "busy";
  if (keyboard.habit !== "busy" && teletype.state.keys.endsWith(CTRL_C) && teletype.takeSignal(CTRL_C)) {
    strike(hardware, unit, CTRL_C);
    return;
  }
  if (hardware.clock.now >= keyboard.sentAt + PATIENCE[keyboard.habit]) keyboard.habit = "busy";
  strike(hardware, unit, teletype.takeKey());
}

function strike(hardware: Hardware, unit: number, key = ""): void {
  const { keyboard } = terminalOf(hardware, unit);
  const teletype = consoleOf(hardware, unit);
  const code = upperCase(key).charCodeAt(0);
  keyboard.isPasting = teletype.keysTaken < teletype.keys.length;
  // A Teletype has no key for anything beyond ASCII.
  teletype.wantsInput = !(code < 0o200);
  if (teletype.wantsInput) return;
  keyboard.buffer = code | 0o200;
  keyboard.flag = true;
  keyboard.sentAt = hardware.clock.now;
}
