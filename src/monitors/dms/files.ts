/** The Disk Monitor's own system files, with the sizes that PIP lists in 5.3.5. */
import { SECOND } from "../../core/clock.ts";
import { elapse } from "../../core/dialogue.ts";
import { EDIT } from "./edit/editor.ts";
import { LOAD } from "./loader.ts";
import { PALD } from "./pald.ts";
import { PIP } from "./pip.ts";
import type { SystemFile, SystemProgram } from "./system.ts";

/** 2.5: it spreads the directory over the disks that are switched on. Ours spans all four already. */
const SGEN: SystemProgram = {
  summary: "extend the system to four disks, which a new one already is",
  help: [],
  run: ({ state }) => elapse(state.clock, SECOND),
};

export const DISK_MONITOR_FILES: readonly SystemFile[] = [
  { name: "PIP", blocks: 0o25, program: PIP },
  { name: "EDIT", blocks: 0o16, program: EDIT },
  { name: "LOAD", blocks: 0o11, program: LOAD },
  { name: ".CD.", blocks: 0o7 },
  { name: "PALD", blocks: 0o37, program: PALD },
  { name: "SGEN", blocks: 0o15, program: SGEN },
];
