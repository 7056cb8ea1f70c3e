/** How each analog statement measures. The manual leaves MODE to another book, which we lack, so the modes are ours. */
import type { Bench, Complex, Hookup } from "../../io/bench/index.ts";

export interface Setup extends Hookup {
  /** The voltage given as BOM. */
  readonly turnOn: number;
}

/** Infinity when there is nothing to measure. */
type Mode = (bench: Bench, setup: Setup) => number;

export interface Meter {
  readonly unit: string;
  /** The largest reading, which an open or a short gives. */
  readonly range: number;
  readonly needsBom: boolean;
  readonly modes: readonly Mode[];
}

const FREQUENCIES = [1e3, 1e4, 1e5, 1e6, 100];
const SOURCE_AMPS = 0.01;
const JUNCTION_AMPS = [0.005, 0.02, 0.001];
/** How far above BOM the source can go, which is what an open or reversed junction reads. */
const HEADROOM_VOLTS = 2.5;
const [COLLECTOR_AMPS, BASE_OHMS] = [0.02, 1000];
const [JUMPER_SHORT, JUMPER_OPEN, JUMPER_OHMS] = [1, 4, 25];

/** The voltages are too low to turn a junction on. */
const resistance =
  (volts: number): Mode =>
  (bench, setup) => {
    const reading = bench.measureDc({ ...setup, volts, limit: SOURCE_AMPS });
    return reading.amps > 0 ? reading.volts / reading.amps : Number.POSITIVE_INFINITY;
  };

const alternating = (value: (admittance: Complex, radians: number) => number): Mode[] =>
  FREQUENCIES.map(
    (hertz) => (bench, setup) => value(bench.measureAc({ ...setup, hertz }), 2 * Math.PI * hertz),
  );

/** Of the series model, so that the winding's resistance does not count. */
function inductance({ re, im }: Complex, radians: number): number {
  const size = re * re + im * im;
  return size > 1e-18 ? -im / size / radians : Number.POSITIVE_INFINITY;
}

const JUNCTION_MODES = JUNCTION_AMPS.map(
  (limit): Mode =>
    (bench, setup) =>
      bench.measureDc({ ...setup, volts: Math.abs(setup.turnOn) + HEADROOM_VOLTS, limit }).volts,
);

/** HIN is the collector, LON the emitter, and G1 the base, which gets BOM through a resistor. */
const saturation =
  (polarity: number): Mode =>
  (bench, { high, low, guards: [base, ...guards], turnOn }) => {
    const volts = polarity * Math.abs(turnOn);
    const bias = base > 0 ? { nail: base, volts, ohms: BASE_OHMS } : undefined;
    return polarity * bench.measureDc({ high, low, guards, volts, limit: COLLECTOR_AMPS, bias }).volts;
  };

const jumper: Mode = (bench, setup) =>
  resistance(0.2)(bench, setup) <= JUMPER_OHMS ? JUMPER_SHORT : JUMPER_OPEN;

const RESISTANCE_MODES = [
  ...[0.2, 0.1, 0.05].map(resistance),
  ...alternating(({ re }) => (re > 0 ? 1 / re : Number.POSITIVE_INFINITY)),
];

export const METERS: Readonly<Record<string, Meter>> = {
  MR: { unit: "", range: 1e9, needsBom: false, modes: RESISTANCE_MODES },
  MC: { unit: "F", range: 10, needsBom: false, modes: alternating(({ im }, radians) => im / radians) },
  ML: { unit: "H", range: 1000, needsBom: false, modes: alternating(inductance) },
  MJ: { unit: "", range: 10, needsBom: false, modes: [jumper] },
  MD: { unit: "V", range: 1000, needsBom: true, modes: JUNCTION_MODES },
  MQ: { unit: "V", range: 1000, needsBom: true, modes: [...JUNCTION_MODES, saturation(1), saturation(-1)] },
};
