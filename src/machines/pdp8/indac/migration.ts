/** INDAC's share of the steps in ../stored.ts. */
import { EXECUTIVE } from "./state.ts";

interface AreaVersion1 {
  readonly swapped: ReadonlyMap<number, object>;
}

export interface IndacVersion1 {
  readonly inMonitor: boolean;
  readonly runtime: string;
  readonly cpu: { running: boolean };
  readonly monitor: object;
  readonly indac: {
    readonly plant: object;
    readonly executive: {
      readonly tasks: readonly (object | null)[];
      readonly consoles: readonly object[];
      readonly snapArea: AreaVersion1;
      readonly callAreas: readonly AreaVersion1[];
      readonly contacts: object;
    } | null;
  };
}

export function indacToVersion2({ inMonitor, runtime, cpu, monitor, indac }: IndacVersion1): void {
  const { plant, executive } = indac;
  if (!inMonitor && runtime === EXECUTIVE) cpu.running = true;
  // The sources on this machine's disk were written for SNAPs that keep their storage.
  Object.assign(indac, { keepsStorage: true, idleSpare: null });
  Object.assign(monitor, { spare: null });
  Object.assign(plant, { senses: new Map(), udcFault: false, port: { channel: 0, flag: false } });
  if (!executive) return;
  Object.assign(executive, { haltedAt: null, interruption: null, handlers: new Map() });
  Object.assign(executive.contacts, { hasFault: false });
  for (const task of executive.tasks)
    if (task) Object.assign(task, { message: null, routines: [], inMachineMode: false, links: [] });
  for (const console of executive.consoles) Object.assign(console, { emptyAt: 0 });
  for (const area of [executive.snapArea, ...executive.callAreas])
    Object.assign(area, { kept: new Set(area.swapped.keys()) });
}
