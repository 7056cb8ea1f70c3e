/** Who talks and who listens on an HP-IB, as the commands of CHP leave them (9.1). */
import { DATA } from "./device.ts";

/** Null stands for the channel program's own device, which every instruction with a modifier addresses anew. */
export interface Addressing {
  listeners: number[] | null;
  talker: number | null;
  modifier: number;
  /** The talker is to send its identity. */
  identifies: boolean;
}

export const ownDevice = (): Addressing => ({
  listeners: null,
  talker: null,
  modifier: DATA,
  identifies: false,
});

/** A command is seven bits: its group, and then an address or a code. */
const [LISTEN, TALK, SECONDARY] = [0x20, 0x40, 0x60];
const ADDRESS_BITS = 0x1f;
const CHANNEL_ITSELF = 30;
const NOBODY = 31;
export const SELECTED_DEVICE_CLEAR = 0x04;
export const DEVICE_CLEAR = 0x14;

/** A device that is told to listen stops talking, and the other way round. */
export function address(bus: Addressing, command: number, previous: number | undefined): void {
  const [group, number] = [command & ~ADDRESS_BITS, command & ADDRESS_BITS];
  const others = bus.listeners?.filter((listener) => listener !== number);
  if (group === LISTEN) {
    bus.listeners = number === NOBODY ? [] : [...(others ?? []), number];
    if (bus.talker === number) bus.talker = NOBODY;
  } else if (group === TALK)
    Object.assign(bus, { talker: number, listeners: others ?? null, identifies: false });
  else if (group !== SECONDARY) return;
  else if (previous === TALK + NOBODY) Object.assign(bus, { talker: number, identifies: true });
  else bus.modifier = number;
  if (group !== SECONDARY && number < CHANNEL_ITSELF) bus.modifier = DATA;
}
