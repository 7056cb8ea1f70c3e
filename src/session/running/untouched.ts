import { sampleDisk } from "../../io/host/samples.ts";
import { sameDisk } from "../storage/disk-saver.ts";
import type { Runner } from "./runner.ts";

/** Whether the machine has had just this many inputs, and has a new machine's disk. */
export function isUntouched({ name, definition, state, timeline }: Runner, inputs: number): boolean {
  const { log } = timeline.history;
  if (log.dropped + log.entries.length !== inputs) return false;
  return sameDisk(state.disk, sampleDisk(name, definition.files));
}
