/**
 * The keyboard half of the KL8-E.
 *
 * A typist watches the paper, and a paste does not, so keys wait in the Teletype's queue until the program is
 * ready for them. A program that waits for a key gets one at once. One that is busy gets it when `keyDue` says.
 */
import { MILLISECOND, SECOND } from "../../../core/clock.ts";
import { upperCase } from "../../../core/text.ts";
import { Teletype } from "../../../io/teletype.ts";
import { type Hardware, type KeyboardState, TTY } from "../state.ts";
import type { Peripheral } from "./peripheral.ts";

export const KSF = 0o6031;
export const CTRL_C = "\x03";
const CTRL_C_CODE = 3;

/** The fastest that a Model 33 sends. */
const KEY_TIME = 100 * MILLISECOND;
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

function clearFlag({ keyboard }: Hardware): void {
  keyboard.flag = false;
}

export const KEYBOARD: Peripheral = {
  transfers: [
    { word: 0o6030, mnemonic: "KCF", act: clearFlag },
    { word: KSF, mnemonic: "KSF", test: ({ keyboard }) => keyboard.flag },
    {
      word: 0o6032,
      mnemonic: "KCC",
      act(hardware) {
        clearFlag(hardware);
        hardware.cpu.ac = 0;
      },
    },
    {
      word: 0o6034,
      mnemonic: "KRS",
      act({ cpu, keyboard }) {
        cpu.ac |= keyboard.buffer;
      },
    },
    {
      word: 0o6035,
      mnemonic: "KIE",
      act({ cpu, teleprinter }) {
        teleprinter.interrupts = (cpu.ac & 1) === 1;
      },
    },
    {
      word: 0o6036,
      mnemonic: "KRB",
      act(hardware) {
        clearFlag(hardware);
        hardware.cpu.ac = hardware.keyboard.buffer;
      },
    },
  ],
  wantsInterrupt: ({ keyboard, teleprinter }) => keyboard.flag && teleprinter.interrupts,
  clear: clearFlag,
};

/** Notes that the program would notice a key. */
export function listen({ consoles, keyboard }: Hardware): void {
  if (keyboard.flag) return;
  consoles[TTY].wantsInput = true;
  if (keyboard.habit === "deaf") keyboard.habit = "busy";
}

/** False when no word of core is an instruction that could take a key. */
export function couldReadKeys({ core }: Hardware): boolean {
  return KEYBOARD.transfers.some(({ word }) => core.includes(word));
}

/** A new program starts. */
export function forgetHabit({ consoles, keyboard, clock }: Hardware): void {
  consoles[TTY].wantsInput = false;
  keyboard.habit = "deaf";
  keyboard.sentAt = clock.now;
}

/** When a program that does not wait gets the next key; for a deaf one, when Ctrl-C stops it. */
export function keyDue({ consoles, keyboard }: Hardware): number {
  const { keys, keysTaken, wantsInput } = consoles[TTY];
  if (keysTaken >= keys.length) return NEVER;
  const { habit, flag, sentAt } = keyboard;
  if (habit !== "deaf" && (flag || !wantsInput)) return NEVER;
  const alone = keys.length - keysTaken === 1;
  // Not endsWith, which takes longer than an instruction does.
  if (keys.charCodeAt(keys.length - 1) === CTRL_C_CODE)
    return sentAt + (alone ? KEY_TIME : Math.min(PATIENCE[habit], OVERTAKING_TIME));
  return sentAt + (alone && habit !== "deaf" ? KEY_TIME : PATIENCE[habit]);
}

/** Sends the next key to a program that waits for it. */
export function sendKey(hardware: Hardware): void {
  hardware.keyboard.habit = hardware.cpu.ion ? "sleeps" : "polls";
  strike(hardware, new Teletype(hardware.consoles[TTY]).takeKey());
}

/** Sends a key whose time has come to a program that is busy. */
export function forceKey(hardware: Hardware): void {
  const { keyboard, clock } = hardware;
  const teletype = new Teletype(hardware.consoles[TTY]);
  if (keyboard.habit !== "busy" && teletype.state.keys.endsWith(CTRL_C) && teletype.takeSignal(CTRL_C)) {
    strike(hardware, CTRL_C);
    return;
  }
  if (clock.now >= keyboard.sentAt + PATIENCE[keyboard.habit]) keyboard.habit = "busy";
  strike(hardware, teletype.takeKey());
}

function strike({ keyboard, clock, consoles }: Hardware, key = ""): void {
  const code = upperCase(key).charCodeAt(0);
  // A Teletype has no key for anything beyond ASCII.
  consoles[TTY].wantsInput = !(code < 0o200);
  if (consoles[TTY].wantsInput) return;
  keyboard.buffer = code | 0o200;
  keyboard.flag = true;
  keyboard.sentAt = clock.now;
}
