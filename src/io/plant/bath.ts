/**
 * The bath of Figure 3-1: a stirred tank fed by a hot and a cold valve, which loses a little heat to the room.
 * While the valves stand still its temperature is one exponential, so it needs no ticks and costs nothing idle.
 */
import { SECOND } from "../../core/clock.ts";

export interface BathState {
  /** Degrees Fahrenheit, at the moment `since`. */
  temperature: number;
  since: number;
  hotSupply: number;
  coldSupply: number;
  /** The strip chart, a ring of temperature, hot opening and cold opening for each sample. */
  chart: Float32Array;
  /** Sample n is taken n intervals after power-on. These are the first taken and the next to take. */
  firstSample: number;
  nextSample: number;
}

/** From 0, shut, to 1. */
export interface Valves {
  readonly hot: number;
  readonly cold: number;
}

export interface Sample extends Valves {
  readonly temperature: number;
}

export const SAMPLE_INTERVAL = 2 * SECOND;
/** Twenty counts to the degree at the X200 of 3.4. */
export const SENSOR_MILLIVOLTS_PER_DEGREE = 1000 / 2048;

const CHART_SAMPLES = 200;
const ROOM = 60;
/** The part of the tank that one wide-open valve replaces in a second, and the room's pull in the same terms. */
const FLOW = 1 / 10;
const LOSS = 1 / 600;

export function newBath(now: number): BathState {
  const sample = Math.ceil(now / SAMPLE_INTERVAL);
  return {
    temperature: ROOM,
    since: now,
    hotSupply: 95,
    coldSupply: 50,
    chart: new Float32Array(3 * CHART_SAMPLES),
    firstSample: sample,
    nextSample: sample,
  };
}

export function bathTemperature(bath: BathState, { hot, cold }: Valves, now: number): number {
  const rate = (hot + cold) * FLOW + LOSS;
  const balance = ((hot * bath.hotSupply + cold * bath.coldSupply) * FLOW + ROOM * LOSS) / rate;
  return balance + (bath.temperature - balance) * Math.exp((-rate * (now - bath.since)) / SECOND);
}

export function advanceBath(bath: BathState, valves: Valves, now: number): void {
  const end = Math.floor(now / SAMPLE_INTERVAL) + 1;
  for (let sample = Math.max(bath.nextSample, end - CHART_SAMPLES); sample < end; sample++) {
    const at = 3 * (sample % CHART_SAMPLES);
    bath.chart[at] = bathTemperature(bath, valves, sample * SAMPLE_INTERVAL);
    bath.chart[at + 1] = valves.hot;
    bath.chart[at + 2] = valves.cold;
  }
  bath.nextSample = end;
  bath.temperature = bathTemperature(bath, valves, now);
  bath.since = now;
}

/** The latest samples up to a moment, oldest first. The bath is not changed. */
export function recentSamples(bath: BathState, valves: Valves, now: number, count: number): Sample[] {
  const copy = { ...bath, chart: bath.chart.slice() };
  advanceBath(copy, valves, now);
  const length = Math.max(0, Math.min(count, CHART_SAMPLES, copy.nextSample - copy.firstSample));
  return Array.from({ length }, (_, index) => {
    const at = 3 * ((copy.nextSample - length + index) % CHART_SAMPLES);
    return { temperature: copy.chart[at], hot: copy.chart[at + 1], cold: copy.chart[at + 2] };
  });
}
