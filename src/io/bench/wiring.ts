/** A board with its faults worked in: the one circuit behind digital, DC and analog results. */
import type { Branch } from "./branches.ts";
import type { Chip } from "./chips/chip.ts";
import { chipOf } from "./chips/library.ts";
import { DEVICES } from "./devices.ts";
import {
  type Board,
  GROUND,
  isSemiconductor,
  nailAt,
  nodeOfNail,
  type Parameters,
  type Part,
} from "./netlist/board.ts";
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
    for (const { nail, node } of board.extraNails ?? []) this.nodeOfNail.set(nail, node);
    const faultsOf = new Map<number | undefined, Fault[]>();
    for (const fault of faults) faultsOf.set(fault.part, [...(faultsOf.get(fault.part) ?? []), fault]);
    parts.forEach((part, index) => {
      const own = faultsOf.get(index) ?? [];
      if (part.kind === "X") this.addChip(part, own.filter(isPinFault));
      else
        this.addPart(
          part,
          index,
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

  private addPart(part: Part, index: number, fault: PartFault | undefined): void {
    if (fault?.kind === "open" || part.kind === "X") return;
    if (fault?.kind === "short")
      this.branches.push({ kind: "short", nodes: bridgedNodes(part), part: index });
    if (fault?.kind === "short" && !isSemiconductor(part)) return;
    DEVICES[part.kind](fault?.kind === "value" ? { ...part, value: fault.value } : part, {
      add: (branch) => this.branches.push({ ...branch, part: index }),
      newNode: () => this.size++,
    });
  }
}

/** The nodes that a part's short joins: a transistor's are its collector and emitter, or its drain and source. */
export function bridgedNodes({ nodes }: Part): number[] {
  return [nodes[0], nodes[2] ?? nodes[1]];
}

export function isPinFault(fault: Fault): fault is PinFault {
  return "pin" in fault;
}
