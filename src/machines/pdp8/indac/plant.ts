/** The plant as station commands see it: a register for each channel, and `attach plant bath`. */
import type { Device } from "../../../core/controls.ts";
import { UserError } from "../../../core/errors.ts";
import type { Register } from "../../../core/inspection.ts";
import { checkedReal } from "../../../cpu/indac/real.ts";
import { type BathState, bathTemperature, newBath } from "../../../io/plant/bath.ts";
import {
  BATH_WIRING,
  CHANNELS,
  millivoltsAt,
  type PlantState,
  setContacts,
  setDac,
  settlePlant,
  valvesOf,
} from "../../../io/plant/plant.ts";
import type { Pdp8State } from "../state.ts";

export function plantDevice({ indac: { plant }, clock }: Pdp8State): Device {
  return {
    name: "plant",
    meaning: "the process on INDAC's channels",
    takes: ["bath"],
    attach() {
      plant.bath = newBath(clock.now);
    },
    isAttached: () => plant.bath !== null,
    detach() {
      plant.bath = null;
    },
  };
}

/** A register for each channel of a device. */
interface Family extends Pick<Register, "bits" | "meaning" | "unit"> {
  readonly name: string;
  readonly channels: number;
  read(plant: PlantState, channel: number, now: number): number;
  write(plant: PlantState, channel: number, value: number, now: number): void;
}

function checkFree({ bath }: PlantState, channel: number): void {
  if (bath && channel === BATH_WIRING.sensor) {
    throw new UserError(
      `the bath's sensor is on ADC channel ${channel}: deposit into BATH, or detach the plant`,
    );
  }
}

const FAMILIES: readonly Family[] = [
  {
    name: "ADC",
    channels: CHANNELS.ADC,
    bits: 12,
    meaning: "the count that an ADC channel converts to",
    read: ({ adc }, channel) => adc[channel],
    write(plant, channel, value) {
      checkFree(plant, channel);
      plant.sources.delete(channel);
      plant.adc[channel] = value;
    },
  },
  {
    name: "MV",
    channels: CHANNELS.ADC,
    bits: 0,
    unit: "mV",
    meaning: "the signal on an ADC channel, before its gain",
    read: (plant, channel, now) => millivoltsAt(plant, channel, now) ?? 0,
    write(plant, channel, value) {
      checkFree(plant, channel);
      plant.sources.set(channel, checkedReal(value));
    },
  },
  {
    name: "AF04",
    channels: CHANNELS.AF04,
    bits: 0,
    unit: "V",
    meaning: "what the voltmeter reads on a channel",
    read: ({ af04 }, channel) => af04.get(channel) ?? 0,
    write: ({ af04 }, channel, value) => af04.set(channel, checkedReal(value)),
  },
  {
    name: "DAC",
    channels: CHANNELS.DAC,
    bits: 12,
    meaning: "the output of a DAC channel",
    read: ({ dac }, channel) => dac[channel],
    write: setDac,
  },
  {
    name: "UDC",
    channels: CHANNELS.UDC,
    bits: 12,
    meaning: "the twelve lines of a UDC channel",
    read: ({ udc }, channel) => udc[channel],
    write: setContacts,
  },
];

const BATH_REGISTERS = [
  ["BATH", "temperature", "the bath's temperature"],
  ["BATH.HOT", "hotSupply", "the temperature of the bath's hot water"],
  ["BATH.COLD", "coldSupply", "the temperature of the bath's cold water"],
] as const satisfies readonly (readonly [string, keyof BathState, string])[];

function bathRegisters({ indac: { plant }, clock }: Pdp8State): Register[] {
  return BATH_REGISTERS.map(([name, key, meaning]) => ({
    name,
    meaning,
    bits: 0,
    radix: 10,
    unit: "F",
    unlisted: true,
    read() {
      if (!plant.bath) return 0;
      return key === "temperature"
        ? bathTemperature(plant.bath, valvesOf(plant), clock.now)
        : plant.bath[key];
    },
    write(value) {
      if (!plant.bath) throw new UserError("there is no bath: 'attach plant bath' connects it");
      if (!(value >= 32 && value <= 212)) throw new UserError("the bath holds water, from 32 to 212 degrees");
      settlePlant(plant, clock.now);
      plant.bath[key] = Number(value);
    },
  }));
}

export function plantRegisters(state: Pdp8State): Register[] {
  const { indac, clock } = state;
  const channels = FAMILIES.flatMap(({ name, channels: length, bits, meaning, unit, read, write }) =>
    Array.from(
      { length },
      (_, channel): Register => ({
        name: `${name}.${channel}`,
        bits,
        radix: bits === 0 ? 10 : 8,
        meaning,
        unit,
        unlisted: true,
        read: () => read(indac.plant, channel, clock.now),
        write: (value) => write(indac.plant, channel, Number(value), clock.now),
      }),
    ),
  );
  return [...bathRegisters(state), ...channels];
}
