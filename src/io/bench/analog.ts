/**
 * In-circuit measurement, with the board's power off. A source is on one nail, another is a virtual ground that
 * measures the current which reaches it, and guards are held at ground.
 */
import { admittanceOf, type Branch, elementOf, SHORT_OHMS } from "./branches.ts";
import { GROUND } from "./netlist/board.ts";
import { Network, type Region, type Variation } from "./network.ts";
import { limitedVoltage, sourceCurve } from "./solver/curve.ts";
import { type Element, Resistor, Shaped } from "./solver/elements.ts";
import { Equations } from "./solver/equations.ts";
import { solveNetwork } from "./solver/newton.ts";
import { type Pattern, patternOf } from "./solver/pattern.ts";
import { type Complex, divide, Phasors } from "./solver/phasors.ts";
import type { Wiring } from "./wiring.ts";

/** Nails. The board's ground is nail 0; unless it is `high` or `low`, it is at the tester's ground. */
export interface Hookup {
  readonly high: number;
  readonly low: number;
  readonly guards: readonly number[];
  readonly variation?: Variation;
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

/** A region with this share of the board's branches is solved in the board's own order, not given one afresh. */
const LARGE_SHARE = 0.3;
const SMALL_BRANCHES = 100;

/** Laying a region out costs about as much as this many of Newton's rounds. */
const ROUNDS_PER_SETUP = 4;

/** A region's equations. Their node 0 is the tester's ground. */
interface Frame {
  readonly pattern: Pattern;
  readonly region: Region;
  at(node: number): number;
}

export class Analog {
  readonly network: Network;
  /** Branches solved so far, by which a search can limit itself. No reading depends on it. */
  work = 0;
  /** Here each node of the board is one higher, and two more serve nails that touch nothing. */
  private readonly whole: Pattern;

  constructor(wiring: Wiring) {
    this.network = new Network(wiring);
    const links = this.network.branches.map(({ nodes }) => nodes.map((node) => node + 1));
    this.whole = patternOf(wiring.size + 3, links);
  }

  /** The voltage from `high` to `low`, and the current that reaches `low`. */
  dc(test: DcTest): Reading {
    const biased = test.bias && this.network.nodeOfNail.get(test.bias.nail);
    const { frame, high, low, grounded } = this.hookUp(test, false, biased);
    const elements = [
      new Shaped(high, 0, limitedVoltage(test.volts, test.limit)),
      new Resistor(low, 0, BURDEN_OHMS),
      ...elementsIn(frame),
    ];
    if (test.bias && biased !== undefined)
      elements.push(
        new Shaped(frame.at(biased), 0, sourceCurve(test.bias.volts, Math.max(test.bias.ohms, BURDEN_OHMS))),
      );
    const held = new Float64Array(frame.pattern.size).fill(Number.NaN);
    for (const node of grounded) held[node] = 0;
    const equations = new Equations(frame.pattern, held);
    const volts = solveNetwork(equations, elements, held.length);
    this.work += (elements.length * equations.solutions) / ROUNDS_PER_SETUP;
    const across = volts[high] - volts[low];
    const isShorted = Math.abs(across) < LEAST_OHMS * Math.abs(elements[0].ampsFrom(high, volts));
    return isShorted
      ? { volts: 0, amps: Math.sign(test.volts) * test.limit }
      : { volts: across, amps: volts[low] / BURDEN_OHMS };
  }

  /** The current that reaches `low` for each volt of a small signal across the two: an admittance. */
  ac(test: Hookup & { readonly hertz: number }): Complex {
    const { frame, high, low, grounded } = this.hookUp(test, true);
    const phasors = new Phasors(frame.pattern, new Set(grounded));
    for (const branch of frame.region.branches) {
      const [from, to] = endsOf(branch);
      phasors.admit(frame.at(from), frame.at(to), admittanceOf(branch, 2 * Math.PI * test.hertz));
    }
    phasors.admit(high, 0, { re: 1 / AC_SOURCE_OHMS, im: 0 });
    phasors.admit(low, 0, { re: 1 / BURDEN_OHMS, im: 0 });
    const voltsOf = phasors.solve(high, 1 / AC_SOURCE_OHMS);
    const [top, bottom] = [voltsOf(high), voltsOf(low)];
    const across = { re: top.re - bottom.re, im: top.im - bottom.im };
    if (Math.hypot(across.re, across.im) < LEAST_OHMS / AC_SOURCE_OHMS) return { re: 1 / SHORT_OHMS, im: 0 };
    return divide({ re: bottom.re / BURDEN_OHMS, im: bottom.im / BURDEN_OHMS }, across);
  }

  /** With a voltage on one nail and every other nail at ground: the resistance to each that takes a current. */
  scan(nail: number, volts: number): Map<number, number> {
    const { nodeOfNail, nailOfNode } = this.network;
    const source = nodeOfNail.get(nail);
    if (source === undefined) return new Map();
    const isHeld = (node: number): boolean => nailOfNode.has(node);
    const frame = this.frameOf(this.network.region({ sources: [source], isHeld, isAlternating: false }));
    const held = new Float64Array(frame.pattern.size).fill(Number.NaN).fill(0, 0, 1);
    for (const node of frame.region.nodes.filter(isHeld)) held[frame.at(node)] = node === source ? volts : 0;
    const elements = elementsIn(frame);
    const solved = solveNetwork(new Equations(frame.pattern, held), elements, held.length);
    const amps = new Map<number, number>();
    frame.region.branches.forEach(({ nodes }, at) => {
      for (const node of new Set(nodes)) {
        const other = node === source ? undefined : nailOfNode.get(node);
        if (other !== undefined)
          amps.set(other, (amps.get(other) ?? 0) - elements[at].ampsFrom(frame.at(node), solved));
      }
    });
    return new Map([...amps].flatMap(([other, each]) => (each > 0 ? [[other, volts / each]] : [])));
  }

  /** The nodes that it returns are the frame's. */
  private hookUp(
    hookup: Hookup,
    isAlternating: boolean,
    biased?: number,
  ): { frame: Frame; high: number; low: number; grounded: number[] } {
    const { nodeOfNail, size } = this.network;
    const high = nodeOfNail.get(hookup.high) ?? size;
    const low = hookup.low === hookup.high ? high : (nodeOfNail.get(hookup.low) ?? size + 1);
    const sources = biased === undefined ? [high] : [high, biased];
    const rivals = [GROUND, ...hookup.guards.flatMap((nail) => nodeOfNail.get(nail) ?? [])].filter(
      (node) => node !== low && !sources.includes(node),
    );
    const isHeld = (node: number): boolean => rivals.includes(node);
    const region = this.network.region(
      { sources, sink: { node: low, rivals }, isHeld, isAlternating },
      hookup.variation,
    );
    const frame = this.frameOf(region, hookup.variation?.bridge !== undefined);
    return {
      frame,
      high: frame.at(high),
      low: frame.at(low),
      grounded: [0, ...region.nodes.filter(isHeld).map(frame.at)],
    };
  }

  private frameOf(region: Region, hasNewLink = false): Frame {
    const { length } = region.branches;
    this.work += length;
    if (length > SMALL_BRANCHES && length > LARGE_SHARE * this.network.branches.length && !hasNewLink)
      return { region, pattern: this.whole, at: (node) => node + 1 };
    const numbers = new Map(region.nodes.map((node, place) => [node, place + 1]));
    const at = (node: number): number => numbers.get(node) ?? 0;
    const links = region.branches.map(({ nodes }) => nodes.map(at));
    return { region, pattern: patternOf(numbers.size + 1, links), at };
  }
}

function elementsIn({ region, at }: Frame): Element[] {
  return region.branches.flatMap((branch) => elementOf(branch, branch.nodes.map(at), false) ?? []);
}

/** The two nodes between which a small signal flows: a channel's drain and source, a transistor's base and its pin. */
function endsOf({ kind, nodes }: Branch): readonly number[] {
  if (kind === "channel") return [nodes[0], nodes[2]];
  return kind === "transistor" ? [nodes[1], nodes[3] ?? nodes[1]] : nodes;
}
