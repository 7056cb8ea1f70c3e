/** The Disk Monitor's own system files, with the sizes that PIP lists in 5.3.5. */
import { EDIT } from "./edit/editor.ts";
import { LOAD } from "./loader.ts";
import { PALD } from "./pald.ts";
import { PIP } from "./pip.ts";
import type { SystemFile } from "./system.ts";

export const DISK_MONITOR_FILES: readonly SystemFile[] = [
  { name: "PIP", blocks: 0o25, program: PIP },
  { name: "EDIT", blocks: 0o16, program: EDIT },
  { name: "LOAD", blocks: 0o11, program: LOAD },
  { name: ".CD.", blocks: 0o7 },
  { name: "PALD", blocks: 0o37, program: PALD },
];
