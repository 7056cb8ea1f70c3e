/** ADC, AF04, DAC and UDCE (3.4.1 to 3.4.4), and the implicit subroutines that condition their signals. */
import { MILLISECOND } from "../../../core/clock.ts";
import { CHANNELS, convert, setDac } from "../../../io/plant/plant.ts";
import { DEVICES, type DeviceName } from "../devices.ts";
import { ERROR, ExecutiveError, sysout } from "../errors.ts";
import { NO_REFERENCE, signed } from "../job.ts";
import type { Processor } from "../processor.ts";
import type { Call, Site } from "../state.ts";
import { AREF } from "../vectors.ts";
import { startConversion, valueAddress } from "./conversions.ts";
import { type Element, elementOf, type Handler, type IoRequest, readRequest } from "./request.ts";

interface Multiplexer {
  readonly channels: number;
  /** Whether the device's own values are reals. */
  readonly real?: boolean;
  /** Which of the Executive's reference variables is its. */
  readonly reference?: 0 | 1;
  read?(site: Site, channel: number, control: number): number;
  write?(site: Site, channel: number, word: number): void;
}

/** An analogue multiplexer scans 200 channels a second. */
const CONVERSION_TIME = 5 * MILLISECOND;

const MULTIPLEXERS: Partial<Record<DeviceName, Multiplexer>> = {
  ADC: {
    channels: CHANNELS.ADC,
    reference: 0,
    read({ plant, state: { clock } }, channel, gain) {
      clock.now += CONVERSION_TIME;
      return signed(convert(plant, channel, gain || 1, clock.now));
    },
  },
  AF04: {
    channels: CHANNELS.AF04,
    real: true,
    reference: 1,
    read({ plant, state: { clock } }, channel) {
      clock.now += CONVERSION_TIME;
      return plant.af04.get(channel) ?? 0;
    },
  },
  DAC: {
    channels: CHANNELS.DAC,
    write: ({ plant, state }, channel, word) => setDac(plant, channel, word, state.clock.now),
  },
  UDCE: {
    channels: CHANNELS.UDC,
    read: ({ plant }, channel) => signed(plant.udc[channel]),
    write: ({ plant }, channel, word) => {
      plant.udc[channel] = word;
    },
  },
};

export const multiplexerHandler: Handler = (p, request) => transfer(p, request, 0, false);

/** An implicit subroutine has returned: finishes its element, and goes on down the list. */
export function resumeConversion(p: Processor, call: Call): void {
  const request = readRequest(p, call.request);
  p.task.pc = request.end;
  transfer(p, request, call.element, true);
}

function transfer(p: Processor, request: IoRequest, from: number, isConverted: boolean): void {
  const device = MULTIPLEXERS[DEVICES[request.device]?.name];
  if (!device) throw new ExecutiveError(ERROR.invalidVector, "the request was written over");
  const value = valueAddress(p.task.level);
  let before = 0;
  for (const item of request.items) {
    for (let index = Math.max(0, from - before); index < item.count; index++) {
      const channel = item.channel + index;
      if (channel < 0 || channel >= device.channels) sysout(`the device has no channel ${channel}`);
      const element = elementOf(item, index);
      if (isConverted && before + index === from) {
        if (!request.isGet) device.write?.(p.site, channel, p.core[value]);
      } else if (request.conversion === 0 || request.conversion === AREF)
        move(p, request, device, element, channel);
      else {
        callConversion(p, request, device, element, channel, before + index);
        return;
      }
    }
    before += item.count;
  }
  if (request.conversion === AREF && device.reference !== undefined && request.items.length > 0) {
    p.state.references[device.reference] = request.items[0].address;
  }
}

function move(
  p: Processor,
  request: IoRequest,
  device: Multiplexer,
  { address, real }: Element,
  channel: number,
): void {
  // A real gets the bare count, as REF does in the program of 3.5.1.4.3.
  if (request.isGet) p.write(address, real, device.read?.(p.site, channel, request.control) ?? 0);
  else if (real) sysout("a real can be sent to this device only through a conversion subroutine");
  else device.write?.(p.site, channel, p.core[address]);
}

function callConversion(
  p: Processor,
  request: IoRequest,
  device: Multiplexer,
  { address }: Element,
  channel: number,
  element: number,
): void {
  const value = valueAddress(p.task.level);
  if (request.isGet)
    p.write(value, device.real ?? false, device.read?.(p.site, channel, request.control) ?? 0);
  const reference = device.reference === undefined ? NO_REFERENCE : p.state.references[device.reference];
  startConversion(p, request, address, reference, element);
}
