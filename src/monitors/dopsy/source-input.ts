/** Source text from the keyboard, the tape reader and the card reader (2.3). */
import type { Dialogue } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import { MAX_SOURCE_BYTES } from "../../core/limits.ts";
import { LINE_RULES } from "../../cpu/sentry/peripherals.ts";
import { isEmpty, nextRecord } from "../../cpu/sentry/readers.ts";
import { isEndOfFile } from "../../langs/factor/cards.ts";
import { CONTROL_C, type Console } from "./commands.ts";

export const SOURCE_DEVICES = ["TTK", "TTR", "CR"] as const;
export type SourceDevice = (typeof SOURCE_DEVICES)[number];

export const isSourceDevice = (word: string): word is SourceDevice =>
  SOURCE_DEVICES.some((name) => name === word);

const SOURCE_RULES = { ...LINE_RULES, breaks: CONTROL_C };

/** The records up to `//`. `isLast` sees the text after each line from the keyboard, and may end it there. */
export function* readRecords(
  console: Console,
  device: SourceDevice,
  isLast: (lines: readonly string[]) => boolean = () => false,
): Dialogue<string> {
  const lines = device === "TTK" ? yield* fromKeyboard(console, isLast) : fromReader(console, device);
  return lines.map((line) => `${line}\n`).join("");
}

function fromReader({ state }: Console, device: "TTR" | "CR"): string[] {
  const reader = state.readers[device];
  // 3.2.2 has the computer halt at 100B.
  if (isEmpty(reader)) throw new UserError(`error halt at 100B: ${device} is empty. Attach a file to it`);
  const lines: string[] = [];
  for (let line = nextRecord(reader); line !== undefined && !isEndOfFile(line); line = nextRecord(reader))
    // On paper tape a Control-L is never a form feed: it deletes its line (2.3.3).
    lines.push(device === "TTR" ? line.slice(line.lastIndexOf("\f") + 1) : line);
  return lines;
}

function* fromKeyboard(
  { state, teletype }: Console,
  isLast: (lines: readonly string[]) => boolean,
): Dialogue<string[]> {
  const lines: string[] = [];
  state.keyboard = "source";
  for (let size = 0; size <= MAX_SOURCE_BYTES; ) {
    const line = yield* teletype.ask("", SOURCE_RULES);
    if (line.endsWith(CONTROL_C)) throw new UserError("cancelled");
    if (isEndOfFile(line)) return lines;
    size += line.length + 1;
    lines.push(line);
    if (isLast(lines)) return lines;
  }
  throw new UserError("the source is larger than the limit of 4 MiB");
}
