/** GENDAC's side of the keyboard (7.8). */
import type { Dialogue } from "../../../../core/dialogue.ts";
import { acceptKey, isPrinting, RETURN, readKey } from "../../console.ts";
import { askString, parseSpec } from "../../decoder.ts";
import type { FileSpec } from "../../directory.ts";
import { MonitorError, type System } from "../../system.ts";

const GROUP_HELP = ["TYPE 'Y' TO INCLUDE,", "'N' TO OMIT,", "'I' FOR MORE INFORMATION."];

export function print({ teletype }: System, lines: readonly string[]): void {
  for (const line of lines) teletype.line(line);
}

/** One key answers. A Return is passed over, for the operator who adds one to each answer. */
export function* askYes(
  system: System,
  question: string,
  details: readonly string[],
  help: readonly string[] = GROUP_HELP,
): Dialogue<boolean> {
  const { teletype } = system;
  for (let prompt = `${question}?`; ; ) {
    teletype.print(`${prompt}-`);
    let key = yield* readKey(system);
    while (!isPrinting(key)) key = yield* readKey(system);
    acceptKey(system, RETURN);
    teletype.line(key);
    if (key === "Y" || key === "N") return key === "Y";
    if (key === "I") prompt = `${details.join("\n")}?`;
    else prompt = key === "?" ? help.join("\n") : "?";
  }
}

export function* askInput(system: System): Dialogue<FileSpec | undefined> {
  const typed = yield* askString(system, "*IN-", 1);
  try {
    return parseSpec(typed);
  } catch (error) {
    if (!(error instanceof MonitorError)) throw error;
    print(system, ["?"]);
    return undefined;
  }
}
