/** The field wiring of the process interfaces: what each channel reads, and what was last sent to it. */
import {
  advanceBath,
  type BathState,
  bathTemperature,
  SENSOR_MILLIVOLTS_PER_DEGREE,
  type Valves,
} from "./bath.ts";

export const CHANNELS = { ADC: 1024, AF04: 1000, DAC: 256, UDC: 256 } as const;

/** Where the bath of Figure 3-1 is connected. */
export const BATH_WIRING = { hot: 1, cold: 2, sensor: 37, drain: 15, lamp: 16 } as const;

export interface PlantState {
  /** Twelve-bit counts. A channel with a source holds its last conversion. */
  adc: Uint16Array;
  /** Millivolt sources on ADC channels, which the gain applies to. */
  sources: Map<number, number>;
  /** Volts, for the channels that are not at zero. */
  af04: Map<number, number>;
  dac: Uint16Array;
  udc: Uint16Array;
  /** The contacts of each UDC channel that have changed in the field and not been served. */
  changes: Map<number, number>;
  /** The contact modules that are wired for one direction (3.7.2.4). The others interrupt either way. */
  senses: Map<number, Sense>;
  /** The UDC has an error that it has not yet reported. */
  udcFault: boolean;
  /** For handlers in PAL: the UDC channel that they have selected, and whether it has changed since it was read. */
  port: { channel: number; flag: boolean };
  bath: BathState | null;
}

export type Sense = "close" | "open";

/** The converter spans ten volts either side of zero. */
const MILLIVOLTS_PER_COUNT = 10_000 / 2048;

export function newPlant(): PlantState {
  return {
    adc: new Uint16Array(CHANNELS.ADC),
    sources: new Map(),
    af04: new Map(),
    dac: new Uint16Array(CHANNELS.DAC),
    udc: new Uint16Array(CHANNELS.UDC),
    changes: new Map(),
    senses: new Map(),
    udcFault: false,
    port: { channel: 0, flag: false },
    bath: null,
  };
}

/** '2000 is half open (3.4), so '3777 is wide open; a negative output shuts the valve. */
const opening = (word: number): number => (word >= 0o4000 ? 0 : word / 0o4000);

export function valvesOf({ dac }: PlantState): Valves {
  return { hot: opening(dac[BATH_WIRING.hot]), cold: opening(dac[BATH_WIRING.cold]) };
}

/** 3.4 wires the drain and the lamp in two ways: a channel each, or both on the drain's channel. */
export function indicatorsOf({ udc }: PlantState): { drain: boolean; lamp: boolean } {
  const shared = udc[BATH_WIRING.drain];
  return { drain: (shared & 0o4010) !== 0, lamp: (udc[BATH_WIRING.lamp] & 1) !== 0 || (shared & 4) !== 0 };
}

/** Brings the bath up to a moment. Needed before anything that it depends on changes. */
export function settlePlant(plant: PlantState, now: number): void {
  if (plant.bath) advanceBath(plant.bath, valvesOf(plant), now);
}

export function setDac(plant: PlantState, channel: number, word: number, now: number): void {
  if (plant.dac[channel] === word) return;
  settlePlant(plant, now);
  plant.dac[channel] = word;
}

/** Undefined for a channel that has a bare count and no source. */
export function millivoltsAt(plant: PlantState, channel: number, now: number): number | undefined {
  if (!plant.bath || channel !== BATH_WIRING.sensor) return plant.sources.get(channel);
  return bathTemperature(plant.bath, valvesOf(plant), now) * SENSOR_MILLIVOLTS_PER_DEGREE;
}

/** One conversion, as a twelve-bit word. */
export function convert(plant: PlantState, channel: number, gain: number, now: number): number {
  const millivolts = millivoltsAt(plant, channel, now);
  if (millivolts !== undefined) {
    const count = Math.round((millivolts * gain) / MILLIVOLTS_PER_COUNT);
    plant.adc[channel] = Math.max(-2048, Math.min(2047, count)) & 0o7777;
  }
  return plant.adc[channel];
}

/** A change in the field. The module remembers it until a handler serves it. */
export function setContacts(plant: PlantState, channel: number, word: number): void {
  const sense = plant.senses.get(channel);
  const moved = plant.udc[channel] ^ word;
  const sensed = sense ? moved & (sense === "close" ? word : ~word) : moved;
  if (sensed !== 0) plant.changes.set(channel, (plant.changes.get(channel) ?? 0) | sensed);
  if (sensed !== 0 && channel === plant.port.channel) plant.port.flag = true;
  plant.udc[channel] = word;
}
