/** The electrical side of a pin, at typical data-book values. Currents are into the pin. */
import { type Curve, curve, type Point } from "../solver/curve.ts";

export interface Family {
  /** An input reads high above this. */
  readonly threshold: number;
  /** The logic works from this supply up. */
  readonly leastVcc: number;
  /** A low input sources current through this resistance from `inputDrop` below the supply. */
  readonly inputOhms: number;
  readonly inputDrop: number;
  /** Above this a bipolar input stops sourcing current. */
  readonly inputKnee: number;
  /** What a high input takes at 2.4 V. */
  readonly inputLeak: number;
  readonly highDrop: number;
  readonly highOhms: number;
  readonly lowVolts: number;
  readonly lowOhms: number;
  /** A low output leaves saturation at this current. */
  readonly lowLimit: number;
}

export const TTL: Family = {
  threshold: 1.4,
  leastVcc: 4,
  inputOhms: 4000,
  inputDrop: 0.75,
  inputKnee: 1.3,
  inputLeak: 10e-6,
  highDrop: 1.5,
  highOhms: 110,
  lowVolts: 0.1,
  lowOhms: 8,
  lowLimit: 0.06,
};

/** Low-power Schottky, for the parts that were never made in the standard series. */
export const LS: Family = {
  ...TTL,
  threshold: 1.2,
  inputOhms: 25_000,
  inputDrop: 0.5,
  inputKnee: 1.1,
  inputLeak: 1e-6,
  highOhms: 60,
  lowVolts: 0.18,
  lowOhms: 18,
};

export const LS_BUS: Family = { ...LS, highOhms: 35, lowOhms: 7, lowLimit: 0.12 };

/** The memories. Their inputs have a faint pull-up, so that one left open reads high as in TTL. */
export const CMOS: Family = {
  threshold: 1.4,
  leastVcc: 2.5,
  inputOhms: 10e6,
  inputDrop: 0,
  inputKnee: Number.POSITIVE_INFINITY,
  inputLeak: 0.01e-6,
  highDrop: 0,
  highOhms: 100,
  lowVolts: 0,
  lowOhms: 20,
  lowLimit: 0.06,
};

const BREAKDOWN_VOLTS = 7.5;
const BREAKDOWN_OHMS = 200;
const OFF_SIEMENS = 0.1e-6;

/** Adds what every pin has, powered or not: a diode from ground, and breakdown. */
function protectedPin(points: readonly Point[], start: number): Curve {
  const [, first] = points[0];
  const [lastVolts, last] = points[points.length - 1];
  const top = Math.max(BREAKDOWN_VOLTS, lastVolts + 0.5);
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
export const DEAD_PIN: Curve = curve([
  [-1, -12e-3],
  [-0.7, -1e-3],
  [-0.6, -0.1e-3],
  [-0.45, -0.45e-12],
  [BREAKDOWN_VOLTS, BREAKDOWN_VOLTS * 1e-12],
  [BREAKDOWN_VOLTS + 1, 1 / BREAKDOWN_OHMS],
]);

/** An output that is turned off. */
export const OFF_PIN: Curve = protectedPin([[0, 0]], 1);

export function inputCurve({ inputOhms, inputDrop, inputKnee, inputLeak }: Family, vcc: number): Curve {
  const open = vcc - inputDrop;
  if (open <= 0) return DEAD_PIN;
  const low: Point = [0, -open / inputOhms];
  if (open <= inputKnee) return protectedPin([low, [open, 0], [open + 1, inputLeak]], open / 2);
  const knee: Point = [inputKnee, (inputKnee - open) / inputOhms];
  return protectedPin([low, knee, [inputKnee + 0.3, 0], [2.4, inputLeak], [5.5, 2 * inputLeak]], 2);
}

/** A high output cannot sink current, so a pull-up takes it higher. */
export function highCurve({ highDrop, highOhms }: Family, vcc: number): Curve {
  const open = vcc - highDrop;
  return protectedPin(
    [
      [0, -open / highOhms],
      [open, 0],
    ],
    open / 2,
  );
}

export function lowCurve({ lowVolts, lowOhms, lowLimit }: Family): Curve {
  const knee = lowVolts + lowLimit * lowOhms;
  const saturated: Point[] = [
    [lowVolts - 0.05, -0.05 / lowOhms],
    [knee, lowLimit],
    [5, 1.2 * lowLimit],
  ];
  return protectedPin(saturated, lowVolts);
}

/** The VCC pin of a chip that takes `amps` at 5 V. Next to nothing flows until its junctions conduct. */
export function supplyCurve(amps: number): Curve {
  const points: Point[] = [
    [-1, -50e-3],
    [-0.65, -1e-3],
    [-0.45, -0.45e-12],
    [0.7, 0.7e-12],
    [5, amps],
  ];
  return curve(points);
}
