/** The branches that each kind of part comes down to. */
import type { Branch } from "./branches.ts";
import type { Parameters, Part, PartKind } from "./netlist/board.ts";
import { UNSET } from "./netlist/model-tables.ts";
import type { ChannelLaw } from "./solver/channel.ts";
import { type Curve, curve, type Point } from "./solver/curve.ts";
import { THERMAL_VOLTS } from "./solver/junctions.ts";

/** Takes a part's branches, and gives it nodes of its own. */
export interface Builder {
  add(branch: Branch): void;
  newNode(): number;
}

/** Boards saved by the first release lack the newer parameters, so those are compared, never assumed. */
const given = (value: number | undefined, otherwise: number): number =>
  value === undefined || value === UNSET ? otherwise : value;

/** The node behind a terminal's own resistance. */
function behind(
  builder: Builder,
  node: number,
  value: number,
  kind: "resistor" | "inductor" = "resistor",
): number {
  if (!(value > 0)) return node;
  const inner = builder.newNode();
  builder.add({ kind, nodes: [node, inner], value });
  return inner;
}

function across(
  builder: Builder,
  kind: "resistor" | "capacitor",
  nodes: readonly number[],
  value: number,
): void {
  if (value > 0) builder.add({ kind, nodes, value });
}

function junction(
  builder: Builder,
  nodes: readonly number[],
  saturation: number,
  emission: number,
  farads: number,
): void {
  if (saturation > 0) builder.add({ kind: "diode", nodes, law: { saturation, emission, offset: 0 } });
  across(builder, "capacitor", nodes, farads);
}

const passive =
  (kind: "resistor" | "capacitor" | "inductor") =>
  ({ nodes, value, parameters: { RSER, LSER, RPAR, CPAR } }: Part, builder: Builder): void => {
    const inner = behind(builder, behind(builder, nodes[0], RSER), LSER, "inductor");
    builder.add({ kind, nodes: [inner, nodes[1]], value });
    across(builder, "resistor", nodes, RPAR);
    across(builder, "capacitor", nodes, CPAR);
  };

function addDiode({ nodes: [outer, cathode], value: area, parameters }: Part, builder: Builder): void {
  const { IS, N, RS, BV, IBV, NBV, CJO, IKF, IKR, ISR, NR, VJ, M, RON, ROFF, VFWD, VREV } = parameters;
  if ([RON, ROFF, VFWD].some((value) => given(value, UNSET) !== UNSET) || VREV > 0) {
    builder.add({ kind: "curve", nodes: [outer, cathode], shape: idealDiode(parameters, area) });
    across(builder, "capacitor", [outer, cathode], CJO * area);
    return;
  }
  const anode = behind(builder, outer, RS / area);
  const saturation = IS * area;
  const recombination =
    ISR > 0
      ? { saturation: ISR * area, emission: NR, potential: Math.max(VJ, 0.01), grading: Math.min(M, 0.9) }
      : undefined;
  if (saturation > 0)
    builder.add({
      kind: "diode",
      nodes: [anode, cathode],
      law: { saturation, emission: N, offset: 0, crowding: IKF * area, recombination },
    });
  across(builder, "capacitor", [anode, cathode], CJO * area);
  if (!(BV > 0 && saturation > 0)) return;
  const emission = given(NBV, N);
  const offset = Math.max(0, BV - emission * THERMAL_VOLTS * Math.log(Math.max(1, IBV / IS)));
  builder.add({
    kind: "diode",
    nodes: [cathode, anode],
    law: { saturation, emission, offset, crowding: IKR * area },
  });
}

const LEAST_ON_OHMS = 1e-6;
const ROUNDING_PIECES = 16;

/** LTspice's diode of straight pieces. EPSILON rounds its knee with a parabola. */
function idealDiode({ RON, ROFF, VFWD, VREV, RREV, EPSILON }: Parameters, area: number): Curve {
  const onOhms = Math.max(given(RON, 1), LEAST_ON_OHMS);
  const [on, off, back] = [onOhms, given(ROFF, 1e12), given(RREV, onOhms)].map(
    (ohms) => area / Math.max(ohms, LEAST_ON_OHMS),
  );
  const knee = given(VFWD, 0);
  const forward = (beyond: number): Point => {
    const rounded = Math.min(beyond, EPSILON);
    const gained = beyond - rounded + (rounded > 0 ? rounded ** 2 / (2 * EPSILON) : 0);
    return [knee + beyond, off * (knee + beyond) + (on - off) * gained];
  };
  const bend = Array.from({ length: ROUNDING_PIECES + 1 }, (_, at) =>
    forward(EPSILON * (at / ROUNDING_PIECES) ** 2),
  );
  const lowest = VREV > 0 ? -VREV : Math.min(knee, 0) - 1;
  const reverse: Point[] = [
    [lowest - 1, off * lowest - (VREV > 0 ? back : off)],
    [lowest, off * lowest],
  ];
  return curve([...reverse, ...bend, forward(EPSILON + 1)]);
}

function addBipolar({ nodes: outer, value: area, type, parameters }: Part, builder: Builder): void {
  const { IS, IKF, IKR, IRB, ISE, NE, ISC, NC, RC, RB, RBM, RE, CJE, CJC } = parameters;
  const least = given(RBM, RB);
  const baseVaries = RB > 0 && least !== RB;
  const collector = behind(builder, outer[0], RC / area);
  const base = baseVaries ? builder.newNode() : behind(builder, outer[1], RB / area);
  const emitter = behind(builder, outer[2], RE / area);
  const polarity = type === "NPN" ? 1 : -1;
  const currents = Object.entries({ IS, IKF, IKR, IRB, ISE, ISC }).map(([name, amps]) => [name, amps * area]);
  const sized = {
    ...parameters,
    ...Object.fromEntries(currents),
    NK: Math.min(given(parameters.NK, 0.5), 1),
    RB: RB / area,
    RBM: least / area,
  };
  const nodes = [collector, base, emitter, ...(baseVaries ? [outer[1]] : [])];
  builder.add({ kind: "transistor", nodes, law: { polarity, parameters: sized } });
  junction(builder, facing(polarity, base, emitter), ISE * area, NE, CJE * area);
  junction(builder, facing(polarity, base, collector), ISC * area, NC, CJC * area);
}

function facing(polarity: number, anode: number, cathode: number): number[] {
  return polarity > 0 ? [anode, cathode] : [cathode, anode];
}

const OXIDE_FARADS_PER_METRE = 3.453e-11;

export function channelOf({ kind, type, value: area, parameters }: Part): ChannelLaw {
  const {
    VTO,
    KP,
    BETA,
    W,
    L,
    LD,
    UO,
    TOX,
    LAMBDA: lambda,
    THETA: theta = 0,
    MTRIODE = 1,
    KSUBTHRES = 0,
  } = parameters;
  const polarity = type.startsWith("N") ? 1 : -1;
  const shared = { polarity, lambda, theta, triode: MTRIODE, softness: KSUBTHRES };
  if (kind === "J") return { ...shared, threshold: VTO, gain: 2 * BETA * area };
  const gain = given(KP, TOX > 0 ? (UO * 1e-4 * OXIDE_FARADS_PER_METRE) / TOX : 2e-5);
  const squares = type.endsWith("VDMOS") ? 1 : W / Math.max(L - 2 * LD, L / 100);
  return { ...shared, threshold: polarity * VTO, gain: gain * squares * area };
}

/** Returns the drain and the source, behind their resistances. */
function addChannel(part: Part, builder: Builder): [number, number] {
  const { nodes, value: area, parameters } = part;
  const [drain, source] = [
    behind(builder, nodes[0], parameters.RD / area),
    behind(builder, nodes[2], parameters.RS / area),
  ];
  builder.add({ kind: "channel", nodes: [drain, nodes[1], source], law: channelOf(part) });
  across(builder, "resistor", [nodes[0], nodes[2]], parameters.RDS / area);
  return [drain, source];
}

function addMosfet(part: Part, builder: Builder): void {
  const { nodes, value: area, parameters, type } = part;
  const { IS, N, RB, CBD, CBS, CGSO, CGDO, W, L, TOX, CGS, CGDMIN, CGDMAX } = parameters;
  const [drain, source] = addChannel(part, builder);
  const [, gate, , bulk = nodes[2]] = nodes;
  const { polarity } = channelOf(part);
  if (type.endsWith("VDMOS")) {
    addDiode(
      { ...part, nodes: facing(polarity, nodes[2], nodes[0]), parameters: { ...parameters, RS: RB } },
      builder,
    );
    across(builder, "capacitor", [gate, source], CGS * area);
    across(
      builder,
      "capacitor",
      [gate, drain],
      (area * (CGDMIN + (CGDMAX * Math.PI) / 2)) / (1 + Math.PI / 2),
    );
    return;
  }
  junction(builder, facing(polarity, bulk, drain), IS * area, N, CBD * area);
  junction(builder, facing(polarity, bulk, source), IS * area, N, CBS * area);
  across(builder, "capacitor", [gate, source], CGSO * W * area);
  across(builder, "capacitor", [gate, drain], CGDO * W * area);
  if (TOX > 0) across(builder, "capacitor", [gate, bulk], (OXIDE_FARADS_PER_METRE / TOX) * W * L * area);
}

function addJfet(part: Part, builder: Builder): void {
  const { nodes, value: area, parameters } = part;
  const { IS, N, ISR, NR, CGD, CGS } = parameters;
  addChannel(part, builder).forEach((end, at) => {
    const ends = facing(channelOf(part).polarity, nodes[1], end);
    junction(builder, ends, IS * area, N, [CGD, CGS][at] * area);
    junction(builder, ends, ISR * area, NR, 0);
  });
}

export const DEVICES: Readonly<Record<Exclude<PartKind, "X">, (part: Part, builder: Builder) => void>> = {
  ...{ R: passive("resistor"), C: passive("capacitor"), L: passive("inductor") },
  ...{ D: addDiode, Q: addBipolar, M: addMosfet, J: addJfet },
  V: ({ nodes, value }, builder) => builder.add({ kind: "supply", nodes, value }),
  I: ({ nodes, value }, builder) => builder.add({ kind: "current", nodes, value }),
};
