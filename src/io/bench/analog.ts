/**
 * In-circuit measurement, with the board's power off. A source is on one nail, another is a virtual ground that
 * measures the current which reaches it, and guards are held at ground.
 */
import { type Branch, elementOf, leakCurve, SHORT_OHMS } from "./branches.ts";
import { isSignal } from "./chips/chip.ts";
import { DEAD_PIN, supplyCurve } from "./chips/families.ts";
import { GROUND } from "./netlist/board.ts";
import { ampsAt, type Curve, limitedVoltage, sourceCurve } from "./solver/curve.ts";
import { type Element, Resistor, Shaped } from "./solver/elements.ts";
import { Equations } from "./solver/equations.ts";
import { THERMAL_VOLTS } from "./solver/junctions.ts";
import { solveNetwork } from "./solver/newton.ts";
import { type Pattern, patternOf } from "./solver/pattern.ts";
import { type Complex, divide, Phasors } from "./solver/phasors.ts";
import type { Wiring } from "./wiring.ts";

/** Nails. The board's ground is nail 0; unless it is `high` or `low`, it is at the tester's ground. */
export interface Hookup {
  readonly high: number;
  readonly low: number;
  readonly guards: readonly number[];
}

export interface DcTest extends Hookup {
  /** The source gives this voltage, or as much of it as `limit` amps allow. */
  readonly volts: number;
  readonly limit: number;
  /** A second source, such as a transistor's base needs. */
  readonly bias?: { readonly nail: number; readonly volts: number; readonly ohms: number };
}

export interface Reading {
  readonly volts: number;
  readonly amps: number;
}

/** The virtual ground is this good. A short to ground is better still, and takes its current. */
const BURDEN_OHMS = 1e-4;
const AC_SOURCE_OHMS = 1;

/** A source that sees less than this is shorted. */
const LEAST_OHMS = 100 * SHORT_OHMS;

interface Terminals {
  readonly high: number;
  readonly low: number;
  readonly grounded: ReadonlySet<number>;
}

/** Node 0 is the tester's ground here, so each node of the wiring is one higher. */
export class Analog {
  private readonly nodeOfNail: ReadonlyMap<number, number>;
  private readonly branches: readonly Branch[];
  private readonly pins: { readonly nodes: readonly number[]; readonly shape: Curve }[] = [];
  private readonly pattern: Pattern;
  /** The first of two nodes for nails that touch nothing. */
  private readonly spare: number;

  constructor({ size, nodeOfNail, branches, chips }: Wiring) {
    this.nodeOfNail = nodeOfNail;
    this.branches = branches.map((branch) => ({ ...branch, nodes: branch.nodes.map((node) => node + 1) }));
    for (const { chip, nodes, groundPin } of chips)
      chip.pins.forEach((pin, at) => {
        if (!isSignal(pin) && pin.role !== "vcc") return;
        const shape = isSignal(pin) ? DEAD_PIN : supplyCurve(chip.milliamps[0] / 1000);
        this.pins.push({ nodes: [nodes[at] + 1, nodes[groundPin] + 1], shape });
      });
    this.spare = size + 1;
    this.pattern = patternOf(
      size + 3,
      [...this.branches, ...this.pins].map(({ nodes }) => nodes),
    );
  }

  /** The voltage from `high` to `low`, and the current that reaches `low`. */
  dc(test: DcTest): Reading {
    const { high, low, grounded } = this.terminals(test);
    const { size } = this.pattern;
    const elements: Element[] = [
      new Shaped(high, 0, limitedVoltage(test.volts, test.limit)),
      new Resistor(low, 0, BURDEN_OHMS),
      ...this.pins.map(({ nodes, shape }) => new Shaped(nodes[0], nodes[1], shape)),
    ];
    for (const branch of this.branches) {
      const element = elementOf(branch, branch.nodes, false);
      if (element) elements.push(element);
    }
    const held = new Float64Array(size).fill(Number.NaN);
    for (const node of grounded) held[node] = 0;
    const biased = test.bias && this.node(test.bias.nail);
    if (test.bias && biased) {
      held[biased] = Number.NaN;
      elements.push(
        new Shaped(biased, 0, sourceCurve(test.bias.volts, Math.max(test.bias.ohms, BURDEN_OHMS))),
      );
    }
    const volts = solveNetwork(new Equations(this.pattern, held), elements, size);
    const across = volts[high] - volts[low];
    const isShorted = Math.abs(across) < LEAST_OHMS * Math.abs(elements[0].ampsFrom(high, volts));
    return isShorted
      ? { volts: 0, amps: Math.sign(test.volts) * test.limit }
      : { volts: across, amps: volts[low] / BURDEN_OHMS };
  }

  /** The current that reaches `low` for each volt of a small signal across the two: an admittance. */
  ac(test: Hookup & { readonly hertz: number }): Complex {
    const { high, low, grounded } = this.terminals(test);
    const phasors = new Phasors(this.pattern, grounded);
    for (const branch of this.branches)
      phasors.admit(branch.nodes[0], branch.nodes[1], admittanceOf(branch, 2 * Math.PI * test.hertz));
    phasors.admit(high, 0, { re: 1 / AC_SOURCE_OHMS, im: 0 });
    phasors.admit(low, 0, { re: 1 / BURDEN_OHMS, im: 0 });
    const voltsOf = phasors.solve(high, 1 / AC_SOURCE_OHMS);
    const [top, bottom] = [voltsOf(high), voltsOf(low)];
    const across = { re: top.re - bottom.re, im: top.im - bottom.im };
    if (Math.hypot(across.re, across.im) < LEAST_OHMS / AC_SOURCE_OHMS) return { re: 1 / SHORT_OHMS, im: 0 };
    return divide({ re: bottom.re / BURDEN_OHMS, im: bottom.im / BURDEN_OHMS }, across);
  }

  private node(nail: number): number | undefined {
    const node = this.nodeOfNail.get(nail);
    return node === undefined ? undefined : node + 1;
  }

  private terminals(hookup: Hookup): Terminals {
    const high = this.node(hookup.high) ?? this.spare;
    const low = hookup.low === hookup.high ? high : (this.node(hookup.low) ?? this.spare + 1);
    const grounded = new Set([0, GROUND + 1, ...hookup.guards.map((nail) => this.node(nail) ?? 0)]);
    grounded.delete(high);
    grounded.delete(low);
    return { high, low, grounded };
  }
}

function admittanceOf(branch: Branch, radians: number): Complex {
  switch (branch.kind) {
    case "resistor":
      return { re: 1 / Math.max(branch.value, SHORT_OHMS), im: 0 };
    case "capacitor":
      return { re: 0, im: radians * branch.value };
    case "inductor":
      return divide({ re: 1, im: 0 }, { re: SHORT_OHMS, im: radians * branch.value });
    case "short":
    case "stuck high":
      return { re: 1 / SHORT_OHMS, im: 0 };
    case "leak":
      return { re: ampsAt(leakCurve(branch.value, false), 1e-3) / 1e-3, im: 0 };
    case "diode": {
      const { saturation, emission, offset } = branch.law;
      return { re: offset > 0 ? 0 : saturation / (emission * THERMAL_VOLTS), im: 0 };
    }
    case "supply":
    case "transistor":
      return { re: 0, im: 0 };
  }
}
