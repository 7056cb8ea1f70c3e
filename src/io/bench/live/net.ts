/**
 * Nodes that conduct to one another and are bounded by rails. Their voltages follow from the drivers and outputs
 * on them alone, so each case is solved once and then looked up.
 */
import { type Branch, elementOf } from "../branches.ts";
import { type Curve, sourceCurve } from "../solver/curve.ts";
import { type Element, Shaped } from "../solver/elements.ts";
import { Equations } from "../solver/equations.ts";
import { solveNetwork } from "../solver/newton.ts";
import { patternOf } from "../solver/pattern.ts";
import { OFF } from "../state.ts";
import type { Leg } from "./package.ts";

/** A tester's driver is stiff enough to overpower any output. */
const DRIVER_OHMS = 2;

/** Cases kept for a net of one node, and the most voltages kept for a larger one. */
const FEW_CASES = 64;
const KEPT_VOLTS = 16_384;

interface Case {
  /** The drive of each nail, then of each output. */
  readonly causes: Float64Array;
  readonly volts: Float64Array;
}

const UNSOLVED = new Float64Array(0);

export class Net {
  /** The net numbers its own nodes, from ground at 0. */
  readonly nodes = new Map([[0, 0]]);
  readonly nails: number[] = [];
  readonly nailNodes: number[] = [];
  readonly branches: { readonly branch: Branch; readonly nodes: readonly number[] }[] = [];
  readonly legs: Leg[] = [];
  readonly outputs: Leg[] = [];
  /** Inputs and VCC pins. */
  readonly listeners: Leg[] = [];
  /** Instruments that do not hold a rail. */
  sources: { readonly node: number; readonly shape: Curve }[] = [];
  /** True if a part leads to a rail, so that the net never floats. */
  isTied = false;
  isStale = true;
  isQueued = false;
  private readonly held: Float64Array;
  private volts: Float64Array = UNSOLVED;
  private cases: (Case | undefined)[] = [];
  private equations: Equations | undefined;

  /** `held` is by the board's nodes. */
  constructor(held: Float64Array) {
    this.held = held;
  }

  /** The net's number for a node of the board. */
  local(node: number): number {
    const local = this.nodes.get(node) ?? this.nodes.size;
    this.nodes.set(node, local);
    return local;
  }

  /** For a change that is not among a case's causes. */
  forget(): void {
    this.cases = [];
    this.isStale = true;
  }

  voltages(drives: Float64Array): Float64Array {
    if (this.isStale) {
      this.volts = this.lookUp(drives).volts;
      this.isStale = false;
    }
    return this.volts;
  }

  isFloating(drives: Float64Array): boolean {
    if (this.isTied || this.sources.length > 0) return false;
    for (const leg of this.outputs) if (leg.owner.drive(leg.bit) > 0) return false;
    for (const nail of this.nails) if (drives[nail] !== OFF) return false;
    return true;
  }

  private lookUp(drives: Float64Array): Case {
    const { nails, outputs, cases } = this;
    let hash = 0;
    for (let at = 0; at < nails.length; at++) {
      const drive = drives[nails[at]];
      hash = Math.imul(hash + (drive === OFF ? 1 : (drive * 256 + 2) | 0), 0x9e3779b1);
    }
    for (let at = 0; at < outputs.length; at++)
      hash = Math.imul(hash + outputs[at].owner.drive(outputs[at].bit), 0x9e3779b1);
    const slot = cases.length > 0 ? (hash >>> 16) & (cases.length - 1) : 0;
    const known = cases[slot];
    if (known !== undefined && this.fits(known.causes, drives)) return known;
    return this.solve(drives, hash);
  }

  private fits(causes: Float64Array, drives: Float64Array): boolean {
    const { nails, outputs } = this;
    for (let at = 0; at < nails.length; at++) if (causes[at] !== drives[nails[at]]) return false;
    for (let at = 0; at < outputs.length; at++)
      if (causes[nails.length + at] !== outputs[at].owner.drive(outputs[at].bit)) return false;
    return true;
  }

  private solve(drives: Float64Array, hash: number): Case {
    const { size } = this.nodes;
    this.equations ??= new Equations(
      patternOf(size, [
        ...this.branches.map(({ nodes }) => nodes),
        ...this.legs.map((leg) => [leg.node, leg.ground]),
      ]),
      Float64Array.from(this.nodes.keys(), (node) => this.held[node]),
    );
    const causes = Float64Array.from([
      ...this.nails.map((nail) => drives[nail]),
      ...this.outputs.map(({ owner, bit }) => owner.drive(bit)),
    ]);
    const solved = { causes, volts: solveNetwork(this.equations, this.elements(drives), size) };
    if (this.cases.length === 0) {
      const room = Math.min(FEW_CASES * causes.length || 1, Math.max(4, KEPT_VOLTS / size));
      this.cases = new Array(2 ** Math.floor(Math.log2(room))).fill(undefined);
    }
    this.cases[(hash >>> 16) & (this.cases.length - 1)] = solved;
    return solved;
  }

  /** The board's parts and pins alone. */
  load(): Element[] {
    const elements: Element[] = this.legs.map(
      (leg) => new Shaped(leg.node, leg.ground, leg.owner.curveOf(leg)),
    );
    for (const { branch, nodes } of this.branches) {
      const element = elementOf(branch, nodes, true);
      if (element) elements.push(element);
    }
    return elements;
  }

  private elements(drives: Float64Array): Element[] {
    const elements = this.load();
    for (const { node, shape } of this.sources) elements.push(new Shaped(node, 0, shape));
    this.nails.forEach((nail, at) => {
      if (drives[nail] !== OFF)
        elements.push(new Shaped(this.nailNodes[at], 0, sourceCurve(drives[nail], DRIVER_OHMS)));
    });
    return elements;
  }
}
