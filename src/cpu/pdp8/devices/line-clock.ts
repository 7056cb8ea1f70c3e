/** The DK8-EA line-frequency clock. A tick is queued only while a program uses it, so that a prompt can be idle. */
import { isScheduled, SECOND, schedule } from "../../../core/clock.ts";
import type { Hardware } from "../state.ts";
import type { Peripheral } from "./peripheral.ts";

export const CLSK = 0o6133;
export const TICK = "line clock";
const TICKS_PER_SECOND = 60;

/** Ticks fall on exact sixtieths of a second since power-on, however late the last was noticed. */
export function awaitTick({ clock, lineClock }: Hardware): void {
  if (lineClock.flag || isScheduled(clock, TICK)) return;
  const withinSecond = clock.now % SECOND;
  const next = Math.floor((withinSecond * TICKS_PER_SECOND) / SECOND) + 1;
  schedule(clock, Math.ceil((next * SECOND) / TICKS_PER_SECOND) - withinSecond, TICK);
}

export const LINE_CLOCK: Peripheral = {
  transfers: [
    {
      word: 0o6131,
      mnemonic: "CLEI",
      act(hardware) {
        hardware.lineClock.interrupts = true;
        awaitTick(hardware);
      },
    },
    {
      word: 0o6132,
      mnemonic: "CLDI",
      act({ lineClock }) {
        lineClock.interrupts = false;
      },
    },
    {
      word: CLSK,
      mnemonic: "CLSK",
      test: ({ lineClock }) => lineClock.flag,
      onlyOnSkip: true,
      act(hardware) {
        hardware.lineClock.flag = false;
        awaitTick(hardware);
      },
    },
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
