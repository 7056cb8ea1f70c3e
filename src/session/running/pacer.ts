import { MILLISECOND } from "../../core/clock.ts";
import { FOREVER } from "../debugger/logged-machine.ts";
import { hostMs } from "./host-clock.ts";

/** "real" keeps emulated time in step with the wall clock; "period" also prints at the console's own rate. */
export const SPEEDS = ["max", "real", "period"] as const;
export type Speed = (typeof SPEEDS)[number];

/** A machine that has fallen further behind the wall clock than this does not rush to catch up. */
const MAX_LAG = 250 * MILLISECOND;

/** Holds a machine, and what it prints, to the wall clock. It changes when things are seen, never what happens. */
export class Pacer {
  speed: Speed = "max";
  /** Printed, and not yet shown. */
  held = "";
  isMarkingTime = false;
  private readonly characterMs: number;
  /** Emulated time less the host's. */
  private offset = 0;
  private shownUntilMs = 0;

  constructor(charactersPerSecond: number) {
    this.characterMs = 1000 / charactersPerSecond;
  }

  /** The emulated time that the wall clock allows. A machine that sat idle keeps all the time that passed. */
  allowedTime(now: number, wasIdle: boolean): number {
    if (this.speed === "max" && !this.isMarkingTime) return FOREVER;
    const allowed = Math.round(hostMs() * MILLISECOND) + this.offset;
    if (wasIdle || allowed - now <= MAX_LAG) return allowed;
    this.synchronise(now);
    return now;
  }

  /** A machine that only counts its clock's ticks is held to the wall clock at any speed, or it would take a whole core. */
  markTime(isMarkingTime: boolean, now: number): void {
    if (isMarkingTime && !this.isMarkingTime && this.speed === "max") this.synchronise(now);
    this.isMarkingTime = isMarkingTime;
  }

  /** Takes this moment of the wall clock to be `now`. */
  synchronise(now: number): void {
    this.offset = now - Math.round(hostMs() * MILLISECOND);
  }

  hold(output: string): void {
    if (this.held === "") this.shownUntilMs = Math.max(this.shownUntilMs, hostMs() - this.characterMs);
    this.held += output;
  }

  /** The held output whose time has come. */
  release(): string {
    let count = this.held.length;
    if (this.speed === "period") {
      count = Math.min(count, Math.max(0, Math.floor((hostMs() - this.shownUntilMs) / this.characterMs)));
      this.shownUntilMs += count * this.characterMs;
    }
    const shown = this.held.slice(0, count);
    this.held = this.held.slice(count);
    return shown;
  }
}
