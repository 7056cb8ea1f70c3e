/**
 * Nodes that conduct to one another and are bounded by rails. Their voltages follow from the drivers and outputs
 * on them alone, so each case is solved once and then looked up.
 */
import { type Branch, elementOf } from "../branches.ts";
import { Groups } from "../groups.ts";
import { type Curve, sourceCurve } from "../solver/curve.ts";
import { type Element, Shaped } from "../solver/elements.ts";
import { Equations } from "../solver/equations.ts";
import { ampsFrom, solveNetwork } from "../solver/newton.ts";
import { patternOf } from "../solver/pattern.ts";
import { OFF } from "../state.ts";
import type { Leg } from "./package.ts";

/** A tester's driver is stiff enough to overpower any output. */
const DRIVER_OHMS = 2;

const MIDDLE_VOLTS = 1.4;

/** Cases kept for a net of one node, and the most voltages kept for a larger one. */
const FEW_CASES = 64;
const KEPT_VOLTS = 16_384;

export interface Case {
  /** The drive of each nail, then of each output. */
  readonly causes: readonly number[];
  /** That of the first nail, at hand. */
  readonly drive: number;
  readonly volts: Float64Array;
  /** By node: true if no driver, output, instrument or part to a rail sets the level. */
  readonly floats: readonly boolean[];
  /** By node: what the net takes from that rail, once that has been asked. */
  readonly taken: number[];
}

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
  /** Undefined once a cause may have changed. */
  present: Case | undefined = undefined;
  isQueued = false;
  private readonly held: Float64Array;
  /** For a net with one nail and one output at most: the last case with each sort of drive from the two. */
  private readonly recent: (Case | undefined)[] = new Array(9).fill(undefined);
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
    this.recent.fill(undefined);
    this.present = undefined;
  }

  /** For a change in one of its rails. */
  restart(): void {
    this.equations = undefined;
    this.forget();
  }

  solved(drives: Float64Array): Case {
    this.present ??= this.recall(drives);
    return this.present;
  }

  /** The current that the net takes from one of its rails. */
  ampsFrom(rail: number, drives: Float64Array): number {
    const { volts, taken } = this.solved(drives);
    taken[rail] ??= ampsFrom(rail, this.elements(drives), volts);
    return taken[rail];
  }

  private recall(drives: Float64Array): Case {
    const { nails, outputs } = this;
    if (nails.length > 1 || outputs.length > 1) return this.lookUp(drives);
    const drive = nails.length === 0 ? OFF : drives[nails[0]];
    const output = outputs.length === 0 ? 0 : outputs[0].owner.drive(outputs[0].bit);
    const slot = 3 * output + (drive < MIDDLE_VOLTS ? 0 : drive < OFF ? 1 : 2);
    const known = this.recent[slot];
    if (known !== undefined && known.drive === drive) return known;
    const found = this.lookUp(drives);
    this.recent[slot] = found;
    return found;
  }

  private floatingNodes(drives: Float64Array): boolean[] {
    const paths = new Groups(this.nodes.size);
    for (const [node, local] of this.nodes) if (!Number.isNaN(this.held[node])) paths.join([0, local]);
    for (const { nodes } of this.branches) paths.join(nodes);
    for (const { node } of this.sources) paths.join([0, node]);
    for (const [at, nail] of this.nails.entries())
      if (drives[nail] !== OFF) paths.join([0, this.nailNodes[at]]);
    for (const { owner, role, bit, node, other = 0 } of this.outputs)
      if (owner.drive(bit) > 0 || owner.isPulledUp(bit)) paths.join([node, role === "analog" ? other : 0]);
    return Array.from(this.nodes.values(), (node) => paths.of(node) !== 0);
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

  private fits(causes: readonly number[], drives: Float64Array): boolean {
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
        ...this.legs.map(({ node, ground }) => [node, ground]),
        ...this.outputs.map(({ node, other = 0 }) => [node, other]),
      ]),
      Float64Array.from(this.nodes.keys(), (node) => this.held[node]),
    );
    const causes = [
      ...this.nails.map((nail) => drives[nail]),
      ...this.outputs.map(({ owner, bit }) => owner.drive(bit)),
    ];
    const solved: Case = {
      causes,
      drive: this.nails.length === 0 ? OFF : causes[0],
      volts: solveNetwork(this.equations, this.elements(drives), size),
      floats: this.floatingNodes(drives),
      taken: [],
    };
    if (this.cases.length === 0) {
      const room = Math.min(FEW_CASES * causes.length || 1, Math.max(4, KEPT_VOLTS / size));
      this.cases = new Array(2 ** Math.floor(Math.log2(room))).fill(undefined);
    }
    this.cases[(hash >>> 16) & (this.cases.length - 1)] = solved;
    return solved;
  }

  private elements(drives: Float64Array): Element[] {
    const elements: Element[] = [];
    for (const leg of this.legs) leg.owner.addLoad(elements, leg);
    for (const { branch, nodes } of this.branches) {
      const element = elementOf(branch, nodes, true);
      if (element) elements.push(element);
    }
    for (const { node, shape } of this.sources) elements.push(new Shaped(node, 0, shape));
    this.nails.forEach((nail, at) => {
      if (drives[nail] !== OFF)
        elements.push(new Shaped(this.nailNodes[at], 0, sourceCurve(drives[nail], DRIVER_OHMS)));
    });
    return elements;
  }
}
