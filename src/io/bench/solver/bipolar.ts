/** Bipolar transistors, by Gummel and Poon's model. */
import type { Parameters } from "../netlist/board.ts";
import type { Element } from "./elements.ts";
import type { Equations } from "./equations.ts";
import { Junction, THERMAL_VOLTS } from "./junctions.ts";

export interface TransistorLaw {
  /** 1 for NPN and -1 for PNP. */
  readonly polarity: number;
  readonly parameters: Parameters;
}

/** A parameter of 0 stands for infinity. */
const inverse = (value: number): number => (value > 0 ? 1 / value : 0);

const LEAST_EARLY = 0.1;

export class Transistor implements Element {
  private readonly nodes: readonly number[];
  private readonly law: TransistorLaw;
  private readonly forward: Junction;
  private readonly reverse: Junction;

  /** The nodes are collector, base and emitter, and then the base's pin if its resistance falls from RB to RBM. */
  constructor(nodes: readonly number[], law: TransistorLaw) {
    const { IS, NF, NR } = law.parameters;
    this.nodes = nodes;
    this.law = law;
    this.forward = new Junction({ saturation: IS, emission: NF, offset: 0 });
    this.reverse = new Junction({ saturation: IS, emission: NR, offset: 0 });
  }

  /** The current from collector to emitter, its slopes against each junction's voltage, and 1 over the base's charge. */
  private transport(): { amps: number; byForward: number; byReverse: number; share: number } {
    const { forward, reverse } = this;
    const { VAF, VAR, IKF, IKR, NK } = this.law.parameters;
    const early = Math.max(LEAST_EARLY, 1 - reverse.voltage * inverse(VAF) - forward.voltage * inverse(VAR));
    const injection = Math.max(1, 1 + 4 * (forward.amps * inverse(IKF) + reverse.amps * inverse(IKR)));
    const root = injection ** NK;
    const share = (2 * early) / (1 + root);
    const amps = (forward.amps - reverse.amps) * share;
    const crowding = (4 * NK * root * amps) / (injection * (1 + root));
    const narrowing = early > LEAST_EARLY ? amps / early : 0;
    return {
      amps,
      share,
      byForward: forward.siemens * (share - crowding * inverse(IKF)) - narrowing * inverse(VAR),
      byReverse: -reverse.siemens * (share + crowding * inverse(IKR)) - narrowing * inverse(VAF),
    };
  }

  private baseOhms(): number {
    const { forward, reverse } = this;
    const { RB, RBM, IRB, BF, BR, ISE, NE, ISC, NC } = this.law.parameters;
    if (!(IRB > 0)) return Math.max(RBM + (RB - RBM) * this.transport().share, RB / 1000);
    const leak = ({ voltage }: Junction, saturation: number, emission: number): number =>
      saturation * Math.expm1(Math.min(voltage / (emission * THERMAL_VOLTS), 100));
    const amps = forward.amps / BF + reverse.amps / BR + leak(forward, ISE, NE) + leak(reverse, ISC, NC);
    const ratio = Math.max(amps / IRB, 1e-9);
    const angle =
      (Math.sqrt(1 + (144 / Math.PI ** 2) * ratio) - 1) / ((24 / Math.PI ** 2) * Math.sqrt(ratio));
    const tangent = Math.tan(angle);
    return Math.max(RBM + (3 * (RB - RBM) * (tangent - angle)) / (angle * tangent ** 2), RB / 1000);
  }

  stamp(equations: Equations): void {
    const [collector, base, emitter, pin] = this.nodes;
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
    if (pin !== undefined) equations.branch(pin, base, 1 / this.baseOhms(), 0);
  }

  follow(volts: Float64Array, fully: boolean): boolean {
    const [collector, base, emitter, pin] = this.nodes;
    const { polarity } = this.law;
    const ohms = pin === undefined ? 0 : this.baseOhms();
    const forwardFits = this.forward.follow(polarity * (volts[base] - volts[emitter]), fully);
    const fits = this.reverse.follow(polarity * (volts[base] - volts[collector]), fully) && forwardFits;
    return fits && (pin === undefined || Math.abs(this.baseOhms() / ohms - 1) < 1e-3);
  }

  ampsFrom(node: number, volts: Float64Array): number {
    this.follow(volts, true);
    const { polarity, parameters } = this.law;
    const [, base, , pin] = this.nodes;
    const { amps } = this.transport();
    const [toEmitter, toCollector] = [this.forward.amps / parameters.BF, this.reverse.amps / parameters.BR];
    const fed = pin === undefined ? 0 : (polarity * (volts[pin] - volts[base])) / this.baseOhms();
    const taken = [amps - toCollector, toEmitter + toCollector - fed, -amps - toEmitter, fed];
    return polarity * taken.reduce((sum, each, at) => (this.nodes[at] === node ? sum + each : sum), 0);
  }
}
