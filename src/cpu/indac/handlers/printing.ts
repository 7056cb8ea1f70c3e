/**
 * A console's one-page buffer (3.8.3). A message goes on the paper as it enters the buffer, and the buffer empties at
 * the console's own pace. A SNAP whose message does not fit bids for room, 20 characters at a time (3.6.1.1.4).
 */
import { characterTime } from "../../pdp8/devices/teleprinter.ts";
import { PAGE_WORDS } from "../job.ts";
import type { Processor } from "../processor.ts";
import { BACKGROUND, type Message } from "../state.ts";

const BID = 20;

/** A new line is two characters. */
function lengthOf(text: string): number {
  let length = text.length;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) length++;
  return length;
}

function roomAt(p: Processor, unit: number, text: string): number {
  return p.state.consoles[unit].emptyAt - (PAGE_WORDS - lengthOf(text)) * characterTime(p.site.state);
}

/** When the buffer will take the next bid of a message. */
export function bidTime(p: Processor, { unit, text }: Message): number {
  return roomAt(p, unit, text.slice(0, BID));
}

/** Prints as much as the buffer has room for. True when that is all of the message. */
export function printWhatFits(p: Processor, message: Message): boolean {
  const { unit } = message;
  const console = p.state.consoles[unit];
  const { now } = p.site.state.clock;
  console.emptyAt = Math.max(console.emptyAt, now);
  while (message.text !== "" && bidTime(p, message) <= now) {
    const bid = message.text.slice(0, BID);
    p.teletypes[unit].print(bid);
    console.emptyAt += lengthOf(bid) * characterTime(p.site.state);
    message.text = message.text.slice(BID);
  }
  return message.text === "";
}

/** The foreground breaks into a background message at the end of a line: this takes the rest of that line. */
export function takeOpenLine(p: Processor, unit: number): string {
  const held = p.state.tasks[BACKGROUND]?.message;
  if (held?.unit !== unit || p.teletypes[unit].state.column === 0) return "";
  const line = held.text.slice(0, held.text.indexOf("\n") + 1 || undefined);
  held.text = held.text.slice(line.length);
  return line;
}
