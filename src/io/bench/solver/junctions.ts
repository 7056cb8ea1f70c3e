/** Junctions at 27 °C, by SPICE's equations. */
import { TwoTerminal } from "./elements.ts";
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
  /** IKF: past this current, the current grows as the square root of what it would be. */
  readonly crowding?: number;
  /** A second current, ISR's, which shrinks with the depletion layer. */
  readonly recombination?: {
    readonly saturation: number;
    readonly emission: number;
    readonly potential: number;
    readonly grading: number;
  };
}

class Exponential {
  readonly knee: number;
  readonly atRest: number;
  private readonly law: Pick<JunctionLaw, "saturation" | "offset">;
  private readonly scale: number;
  private readonly steepest: number;

  constructor(saturation: number, emission: number, offset: number) {
    this.law = { saturation, offset };
    this.scale = emission * THERMAL_VOLTS;
    this.steepest = Math.log(MOST_AMPS / saturation);
    this.atRest = saturation * Math.exp(-offset / this.scale);
    this.knee = offset + this.scale * Math.log1p(KNEE_AMPS / saturation);
  }

  ampsAt(voltage: number): number {
    const power = (voltage - this.law.offset) / this.scale;
    if (power > this.steepest) return MOST_AMPS * (1 + power - this.steepest);
    return this.law.saturation * Math.exp(power) - this.atRest;
  }

  siemensAt(amps: number): number {
    return Math.min(amps + this.atRest, MOST_AMPS) / this.scale;
  }
}

/** A junction, and its tangent at one voltage. */
export class Junction {
  voltage = 0;
  amps = 0;
  siemens = 0;
  private readonly law: JunctionLaw;
  private readonly diffusion: Exponential;
  private readonly recombination: Exponential | undefined;
  private readonly knee: number;

  constructor(law: JunctionLaw) {
    const second = law.recombination;
    this.law = law;
    this.diffusion = new Exponential(law.saturation, law.emission, law.offset);
    this.recombination = second && new Exponential(second.saturation, second.emission, 0);
    this.knee = Math.min(this.diffusion.knee, this.recombination?.knee ?? Number.POSITIVE_INFINITY);
    this.moveTo(0);
  }

  follow(voltage: number, fully: boolean): boolean {
    const { voltage: from, amps, siemens } = this;
    this.moveTo(voltage);
    const fits =
      Math.abs(this.amps - amps - siemens * (voltage - from)) <= 2e-4 * Math.abs(this.amps) + 1e-13;
    if (!fully && !fits) this.moveTo(this.safeStep(from, voltage, amps, siemens));
    return fits;
  }

  /** Where the junction conducts well, goes to the current that the tangent promised rather than the voltage. */
  private safeStep(from: number, to: number, amps: number, siemens: number): number {
    const scale = amps > 1e-10 ? (amps + this.diffusion.atRest) / siemens : this.law.emission * THERMAL_VOLTS;
    const step = (to - from) / scale;
    if (step > 0 && (to < this.knee || amps >= MOST_AMPS)) return to;
    if (step > 0) return Math.max(this.knee, from + scale * Math.log1p(step));
    if (step < -1.001 || amps < 1e-10) return to;
    return from + scale * Math.log(Math.max(1 + step, 1e-3));
  }

  moveTo(voltage: number): void {
    const { crowding, recombination: second } = this.law;
    let amps = this.diffusion.ampsAt(voltage);
    let siemens = this.diffusion.siemensAt(amps);
    if (second && this.recombination) {
      const depth = 1 - Math.max(0, voltage) / second.potential;
      const width = (depth ** 2 + 0.005) ** (second.grading / 2);
      const more = this.recombination.ampsAt(voltage);
      const narrowing = voltage > 0 ? (second.grading * depth) / (depth ** 2 + 0.005) / second.potential : 0;
      const slope = this.recombination.siemensAt(more);
      amps += width * more;
      siemens += width * Math.max(slope - narrowing * more, slope / 4);
    }
    if (crowding && amps > 0) {
      const root = Math.sqrt(amps / crowding);
      siemens *= (1 + root / 2) / (1 + root) ** 2;
      amps /= 1 + root;
    }
    this.voltage = voltage;
    this.amps = amps;
    this.siemens = siemens;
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
    this.junction.moveTo(voltage);
    return this.junction.amps;
  }
}
