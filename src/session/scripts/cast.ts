import { SECOND } from "../../core/clock.ts";
import { printableText } from "../../core/text.ts";
import type { Session } from "../session.ts";

/** Ten characters a second is true to a Teletype, and too slow to watch. */
const MIN_CHARACTERS_PER_SECOND = 60;
const HEADER = { version: 2, width: 80, height: 24, idle_time_limit: 2 };

/** Writes a session's console as asciicast v2. Times are emulated time plus print time, so a cast is repeatable. */
export function filmSession(session: Session, write: (text: string) => void): void {
  const clocks = new Map<string, number>();
  let seconds = 0;
  write(`${JSON.stringify(HEADER)}\n`);
  session.on("output", (output, console) => {
    const runner = session.current;
    if (!runner || (console !== 0 && console !== runner.consoleIndex)) return;
    const { now } = runner.state.clock;
    seconds += Math.max(0, now - (clocks.get(runner.name) ?? now)) / SECOND;
    clocks.set(runner.name, now);
    const rate = Math.max(MIN_CHARACTERS_PER_SECOND, runner.definition.console.charactersPerSecond);
    for (const line of printableText(output).match(/[^\n]*\n|[^\n]+/g) ?? []) {
      write(`${JSON.stringify([Number(seconds.toFixed(6)), "o", line.replace("\n", "\r\n")])}\n`);
      seconds += line.length / rate;
    }
  });
}
