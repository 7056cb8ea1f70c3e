/** The system files of every disk, in the order and with the sizes that PIP lists in 5.3.5. */
import { DISK_MONITOR_FILES } from "../../monitors/dms/files.ts";
import { indacFiles } from "../../monitors/dms/indac/files.ts";
import type { SystemFile } from "../../monitors/dms/system.ts";
import { executeJob } from "./indac/occupant.ts";
import type { Host } from "./occupant.ts";

export function systemFiles(host: Host): readonly SystemFile[] {
  return [...DISK_MONITOR_FILES, ...indacFiles((job) => executeJob(host, job))];
}
