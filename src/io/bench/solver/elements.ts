/** The parts of a network at DC. One that is not linear keeps the point at which it is taken as linear. */
import { ampsAt, type Curve, pieceAt, slopeOf } from "./curve.ts";
import type { Equations } from "./equations.ts";

export interface Element {
  stamp(equations: Equations): void;
  /**
   * Moves towards a solution, no further than is safe unless `fully`. True if the element was stamped as it
   * really behaves there.
   */
  follow(volts: Float64Array, fully: boolean): boolean;
  /** The current that it takes from a node. */
  ampsFrom(node: number, volts: Float64Array): number;
}

/** Current flows through it from one node to the other. */
export abstract class TwoTerminal implements Element {
  protected readonly from: number;
  protected readonly to: number;

  constructor(from: number, to: number) {
    this.from = from;
    this.to = to;
  }

  abstract stamp(equations: Equations): void;
  abstract follow(volts: Float64Array, fully: boolean): boolean;
  protected abstract ampsAt(voltage: number): number;

  ampsFrom(node: number, volts: Float64Array): number {
    const sign = Number(node === this.from) - Number(node === this.to);
    return sign === 0 ? 0 : sign * this.ampsAt(volts[this.from] - volts[this.to]);
  }
}

export class Resistor extends TwoTerminal {
  private readonly siemens: number;

  constructor(from: number, to: number, ohms: number) {
    super(from, to);
    this.siemens = 1 / ohms;
  }

  stamp(equations: Equations): void {
    equations.branch(this.from, this.to, this.siemens, 0);
  }

  follow(): boolean {
    return true;
  }

  protected ampsAt(voltage: number): number {
    return this.siemens * voltage;
  }
}

/** Rounding may put a solution that lies on a knee to either side of it. */
const KNEE_VOLTS = 1e-13;

export class Shaped extends TwoTerminal {
  private readonly shape: Curve;
  private piece: number;

  constructor(from: number, to: number, shape: Curve) {
    super(from, to);
    this.shape = shape;
    this.piece = pieceAt(shape, shape.start);
  }

  stamp(equations: Equations): void {
    const { shape, piece } = this;
    equations.branch(this.from, this.to, slopeOf(shape, piece), ampsAt(shape, 0, piece));
  }

  follow(volts: Float64Array, fully: boolean): boolean {
    const { shape, piece } = this;
    const voltage = volts[this.from] - volts[this.to];
    if (pieceAt(shape, voltage - KNEE_VOLTS) <= piece && piece <= pieceAt(shape, voltage + KNEE_VOLTS))
      return true;
    const wanted = pieceAt(shape, voltage);
    this.piece = fully ? wanted : piece + Math.sign(wanted - piece);
    return false;
  }

  protected ampsAt(voltage: number): number {
    return ampsAt(this.shape, voltage);
  }
}
