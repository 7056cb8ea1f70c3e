import type { MachineDefinition } from "../../core/machine.ts";

/** Not built yet. */
export declare const definition: MachineDefinition;
