/** How far to run. Whatever it says, a run also ends at a breakpoint and when the machine is idle. */
export interface Goal {
  /** A step count to stop at. */
  readonly steps?: number;
  /** An emulated time to stop at. */
  readonly until?: number;
  /** An idle machine waits for `until`, instead of ending the run. */
  readonly passTime?: boolean;
  readonly stopAtEnd?: boolean;
  /** Nobody is waiting for it to end: it is a live machine between commands. */
  readonly isFree?: boolean;
  /** Asked before each slice. */
  readonly done?: () => boolean;
  /** Asks `done` before every statement, too. */
  readonly singly?: boolean;
  /** Ends the run before the next statement that has this many calls in progress, or fewer. */
  readonly depth?: number;
}

export type RunResult = "done" | "steps" | "time" | "idle" | "ended" | "break" | "returned" | "interrupted";
