/** What lets the debugger follow a program at full speed. An engine knows where the stops are, not what they are for. */

export interface Tracing {
  /**
   * Sets the traps for the runs that follow, or with undefined takes them away. `run` then also returns "budget",
   * with some of it unspent, before any statement at which a trap may be due. The statement that was about to begin
   * when `run` was called is never held. Returning where no trap is due costs only time, and not returning where one
   * is due is a fault. Traps are no part of the state, and change nothing that happens.
   *
   * They hold for any program that comes later, too. It is called again whenever they change, so it should be quick.
   */
  arm(traps: Traps | undefined): void;
  /**
   * The calls in progress, innermost first, each as the place that it was made from. An interrupt counts as a call
   * from the place that it interrupted.
   */
  calls(): readonly Caller[];
  /** The length of `calls()`. Cheap. */
  depth(): number;
  /** The lines of the latest program at which a statement can begin. */
  codeLines(): readonly CodeLine[];
}

export interface Traps {
  /** Due when `ProgramControl.line` is one of these. */
  readonly lines: ReadonlySet<number>;
  /** Due when `ProgramControl.address` is one of these. */
  readonly addresses: ReadonlySet<number>;
  /** Due when `depth` is this or less; -1 for never. */
  readonly depth: number;
  /** Due when one of these has changed, or a watched name has come to mean another variable. */
  readonly watches: readonly Watched[];
  /** Looks at all the watches the slow way, for an engine that has no quicker one. The state must be up to date. */
  hasChanged(): boolean;
}

/** Names are those of the machine's `Inspection`. A variable may be out of scope, or not exist at all. */
export type Watched =
  | { readonly kind: "variable"; readonly name: string; readonly index?: number }
  | { readonly kind: "register"; readonly name: string }
  | { readonly kind: "memory"; readonly space: string; readonly address: number };

export interface Caller {
  /** As `ProgramControl` counts them; the line is 0 where there is no source. */
  readonly line: number;
  readonly address: number;
  /** What was called there, if it has a name: "SQRT", "interrupt". */
  readonly called?: string;
}

export interface CodeLine {
  /** As `break` counts it. */
  readonly line: number;
  /** Its row in the source file, from 1. */
  readonly row: number;
}
