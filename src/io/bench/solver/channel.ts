/** The channel of a field-effect transistor, by the square law. */
import type { Element } from "./elements.ts";
import type { Equations } from "./equations.ts";

export interface ChannelLaw {
  /** 1 for an N channel and -1 for a P. */
  readonly polarity: number;
  /** As for an N channel: positive if it is off at rest. */
  readonly threshold: number;
  /** Amps for each volt squared; the saturated current is half of this times the drive squared. */
  readonly gain: number;
  readonly lambda: number;
  readonly theta: number;
  /** MTRIODE and KSUBTHRES of a power MOSFET. */
  readonly triode: number;
  readonly softness: number;
}

/** From drain to source, as for an N channel. With the drain the lower, the two change places. */
export function channelAmps(law: ChannelLaw, gate: number, drain: number): number {
  if (drain < 0) return -channelAmps(law, gate - drain, -drain);
  const { threshold, gain, lambda, theta, triode, softness } = law;
  const above = gate - threshold;
  const drive =
    Math.max(0, above) + (softness > 0 ? softness * Math.log1p(Math.exp(-Math.abs(above) / softness)) : 0);
  const across = Math.min(drain * triode, drive);
  return (
    (gain * across * (drive - across / 2) * (1 + lambda * drain)) /
    (1 + Math.max(0, theta) * Math.max(0, gate))
  );
}

const NUDGE_VOLTS = 1e-7;

/** No further than this, and half of where it stands, in one round. */
const STRIDE_VOLTS = 0.5;

export class Channel implements Element {
  private readonly nodes: readonly number[];
  private readonly law: ChannelLaw;
  /** Against the source. */
  private gate = 0;
  private drain = 0;

  /** The nodes are drain, gate and source. */
  constructor(nodes: readonly number[], law: ChannelLaw) {
    this.nodes = nodes;
    this.law = law;
  }

  private tangent(): { amps: number; byGate: number; byDrain: number } {
    const { law, gate, drain } = this;
    const amps = channelAmps(law, gate, drain);
    return {
      amps,
      byGate: (channelAmps(law, gate + NUDGE_VOLTS, drain) - amps) / NUDGE_VOLTS,
      byDrain: (channelAmps(law, gate, drain + NUDGE_VOLTS) - amps) / NUDGE_VOLTS,
    };
  }

  stamp(equations: Equations): void {
    const [drain, gate, source] = this.nodes;
    const { amps, byGate, byDrain } = this.tangent();
    equations.branch(
      drain,
      source,
      byDrain,
      this.law.polarity * (amps - byGate * this.gate - byDrain * this.drain),
    );
    if (byGate !== 0) equations.control(drain, source, gate, source, byGate);
  }

  follow(volts: Float64Array, fully: boolean): boolean {
    const [drain, gate] = this.against(volts);
    const { amps, byGate, byDrain } = this.tangent();
    const real = channelAmps(this.law, gate, drain);
    const promised = amps + byGate * (gate - this.gate) + byDrain * (drain - this.drain);
    const fits = Math.abs(real - promised) <= 2e-5 * Math.abs(real) + 1e-13;
    const towards = (from: number, to: number): number => {
      const stride = fully || fits ? Number.POSITIVE_INFINITY : STRIDE_VOLTS + Math.abs(from) / 2;
      return Math.max(from - stride, Math.min(to, from + stride));
    };
    this.gate = towards(this.gate, gate);
    this.drain = towards(this.drain, drain);
    return fits;
  }

  ampsFrom(node: number, volts: Float64Array): number {
    const [drain, gate] = this.against(volts);
    const sign = Number(node === this.nodes[0]) - Number(node === this.nodes[2]);
    return sign * this.law.polarity * channelAmps(this.law, gate, drain);
  }

  private against(volts: Float64Array): number[] {
    return this.nodes.map((node) => this.law.polarity * (volts[node] - volts[this.nodes[2]]));
  }
}
