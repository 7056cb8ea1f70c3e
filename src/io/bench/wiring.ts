/** A board with its faults worked in: the one circuit behind digital, DC and analog results. */
import type { Branch } from "./branches.ts";
import type { Chip } from "./chips/chip.ts";
import { chipOf } from "./chips/library.ts";
import { type Board, GROUND, nailAt, nodeOfNail, type Parameters, type Part } from "./netlist/board.ts";
import { THERMAL_VOLTS } from "./solver/junctions.ts";
import type { Fault, PartFault, PinFault } from "./state.ts";

export interface Placement {
  readonly chip: Chip;
  readonly options: Parameters;
  /** The node of each pin. */
  readonly nodes: number[];
  readonly vccPin: number;
  readonly groundPin: number;
  /** Its slow outputs. */
  readonly delays: readonly { readonly bit: number; readonly delay: number }[];
}

const PASSIVES = { R: "resistor", C: "capacitor", L: "inductor", V: "supply" } as const;

export class Wiring {
  /** The board's nodes come first, then those inside parts and behind broken joints. */
  size: number;
  readonly nodeOfNail = new Map<number, number>();
  readonly branches: Branch[] = [];
  readonly chips: Placement[] = [];

  constructor(board: Board, faults: readonly Fault[]) {
    const { nodes, parts } = board;
    this.size = nodes.length;
    nodes.forEach((_, node) => {
      const nail = nailAt(board, node);
      if (nail !== undefined) this.nodeOfNail.set(nail, node);
    });
    const faultsOf = new Map<number | undefined, Fault[]>();
    for (const fault of faults) faultsOf.set(fault.part, [...(faultsOf.get(fault.part) ?? []), fault]);
    parts.forEach((part, index) => {
      const own = faultsOf.get(index) ?? [];
      if (part.kind === "X") this.addChip(part, own.filter(isPinFault));
      else
        this.addPart(
          part,
          own.find((fault): fault is PartFault => !isPinFault(fault)),
        );
    });
    for (const fault of faultsOf.get(undefined)?.filter(isPinFault) ?? []) {
      if (fault.kind === "lifted") this.nodeOfNail.set(fault.pin, this.size++);
      else this.addPinFault(fault, nodeOfNail(board, fault.pin));
    }
  }

  private addPinFault(fault: PinFault, node: number): void {
    const nodes = [node, GROUND];
    if (fault.kind === "leak") this.branches.push({ kind: "leak", nodes, value: fault.amps });
    if (fault.kind === "stuck") this.branches.push({ kind: fault.level ? "stuck high" : "short", nodes });
  }

  private addChip(part: Part, faults: readonly PinFault[]): void {
    const chip = chipOf(part);
    const nodes = [...part.nodes];
    const [vccPin, groundPin] = ["vcc", "ground"].map((role) =>
      chip.pins.findIndex((pin) => pin.role === role),
    );
    const delays: Placement["delays"][number][] = [];
    for (const fault of faults) {
      const pin = fault.pin - 1;
      if (fault.kind === "slow") delays.push({ bit: pin, delay: fault.delay });
      else if (fault.kind === "lifted") {
        // With no ground, nothing in the chip can carry a current.
        for (const at of pin === groundPin ? nodes.keys() : [pin]) nodes[at] = this.size++;
      } else if (fault.kind === "leak" || (pin !== vccPin && pin !== groundPin)) {
        this.addPinFault(fault, part.nodes[pin]);
      } else if (fault.level === Number(pin === groundPin)) {
        this.branches.push({ kind: "short", nodes: [part.nodes[vccPin], part.nodes[groundPin]] });
        nodes[vccPin] = this.size++;
      }
    }
    this.chips.push({ chip, options: part.parameters, nodes, vccPin, groundPin, delays });
  }

  private addPart(part: Part, fault: PartFault | undefined): void {
    const { kind, nodes } = part;
    if (fault?.kind === "open") return;
    if (fault?.kind === "short")
      this.branches.push({ kind: "short", nodes: [nodes[0], nodes[nodes.length - 1]] });
    if (kind === "D") this.addDiode(part);
    else if (kind === "Q") this.addTransistor(part);
    else if (kind !== "X" && fault?.kind !== "short")
      this.branches.push({
        kind: PASSIVES[kind],
        nodes,
        value: fault?.kind === "value" ? fault.value : part.value,
      });
  }

  /** The node behind a terminal's own resistance. */
  private behind(node: number, ohms: number): number {
    if (ohms === 0) return node;
    this.branches.push({ kind: "resistor", nodes: [node, this.size], value: ohms });
    return this.size++;
  }

  private addJunction(nodes: readonly number[], saturation: number, emission: number, farads: number): void {
    if (saturation > 0)
      this.branches.push({ kind: "diode", nodes, law: { saturation, emission, offset: 0 } });
    if (farads > 0) this.branches.push({ kind: "capacitor", nodes, value: farads });
  }

  private addDiode({ nodes: [outer, cathode], value: area, parameters }: Part): void {
    const { IS, N, RS, BV, IBV, CJO } = parameters;
    const anode = this.behind(outer, RS / area);
    this.addJunction([anode, cathode], IS * area, N, CJO * area);
    if (BV === 0) return;
    const offset = Math.max(0, BV - N * THERMAL_VOLTS * Math.log(Math.max(1, IBV / IS)));
    this.branches.push({
      kind: "diode",
      nodes: [cathode, anode],
      law: { saturation: IS * area, emission: N, offset },
    });
  }

  private addTransistor({ nodes: outer, value: area, type, parameters }: Part): void {
    const { IS, IKF, ISE, NE, ISC, NC, RC, RB, RE, CJE, CJC } = parameters;
    const nodes = [RC, RB, RE].map((ohms, at) => this.behind(outer[at], ohms / area));
    const [collector, base, emitter] = nodes;
    const polarity = type === "NPN" ? 1 : -1;
    const law = { polarity, parameters: { ...parameters, IS: IS * area, IKF: IKF * area } };
    this.branches.push({ kind: "transistor", nodes, law });
    this.addJunction(polarity > 0 ? [base, emitter] : [emitter, base], ISE * area, NE, CJE * area);
    this.addJunction(polarity > 0 ? [base, collector] : [collector, base], ISC * area, NC, CJC * area);
  }
}

export function isPinFault(fault: Fault): fault is PinFault {
  return "pin" in fault;
}
