/** The Disk Monitor's own system files, with the sizes that PIP lists in 5.3.5. */
import { SECOND } from "../../core/clock.ts";
import { elapse } from "../../core/dialogue.ts";
import { EDIT } from "./edit/editor.ts";
import { SECOND_ENTRY } from "./head.ts";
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

const HLT = 0o7402;

/** 2.6: it reads the Executive from its tape, and halts with a clear AC if the checksum agrees. */
export const HELD: SystemProgram = {
  summary: "load the Executive, which a new disk has already, and halt; Ctrl-C returns",
  help: [],
  *run({ state, jump }) {
    yield* elapse(state.clock, SECOND);
    // The word before the second entry, so that CONT leads back to the monitor.
    state.core[SECOND_ENTRY - 1] = HLT;
    jump(SECOND_ENTRY - 1);
  },
};

export const DISK_MONITOR_FILES: readonly SystemFile[] = [
  { name: "PIP", blocks: 0o25, program: PIP },
  { name: "EDIT", blocks: 0o16, program: EDIT },
  { name: "LOAD", blocks: 0o11, program: LOAD },
  { name: ".CD.", blocks: 0o7 },
  { name: "PALD", blocks: 0o37, program: PALD },
  { name: "SGEN", blocks: 0o15, program: SGEN },
];
