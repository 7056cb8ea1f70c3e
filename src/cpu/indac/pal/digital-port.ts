/** Device 36, which the handlers of 7.5.3 and 7.6.3.2 drive. Here it is a port to the UDC's channels. */
import { CHANNELS, type PlantState } from "../../../io/plant/plant.ts";
import type { Registers } from "../../pdp8/state.ts";

interface PortTransfer {
  test?(plant: PlantState): boolean;
  act?(plant: PlantState, cpu: Registers): void;
}

export const PORT_CODE = 0o6360;

export const DIGITAL_PORT: ReadonlyMap<number, PortTransfer> = new Map<number, PortTransfer>([
  [0o6361, { test: ({ port }) => port.flag }],
  [
    0o6362,
    {
      act({ port, udc }, cpu) {
        cpu.ac |= udc[port.channel];
        port.flag = false;
      },
    },
  ],
  [
    0o6365,
    {
      act({ port, udc }, cpu) {
        udc[port.channel] = cpu.ac;
        cpu.ac = 0;
      },
    },
  ],
  [
    0o6366,
    {
      act({ port }, { ac }) {
        port.channel = ac % CHANNELS.UDC;
      },
    },
  ],
]);
