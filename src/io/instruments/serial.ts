/** COM1 to COM4. COM1 has a loopback plug, which also joins RTS to CTS. Every transfer on the others times out. */
import { SECOND } from "../../core/clock.ts";
import { KIB } from "../../core/limits.ts";
import { refused, type Transfer } from "./transfer.ts";

export const SERIAL_CONSTANTS = {
  ...{ NONE: 0, ODD: 1, EVEN: 2, MARK: 3, SPACE: 4 },
  ...{ XOFF: 0, XON: 1 },
  ...{ OFF: 0, CTS_RTSDTR: 1, CTS_RTS: 2 },
} as const;

const BAUD_RATES = [
  110, 150, 300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 38400, 56000, 57600, 115200, 128000,
  256000,
];

const STATUS = {
  done: 1,
  port: -2,
  closed: -3,
  parameter: -6,
  baud: -13,
  parity: -14,
  data: -15,
  stop: -16,
  timeout: -99,
};

const MESSAGES: ReadonlyMap<number, string> = new Map([
  [STATUS.port, "No such port"],
  [STATUS.closed, "Port is not open"],
  [STATUS.parameter, "Invalid parameter"],
  [STATUS.baud, "Invalid baud rate"],
  [STATUS.parity, "Invalid parity"],
  [STATUS.data, "Invalid number of data bits"],
  [STATUS.stop, "Invalid number of stop bits"],
  [STATUS.timeout, "Timeout, the port did not respond"],
]);

export function serialMessage(status: number): string {
  return status >= 0 ? "No error" : (MESSAGES.get(status) ?? `Unknown error ${status}`);
}

export interface Framing {
  readonly baud: number;
  readonly parity: number;
  readonly dataBits: number;
  readonly stopBits: number;
}

export interface PortState extends Framing {
  /** 0 for no limit. */
  timeout: number;
  xMode: number;
  /** An XOFF has come back, and no XON since. */
  isHeld: boolean;
  /** What has been sent round the plug and not yet read, and when each byte of it arrives. */
  queue: string;
  arrivals: number[];
}

/** The open ports, by number. */
export type Ports = Map<number, PortState>;

const LAST_PORT = 4;
const LOOPBACK_PORT = 1;
const QUEUE_BYTES = 4 * KIB;
const USUAL_TIMEOUT = 5 * SECOND;
const [XON_BYTE, XOFF_BYTE] = [0x11, 0x13];

const limitOf = ({ timeout }: PortState): number => timeout || Number.POSITIVE_INFINITY;
const validBits = ({ dataBits }: Framing, byte: number): number => byte & ((1 << dataBits) - 1);

function byteTime({ baud, parity, dataBits, stopBits }: Framing): number {
  return Math.round(((1 + dataBits + Number(parity !== SERIAL_CONSTANTS.NONE) + stopBits) * SECOND) / baud);
}

export class SerialPorts {
  private readonly ports: Ports;
  private readonly now: number;

  constructor(ports: Ports, now: number) {
    this.ports = ports;
    this.now = now;
  }

  /** Opening a port again sets it up afresh. */
  open(port: number, prefix: string, framing: Framing): number {
    if (prefix.toUpperCase() !== "COM" || port < 1 || port > LAST_PORT) return STATUS.port;
    if (!BAUD_RATES.includes(framing.baud)) return STATUS.baud;
    if (framing.parity < SERIAL_CONSTANTS.NONE || framing.parity > SERIAL_CONSTANTS.SPACE)
      return STATUS.parity;
    if (framing.dataBits < 5 || framing.dataBits > 8) return STATUS.data;
    if (framing.stopBits < 1 || framing.stopBits > 2) return STATUS.stop;
    const idle = { timeout: USUAL_TIMEOUT, xMode: 0, isHeld: false, queue: "", arrivals: [] };
    this.ports.set(port, { ...framing, ...idle });
    return STATUS.done;
  }

  close(port: number): number {
    return this.ports.delete(port) ? STATUS.done : STATUS.closed;
  }

  /** What is not given stays as it was. The plug is always clear to send, so any valid handshake does the same. */
  configure(port: number, seconds?: number, xMode?: number, handshake?: number): number {
    const state = this.ports.get(port);
    if (!state) return STATUS.closed;
    const outside = (value: number | undefined, most: number): boolean =>
      value !== undefined && (value < 0 || value > most);
    if (
      outside(seconds, 1e6) ||
      outside(xMode, SERIAL_CONSTANTS.XON) ||
      outside(handshake, SERIAL_CONSTANTS.CTS_RTS)
    )
      return STATUS.parameter;
    if (seconds !== undefined) state.timeout = Math.ceil(seconds * SECOND);
    state.xMode = xMode ?? state.xMode;
    state.isHeld &&= state.xMode === SERIAL_CONSTANTS.XON;
    return STATUS.done;
  }

  /** Returns once the bytes are queued; its status counts them. */
  write(port: number, data: string): Transfer {
    const state = this.ports.get(port);
    if (!state) return refused(STATUS.closed);
    let queued = 0;
    while (port === LOOPBACK_PORT && queued < data.length && this.send(state, data.charCodeAt(queued)))
      queued++;
    if (queued === data.length) return { status: queued, data, time: 0 };
    return { status: queued || STATUS.timeout, data: data.slice(0, queued), time: limitOf(state) };
  }

  /** The termination byte is taken from the queue, and is neither stored nor counted. */
  read(port: number, wanted: number, termination?: number): Transfer {
    const state = this.ports.get(port);
    if (!state) return refused(STATUS.closed);
    if (wanted < 0) return refused(STATUS.parameter);
    const { queue, arrivals } = state;
    const ender = termination === undefined ? "" : String.fromCharCode(validBits(state, termination));
    let taken = 0;
    let isEnded = false;
    while (!isEnded && taken < wanted && arrivals[taken] <= this.now + limitOf(state))
      isEnded = queue[taken++] === ender;
    const lastArrival = arrivals.splice(0, taken).at(-1) ?? 0;
    state.queue = queue.slice(taken);
    const data = queue.slice(0, taken - Number(isEnded));
    if (isEnded || taken === wanted)
      return { status: data.length, data, time: Math.max(0, lastArrival - this.now) };
    return { status: taken || STATUS.timeout, data, time: limitOf(state) };
  }

  /** False when the byte must wait. */
  private send(state: PortState, sent: number): boolean {
    const byte = validBits(state, sent);
    if (state.xMode === SERIAL_CONSTANTS.XON && (byte === XON_BYTE || byte === XOFF_BYTE))
      state.isHeld = byte === XOFF_BYTE;
    else if (state.isHeld || state.queue.length >= QUEUE_BYTES) return false;
    else {
      state.queue += String.fromCharCode(byte);
      state.arrivals.push(Math.max(this.now, state.arrivals.at(-1) ?? 0) + byteTime(state));
    }
    return true;
  }
}
