/** Cuts a powered board into nets at its rails, and puts the chips' pins on them. */
import type { Branch } from "../branches.ts";
import { type ChipState, isOutput } from "../chips/chip.ts";
import { Groups } from "../groups.ts";
import type { Placement, Wiring } from "../wiring.ts";
import { Net } from "./net.ts";
import { type InnerRail, type Leg, Package } from "./package.ts";
import type { Rails } from "./rails.ts";

/** A node, as a net and that net's number for it. */
export interface Tap {
  readonly net: Net;
  readonly node: number;
}

export class Layout {
  readonly rails: Rails;
  /** The first has the rails themselves, and whatever lies between two of them. */
  readonly nets: Net[];
  readonly packages: readonly Package[];
  /** The VCC pins that lie between two rails. They move no voltage, so no net carries their load. */
  readonly railFed: Leg[] = [];
  /** The VCC pins that a rail feeds through some part, such as a fuse or a diode. See `InnerRail`. */
  readonly partFed: Leg[] = [];
  /** By nail. */
  readonly taps: (Tap | undefined)[];
  /** The rails' voltages, and after them a place for each chip's inner rail. */
  private readonly held: Float64Array;
  private readonly groups: Groups;
  private readonly netOfGroup = new Map<number, Net>();
  private readonly tapOfNode = new Map<number, Tap>();

  constructor(wiring: Wiring, rails: Rails, chips: readonly ChipState[]) {
    this.rails = rails;
    this.held = new Float64Array(wiring.size + chips.length);
    this.held.set(rails.held);
    this.nets = [new Net(this.held)];
    this.groups = new Groups(wiring.size);
    const branches = wiring.branches.filter((branch) => this.conducts(branch));
    for (const { nodes } of branches) this.groups.join(this.free(nodes));
    const innerRails = this.innerRails(wiring, branches);
    for (const [index, placement] of wiring.chips.entries()) this.joinPins(placement, innerRails[index]);
    for (const branch of branches) this.addBranch(branch);
    this.packages = wiring.chips.map((placement, index) =>
      this.addChip(placement, new Package(placement, chips[index], index, innerRails[index])),
    );
    // Every node is numbered now, because a net's size is settled once it has been solved.
    for (let node = 0; node < wiring.size; node++) {
      const net = this.netOf([node]);
      this.tapOfNode.set(node, { net, node: net.local(rails.nodeOf(node)) });
    }
    this.taps = new Array(Math.max(...wiring.nodeOfNail.keys()) + 1).fill(undefined);
    for (const [nail, node] of wiring.nodeOfNail) this.addNail(nail, node);
  }

  tapOf(node: number | undefined): Tap | undefined {
    return node === undefined ? undefined : this.tapOfNode.get(node);
  }

  private free(nodes: readonly number[]): number[] {
    return nodes.map((node) => this.rails.nodeOf(node)).filter((node) => !this.rails.isHeld(node));
  }

  /** Between two rails, a source has no effect, and would only show as a current that is not real. */
  private conducts({ kind, nodes }: Branch): boolean {
    if (kind === "supply" || kind === "stuck high") return this.free(nodes).length > 0;
    return kind !== "capacitor";
  }

  private netOf(nodes: readonly number[]): Net {
    const [node] = this.free(nodes);
    if (node === undefined) return this.nets[0];
    const group = this.groups.of(node);
    const net = this.netOfGroup.get(group) ?? this.nets[this.nets.push(new Net(this.held)) - 1];
    this.netOfGroup.set(group, net);
    return net;
  }

  private addBranch(branch: Branch): void {
    const net = this.netOf(branch.nodes);
    net.branches.push({ branch, nodes: branch.nodes.map((node) => net.local(this.rails.nodeOf(node))) });
  }

  private innerRails({ chips, size }: Wiring, branches: readonly Branch[]): (InnerRail | undefined)[] {
    const voltsOn = (node: number): number => this.held[this.rails.nodeOf(node)];
    const groupsOf = (nodes: readonly number[]): number[] =>
      this.free(nodes).map((node) => this.groups.of(node));
    const fed = new Set(
      branches.flatMap(({ nodes }) => (nodes.some((node) => voltsOn(node) > 0) ? groupsOf(nodes) : [])),
    );
    return chips.map(({ nodes, vccPin, groundPin }, index) =>
      fed.has(groupsOf([nodes[vccPin]])[0]) && voltsOn(nodes[groundPin]) === 0
        ? { held: this.held, node: size + index }
        : undefined,
    );
  }

  /** Pins that conduct to one another inside a chip are solved together. */
  private joinPins({ chip, nodes, vccPin, groundPin }: Placement, innerRail: InnerRail | undefined): void {
    const isFree = (bit: number): boolean => this.free([nodes[bit]]).length > 0;
    const outputs = nodes.filter((_, bit) => isOutput(chip.pins[bit]));
    if (isFree(groundPin)) this.groups.join(this.free(nodes));
    if (isFree(vccPin) && !innerRail) this.groups.join(this.free([nodes[vccPin], ...outputs]));
    for (const { pin, to } of chip.switches ?? []) this.groups.join(this.free([nodes[pin], nodes[to]]));
  }

  private addChip({ chip, nodes, vccPin, groundPin }: Placement, owner: Package): Package {
    const { innerRail } = owner;
    chip.pins.forEach((pin, bit) => {
      const { role } = pin;
      if (role === "ground" || role === "unused") {
        owner.legs.push(undefined);
        return;
      }
      const inner = isOutput(pin) ? innerRail : undefined;
      const otherPin = isOutput(pin) ? vccPin : chip.switches?.find((each) => each.pin === bit)?.to;
      const ends = [bit, groundPin, ...(inner || otherPin === undefined ? [] : [otherPin])].map(
        (at) => nodes[at],
      );
      const net = this.netOf(ends);
      const [node, ground, other = inner && net.local(inner.node)] = ends.map((end) =>
        net.local(this.rails.nodeOf(end)),
      );
      const leg: Leg = { owner, net, role, bit, node, ground, other };
      owner.legs.push(leg);
      (role === "vcc" && net === this.nets[0] ? this.railFed : net.legs).push(leg);
      if (role === "vcc" && innerRail) this.partFed.push(leg);
      if (otherPin !== undefined) net.outputs.push(leg);
      if (role === "input" || role === "bidirectional" || role === "vcc") net.listeners.push(leg);
    });
    return owner;
  }

  private addNail(nail: number, node: number): void {
    const tap = this.tapOf(node);
    this.taps[nail] = tap;
    if (!tap || tap.net === this.nets[0]) return;
    tap.net.nails.push(nail);
    tap.net.nailNodes.push(tap.node);
  }
}
