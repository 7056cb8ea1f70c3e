import { setImmediate as nextTurn } from "node:timers/promises";
import { hostMs } from "./host-clock.ts";

/** The longest that a task keeps the host from its keyboard. */
const BREATH_MS = 5;

/** A machine's long work: a run, a search or a count. There is one at a time, and it breathes so that keys are heard. */
export class Tasks {
  /** Of a search or a count. The share is from 0 to 1. */
  progress: { readonly doing: string; readonly share: number } | undefined;
  private readonly onBreath: () => Promise<void> | undefined;
  private latest = 0;
  private breathedMs = 0;

  constructor(onBreath: () => Promise<void> | undefined) {
    this.onBreath = onBreath;
  }

  /** Ends the task in progress. The result tells whether the new one has been ended in its turn. */
  begin(): () => boolean {
    const task = ++this.latest;
    return () => task !== this.latest;
  }

  interrupt(): void {
    this.latest++;
  }

  get isBreathDue(): boolean {
    return hostMs() - this.breathedMs > BREATH_MS;
  }

  async breathe(): Promise<void> {
    if (!this.isBreathDue) return;
    await this.onBreath();
    await nextTurn();
    this.breathedMs = hostMs();
  }

  /** Carries out work that yields its share done. Undefined if it is interrupted. */
  async complete<Value>(
    doing: string,
    work: Generator<number, Value>,
  ): Promise<{ value: Value } | undefined> {
    const isInterrupted = this.begin();
    try {
      for (let turn = work.next(); ; turn = work.next()) {
        if (turn.done) return turn;
        if (!this.isBreathDue) continue;
        this.progress = { doing, share: turn.value };
        await this.breathe();
        if (isInterrupted()) return undefined;
      }
    } finally {
      this.progress = undefined;
    }
  }
}
