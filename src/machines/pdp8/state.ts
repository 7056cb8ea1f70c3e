import type { Disk } from "../../core/state.ts";
import { MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { newHardware } from "../../cpu/pdp8/state.ts";
import { placeHead, systemTracks } from "../../monitors/dms/head.ts";
import { type DmsState, newMonitor } from "../../monitors/dms/system.ts";
import { type IndacState, newIndac } from "./indac/state.ts";
import { newProcessorProgram, PROCESSOR, type ProcessorProgram } from "./processor-program.ts";

export interface Pdp8State extends DmsState {
  /** The Disk Monitor has the machine. */
  inMonitor: boolean;
  /** The runtime that has the machine, or had it last. See runtime.ts. */
  runtime: string;
  /** Some runtime has had the machine. */
  hasRun: boolean;
  /** What the EDITOR pane shows outside EDIT: a text, or with null the disk's file of that name. */
  document: { readonly name: string; readonly text: string | null };
  program: ProcessorProgram;
  indac: IndacState;
}

export function powerOn(disk: Disk): Pdp8State {
  const state: Pdp8State = {
    ...newHardware(disk),
    monitor: newMonitor(),
    inMonitor: true,
    runtime: PROCESSOR,
    hasRun: false,
    document: { name: "", text: "" },
    program: newProcessorProgram(),
    indac: newIndac(),
  };
  state.cpu.pc = MONITOR_START;
  state.df32.tracks = systemTracks();
  placeHead(state);
  return state;
}
