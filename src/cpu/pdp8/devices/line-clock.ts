/** The DK8-EA line-frequency clock, with the three IOTs that the PDP-8/A added.
 * A tick is queued only while a program uses it, so that a prompt can be idle. */
import { isScheduled, SECOND, schedule } from "../../../core/clock.ts";
import type { Hardware } from "../state.ts";
import type { Peripheral } from "./peripheral.ts";

const CLSK = 0o6133;
const SKIP_ONLY = 0o6137;
export const TICK = "line clock";

export function testsClock(word: number): boolean {
  return word === CLSK || word === SKIP_ONLY;
}

/** Ticks fall on exact fractions of a second since power-on, however late the last was noticed. */
export function awaitTick({ clock, lineClock }: Hardware): void {
  if (lineClock.flag || isScheduled(clock, TICK)) return;
  const withinSecond = clock.now % SECOND;
  const next = Math.floor((withinSecond * lineClock.ticksPerSecond) / SECOND) + 1;
  schedule(clock, Math.ceil((next * SECOND) / lineClock.ticksPerSecond) - withinSecond, TICK);
}

function enable(hardware: Hardware, interrupts: boolean): void {
  hardware.lineClock.interrupts = interrupts;
  if (interrupts) awaitTick(hardware);
}

function clearFlag(hardware: Hardware): void {
  hardware.lineClock.flag = false;
  awaitTick(hardware);
}

const hasTicked = ({ lineClock }: Hardware): boolean => lineClock.flag;

export const LINE_CLOCK: Peripheral = {
  transfers: [
    { word: 0o6131, mnemonic: "CLEI", act: (hardware) => enable(hardware, true) },
    { word: 0o6132, mnemonic: "CLDI", act: (hardware) => enable(hardware, false) },
    { word: CLSK, mnemonic: "CLSK", test: hasTicked, onlyOnSkip: true, act: clearFlag },
    { word: 0o6135, mnemonic: "CLLE", act: (hardware) => enable(hardware, (hardware.cpu.ac & 1) === 1) },
    { word: 0o6136, mnemonic: "CLCL", act: clearFlag },
    { word: SKIP_ONLY, test: hasTicked },
  ],
  events: {
    [TICK]({ lineClock }) {
      lineClock.flag = true;
    },
  },
  wantsInterrupt: ({ lineClock }) => lineClock.flag && lineClock.interrupts,
  clear({ lineClock }) {
    lineClock.flag = lineClock.interrupts = false;
  },
};
