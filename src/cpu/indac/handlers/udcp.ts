/** The UDC's point-table handler and its contact interrupts (3.7). */
import { CHANNELS } from "../../../io/plant/plant.ts";
import { UDCP_CONTROL } from "../devices.ts";
import { ERROR, ExecutiveError, sysout } from "../errors.ts";
import { signed, WORD } from "../job.ts";
import type { Processor } from "../processor.ts";
import { NONE } from "../state.ts";
import { type Handler, type IoRequest, integersOf } from "./request.ts";

/** The generic codes that IDENTIFY gives (3.7.2.3). */
const DEVICE_ERROR = 1;
const CONTACT_INTERRUPT = 2;

/** The first item of the list, and all the rest. */
function components({ items }: IoRequest): [first: number[], rest: number[]] {
  return [
    integersOf(items.slice(0, 1), ERROR.sysout, "UDCP"),
    integersOf(items.slice(1), ERROR.sysout, "UDCP"),
  ];
}

const standardCall: Handler = (p, request) => {
  const [points, data] = components(request);
  const { core } = p;
  const { udc } = p.site.plant;
  for (let index = 0; index < Math.min(points.length, data.length); index++) {
    const channel = signed(core[points[index]]);
    if (channel < 0) continue;
    if (channel >= CHANNELS.UDC) sysout(`the UDC has no channel ${channel}`);
    if (request.isGet) core[data[index]] = udc[channel];
    else udc[channel] = core[data[index]];
  }
};

/** The buffer holds the change of state and the last scanned value of each point. */
const initialize: Handler = (p, request) => {
  const [buffer, points] = components(request);
  if (points.length === 0) sysout("INITIALIZE needs a buffer and a point-table");
  if (buffer.length < 2 * points.length) sysout("the buffer of INITIALIZE needs two words for each channel");
  for (const address of buffer) p.core[address] = 0;
  Object.assign(p.state.contacts, { buffer: buffer[0], points, pending: [] });
  // The modules may be holding changes, which are served as soon as the Executive looks round again.
  p.mustYield = true;
};

const identify: Handler = (p, request) => {
  const { contacts } = p.state;
  // An error has nothing to transfer, as the program of 3.7.3 shows.
  p.task.identified = !contacts.hasFault && contacts.pending.length > 0;
  const code = contacts.hasFault ? DEVICE_ERROR : p.task.identified ? CONTACT_INTERRUPT : 0;
  contacts.hasFault = false;
  for (const address of components(request)[0]) p.core[address] = code;
};

const transfer: Handler = (p, request) => {
  const { core, task } = p;
  const { buffer, points, pending } = p.state.contacts;
  const point = task.identified ? pending.shift() : undefined;
  if (point === undefined) sysout("a TRANSFER must follow an IDENTIFY that found an interrupt");
  task.identified = false;
  const [table, results] = components(request);
  const change = (buffer + 2 * point) & WORD;
  const index = table.findIndex((address) => core[address] === core[points[point]]) + 1;
  const values = [index, core[change], core[(change + 1) & WORD]];
  core[change] = 0;
  for (const [at, address] of results.slice(0, values.length).entries()) core[address] = values[at];
};

const REQUESTS: Readonly<Record<number, Handler>> = {
  [UDCP_CONTROL.INITIALIZE]: initialize,
  [UDCP_CONTROL.IDENTIFY]: identify,
  [UDCP_CONTROL.TRANSFER]: transfer,
};

export const udcpHandler: Handler = (p, request) => (REQUESTS[request.control] ?? standardCall)(p, request);

function interruptStatus({ state }: Processor, cause: string): number {
  const status = state.job.interrupts.indexOf("UDCP") + 1;
  if (status > 0) return status;
  throw new ExecutiveError(ERROR.notInInterruptList, `${cause} interrupted, and no .INTERRUPT names UDCP`);
}

/** The interrupt-level handler: buffers what has changed on the initialized channels, and calls the INTERRUPT SNAP. */
export function serveContacts(p: Processor): void {
  const { core, state } = p;
  const { plant } = p.site;
  const { changes, udc } = plant;
  const { buffer, points, pending } = state.contacts;
  if (plant.udcFault && state.interruptSnap !== NONE) {
    plant.udcFault = false;
    p.scheduler.interrupt(interruptStatus(p, "a fault of the UDC"));
    state.contacts.hasFault = true;
  }
  // The modules hold their changes until the first INITIALIZE.
  if (points.length === 0) return;
  for (const [channel, changed] of changes) {
    changes.delete(channel);
    const point = points.findIndex((address) => core[address] === channel);
    if (point === NONE) continue;
    if (!state.servesContacts) {
      throw new ExecutiveError(ERROR.interruptChain, "a contact interrupted, and GENDAC left GENERIC 2 out");
    }
    const status = interruptStatus(p, "a contact");
    core[(buffer + 2 * point) & WORD] |= changed;
    core[(buffer + 2 * point + 1) & WORD] = udc[channel];
    if (!pending.includes(point)) pending.push(point);
    p.scheduler.interrupt(status);
  }
}
