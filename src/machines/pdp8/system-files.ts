/** The system files of every disk, in the order and with the sizes that PIP lists in 5.3.5. */
import { DISK_MONITOR_FILES } from "../../monitors/dms/files.ts";
import { indacFiles } from "../../monitors/dms/indac/files.ts";
import type { SystemFile } from "../../monitors/dms/system.ts";
import { executeJob } from "./indac/runtime.ts";
import type { Wiring } from "./runtime.ts";

const FIRST_LISTED = ["PIP", "EDIT", "LOAD", ".CD.", "HELD", "LELD", "SGEN"];

function placeOf({ name }: SystemFile): number {
  return FIRST_LISTED.includes(name) ? FIRST_LISTED.indexOf(name) : FIRST_LISTED.length;
}

export function systemFiles(wiring: Wiring): readonly SystemFile[] {
  const files = [...indacFiles((job) => executeJob(wiring, job)), ...DISK_MONITOR_FILES];
  return files.sort((a, b) => placeOf(a) - placeOf(b));
}
