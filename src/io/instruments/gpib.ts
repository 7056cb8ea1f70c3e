/** The control board GPIB0 and its driver. The status words and error names follow NI-488.2, as the calls do. */
import { MICROSECOND, MILLISECOND, SECOND } from "../../core/clock.ts";
import { KIB } from "../../core/limits.ts";
import { newSupply, RACK, type SupplyState, type Wiring } from "./rack.ts";
import type { ScpiState } from "./scpi.ts";
import { refused, type Transfer } from "./transfer.ts";

const UNITS: Readonly<Record<string, number>> = { US: MICROSECOND, MS: MILLISECOND, S: SECOND };

/** A code is its place here. */
export const TIMEOUT_CODES: readonly { readonly name: string; readonly time: number }[] = [
  { name: "TNONE", time: Number.POSITIVE_INFINITY },
  ..."10US 30US 100US 300US 1MS 3MS 10MS 30MS 100MS 300MS 1S 3S 10S 30S 100S 300S 1000S"
    .split(" ")
    .map((limit) => ({
      name: `T${limit}`,
      time: Number.parseInt(limit, 10) * UNITS[limit.replace(/\d+/, "")],
    })),
];

export const USUAL_TIMEOUT = TIMEOUT_CODES.findIndex(({ name }) => name === "T10S");

const STATUS = { CMPL: 0x100, END: 0x2100, EARG: -4, EABO: -6, ENEB: -7, EHDL: -23 } as const;

const MESSAGES: ReadonlyMap<number, string> = new Map([
  [STATUS.CMPL, "CMPL: Operation complete"],
  [STATUS.END, "END CMPL: Operation complete, end of message received"],
  [STATUS.EARG, "EARG: Invalid argument"],
  [STATUS.EABO, "EABO: Timeout, the instrument did not respond"],
  [STATUS.ENEB, "ENEB: No such GPIB board, or the board is offline"],
  [STATUS.EHDL, "EHDL: Invalid handle, or the instrument is offline"],
]);

export function gpibMessage(status: number): string {
  return MESSAGES.get(status) ?? `Unknown status ${status}`;
}

export interface Address {
  readonly pad: number;
  /** 0 for none. */
  readonly sad: number;
  readonly timeout: number;
}

export interface GpibState {
  boardIsOnline: boolean;
  /** In order of their handles. */
  devices: (Address & { isOnline: boolean })[];
  /** By primary address. */
  instruments: Map<number, ScpiState>;
  supply: SupplyState;
}

export function newGpib(): GpibState {
  const instruments = new Map([...RACK.keys()].map((pad) => [pad, { output: "", errors: [] }]));
  return { boardIsOnline: true, devices: [], instruments, supply: newSupply() };
}

const BOARD_HANDLE = 1;
const FIRST_DEVICE_HANDLE = 32;
const NO_HANDLE = -1;
const BYTE_TIME = MICROSECOND;
/** An instrument's input buffer. */
const MAX_MESSAGE = 4 * KIB;

const isWithin = (value: number, least: number, most: number): boolean => value >= least && value <= most;

export class Gpib {
  private readonly state: GpibState;
  private readonly wiring: Wiring;

  constructor(state: GpibState, wiring: Wiring) {
    this.state = state;
    this.wiring = wiring;
  }

  find(name: string): { status: number; handle: number } {
    if (name.toUpperCase() !== "GPIB0") return { status: STATUS.ENEB, handle: NO_HANDLE };
    this.state.boardIsOnline = true;
    return { status: STATUS.CMPL, handle: BOARD_HANDLE };
  }

  /** Nothing is sent, so an address where there is no instrument gets a handle too. */
  device(board: number, { pad, sad, timeout }: Address): { status: number; handle: number } {
    const { devices, boardIsOnline } = this.state;
    if (board !== 0 || !boardIsOnline) return { status: STATUS.ENEB, handle: NO_HANDLE };
    const sadIsValid = isWithin(sad, 0, 30) || isWithin(sad, 96, 126);
    if (!isWithin(pad, 0, 30) || !sadIsValid || !TIMEOUT_CODES[timeout])
      return { status: STATUS.EARG, handle: NO_HANDLE };
    const known = devices.findIndex(
      (other) => other.pad === pad && other.sad === sad && other.timeout === timeout,
    );
    const index = known < 0 ? devices.length : known;
    devices[index] = { pad, sad, timeout, isOnline: true };
    return { status: STATUS.CMPL, handle: FIRST_DEVICE_HANDLE + index };
  }

  /** Putting an instrument online restores its default settings (IBONL). */
  setOnline(handle: number, isOnline: boolean): number {
    const device = this.state.devices[handle - FIRST_DEVICE_HANDLE];
    if (handle === BOARD_HANDLE) this.state.boardIsOnline = isOnline;
    else if (!device) return STATUS.EHDL;
    else {
      device.isOnline = isOnline;
      if (isOnline) this.deliver(device.pad, "*RST;*CLS");
    }
    return STATUS.CMPL;
  }

  write(handle: number, message: string): Transfer {
    return this.transfer(handle, ({ pad }, _, most) => {
      const data = message.slice(0, Math.min(most, MAX_MESSAGE));
      if (data !== message) return { status: STATUS.EABO, data };
      this.deliver(pad, data);
      return { status: STATUS.CMPL, data };
    });
  }

  /** What does not fit waits for the next read. */
  read(handle: number, wanted: number): Transfer {
    if (wanted < 0) return refused(STATUS.EARG);
    return this.transfer(handle, (_, scpi, most) => {
      const data = scpi.output.slice(0, Math.min(wanted, most));
      scpi.output = scpi.output.slice(data.length);
      if (data !== "" && scpi.output === "") return { status: STATUS.END, data };
      return { status: data.length === wanted ? STATUS.CMPL : STATUS.EABO, data };
    });
  }

  /** `move` is told how many bytes can go in the time allowed. */
  private transfer(
    handle: number,
    move: (device: Address, scpi: ScpiState, most: number) => Omit<Transfer, "time">,
  ): Transfer {
    const device = this.state.devices[handle - FIRST_DEVICE_HANDLE];
    if (!device?.isOnline) return refused(STATUS.EHDL);
    if (!this.state.boardIsOnline) return refused(STATUS.ENEB);
    const limit = TIMEOUT_CODES[device.timeout].time;
    const scpi = this.state.instruments.get(device.pad);
    if (!scpi) return refused(STATUS.EABO, limit);
    const { status, data } = move(device, scpi, limit / BYTE_TIME);
    return { status, data, time: status === STATUS.EABO ? limit : data.length * BYTE_TIME };
  }

  private deliver(pad: number, message: string): void {
    const { instruments, supply } = this.state;
    const scpi = instruments.get(pad);
    if (scpi) RACK.get(pad)?.receive({ scpi, supply, wiring: this.wiring }, message);
  }
}
