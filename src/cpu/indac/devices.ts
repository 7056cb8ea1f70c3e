/** The system devices table <SD> (7.2.3): what the compiler knows of each device. Its order gives 5xxx. */
import { CHANNELS } from "../../io/plant/plant.ts";

export interface SystemDevice {
  readonly name: string;
  readonly gets: boolean;
  readonly sends: boolean;
  /** Part of the Executive, and so in every system. */
  readonly permanent?: boolean;
  readonly formats?: boolean;
  /** Takes a page of the user area (5.3.4.1). */
  readonly buffered?: boolean;
  /** Of a multiplexed device. */
  readonly channels?: number;
  readonly controls?: Readonly<Record<string, number>>;
}

export const CONSOLE_CONTROL = { COMMAND: 1, CANCEL: 2 } as const;
export const UDCP_CONTROL = { INITIALIZE: 1, IDENTIFY: 2, TRANSFER: 3 } as const;

/** An ADC's control word is its gain. */
const GAINS = Object.fromEntries(
  [1, 2, 4, 5, 8, 10, 20, 50, 100, 200, 1000].map((gain) => [`X${gain}`, gain]),
);

/** Function, range and resolution (3.4.3.2), an octal digit each. The example there spells 1000MV as 1000M. */
const AF04_CONTROLS = {
  ...{ DC: 0o100, FREQ: 0o200, PERIOD: 0o300, OHMS: 0o400, AC: 0o500 },
  ...{ "10MV": 0o10, "100MV": 0o20, "1000MV": 0o30, "1000M": 0o30, "10V": 0o40, "100V": 0o50, AUTO: 0o60 },
  ...{ ".1": 1, ".01": 2, ".001": 3 },
};

const INPUT = { gets: true, sends: false };
const OUTPUT = { gets: false, sends: true };
const BOTH = { gets: true, sends: true };
const CONSOLE = { ...BOTH, formats: true, controls: CONSOLE_CONTROL };

export const DEVICES = [
  { name: "TTY", ...CONSOLE, permanent: true },
  { name: "TTY2", ...CONSOLE, buffered: true },
  { name: "TTY3", ...CONSOLE, buffered: true },
  { name: "TTY4", ...CONSOLE, buffered: true },
  { name: "KEYS", ...INPUT, permanent: true },
  { name: "STATUS", ...INPUT, permanent: true },
  { name: "PRIORITY", ...INPUT, permanent: true },
  { name: "CLOCK", ...INPUT, permanent: true },
  { name: "FILE", ...BOTH, permanent: true, buffered: true, controls: { 1: 1, 2: 2, 3: 3 } },
  { name: "PTP", ...OUTPUT, formats: true },
  { name: "ADC", ...INPUT, channels: CHANNELS.ADC, controls: GAINS },
  { name: "AF04", ...INPUT, channels: CHANNELS.AF04, controls: AF04_CONTROLS },
  { name: "DAC", ...OUTPUT, channels: CHANNELS.DAC },
  { name: "UDCE", ...BOTH, channels: CHANNELS.UDC },
  { name: "UDCP", ...BOTH, controls: UDCP_CONTROL },
] as const satisfies readonly SystemDevice[];

export type DeviceName = (typeof DEVICES)[number]["name"];
