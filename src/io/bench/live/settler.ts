/**
 * Carries changes through a board in waves. In a wave the changed nets take their voltages, and then every chip
 * that sees a change acts at once, so flip-flops on one clock all take their neighbours' old outputs.
 */
import { NEVER } from "../chips/chip.ts";
import type { Layout } from "./layout.ts";
import type { Net } from "./net.ts";
import type { Package } from "./package.ts";

const SPARE_WAVES = 16;
/** A ring with a slow output in it would go round for as long as the tester waits. */
const MOST_LAGS_IN_A_ROW = 64;

export class Settler {
  /** When a slow output next moves. */
  due = NEVER;
  private readonly slow: readonly Package[];
  private readonly packages: readonly Package[];
  private readonly nets: Net[];
  private netCount = 0;
  private readonly chips: Package[];
  private chipCount = 0;
  private wake = 0;
  /** More waves than this mean feedback: no path without it passes more outputs than there are. */
  private readonly longestPath: number;

  /** Everything starts as changed. Whatever has not really changed comes to nothing, so a restored bench is exact. */
  constructor({ nets, packages }: Layout) {
    this.packages = packages;
    this.nets = [...nets];
    this.chips = [...packages];
    this.longestPath = nets.reduce((sum, net) => sum + net.outputs.length, SPARE_WAVES);
    this.slow = packages.filter(({ isSlow }) => isSlow);
    this.findDue();
    for (const net of nets) this.touch(net);
  }

  touch(net: Net): void {
    net.present = undefined;
    if (net.isQueued || net.listeners.length === 0) return;
    net.isQueued = true;
    this.nets[this.netCount++] = net;
  }

  /** A loop that oscillates is left where it has got to, and goes on at the next call. */
  settle(drives: Float64Array, now: number): void {
    if (now >= this.due) for (const chip of this.slow) this.touchPins(chip, chip.catchUp(now));
    if (now >= this.wake) {
      this.wake = NEVER;
      for (const chip of this.packages) this.queue(chip);
    }
    for (let wave = 0; this.netCount + this.chipCount > 0 && wave < 2 * this.longestPath; wave++) {
      this.senseNets(drives);
      if (wave < this.longestPath) this.runChips(now);
      else this.breakTie(wave, now);
    }
    if (this.slow.length > 0) this.findDue();
  }

  /** With the drivers as they were: each slow output moves at its own time, so delays in a row add up. */
  elapse(drives: Float64Array, now: number): void {
    for (let count = 0; this.due <= now && count < MOST_LAGS_IN_A_ROW; count++) this.settle(drives, this.due);
  }

  private findDue(): void {
    this.due = NEVER;
    for (const { state } of this.slow) for (const { due } of state.lags) this.due = Math.min(this.due, due);
  }

  private queue(chip: Package): void {
    if (chip.isQueued) return;
    chip.isQueued = true;
    this.chips[this.chipCount++] = chip;
  }

  private senseNets(drives: Float64Array): void {
    for (let at = 0; at < this.netCount; at++) {
      const net = this.nets[at];
      const { listeners } = net;
      const { volts } = net.solved(drives);
      net.isQueued = false;
      for (let each = 0; each < listeners.length; each++) {
        const leg = listeners[each];
        leg.owner.sense(leg, volts);
        this.queue(leg.owner);
      }
    }
    this.netCount = 0;
  }

  private runChips(now: number): void {
    for (let at = 0; at < this.chipCount; at++) {
      const chip = this.chips[at];
      chip.isQueued = false;
      if (chip.vcc !== chip.state.vcc) this.resupply(chip);
      else if (chip.hasNews(now)) this.run(chip, chip.inputs, now);
      if (chip.state.wake < this.wake) this.wake = chip.state.wake;
    }
    this.chipCount = 0;
  }

  /** The two gates of a latch that are let go together would swap for ever. One input at a time lets one win. */
  private breakTie(wave: number, now: number): void {
    const queued = this.chips.slice(0, this.chipCount);
    this.chipCount = 0;
    for (const chip of queued) chip.isQueued = false;
    const waiting = queued.filter((chip) => chip.vcc !== chip.state.vcc || chip.hasNews(now));
    if (waiting.length === 0) return;
    for (const chip of waiting) this.queue(chip);
    const chip = waiting.sort((one, other) => one.index - other.index)[wave % waiting.length];
    const changed = chip.inputs ^ chip.state.inputs;
    if (chip.vcc !== chip.state.vcc) this.resupply(chip);
    else this.run(chip, chip.state.inputs ^ (changed & -changed), now);
    this.wake = Math.min(this.wake, chip.state.wake);
  }

  /** Every pin's curve depends on the supply. The logic waits for the next wave, when the inputs are known. */
  private resupply(chip: Package): void {
    chip.resupply();
    for (const leg of chip.legs) {
      if (!leg) continue;
      if (chip.innerRail && leg.other !== undefined) leg.net.restart();
      else leg.net.forget();
      this.touch(leg.net);
    }
  }

  private run(chip: Package, inputs: number, now: number): void {
    this.touchPins(chip, chip.run(inputs, now));
  }

  private touchPins(chip: Package, pins: number): void {
    for (let left = pins; left !== 0; left &= left - 1) {
      const leg = chip.legs[31 - Math.clz32(left & -left)];
      if (leg) this.touch(leg.net);
    }
  }
}
