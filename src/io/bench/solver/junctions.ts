/** Diodes and bipolar transistors at 27 °C, by SPICE's equations. */
import type { Parameters } from "../netlist/board.ts";
import { type Element, TwoTerminal } from "./elements.ts";
import type { Equations } from "./equations.ts";

export const THERMAL_VOLTS = 0.025_864_93;

/** Past this current the exponential runs on as a straight line, so that it cannot overflow. */
const MOST_AMPS = 1e4;

/** A junction that is told to go from off to far on is first tried at this current. */
const KNEE_AMPS = 1e-3;

export interface JunctionLaw {
  readonly saturation: number;
  readonly emission: number;
  /** Shifts the knee up, which makes a junction into the reverse breakdown of another. */
  readonly offset: number;
}

/** A junction, and its tangent at one voltage. */
class Junction {
  voltage = 0;
  amps = 0;
  siemens = 0;
  private readonly law: JunctionLaw;
  private readonly scale: number;
  private readonly steepest: number;
  private readonly atRest: number;
  private readonly knee: number;

  constructor(law: JunctionLaw) {
    this.law = law;
    this.scale = law.emission * THERMAL_VOLTS;
    this.steepest = Math.log(MOST_AMPS / law.saturation);
    this.atRest = law.saturation * Math.exp(-law.offset / this.scale);
    this.knee = law.offset + this.scale * Math.log1p(KNEE_AMPS / law.saturation);
    this.moveTo(0);
  }

  ampsAt(voltage: number): number {
    const power = (voltage - this.law.offset) / this.scale;
    if (power > this.steepest) return MOST_AMPS * (1 + power - this.steepest);
    return this.law.saturation * Math.exp(power) - this.atRest;
  }

  follow(voltage: number, fully: boolean): boolean {
    const amps = this.ampsAt(voltage);
    const tangent = this.amps + this.siemens * (voltage - this.voltage);
    const fits = Math.abs(amps - tangent) <= 2e-4 * Math.abs(amps) + 1e-13;
    this.moveTo(fully || fits ? voltage : this.safeStep(voltage));
    return fits;
  }

  /** Where the junction conducts well, goes to the current that the tangent promised rather than the voltage. */
  private safeStep(voltage: number): number {
    const { scale, knee } = this;
    const step = (voltage - this.voltage) / scale;
    if (step > 0 && (voltage < knee || this.amps >= MOST_AMPS)) return voltage;
    if (step > 0) return Math.max(knee, this.voltage + scale * Math.log1p(step));
    if (step < -1.001 || this.amps < 1e-10) return voltage;
    return this.voltage + scale * Math.log(Math.max(1 + step, 1e-3));
  }

  private moveTo(voltage: number): void {
    this.voltage = voltage;
    this.amps = this.ampsAt(voltage);
    this.siemens = Math.min(this.amps + this.atRest, MOST_AMPS) / this.scale;
  }
}

export class Diode extends TwoTerminal {
  private readonly junction: Junction;

  constructor(anode: number, cathode: number, law: JunctionLaw) {
    super(anode, cathode);
    this.junction = new Junction(law);
  }

  stamp(equations: Equations): void {
    const { siemens, amps, voltage } = this.junction;
    equations.branch(this.from, this.to, siemens, amps - siemens * voltage);
  }

  follow(volts: Float64Array, fully: boolean): boolean {
    return this.junction.follow(volts[this.from] - volts[this.to], fully);
  }

  protected ampsAt(voltage: number): number {
    return this.junction.ampsAt(voltage);
  }
}

export interface TransistorLaw {
  /** 1 for NPN and -1 for PNP. */
  readonly polarity: number;
  readonly parameters: Parameters;
}

/** Gummel and Poon's model, with the forward Early voltage and knee current. */
export class Transistor implements Element {
  private readonly nodes: readonly number[];
  private readonly law: TransistorLaw;
  private readonly forward: Junction;
  private readonly reverse: Junction;

  /** The nodes are collector, base and emitter. */
  constructor(nodes: readonly number[], law: TransistorLaw) {
    const { IS, NF, NR } = law.parameters;
    this.nodes = nodes;
    this.law = law;
    this.forward = new Junction({ saturation: IS, emission: NF, offset: 0 });
    this.reverse = new Junction({ saturation: IS, emission: NR, offset: 0 });
  }

  /** The current from collector to emitter, and its slopes against each junction's voltage. */
  private transport(): { amps: number; byForward: number; byReverse: number } {
    const { forward, reverse } = this;
    const { VAF, IKF } = this.law.parameters;
    const early = VAF > 0 ? Math.max(0.1, 1 - reverse.voltage / VAF) : 1;
    const root = IKF > 0 ? Math.sqrt(1 + (4 * Math.max(0, forward.amps)) / IKF) : 1;
    const share = (2 * early) / (1 + root);
    const amps = (forward.amps - reverse.amps) * share;
    const crowding = IKF > 0 ? (2 * amps) / (IKF * root * (1 + root)) : 0;
    return {
      amps,
      byForward: forward.siemens * (share - crowding),
      byReverse: -reverse.siemens * share - (VAF > 0 && early > 0.1 ? amps / (early * VAF) : 0),
    };
  }

  stamp(equations: Equations): void {
    const [collector, base, emitter] = this.nodes;
    const { forward, reverse } = this;
    const { polarity, parameters } = this.law;
    const feed = ({ amps, siemens, voltage }: Junction, to: number, gain: number): void =>
      equations.branch(base, to, siemens / gain, (polarity * (amps - siemens * voltage)) / gain);
    feed(forward, emitter, parameters.BF);
    feed(reverse, collector, parameters.BR);
    const { amps, byForward, byReverse } = this.transport();
    const rest = amps - byForward * forward.voltage - byReverse * reverse.voltage;
    equations.branch(collector, emitter, 0, polarity * rest);
    equations.control(collector, emitter, base, emitter, byForward);
    equations.control(collector, emitter, base, collector, byReverse);
  }

  follow(volts: Float64Array, fully: boolean): boolean {
    const [collector, base, emitter] = this.nodes;
    const { polarity } = this.law;
    const forwardFits = this.forward.follow(polarity * (volts[base] - volts[emitter]), fully);
    return this.reverse.follow(polarity * (volts[base] - volts[collector]), fully) && forwardFits;
  }

  ampsFrom(node: number, volts: Float64Array): number {
    this.follow(volts, true);
    const { polarity, parameters } = this.law;
    const { amps } = this.transport();
    const [toEmitter, toCollector] = [this.forward.amps / parameters.BF, this.reverse.amps / parameters.BR];
    const taken = [amps - toCollector, toEmitter + toCollector, -amps - toEmitter];
    return polarity * taken.reduce((sum, each, at) => (this.nodes[at] === node ? sum + each : sum), 0);
  }
}
