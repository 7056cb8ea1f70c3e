import type { HelpEntry } from "../../core/machine.ts";
import type { Workbench } from "../workbench.ts";

/** A command that only the screen has, or that it takes before the session's command of the same name. */
export interface ScreenCommand extends HelpEntry {
  readonly name: string;
  /** What the trimmed argument must look like. */
  readonly form: RegExp;
  /** For a name that the session has too: false leaves this line to the session. */
  claims?(bench: Workbench, argument: string): boolean;
  run(bench: Workbench, argument: string): unknown;
  /** What may follow the words typed so far. */
  complete?(bench: Workbench, words: readonly string[]): readonly string[];
}

export const firstWord =
  (choices: (bench: Workbench) => readonly string[]): ScreenCommand["complete"] =>
  (bench, words) =>
    words.length === 0 ? choices(bench) : [];
