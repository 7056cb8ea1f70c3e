/** The logic families, at typical data-book values for a supply of 5 V. */

export interface Family {
  /** An input reads high above this. A Schmitt input has one threshold going down, and one going up. */
  readonly threshold: number;
  readonly hysteresis: readonly [number, number];
  /** The thresholds are a share of the supply. */
  readonly followsSupply: boolean;
  /** The logic works between these supplies. Above the second, the supply pin breaks down. */
  readonly leastVcc: number;
  readonly mostVcc: number;
  /** A low input sources current through this resistance from `inputDrop` below the supply. */
  readonly inputOhms: number;
  readonly inputDrop: number;
  /** Above this a bipolar input stops sourcing current. */
  readonly inputKnee: number;
  /** What a high input takes at 2.4 V. */
  readonly inputLeak: number;
  readonly highDrop: number;
  readonly highOhms: number;
  /** A high output also sinks current, so nothing pulls it above the supply. */
  readonly sinksWhenHigh: boolean;
  readonly lowVolts: number;
  readonly lowOhms: number;
  /** A low output leaves saturation at this current. */
  readonly lowLimit: number;
  /** What a package of four gates draws. Other parts' supply currents scale by it from family to family. */
  readonly gateMilliamps: number;
}

export const TTL: Family = {
  threshold: 1.4,
  hysteresis: [0.9, 1.55],
  followsSupply: false,
  leastVcc: 4,
  mostVcc: 7,
  inputOhms: 4000,
  inputDrop: 0.75,
  inputKnee: 1.3,
  inputLeak: 10e-6,
  highDrop: 1.5,
  highOhms: 110,
  sinksWhenHigh: false,
  lowVolts: 0.1,
  lowOhms: 8,
  lowLimit: 0.06,
  gateMilliamps: 8,
};

const LS: Family = {
  ...TTL,
  threshold: 1.2,
  hysteresis: [0.8, 1.6],
  inputOhms: 25_000,
  inputDrop: 0.5,
  inputKnee: 1.1,
  inputLeak: 1e-6,
  highOhms: 60,
  lowVolts: 0.18,
  lowOhms: 18,
  gateMilliamps: 1.6,
};

const S: Family = { ...TTL, inputOhms: 2800, highOhms: 55, lowVolts: 0.2, lowLimit: 0.1, gateMilliamps: 15 };
const F: Family = { ...S, inputOhms: 10_000, inputLeak: 1e-6, highOhms: 35, gateMilliamps: 4.4 };

/** The memories. Their inputs have a faint pull-up, so that one left open reads high as in TTL. */
export const MEMORY: Family = {
  ...TTL,
  leastVcc: 2.5,
  inputOhms: 10e6,
  inputDrop: 0,
  inputKnee: Number.POSITIVE_INFINITY,
  inputLeak: 0.01e-6,
  highDrop: 0,
  highOhms: 100,
  lowVolts: 0,
  lowOhms: 20,
};

const HC: Family = {
  ...MEMORY,
  threshold: 2.5,
  hysteresis: [1.7, 2.7],
  followsSupply: true,
  leastVcc: 1.8,
  inputOhms: 1e9,
  inputLeak: 1e-9,
  highOhms: 45,
  sinksWhenHigh: true,
  lowOhms: 35,
  gateMilliamps: 20e-6,
};

const AC: Family = { ...HC, highOhms: 14, lowOhms: 10, lowLimit: 0.15 };

const CD4000: Family = {
  ...HC,
  hysteresis: [1.9, 2.9],
  leastVcc: 2.7,
  mostVcc: 20,
  highOhms: 300,
  lowOhms: 200,
  lowLimit: 0.008,
};

const TTL_INPUTS = { threshold: 1.4, hysteresis: TTL.hysteresis, followsSupply: false, leastVcc: 4 };

/** By the name in a chip file, which is also what a part number has after its 74. */
export const FAMILIES: ReadonlyMap<string, Family> = new Map([
  ["TTL", TTL],
  ["L", { ...TTL, inputOhms: 40_000, inputLeak: 2e-6, highOhms: 500, lowOhms: 40, gateMilliamps: 0.8 }],
  ["H", { ...TTL, inputOhms: 2800, highOhms: 55, gateMilliamps: 18 }],
  ["S", S],
  ["LS", LS],
  ["ALS", { ...LS, threshold: 1.4, inputOhms: 60_000, highOhms: 50, gateMilliamps: 1 }],
  ["AS", { ...F, gateMilliamps: 6.4 }],
  ["F", F],
  ["HC", HC],
  ["HCT", { ...HC, ...TTL_INPUTS }],
  ["AC", AC],
  ["ACT", { ...AC, ...TTL_INPUTS }],
  ["4000", CD4000],
]);

/** The family's buffers and line drivers. */
export function withBusOutputs(family: Family): Family {
  const { highOhms, lowOhms, lowLimit } = family;
  return { ...family, highOhms: (highOhms * 35) / 60, lowOhms: (lowOhms * 7) / 18, lowLimit: 2 * lowLimit };
}
