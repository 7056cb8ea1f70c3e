import type { Assembly, ProgramStatus } from "../../core/machine.ts";

/** Where in the history each run of a program began, so that a profile counts one run of one program. */
export class RunStarts {
  /** Step counts, in order. */
  private readonly starts: number[] = [];
  /** Where a halted program stands, and its lines: they tell going on from starting again. */
  private haltedAt: string | undefined;

  private hadNoProgram = false;
  private isBeginning = false;

  /** Call it whenever the machine has run, or has been given an input. */
  observe({ machine, state }: Assembly): void {
    const status = machine.program.status();
    if (status === "running" && this.haltedAt === undefined && !this.hadNoProgram) return;
    const place = (): string => JSON.stringify([machine.program.address(), machine.tracing.codeLines()]);
    if (status === "halted") this.haltedAt ??= place();
    else {
      const isGoingOn = status === "running" && this.haltedAt === place();
      if (!isGoingOn) this.mark(state.steps);
      this.isBeginning = status === "running" && !isGoingOn;
      this.haltedAt = undefined;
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
    this.haltedAt = undefined;
  }

  /** The future has been dropped. */
  forgetAfter(steps: number): void {
    this.starts.length = this.starts.findLastIndex((start) => start <= steps) + 1;
  }

  /** The first start after a step count. */
  after(steps: number): number {
    return this.starts.find((start) => start > steps) ?? Number.POSITIVE_INFINITY;
  }

  /** Of the run in progress, or else the last. */
  latest(steps: number, status: ProgramStatus): number {
    const isUnderWay = status === "running" || status === "halted";
    return this.starts.findLast((start) => start < steps || (start === steps && isUnderWay)) ?? 0;
  }
}
