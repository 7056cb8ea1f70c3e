import type { Assembly, ProgramStatus } from "../../core/machine.ts";

/** Where in the history each run of a program began, so that a profile counts one run of one program. */
export class RunStarts {
  /** Step counts, in order. */
  private readonly starts: number[] = [];
  /** Tells a halted program from another that is started in its place. */
  private haltedLines: string | undefined;

  private hadNoProgram = false;
  private isBeginning = false;

  /** Call it whenever the machine has run, or has been given an input. */
  observe({ machine, state }: Assembly): void {
    const status = machine.program.status();
    if (status === "running" && this.haltedLines === undefined && !this.hadNoProgram) return;
    const lines = (): string => JSON.stringify(machine.tracing?.codeLines());
    if (status === "halted") this.haltedLines ??= lines();
    else {
      const isGoingOn = status === "running" && this.haltedLines === lines();
      if (!isGoingOn) this.mark(state.steps);
      this.isBeginning = status === "running" && !isGoingOn;
      this.haltedLines = undefined;
    }
    this.hadNoProgram = status === "none" || status === "ended";
  }

  /** True once for each run, if it is asked before the first statement. */
  takeBeginning(): boolean {
    const { isBeginning } = this;
    this.isBeginning = false;
    return isBeginning;
  }

  mark(steps: number): void {
    if (steps > (this.starts.at(-1) ?? -1)) this.starts.push(steps);
  }

  /** The machine has gone back. */
  rewound(): void {
    this.hadNoProgram = this.isBeginning = false;
    this.haltedLines = undefined;
  }

  /** The future has been dropped. */
  forgetAfter(steps: number): void {
    this.starts.length = this.starts.findLastIndex((start) => start <= steps) + 1;
  }

  /** Of the run in progress, or else the last. */
  latest(steps: number, status: ProgramStatus): number {
    const isUnderWay = status === "running" || status === "halted";
    return this.starts.findLast((start) => start < steps || (start === steps && isUnderWay)) ?? 0;
  }
}
