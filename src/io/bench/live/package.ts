/** A chip on a powered board: its logic, and the load that each of its pins puts on a net. */
import { type Chip, type ChipState, NEVER, type Role } from "../chips/chip.ts";
import { DEAD_PIN, highCurve, inputCurve, lowCurve, OFF_PIN, supplyCurve } from "../chips/families.ts";
import type { Parameters } from "../netlist/board.ts";
import type { Curve } from "../solver/curve.ts";
import type { Net } from "./net.ts";

/** A pin, on the net whose numbering `node` and `ground` are in. */
export interface Leg {
  readonly owner: Package;
  readonly net: Net;
  readonly role: Role;
  readonly bit: number;
  readonly node: number;
  readonly ground: number;
}

export class Package {
  readonly chip: Chip;
  readonly state: ChipState;
  /** Its place among the board's chips. */
  readonly index: number;
  /** By bit. Ground and unused pins have none. */
  readonly legs: (Leg | undefined)[] = [];
  /** What the nets now show at its pins, which the logic has yet to see. */
  inputs: number;
  vcc: number;
  isQueued = false;
  private curves: (Record<"input" | "low" | "high" | "supply", Curve> & { vcc: number }) | undefined;
  private readonly options: Parameters;
  private readonly outputs: number;
  private readonly openCollectors: number;
  private readonly falling: number;
  private readonly rising: number;

  constructor(chip: Chip, options: Parameters, state: ChipState, index: number) {
    const maskOf = (...roles: Role[]): number =>
      chip.pins.reduce((mask, { role }, bit) => (roles.includes(role) ? mask | (1 << bit) : mask), 0);
    this.chip = chip;
    this.options = options;
    this.state = state;
    this.index = index;
    this.inputs = state.inputs;
    this.vcc = state.vcc;
    this.outputs = maskOf("output", "open-collector", "bidirectional");
    this.openCollectors = maskOf("open-collector");
    [this.falling, this.rising] = chip.hysteresis ?? [chip.family.threshold, chip.family.threshold];
  }

  /** Takes note of the voltage on an input, or on VCC. */
  sense({ role, bit, node, ground }: Leg, volts: Float64Array): void {
    const voltage = volts[node] - volts[ground];
    if (role === "vcc") this.vcc = Math.max(0, Math.round(voltage * 1000) / 1000);
    else if (voltage > ((this.state.inputs >> bit) & 1 ? this.falling : this.rising)) this.inputs |= 1 << bit;
    else this.inputs &= ~(1 << bit);
  }

  hasNews(now: number): boolean {
    const { state } = this;
    return this.inputs !== state.inputs || now >= state.wake || state.working !== this.hasPower();
  }

  private hasPower(): boolean {
    return this.state.vcc >= this.chip.family.leastVcc;
  }

  /** Runs the logic on these inputs. Returns the pins whose drive has changed. */
  run(inputs: number, now: number): number {
    const { state } = this;
    const { driven, high } = state;
    if (state.working !== this.hasPower()) this.switchPower(inputs, now);
    if (state.working) {
      state.driven = this.outputs;
      const wanted = this.chip.logic(inputs, state, now);
      state.driven &= ~(wanted & this.openCollectors);
      state.high = wanted & state.driven;
    }
    state.inputs = inputs;
    return (driven ^ state.driven) | (high ^ state.high);
  }

  private switchPower(inputs: number, now: number): void {
    const { state, chip } = this;
    // What was due before the power went has been done.
    if (now >= state.wake) chip.logic(state.inputs, state, now);
    state.working = !state.working;
    Object.assign(state, { inputs, driven: 0, high: 0, word: 0, wake: NEVER });
    if (state.working && chip.powerOn) state.registers = chip.powerOn(state.registers, this.options);
  }

  /** 0 for a pin that is off, 1 for low and 2 for high. */
  drive(bit: number): number {
    return ((this.state.driven >> bit) & 1) + ((this.state.high >> bit) & 1);
  }

  curveOf({ role, bit }: Leg): Curve {
    const { family } = this.chip;
    const { vcc } = this.state;
    if (this.curves?.vcc !== vcc) {
      const [input, low, high] = [inputCurve(family, vcc), lowCurve(family), highCurve(family, vcc)];
      this.curves = { vcc, input, low, high, supply: supplyCurve(this.ampsWith(0.5)) };
    }
    const { input, low, high, supply } = this.curves;
    if (role === "vcc") return supply;
    if (this.drive(bit) > 0 && this.hasPower()) return this.drive(bit) === 2 ? high : low;
    if (role === "input" || role === "bidirectional") return input;
    return this.hasPower() ? OFF_PIN : DEAD_PIN;
  }

  /** The supply current at 5 V when this share of the outputs is low. */
  ampsWith(share: number): number {
    const [allHigh, allLow] = this.chip.milliamps;
    return (allHigh + share * (allLow - allHigh)) / 1000;
  }

  shareLow(): number {
    const count = (mask: number): number => mask.toString(2).replaceAll("0", "").length;
    return count(this.state.driven & ~this.state.high) / count(this.outputs);
  }
}
