/** The current that something takes against the voltage across it, as straight pieces. The end pieces run on. */
export interface Curve {
  /** Rising. */
  readonly volts: readonly number[];
  readonly amps: readonly number[];
  /** The voltage at which a solution starts looking. */
  readonly start: number;
}

export type Point = readonly [volts: number, amps: number];

/** A point that does not lie beyond the one before it is left out. */
export function curve(points: readonly Point[], start = 0): Curve {
  const shape = { volts: [] as number[], amps: [] as number[], start };
  for (const point of points) {
    if (point[0] <= shape.volts[shape.volts.length - 1]) continue;
    shape.volts.push(point[0]);
    shape.amps.push(point[1]);
  }
  return shape;
}

export function pieceAt({ volts }: Curve, voltage: number): number {
  let piece = 0;
  while (piece < volts.length - 2 && voltage > volts[piece + 1]) piece++;
  return piece;
}

export function slopeOf({ volts, amps }: Curve, piece: number): number {
  return (amps[piece + 1] - amps[piece]) / (volts[piece + 1] - volts[piece]);
}

export function ampsAt(shape: Curve, voltage: number, piece = pieceAt(shape, voltage)): number {
  return shape.amps[piece] + slopeOf(shape, piece) * (voltage - shape.volts[piece]);
}

/** A voltage behind a resistance. */
export function sourceCurve(volts: number, ohms: number): Curve {
  return { volts: [volts, volts + 1], amps: [0, 1 / ohms], start: volts };
}

const INSTRUMENT_OHMS = 1e-3;
const LEAST_LIMIT = 1e-9;
const MOST_LIMIT = 1e3;

export function limitedVoltage(volts: number, limit: number): Curve {
  const amps = Math.min(Math.max(Math.abs(limit), LEAST_LIMIT), MOST_LIMIT);
  const drop = amps * INSTRUMENT_OHMS;
  const knees = [volts - drop - 1, volts - drop, volts + drop, volts + drop + 1];
  return { volts: knees, amps: [-amps, -amps, amps, amps], start: volts };
}

export function clampedCurrent(amps: number, lowest: number, highest: number): Curve {
  const top = Math.max(highest, lowest + 1e-6);
  const beyond = 1 / INSTRUMENT_OHMS;
  const taken = [-amps - beyond, -amps, -amps, -amps + beyond];
  return { volts: [lowest - 1, lowest, top, top + 1], amps: taken, start: (lowest + top) / 2 };
}
