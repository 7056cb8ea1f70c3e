/** The electrical side of a pin: the current into it against its voltage. */
import { type Curve, curve, type Point } from "../solver/curve.ts";
import type { Family } from "./families.ts";

const BREAKDOWN_VOLTS = 7.5;
const BREAKDOWN_OHMS = 200;
const SUPPLY_BREAKDOWN_OHMS = 10;
const OFF_SIEMENS = 0.1e-6;
const DEAD_SIEMENS = 1e-12;
const JUNCTION_VOLTS = 0.7;
export const USUAL_VCC = 5;
/** Less than the half millivolt to which a chip knows its supply. */
const STEP_VOLTS = 0.0004;

/** A signal pin breaks down a little above the highest supply. */
export const breakdownOf = ({ mostVcc }: Family): number => mostVcc + 0.5;

/** Adds what every pin has, powered or not: a diode from ground, and breakdown. */
function protectedPin(points: readonly Point[], start: number, breakdown: number): Curve {
  const [, first] = points[0];
  const [lastVolts, last] = points[points.length - 1];
  const top = Math.max(breakdown, lastVolts + 0.5);
  const taken = last + OFF_SIEMENS * (top - lastVolts);
  const clamp: Point[] = [
    [-1, first - 12e-3],
    [-0.7, first - 1e-3],
    [-0.6, first - 0.1e-3],
    [-0.45, first - 0.45 * OFF_SIEMENS],
  ];
  return curve([...clamp, ...points, [top, taken], [top + 1, taken + 1 / BREAKDOWN_OHMS]], start);
}

/** A pin of a chip with no power. It leaks too little to disturb a measurement of the parts around it. */
export function deadCurve(breakdown: number): Curve {
  return curve([
    [-1, -12e-3],
    [-0.7, -1e-3],
    [-0.6, -0.1e-3],
    [-0.45, -0.45 * DEAD_SIEMENS],
    [breakdown, breakdown * DEAD_SIEMENS],
    [breakdown + 1, 1 / BREAKDOWN_OHMS],
  ]);
}

export const DEAD_PIN: Curve = deadCurve(BREAKDOWN_VOLTS);

/** An output that is turned off. */
export const offCurve = (breakdown: number): Curve => protectedPin([[0, 0]], 1, breakdown);

export function inputCurve(family: Family, vcc: number): Curve {
  const { inputOhms, inputDrop, inputKnee, inputLeak } = family;
  const breakdown = breakdownOf(family);
  const open = vcc - inputDrop;
  if (open <= 0) return deadCurve(breakdown);
  const low: Point = [0, -open / inputOhms];
  if (open <= inputKnee) return protectedPin([low, [open, 0], [open + 1, inputLeak]], open / 2, breakdown);
  const knee: Point = [inputKnee, (inputKnee - open) / inputOhms];
  return protectedPin(
    [low, knee, [inputKnee + 0.3, 0], [2.4, inputLeak], [5.5, 2 * inputLeak]],
    2,
    breakdown,
  );
}

/** A high output is two things: this, which lies between the pin and VCC, and `highLeakCurve`, to ground. */
export function pullUpCurve(family: Family, vcc: number): Curve {
  const { highDrop, highOhms, sinksWhenHigh } = family;
  const siemens = 1 / highOhms;
  const shorted = (highDrop - vcc) * siemens;
  const points: Point[] = [
    [-vcc - 1, shorted],
    [-vcc, shorted],
    [-highDrop, 0],
    [1 - highDrop, sinksWhenHigh ? siemens : 0],
  ];
  return curve(points, -(vcc + highDrop) / 2);
}

export function highLeakCurve(family: Family, vcc: number): Curve {
  const open = vcc - family.highDrop;
  const points: Point[] = [
    [0, -open * DEAD_SIEMENS],
    [open, 0],
  ];
  return protectedPin(points, open / 2, breakdownOf(family));
}

export function lowCurve(family: Family): Curve {
  const { lowVolts, lowOhms: ohms, lowLimit: limit } = family;
  const saturated: Point[] = [
    [lowVolts - 0.05, -0.05 / ohms],
    [lowVolts + limit * ohms, limit],
    [5, 1.2 * limit],
  ];
  return protectedPin(saturated, lowVolts, breakdownOf(family));
}

const SUPPLY_JUNCTIONS: readonly Point[] = [
  [-1, -50e-3],
  [-0.65, -1e-3],
  [-0.45, -0.45 * DEAD_SIEMENS],
  [JUNCTION_VOLTS, JUNCTION_VOLTS * DEAD_SIEMENS],
];

/** The VCC pin of a chip that takes `amps` at 5 V, with the power off. Next to nothing flows until its junctions conduct. */
export function supplyCurve(amps: number): Curve {
  return curve([...SUPPLY_JUNCTIONS, [USUAL_VCC, amps]]);
}

/**
 * The same with the power on. Below its range a chip takes its least, which is `idleAmps` at 5 V. The step
 * between the two is part of the curve, so a current that is forced into the step finds the voltage of the step.
 */
export function poweredSupplyCurve({ leastVcc, mostVcc }: Family, idleAmps: number, amps: number): Curve {
  const at = (volts: number, rated: number): Point => [
    volts,
    (rated * (volts - JUNCTION_VOLTS)) / (USUAL_VCC - JUNCTION_VOLTS),
  ];
  const [, most] = at(mostVcc, amps);
  return curve([
    ...SUPPLY_JUNCTIONS,
    at(leastVcc - STEP_VOLTS, idleAmps),
    at(leastVcc, amps),
    [mostVcc, most],
    [mostVcc + 1, most + 1 / SUPPLY_BREAKDOWN_OHMS],
  ]);
}
