/** A chip on a powered board: its logic, and the load that each of its pins puts on a net. */
import { type Chip, type ChipState, isOutput, type Lag, NEVER, type Pin, type Role } from "../chips/chip.ts";
import { USUAL_VCC } from "../chips/curves.ts";
import type { Parameters } from "../netlist/board.ts";
import { ampsAt, type Curve } from "../solver/curve.ts";
import { type Element, Resistor, Shaped } from "../solver/elements.ts";
import type { Placement } from "../wiring.ts";
import type { Net } from "./net.ts";
import { PinLoads, worksAt } from "./pin-loads.ts";

const PULL_UP_OHMS = 6000;

/** A pin, on the net whose numbering the nodes are in. */
export interface Leg {
  readonly owner: Package;
  readonly net: Net;
  readonly role: Role;
  readonly bit: number;
  readonly node: number;
  readonly ground: number;
  /** What it leads to while it is on: VCC for an output, and the far end for a switch. */
  readonly other?: number;
}

/**
 * Chips behind a fuse would be one net, in which every output moves the supply a little, and no case would come twice.
 * So such a chip's VCC pin is solved with its mean current, and its outputs draw on a node that is held at the result.
 */
export interface InnerRail {
  readonly held: Float64Array;
  readonly node: number;
}

const MEAN_SHARE = 0.5;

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
  /** It has slow outputs, or had until just now. */
  readonly isSlow: boolean;
  readonly innerRail: InnerRail | undefined;
  private known: PinLoads | undefined;
  /** By the number of low outputs. */
  private supplyAmps: number[] = [];
  private readonly options: Parameters;
  private readonly delays: Placement["delays"];
  private readonly outputs: number;
  private readonly openCollectors: number;
  private readonly vccMask: number;
  private falling = 0;
  private rising = 0;

  constructor({ chip, options, delays }: Placement, state: ChipState, index: number, innerRail?: InnerRail) {
    const maskOf = (fits: (pin: Pin) => boolean): number =>
      chip.pins.reduce((mask, pin, bit) => (fits(pin) ? mask | (1 << bit) : mask), 0);
    this.chip = chip;
    this.options = options;
    this.delays = delays;
    this.isSlow = delays.length + state.lags.length > 0;
    this.state = state;
    this.index = index;
    this.innerRail = innerRail;
    this.inputs = state.inputs;
    this.vcc = state.vcc;
    this.outputs = maskOf(isOutput);
    this.openCollectors = maskOf(({ role }) => role === "open-collector");
    this.vccMask = maskOf(({ role }) => role === "vcc");
    this.followSupply();
  }

  /** Takes the supply that it has sensed. */
  resupply(): void {
    this.state.vcc = this.vcc;
    this.known = undefined;
    this.supplyAmps = [];
    this.followSupply();
  }

  private followSupply(): void {
    const { family, isSchmitt } = this.chip;
    if (this.innerRail) this.innerRail.held[this.innerRail.node] = this.state.vcc;
    const scale = family.followsSupply ? this.state.vcc / USUAL_VCC : 1;
    this.falling = scale * (isSchmitt ? family.hysteresis[0] : family.threshold);
    this.rising = scale * (isSchmitt ? family.hysteresis[1] : family.threshold);
  }

  /** Takes note of the voltage on an input, or on VCC. */
  sense({ role, bit, node, ground }: Leg, volts: Float64Array): void {
    const voltage = volts[node] - volts[ground];
    if (role === "vcc") this.senseSupply(voltage);
    else if (voltage > ((this.state.inputs >> bit) & 1 ? this.falling : this.rising)) this.inputs |= 1 << bit;
    else this.inputs &= ~(1 << bit);
  }

  /** A supply rises through the working range. A forced current may stop there, once the outputs draw theirs. */
  private senseSupply(voltage: number): void {
    const { working, vcc } = this.state;
    const { mostVcc } = this.chip.family;
    const rounded = Math.max(0, Math.round(voltage * 1000) / 1000);
    this.vcc = !working && vcc <= mostVcc ? Math.min(rounded, mostVcc) : rounded;
  }

  hasNews(now: number): boolean {
    const { state } = this;
    return (
      this.inputs !== state.inputs || now >= state.wake || state.working !== worksAt(this.chip, state.vcc)
    );
  }

  /** Runs the logic on these inputs. Returns the pins whose load has changed. */
  run(inputs: number, now: number): number {
    const { state } = this;
    const { driven, high, working } = state;
    if (working !== worksAt(this.chip, state.vcc)) this.switchPower(inputs, now);
    if (state.working) {
      state.driven = this.outputs;
      const wanted = this.chip.logic(inputs, state, now);
      state.driven &= ~(wanted & this.openCollectors);
      state.high = wanted & state.driven;
      if (this.isSlow) this.holdBack(driven, high, now);
    }
    state.inputs = inputs;
    return (driven ^ state.driven) | (high ^ state.high) | (working === state.working ? 0 : this.vccMask);
  }

  private switchPower(inputs: number, now: number): void {
    const { state, chip } = this;
    // What was due before the power went has been done.
    if (now >= state.wake) chip.logic(state.inputs, state, now);
    state.working = !state.working;
    Object.assign(state, { inputs, driven: 0, high: 0, lags: [], flipFlops: [], wake: NEVER });
    if (state.working && chip.powerOn) state.registers = chip.powerOn(state.registers, this.options);
  }

  /** A slow output stays as it was until its time has come. A change that is taken back sooner never shows. */
  private holdBack(driven: number, high: number, now: number): void {
    const lags: Lag[] = [];
    for (const { bit, delay } of this.delays) {
      const [drive, present] = [this.drive(bit), ((driven >> bit) & 1) + ((high >> bit) & 1)];
      if (drive === present) continue;
      const begun = this.state.lags.find((lag) => lag.bit === bit && lag.drive === drive);
      lags.push(begun ?? { bit, drive, due: now + delay });
      this.setDrive(bit, present);
    }
    this.state.lags = lags;
  }

  /** Lets the slow outputs that are due move. Returns their pins. */
  catchUp(now: number): number {
    const { state } = this;
    const due = state.lags.filter((lag) => lag.due <= now);
    for (const { bit, drive } of due) this.setDrive(bit, drive);
    state.lags = state.lags.filter((lag) => lag.due > now);
    return due.reduce((mask, { bit }) => mask | (1 << bit), 0);
  }

  /** 0 for a pin that is off, 1 for low or for a closed switch, and 2 for high. */
  drive(bit: number): number {
    return ((this.state.driven >> bit) & 1) + ((this.state.high >> bit) & 1);
  }

  private setDrive(bit: number, drive: number): void {
    const { state } = this;
    state.driven = (state.driven & ~(1 << bit)) | (Number(drive > 0) << bit);
    state.high = (state.high & ~(1 << bit)) | (Number(drive > 1) << bit);
  }

  /** Adds a pin to a network. What a high output sources comes from VCC, so the supply sees it. */
  addLoad(elements: Element[], leg: Leg): void {
    const { node, ground, other } = leg;
    const { loads } = this;
    const drive = loads.hasPower ? this.drive(leg.bit) : 0;
    elements.push(new Shaped(node, ground, this.curveToGround(leg.role, drive)));
    if (other === undefined) return;
    if (this.isPulledUp(leg.bit)) elements.push(new Resistor(node, other, PULL_UP_OHMS));
    if (drive === 2) elements.push(new Shaped(node, other, loads.pullUp));
    else if (drive > 0 && leg.role === "analog") elements.push(new Resistor(node, other, loads.switchOhms));
  }

  isPulledUp(bit: number): boolean {
    return this.chip.pins[bit].hasPullUp === true && this.loads.hasPower;
  }

  private curveToGround(role: Role, drive: number): Curve {
    const { loads } = this;
    if (role === "vcc") return this.innerRail ? loads.supply(MEAN_SHARE) : this.supplyCurve();
    if (drive > 0 && role !== "analog") return drive === 2 ? loads.highLeak : loads.low;
    if (role === "input" || role === "bidirectional") return loads.input;
    return role === "open-collector" ? loads.openCollector : loads.off;
  }

  /** What the chip itself draws now, beyond what a net has been solved with. The data book counts the inputs in. */
  unsolvedAmps(): number {
    const low = this.lowOutputs();
    const { vcc } = this.state;
    this.supplyAmps[low] ??=
      ampsAt(this.supplyCurve(), vcc) - (this.innerRail ? ampsAt(this.loads.supply(MEAN_SHARE), vcc) : 0);
    return this.supplyAmps[low];
  }

  private supplyCurve(): Curve {
    return this.loads.supply(this.lowOutputs() / (bitCount(this.outputs) || 1));
  }

  private lowOutputs(): number {
    return bitCount(this.state.driven & ~this.state.high & this.outputs);
  }

  private get loads(): PinLoads {
    this.known ??= new PinLoads(this.chip, this.state.vcc);
    return this.known;
  }
}

function bitCount(mask: number): number {
  let count = 0;
  for (let left = mask; left !== 0; left &= left - 1) count++;
  return count;
}
