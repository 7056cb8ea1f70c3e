import { UserError } from "../core/errors.ts";
import type { MachineDefinition } from "../core/machine.ts";

/** What is known of a machine before its code is loaded, so that a command pays only for the one it uses. */
export interface MachineEntry {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** Those of all its languages. */
  readonly extensions: readonly string[];
  load(): Promise<{ readonly definition: MachineDefinition }>;
}

export const MACHINES: readonly MachineEntry[] = [
  {
    name: "hp3000",
    title: "HP 3000",
    summary: "DUS III and the AID diagnostic language",
    extensions: [".aid"],
    load: () => import("./hp3000/index.ts"),
  },
  {
    name: "pdp8",
    title: "PDP-8/E",
    summary: "The Disk Monitor, PAL and INDAC 8/2 process control",
    extensions: [".pal", ".pa", ".bin", ".rim", ".ind"],
    load: () => import("./pdp8/index.ts"),
  },
  {
    name: "sentry",
    title: "Sentry 400",
    summary: "DOPSY, TOPSY and FACTOR on a 240-pin chip tester",
    extensions: [".fac", ".chip"],
    load: () => import("./sentry/index.ts"),
  },
  {
    name: "dmachine",
    title: "Burroughs D Machine",
    summary: "TRANSLANG microcode under EXEC 8",
    extensions: [".tl"],
    load: () => import("./dmachine/index.ts"),
  },
  {
    name: "tr5000",
    title: "TR-5000",
    summary: "In-circuit board test in TRI's test language",
    extensions: [".tri"],
    load: () => import("./tr5000/index.ts"),
  },
];

export function machineNamed(name: string): MachineEntry {
  const entry = MACHINES.find((machine) => machine.name === name.toLowerCase());
  if (entry) return entry;
  throw new UserError(`no machine is named '${name}'; there are ${MACHINES.map((m) => m.name).join(", ")}`);
}
