/** How each analog statement measures. The manual leaves MODE to another book, which we lack, so the modes are ours. */
import type { Analog, Complex, Hookup } from "../../io/bench/index.ts";

export interface Setup extends Hookup {
  /** The voltage given as BOM. */
  readonly turnOn: number;
}

export interface Mode {
  /** 0 for DC. */
  readonly hertz: number;
  /** 1 if G1 is no guard, but a base or a gate. */
  readonly drivenGuards: number;
  /** Infinity when there is nothing to measure. */
  read(analog: Analog, setup: Setup): number;
}

export interface Meter {
  readonly unit: string;
  /** The largest reading, which an open or a short gives. */
  readonly range: number;
  readonly needsBom: boolean;
  readonly modes: Readonly<Record<number, Mode>>;
}

const FREQUENCIES = [1e3, 1e4, 1e5, 1e6, 100];
const SOURCE_AMPS = 0.01;
const JUNCTION_AMPS = [0.005, 0.02, 0.001];
/** How far above BOM the source can go, which is what an open or reversed junction reads. */
const HEADROOM_VOLTS = 2.5;
const [COLLECTOR_AMPS, BASE_OHMS] = [0.02, 1000];
export const [JUMPER_SHORT, JUMPER_OPEN, JUMPER_OHMS] = [1, 4, 25];
const SCAN_VOLTS = 0.05;

/** MJ's mode for a shorts test, and MQ's for a transistor that is switched on. */
export const [SCAN_MODE, N_SWITCH_MODE, P_SWITCH_MODE] = [1, 3, 4];

/** Added to a junction's mode, it has HIN on the cathode. */
export const CATHODE_MODES = 5;

const direct = (read: Mode["read"], drivenGuards = 0): Mode => ({ hertz: 0, drivenGuards, read });

/** The voltages are too low to turn a junction on. */
const resistance = (volts: number): Mode =>
  direct((analog, setup) => {
    const reading = analog.dc({ ...setup, volts, limit: SOURCE_AMPS });
    return reading.amps > 0 ? reading.volts / reading.amps : Number.POSITIVE_INFINITY;
  });

const alternating = (value: (admittance: Complex, radians: number) => number): Mode[] =>
  FREQUENCIES.map((hertz) => ({
    hertz,
    drivenGuards: 0,
    read: (analog, setup) => value(analog.ac({ ...setup, hertz }), 2 * Math.PI * hertz),
  }));

/** Of the series model, so that the winding's resistance does not count. */
function inductance({ re, im }: Complex, radians: number): number {
  const size = re * re + im * im;
  return size > 1e-18 ? -im / size / radians : Number.POSITIVE_INFINITY;
}

/** With a negative source HIN is the cathode, so that an anode on a crowded rail need not be driven. */
const junction = (limit: number, polarity: number): Mode =>
  direct(
    (analog, setup) =>
      polarity *
      analog.dc({ ...setup, volts: polarity * (Math.abs(setup.turnOn) + HEADROOM_VOLTS), limit }).volts,
  );

const JUNCTION_MODES: Meter["modes"] = Object.fromEntries(
  JUNCTION_AMPS.flatMap((limit, mode) => [
    [mode, junction(limit, 1)],
    [mode + CATHODE_MODES, junction(limit, -1)],
  ]),
);

/** HIN is the collector or drain, LON the emitter or source, and G1 gets BOM through a resistor. */
const saturation = (polarity: number): Mode =>
  direct((analog, { guards: [base, ...guards], turnOn, ...hookup }) => {
    const volts = polarity * Math.abs(turnOn);
    const bias = base > 0 ? { nail: base, volts, ohms: BASE_OHMS } : undefined;
    return polarity * analog.dc({ ...hookup, guards, volts, limit: COLLECTOR_AMPS, bias }).volts;
  }, 1);

const RESISTANCE_MODES = [
  ...[0.2, 0.1, 0.05].map(resistance),
  ...alternating(({ re }) => (re > 0 ? 1 / re : Number.POSITIVE_INFINITY)),
];

/** The other nails that are within so many ohms of one, each measured with all the rest as guards. */
export function nailsWithin(analog: Analog, nail: number, ohms: number): number[] {
  return [...analog.scan(nail, SCAN_VOLTS)].flatMap(([other, each]) => (each <= ohms ? [other] : []));
}

/** What a scan finds. A guard of 0 is none, so only LON can excuse ground. */
export function shortedNails(analog: Analog, { high, low, guards }: Hookup): number[] {
  const { nodeOfNail } = analog.network;
  const excused = [low, ...guards.filter((nail) => nail > 0)].map((nail) => nodeOfNail.get(nail));
  return nailsWithin(analog, high, JUMPER_OHMS).filter((nail) => !excused.includes(nodeOfNail.get(nail)));
}

const JUMPER_MODES = [
  direct((analog, setup) =>
    RESISTANCE_MODES[0].read(analog, setup) <= JUMPER_OHMS ? JUMPER_SHORT : JUMPER_OPEN,
  ),
  direct((analog, setup) => (shortedNails(analog, setup).length > 0 ? JUMPER_SHORT : JUMPER_OPEN)),
];

export const METERS: Readonly<Record<string, Meter>> = {
  MR: { unit: "", range: 1e9, needsBom: false, modes: RESISTANCE_MODES },
  MC: { unit: "F", range: 10, needsBom: false, modes: alternating(({ im }, radians) => im / radians) },
  ML: { unit: "H", range: 1000, needsBom: false, modes: alternating(inductance) },
  MJ: { unit: "", range: 10, needsBom: false, modes: JUMPER_MODES },
  MD: { unit: "V", range: 1000, needsBom: true, modes: JUNCTION_MODES },
  MQ: {
    unit: "V",
    range: 1000,
    needsBom: true,
    modes: { ...JUNCTION_MODES, [N_SWITCH_MODE]: saturation(1), [P_SWITCH_MODE]: saturation(-1) },
  },
};

/** A reading has this many figures, which also hides the solver's own rounding from a limit of 0%. */
export const FIGURES = 6;

export const rounded = (value: number): number => Number(value.toPrecision(FIGURES)) + 0;

/** What the tester shows for a reading. */
export function shown({ range }: Meter, reading: number, offset = 0): number {
  if (Math.abs(reading) < range) return rounded(reading - offset);
  return reading < 0 ? -range : range;
}

/** The limit that lies so many percent from what is expected; below it, they are negative. */
export function limitAt(expected: number, percent: number): number {
  return rounded(expected + (Math.abs(expected) * percent) / 100);
}
