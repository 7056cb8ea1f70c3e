/** The ideal pieces that a board's parts come down to. */
import { Transistor, type TransistorLaw } from "./solver/bipolar.ts";
import { Channel, type ChannelLaw, channelAmps } from "./solver/channel.ts";
import { ampsAt, type Curve, clampedCurrent, curve, sourceCurve } from "./solver/curve.ts";
import { type Element, Resistor, Shaped } from "./solver/elements.ts";
import { Diode, Junction, type JunctionLaw } from "./solver/junctions.ts";
import { type Complex, divide } from "./solver/phasors.ts";

/** A short circuit, and a coil at DC. */
export const SHORT_OHMS = 1e-7;

/** A supply that is not tied to ground, or is shorted. */
const SUPPLY_OHMS = 1e-3;

const STUCK_HIGH_VOLTS = 5;

/** Below this a leak falls off as a resistor's current does. */
const LEAK_KNEE_VOLTS = 0.1;

/** A current source with nowhere to send its current stops at this voltage. */
const COMPLIANCE_VOLTS = 1000;

const SMALL_SIGNAL_VOLTS = 1e-6;

/** `part` is the index of the part that it belongs to. */
export type Branch = { readonly nodes: readonly number[]; readonly part?: number } & (
  | {
      readonly kind: "resistor" | "capacitor" | "inductor" | "supply" | "current" | "leak";
      readonly value: number;
    }
  | { readonly kind: "short" | "stuck high" }
  | { readonly kind: "diode"; readonly law: JunctionLaw }
  | { readonly kind: "transistor"; readonly law: TransistorLaw }
  | { readonly kind: "channel"; readonly law: ChannelLaw }
  | { readonly kind: "curve"; readonly shape: Curve }
);

/** A branch at DC, on the given nodes. With the power off, a supply is absent and its rail is at ground. */
export function elementOf(branch: Branch, nodes: readonly number[], isPowered: boolean): Element | undefined {
  const [from, to] = nodes;
  switch (branch.kind) {
    case "resistor":
      return new Resistor(from, to, Math.max(branch.value, SHORT_OHMS));
    case "inductor":
    case "short":
      return new Resistor(from, to, SHORT_OHMS);
    case "capacitor":
      return undefined;
    case "supply":
      return isPowered ? new Shaped(from, to, sourceCurve(branch.value, SUPPLY_OHMS)) : undefined;
    case "current":
      return isPowered
        ? new Shaped(to, from, clampedCurrent(branch.value, -COMPLIANCE_VOLTS, COMPLIANCE_VOLTS))
        : undefined;
    case "stuck high":
      return new Shaped(from, to, sourceCurve(isPowered ? STUCK_HIGH_VOLTS : 0, SHORT_OHMS));
    case "leak":
      return new Shaped(from, to, leakCurve(branch.value, isPowered));
    case "diode":
      return new Diode(from, to, branch.law);
    case "transistor":
      return new Transistor(nodes, branch.law);
    case "channel":
      return new Channel(nodes, branch.law);
    case "curve":
      return new Shaped(from, to, branch.shape);
  }
}

/** To a small signal, with the power off. */
export function admittanceOf(branch: Branch, radians: number): Complex {
  const conductance = (re: number): Complex => ({ re, im: 0 });
  const slope = (shape: Curve): Complex =>
    conductance(
      (ampsAt(shape, SMALL_SIGNAL_VOLTS) - ampsAt(shape, -SMALL_SIGNAL_VOLTS)) / (2 * SMALL_SIGNAL_VOLTS),
    );
  switch (branch.kind) {
    case "resistor":
      return conductance(1 / Math.max(branch.value, SHORT_OHMS));
    case "capacitor":
      return { re: 0, im: radians * branch.value };
    case "inductor":
      return divide({ re: 1, im: 0 }, { re: SHORT_OHMS, im: radians * branch.value });
    case "short":
    case "stuck high":
      return conductance(1 / SHORT_OHMS);
    case "leak":
      return slope(leakCurve(branch.value, false));
    case "curve":
      return slope(branch.shape);
    case "diode":
      return conductance(new Junction(branch.law).siemens);
    case "channel":
      return conductance(channelAmps(branch.law, 0, SMALL_SIGNAL_VOLTS) / SMALL_SIGNAL_VOLTS);
    case "transistor":
      return conductance(branch.nodes.length > 3 ? 1 / branch.law.parameters.RB : 0);
    case "supply":
    case "current":
      return conductance(0);
  }
}

/** A positive leak flows to ground, and a negative one from the supply. */
export function leakCurve(amps: number, isPowered: boolean): Curve {
  const towards = amps < 0 && isPowered ? STUCK_HIGH_VOLTS : 0;
  const size = Math.abs(amps);
  const knees = [-1, -LEAK_KNEE_VOLTS, LEAK_KNEE_VOLTS, 1];
  return curve(
    knees.map((volts) => [towards + volts, Math.sign(volts) * size]),
    towards,
  );
}
