import type { Program } from "../../cpu/sentry/code.ts";
import type { EngineState } from "../../cpu/sentry/state.ts";

/** What the EDITOR pane shows. */
export interface DocumentState {
  readonly name: string;
  /** A program's own source; or null for the disc file of that name, as it is now. */
  readonly text: string | null;
}

export interface SentryState extends EngineState {
  monitor: "DOPSY" | "TOPSY";
  hasGreeted: boolean;
  /** What the keyboard is for while no test is running. */
  keyboard: "commands" | "source" | "editor";
  /** The last object program, until the next compilation (3.3). */
  workingStorage: Program | null;
  document: DocumentState;
  /** The step count at the last `load` from the host, which leaves a program about to begin. */
  loadedAtStep: number;
}
