/** The ideal pieces that a board's parts come down to. */
import { type Curve, curve, sourceCurve } from "./solver/curve.ts";
import { type Element, Resistor, Shaped } from "./solver/elements.ts";
import { Diode, type JunctionLaw, Transistor, type TransistorLaw } from "./solver/junctions.ts";

/** A short circuit, and a coil at DC. */
export const SHORT_OHMS = 1e-7;

/** A supply that is not tied to ground, or is shorted. */
const SUPPLY_OHMS = 1e-3;

const STUCK_HIGH_VOLTS = 5;

/** Below this a leak falls off as a resistor's current does. */
const LEAK_KNEE_VOLTS = 0.1;

export type Branch = { readonly nodes: readonly number[] } & (
  | { readonly kind: "resistor" | "capacitor" | "inductor" | "supply" | "leak"; readonly value: number }
  | { readonly kind: "short" | "stuck high" }
  | { readonly kind: "diode"; readonly law: JunctionLaw }
  | { readonly kind: "transistor"; readonly law: TransistorLaw }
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
    case "stuck high":
      return new Shaped(from, to, sourceCurve(isPowered ? STUCK_HIGH_VOLTS : 0, SHORT_OHMS));
    case "leak":
      return new Shaped(from, to, leakCurve(branch.value, isPowered));
    case "diode":
      return new Diode(from, to, branch.law);
    case "transistor":
      return new Transistor(nodes, branch.law);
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
