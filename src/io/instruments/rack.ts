/** The two instruments on the bus: a multimeter and a power supply, both wired to the board. */
import { Instrument, SCPI_ERROR, type ScpiCommand, type ScpiState, scpiNumber } from "./scpi.ts";

export interface SupplyState {
  volts: number;
  /** The current limit. */
  amps: number;
  isOn: boolean;
  /** It has been set, and so has taken the board over from the fixture's own supply. */
  isInUse: boolean;
}

/** The instruments' leads. Each reading takes in whatever the supply is doing. */
export interface Wiring {
  /** Between two nails, or with none given, where the meter is wired. Undefined if the board has no such nail. */
  meterVolts(high?: number, low?: number): number | undefined;
  supplyOutput(): { readonly volts: number; readonly amps: number };
}

export interface RackContext {
  readonly scpi: ScpiState;
  readonly supply: SupplyState;
  readonly wiring: Wiring;
}

const MAX_VOLTS = 100;
const MAX_AMPS = 5;

export function newSupply(): SupplyState {
  return { volts: 0, amps: MAX_AMPS, isOn: false, isInUse: false };
}

/** A range and a resolution are taken and ignored. `(@3)` or `(@3,4)` moves the leads to nails for this reading. */
function measureVolts({ wiring }: RackContext, argument: string): string | number {
  const [, high, low] = /\(@\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)/.exec(argument) ?? [];
  const volts = high === undefined ? wiring.meterVolts() : wiring.meterVolts(Number(high), Number(low ?? 0));
  return volts === undefined ? SCPI_ERROR.range : scpiNumber(volts);
}

const METER = new Instrument<RackContext>("STATION,MULTIMETER,0,1.0", [
  { header: "MEASure[:VOLTage][:DC]?", run: measureVolts },
  { header: "CONFigure[:VOLTage][:DC]", run: () => undefined },
  { header: "READ?", run: measureVolts },
]);

function setLevel(supply: SupplyState, level: "volts" | "amps", argument: string): number | undefined {
  const [, digits, milli] = /^\s*([+-]?[\d.]+(?:e[+-]?\d+)?)\s*(m)?[va]?\s*$/i.exec(argument) ?? [];
  const value = Number(digits) / (milli ? 1000 : 1);
  if (Number.isNaN(value)) return SCPI_ERROR.dataType;
  if (value < 0 || value > (level === "volts" ? MAX_VOLTS : MAX_AMPS)) return SCPI_ERROR.range;
  supply[level] = value;
  supply.isInUse = true;
  return undefined;
}

function levelCommands(header: string, level: "volts" | "amps"): ScpiCommand<RackContext>[] {
  return [
    {
      header: `[SOURce:]${header}[:LEVel]`,
      run: ({ supply }, argument) => setLevel(supply, level, argument),
    },
    { header: `[SOURce:]${header}[:LEVel]?`, run: ({ supply }) => scpiNumber(supply[level]) },
    { header: `MEASure:${header}[:DC]?`, run: ({ wiring }) => scpiNumber(wiring.supplyOutput()[level]) },
  ];
}

const SUPPLY = new Instrument<RackContext>("STATION,POWER SUPPLY,0,1.0", [
  ...levelCommands("VOLTage", "volts"),
  ...levelCommands("CURRent", "amps"),
  {
    header: "APPLy",
    run({ supply }, argument) {
      const [volts, amps] = argument.split(",");
      return (
        setLevel(supply, "volts", volts) ?? (amps === undefined ? undefined : setLevel(supply, "amps", amps))
      );
    },
  },
  {
    header: "OUTPut[:STATe]",
    run({ supply }, argument) {
      if (!/^(ON|OFF|0|1)$/i.test(argument)) return SCPI_ERROR.dataType;
      supply.isOn = /^(ON|1)$/i.test(argument);
      supply.isInUse = true;
      return undefined;
    },
  },
  { header: "OUTPut[:STATe]?", run: ({ supply }) => String(Number(supply.isOn)) },
  {
    header: "*RST",
    run: ({ supply }) => void Object.assign(supply, newSupply(), { isInUse: supply.isInUse }),
  },
]);

/** By primary address. */
export const RACK: ReadonlyMap<number, Instrument<RackContext>> = new Map([
  [5, METER],
  [6, SUPPLY],
]);
