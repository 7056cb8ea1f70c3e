import type { Runner } from "../../session/running/runner.ts";
import { type Piece, piece } from "../lines.ts";

const NEVER = "never";
/** With the blank after it. */
export const COUNT_WIDTH = NEVER.length + 1;
const UNITS = ["", "k", "M", "G", "T"];

/** How often each line has run. The history is replayed a little at a time, and only while the counts are shown. */
export class Counts {
  isShown = false;
  private readonly runner: () => Runner;
  private readonly changed: () => void;
  private counts: ReadonlyMap<number, number> = new Map();
  private codeLines: ReadonlySet<number> = new Set();
  private turn: NodeJS.Immediate | undefined;
  /** What the counts are short of, for the border; "" when they are whole. */
  private shortfall = "";

  constructor(runner: () => Runner, changed: () => void) {
    this.runner = runner;
    this.changed = changed;
  }

  get note(): string {
    return this.isShown ? this.shortfall : "";
  }

  /** Call it before each look. */
  update(): void {
    const { timeline, machine, state } = this.runner();
    const profile = timeline.profile();
    const isDone = profile.follow(state.steps, state.clock.now);
    if (!isDone) this.countOn();
    const share = Math.floor(
      (100 * (profile.steps - profile.from)) / Math.max(1, state.steps - profile.from),
    );
    this.shortfall = isDone ? (profile.isWhole ? "" : "counts of the history only") : `counting ${share}%`;
    this.counts = profile.counts();
    // Until all has been counted, a line with no count may yet get one.
    const lines = isDone && profile.isWhole ? machine.tracing.codeLines() : undefined;
    this.codeLines = new Set(lines?.map(({ line }) => line));
  }

  pieceFor(line: number): Piece {
    const count = line > 0 ? (this.counts.get(line) ?? 0) : 0;
    const [text, style] =
      count > 0 ? [spelt(count), "number" as const] : [this.codeLines.has(line) ? NEVER : "", "bad" as const];
    return piece(`${text.padStart(NEVER.length)} `, style);
  }

  /** Between frames too, unless the program is running: that would outrun the count, and be slowed by it. */
  private countOn(): void {
    if (this.turn || !this.isShown || this.runner().activity === "RUNNING") return;
    this.turn = setImmediate(() => {
      this.turn = undefined;
      const { timeline, state } = this.runner();
      if (!timeline.profile().follow(state.steps, state.clock.now)) this.countOn();
      this.changed();
    });
  }
}

function spelt(count: number): string {
  const unit = count < 10 ** NEVER.length ? 0 : UNITS.findIndex((_, at) => count < 10_000 * 1000 ** at);
  return Math.floor(count / 1000 ** unit) + UNITS[unit];
}
