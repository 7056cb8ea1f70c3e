/** A system that waits for a key and counts the clock's ticks, as TSS/8 does, is never idle. The screen is told, and paces it. */
import { MICROSECOND, MILLISECOND, SECOND } from "../../core/clock.ts";
import { TICK } from "../../cpu/pdp8/devices/line-clock.ts";
import { consoleOf, type Hardware, TERMINAL_UNITS, terminalOf } from "../../cpu/pdp8/state.ts";

/** Long enough to hold several ticks, so that the answer does not depend on where in one it is asked. */
const SAMPLE_TIME = 100 * MILLISECOND;
/** A program that runs an instruction less often than this is waiting for most of the time. */
const SLOWEST_WORK = 12 * MICROSECOND;

/** What it remembers is no part of the state, since the pace changes nothing that happens. */
export function timeMarker(hardware: Hardware): () => boolean {
  const { clock } = hardware;
  let sample = { steps: hardware.steps, now: clock.now };
  let wasWaiting = false;
  const isTyping = (unit: number): boolean =>
    consoleOf(hardware, unit).keys !== "" ||
    clock.now - terminalOf(hardware, unit).keyboard.sentAt < SECOND / 2;
  return () => {
    const { steps, cpu, lineClock, keyboard } = hardware;
    if (clock.now - sample.now >= SAMPLE_TIME) {
      wasWaiting = (steps - sample.steps) * SLOWEST_WORK < clock.now - sample.now;
      sample = { steps, now: clock.now };
    }
    const isTicking = cpu.running && lineClock.interrupts && clock.events.every(({ kind }) => kind === TICK);
    return wasWaiting && isTicking && keyboard.habit !== "deaf" && !TERMINAL_UNITS.some(isTyping);
  };
}
