/** The whole state of the dmachine: the UNIVAC's monitor and files, and the D Machine that it simulates. */

import type { Diagnostic } from "../../core/diagnostics.ts";
import type { ProgramStatus } from "../../core/machine.ts";
import type { Disk, MachineState } from "../../core/state.ts";
import type { Call } from "../../cpu/dmachine/calls.ts";
import { clearedProcessor, type Processor, S_MEMORY_WORDS } from "../../cpu/dmachine/registers.ts";
import { newTeletype } from "../../io/teletype.ts";
import type { Microprogram } from "../../langs/translang/translator.ts";

/** The answers to the simulator's questions 1 to 10. Frozen. */
export interface Parameters {
  readonly maximumClocks: number;
  readonly outputInterval: number;
  readonly dumpsMemory: boolean;
  readonly lineIds: readonly number[];
  readonly firstOutputAddress: number;
  readonly lastOutputAddress: number;
  readonly traceAddress: number | null;
}

export interface Simulation {
  status: ProgramStatus;
  /** Null when the program came from `load` or `start`, and so has no dialogue. */
  parameters: Parameters | null;
  breakpoint: number | null;
  fault: Diagnostic | null;
  /** Innermost last. */
  calls: Call[];
}

/** A file that `@ADD` is typing. */
export interface AddedFile {
  readonly name: string;
  /** Frozen. */
  readonly lines: readonly string[];
  taken: number;
}

/** What the monitor does when it next has the keyboard. */
export type Turn = "control statement" | "parameters" | "breakpoint" | "end of run";

export interface Exec8State extends MachineState {
  processor: Processor;
  sMemory: Int32Array;
  /** What is in the control store. */
  program: Microprogram;
  simulation: Simulation;
  turn: Turn;
  hasGreeted: boolean;
  /** The file that `@USE` gave each logical unit. */
  units: Map<number, string>;
  /** Each was added by the one before it, and the last is being read. */
  added: AddedFile[];
  /** The last translation, which is unit 10 unless that has a file. */
  scratch: Microprogram | null;
  /** What the editor pane shows: a file of the disk, or a text that is in none. */
  document: { readonly name: string; readonly text: string | null };
}

export const SOURCE_UNIT = 9;
export const OBJECT_UNIT = 10;

export function newSimulation(status: ProgramStatus): Simulation {
  return { status, parameters: null, breakpoint: null, fault: null, calls: [] };
}

export function powerOn(disk: Disk): Exec8State {
  return {
    steps: 0,
    clock: { now: 0, events: [] },
    consoles: [newTeletype("TELETYPE")],
    disk,
    processor: clearedProcessor(),
    sMemory: new Int32Array(S_MEMORY_WORDS),
    program: Object.freeze({ file: "", text: "", words: [], nanos: [], lines: [] }),
    simulation: newSimulation("none"),
    turn: "control statement",
    hasGreeted: false,
    units: new Map(),
    added: [],
    scratch: null,
    document: { name: "", text: "" },
  };
}

/** Puts a program in the control store of a cleared machine (section V, general comment 1). */
export function install(state: Exec8State, program: Microprogram): void {
  state.program = program;
  state.processor = clearedProcessor();
  state.sMemory.fill(0);
  state.simulation = newSimulation("none");
}
