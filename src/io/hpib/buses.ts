/** The devices on the channels' buses, and which of them an instruction reaches. */
import type { Disk } from "../../core/state.ts";
import { address, DEVICE_CLEAR, ownDevice, SELECTED_DEVICE_CLEAR } from "./addressing.ts";
import { type BusDevice, bytesOf, type Partner } from "./device.ts";
import { Disc } from "./disc/disc.ts";
import { byteText } from "./instructions.ts";
import { Loopback } from "./loopback.ts";
import { type BusState, channelOf, DISCS, LOOPBACK_UNITS, unitOf } from "./state.ts";

const TRACE_LENGTH = 48;
const TRACED_BYTES = 6;
const DEVICE_NUMBERS = [0, 1, 2, 3, 4, 5, 6, 7];

/** Every `unit` here is that of the channel program. */
export class Buses {
  private readonly state: BusState;
  private readonly devices: ReadonlyMap<number, BusDevice>;

  constructor(state: BusState, files: Disk) {
    this.state = state;
    this.devices = new Map<number, BusDevice>([
      ...DISCS.map(({ unit, stem }, at) => [unit, new Disc(state.discs[at], { files, stem })] as const),
      ...LOOPBACK_UNITS.map((unit, at) => [unit, new Loopback(state.loopbacks[at])] as const),
    ]);
  }

  own(unit: number): BusDevice | undefined {
    return this.devices.get(unit);
  }

  all(channel: number): BusDevice[] {
    return this.numbered(channel, DEVICE_NUMBERS);
  }

  /** The other end of a DMA instruction. A write reaches every listener at once, at the pace of the slowest. */
  addressed(unit: number, isRead: boolean): Partner | undefined {
    const channel = channelOf(unit);
    const { talker, identifies } = this.state.addressing[channel];
    const devices = isRead ? this.numbered(channel, [talker ?? unit & 7]) : this.listeners(unit);
    if (devices.length === 0) return undefined;
    return {
      readyAt: () => Math.max(...devices.map((device) => device.readyAt())),
      listen(...message) {
        for (const device of devices) device.listen(...message);
      },
      talk: (modifier, count, end, now) =>
        identifies
          ? bytesOf(devices[0].identity).slice(0, count)
          : devices[0].talk(modifier, count, end, now),
    };
  }

  modifier(unit: number): number {
    return this.state.addressing[channelOf(unit)].modifier;
  }

  /** CHP. The eighth bit of a command is parity. */
  command(unit: number, bytes: readonly number[]): void {
    const channel = channelOf(unit);
    const commands = bytes.map((byte) => byte & 0x7f);
    for (const [at, command] of commands.entries()) {
      address(this.state.addressing[channel], command, commands[at - 1]);
      if (command === DEVICE_CLEAR) for (const device of this.all(channel)) device.clear();
      if (command === SELECTED_DEVICE_CLEAR) for (const device of this.listeners(unit)) device.clear();
    }
    this.trace(unit, "CHP", bytes);
  }

  /** Undoes what CHP has addressed. */
  readdress(channel: number): void {
    this.state.addressing[channel] = ownDevice();
  }

  /** The devices keep their data and status. */
  idle(channel: number): void {
    this.readdress(channel);
    for (const device of this.all(channel)) device.abandon();
  }

  trace(unit: number, what: string, bytes: ArrayLike<number>): void {
    const { trace } = this.state;
    let text = what.padEnd(8);
    for (let n = 0; n < Math.min(bytes.length, TRACED_BYTES); n++) text += ` ${byteText(bytes[n])}`;
    if (bytes.length > TRACED_BYTES) text += ` +${bytes.length - TRACED_BYTES}`;
    if (trace.push(Object.freeze({ unit, text })) > TRACE_LENGTH) trace.shift();
  }

  private listeners(unit: number): BusDevice[] {
    return this.numbered(channelOf(unit), this.state.addressing[channelOf(unit)].listeners ?? [unit & 7]);
  }

  private numbered(channel: number, numbers: readonly number[]): BusDevice[] {
    return numbers.flatMap((number) => (number < 8 && this.devices.get(unitOf(channel, number))) || []);
  }
}
