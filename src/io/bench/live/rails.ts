/** Which nodes of a powered board are one, and which a supply holds at a known voltage. */
import type { Branch } from "../branches.ts";
import type { Role } from "../chips/chip.ts";
import { chipOf } from "../chips/library.ts";
import { Groups } from "../groups.ts";
import { type Board, GROUND, POWER_NODES, SUPPLY_NODES } from "../netlist/board.ts";
import { type Instrument, type Place, POWER } from "../state.ts";
import type { Wiring } from "../wiring.ts";

export class Rails {
  /** By node, for those that stand for their group: a voltage, or NaN. */
  readonly held: Float64Array;
  private readonly same: Groups;
  private readonly board: Board;
  private readonly wiring: Wiring;
  private readonly power: number | undefined;

  constructor(board: Board, wiring: Wiring, instruments: Iterable<Instrument>) {
    this.board = board;
    this.wiring = wiring;
    this.same = new Groups(wiring.size);
    const { power, ground } = fixtureWires(board);
    this.power = power[0];
    this.same.join(power);
    this.same.join(ground);
    for (const branch of wiring.branches) if (this.isWire(branch)) this.same.join(branch.nodes);
    this.held = new Float64Array(wiring.size).fill(Number.NaN);
    this.held[GROUND] = 0;
    for (const { place, forcing, holdsRail } of instruments) {
      const node = this.nodeAt(place);
      if (holdsRail && "volts" in forcing && node !== undefined && !this.isHeld(node))
        this.held[node] = forcing.volts;
    }
    this.holdByCards();
  }

  nodeOf(node: number): number {
    return this.same.of(node);
  }

  isHeld(node: number): boolean {
    return !Number.isNaN(this.held[node]);
  }

  nodeAt(place: Place): number | undefined {
    const node = typeof place === "number" ? this.wiring.nodeOfNail.get(place) : this.nodeNamed(place);
    return node === undefined ? undefined : this.nodeOf(node);
  }

  private nodeNamed(name: string): number | undefined {
    const node = name === POWER ? this.power : this.board.nodes.indexOf(name);
    return node === -1 ? undefined : node;
  }

  private isWire(branch: Branch): boolean {
    return branch.kind === "inductor" || (branch.kind === "resistor" && branch.value === 0);
  }

  /** Each V card with one end held holds the other, unless a fault has shorted that to ground. */
  private holdByCards(): void {
    const shorts = new Groups(this.wiring.size);
    const steps = new Map<number, [other: number, rise: number][]>();
    const addStep = (from: number, to: number, rise: number): void => {
      if (!steps.get(from)?.push([to, rise])) steps.set(from, [[to, rise]]);
    };
    for (const branch of this.wiring.branches) {
      if (branch.kind !== "short" && branch.kind !== "supply") continue;
      const [plus, minus] = branch.nodes.map((node) => this.nodeOf(node));
      if (branch.kind !== "supply") shorts.join([plus, minus]);
      else {
        addStep(minus, plus, branch.value);
        addStep(plus, minus, -branch.value);
      }
    }
    const reached = [...steps.keys()].filter((node) => this.isHeld(node));
    for (const node of reached)
      for (const [other, rise] of steps.get(node) ?? []) {
        if (this.isHeld(other) || shorts.of(other) === GROUND) continue;
        this.held[other] = this.held[node] + rise;
        reached.push(other);
      }
  }
}

/** The fixture powers and grounds each chip that the board, as it was designed, does not. */
function fixtureWires({ nodes: names, parts }: Board): { power: number[]; ground: number[] } {
  const paths = new Groups(names.length);
  const conductors = parts.filter(({ kind }) => !"XCI".includes(kind));
  for (const { nodes } of conductors) paths.join(nodes.filter((node) => node !== GROUND));
  const pathsOf = (nodes: number[]): Set<number> => new Set(nodes.map((node) => paths.of(node)));
  const fed = pathsOf(conductors.flatMap(({ kind, nodes }) => (kind === "V" ? nodes : [])));
  const named = POWER_NODES.map((name) => names.indexOf(name)).filter(
    (node) => node > 0 && !fed.has(paths.of(node)),
  );
  const supplied = pathsOf([
    GROUND,
    ...named,
    ...SUPPLY_NODES.map((name) => Math.max(0, names.indexOf(name))),
  ]);
  const earthed = pathsOf(conductors.flatMap(({ nodes }) => (nodes.includes(GROUND) ? nodes : [])));
  const pinsOf = (role: Role): number[] =>
    parts.flatMap((part) =>
      part.kind === "X" ? [part.nodes[chipOf(part).pins.findIndex((pin) => pin.role === role)]] : [],
    );
  const ground = [GROUND, ...pinsOf("ground").filter((node) => !earthed.has(paths.of(node)))];
  const unfed = pinsOf("vcc").filter((node) => !fed.has(paths.of(node)) && !supplied.has(paths.of(node)));
  return { power: [...named, ...unfed], ground };
}
