/** A board with its power off, as a graph in which a measurement finds the part of the board that it can feel. */
import type { Branch } from "./branches.ts";
import { isSignal } from "./chips/chip.ts";
import { DEAD_PIN, supplyCurve } from "./chips/curves.ts";
import { Groups } from "./groups.ts";
import type { Wiring } from "./wiring.ts";

/** What a measurement would meet if the board were otherwise. */
export interface Variation {
  /** The branch in its place, or undefined for none. */
  edit(branch: Branch): Branch | undefined;
  /** Two of the board's nodes that are bridged. */
  readonly bridge?: readonly number[];
}

export interface Reach {
  readonly sources: readonly number[];
  /** The virtual ground, and the real ones that could take its current. */
  readonly sink?: { readonly node: number; readonly rivals: readonly number[] };
  isHeld(node: number): boolean;
  readonly isAlternating: boolean;
}

export interface Region {
  readonly nodes: readonly number[];
  readonly branches: readonly Branch[];
}

/** Above this, what hangs on a virtual ground takes less than a part in 100,000 of its current. */
const STRONG_OHMS = 10;

function isStrong(branch: Branch): boolean {
  if (branch.kind === "resistor") return branch.value < STRONG_OHMS;
  return branch.kind === "inductor" || branch.kind === "short" || branch.kind === "stuck high";
}

export class Network {
  readonly size: number;
  readonly branches: readonly Branch[];
  readonly nodeOfNail: ReadonlyMap<number, number>;
  readonly nailOfNode = new Map<number, number>();
  private readonly strongGroups: Groups;
  /** By node. */
  private readonly around: { readonly all: Branch[]; readonly direct: Branch[]; readonly strong: Branch[] }[];

  constructor({ size, nodeOfNail, branches, chips }: Wiring) {
    this.size = size;
    this.nodeOfNail = nodeOfNail;
    for (const [nail, node] of nodeOfNail) if (!this.nailOfNode.has(node)) this.nailOfNode.set(node, nail);
    const pins = chips.flatMap(({ chip, nodes, groundPin }) =>
      chip.pins.flatMap((pin, at): Branch[] => {
        if (!isSignal(pin) && pin.role !== "vcc") return [];
        const shape = isSignal(pin) ? DEAD_PIN : supplyCurve(chip.milliamps[0] / 1000);
        return [{ kind: "curve", nodes: [nodes[at], nodes[groundPin]], shape }];
      }),
    );
    this.branches = [...branches.filter(({ kind }) => kind !== "supply" && kind !== "current"), ...pins];
    this.strongGroups = new Groups(size);
    for (const { nodes } of this.branches.filter(isStrong)) this.strongGroups.join(nodes);
    this.around = Array.from({ length: size }, () => ({ all: [], direct: [], strong: [] }));
    for (const branch of this.branches)
      for (const node of new Set(branch.nodes)) {
        const { all, direct, strong } = this.around[node];
        all.push(branch);
        if (branch.kind !== "capacitor") direct.push(branch);
        if (isStrong(branch)) strong.push(branch);
      }
  }

  /** Capacitors count only with `isAlternating`. */
  branchesAt(node: number, isAlternating: boolean): readonly Branch[] {
    return this.around[node]?.[isAlternating ? "all" : "direct"] ?? [];
  }

  /**
   * What current from `sources` can reach without passing a node that is held or the `sink`, and what is joined to
   * the sink strongly enough to draw current from it. The rest of the board stays at 0 V.
   */
  region(reach: Reach, variation?: Variation): Region {
    const { sources, sink, isHeld, isAlternating } = reach;
    const nodes = new Set([...sources, ...(sink === undefined ? [] : [sink.node])]);
    const met = new Set<Branch>();
    const branches: Branch[] = [];
    const bridge: Branch[] = variation?.bridge ? [{ kind: "short", nodes: variation.bridge }] : [];
    const spread = (queue: number[], branchesAt: (node: number) => readonly Branch[]): void => {
      for (const node of queue)
        for (const original of bridge[0]?.nodes.includes(node)
          ? [...bridge, ...branchesAt(node)]
          : branchesAt(node)) {
          if (met.has(original)) continue;
          met.add(original);
          const branch = variation ? variation.edit(original) : original;
          if (!branch) continue;
          branches.push(branch);
          for (const other of branch.nodes) {
            if (!nodes.has(other) && !isHeld(other)) queue.push(other);
            nodes.add(other);
          }
        }
    };
    spread([...sources], (node) => this.branchesAt(node, isAlternating));
    const isJoined = (rival: number): boolean =>
      this.strongGroups.of(rival) === this.strongGroups.of(sink?.node ?? 0);
    if (
      sink &&
      sink.node < this.size &&
      (sink.rivals.some(isJoined) || bridge.some((branch) => !met.has(branch)))
    )
      spread([sink.node], (node) => this.around[node].strong);
    return { nodes: [...nodes], branches };
  }
}
