import type { HelpEntry } from "../../core/machine.ts";
import type { ScreenState } from "../screen-state.ts";

/** A command that only the screen has, or that it takes before the session's command of the same name. */
export interface ScreenCommand extends HelpEntry {
  readonly name: string;
  /** What the trimmed argument must look like. */
  readonly form: RegExp;
  /** For a name that the session has too: false leaves this line to the session. */
  claims?(screen: ScreenState, argument: string): boolean;
  run(screen: ScreenState, argument: string): unknown;
  /** What may follow the words typed so far. */
  complete?(screen: ScreenState, words: readonly string[]): readonly string[];
}

export const firstWord =
  (choices: (screen: ScreenState) => readonly string[]): ScreenCommand["complete"] =>
  (screen, words) =>
    words.length === 0 ? choices(screen) : [];
