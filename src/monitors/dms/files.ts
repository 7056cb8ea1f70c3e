/** The Disk Monitor's own system files, with the sizes that PIP lists in 5.3.5. */
import { LOAD } from "./loader.ts";
import type { SystemFile } from "./system.ts";

export const DISK_MONITOR_FILES: readonly SystemFile[] = [
  { name: "LOAD", blocks: 0o11, program: LOAD },
  { name: ".CD.", blocks: 0o7 },
];
