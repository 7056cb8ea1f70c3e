/** INDAC's system files, with the sizes that PIP lists in 5.3.5, and the programs that only its tapes start. */
import type { Job } from "../../../cpu/indac/job.ts";
import { DATA_BLOCKS, DATA_FILE, TABLES_BLOCKS, TABLES_FILE } from "../../../cpu/indac/system-files.ts";
import type { SystemFile } from "../system.ts";
import { COMPILER_PROGRAMS, EXECUTIVE_FILE, HELD, LELD, SGEN } from "./cold-start/building.ts";
import { MSUP_PROGRAMS } from "./cold-start/msup.ts";
import { PROGRAM_NUMBERS } from "./cold-start/numbers.ts";
import { COMP } from "./comp.ts";
import { ESUP } from "./esup.ts";
import { GENDAC } from "./gendac/gendac.ts";
import { sput } from "./sput.ts";

const ON_TAPE = Object.entries({ ...MSUP_PROGRAMS, ...COMPILER_PROGRAMS }).map(
  ([name, program]): SystemFile => ({
    name,
    program,
    blocks: 0,
    number: PROGRAM_NUMBERS[name as keyof typeof PROGRAM_NUMBERS],
  }),
);

/** `execute` hands the machine to the Executive. */
export function indacFiles(execute: (job: Job) => void): SystemFile[] {
  return [
    { name: "HELD", blocks: 0o1, field: 1, program: HELD },
    { name: "LELD", blocks: 0o1, program: LELD },
    { name: "SGEN", blocks: 0o15, program: SGEN },
    { name: "SPUT", blocks: 0o12, program: sput(execute) },
    { name: "<PZ>", blocks: 0o1 },
    { name: "<CM>", blocks: 0o1 },
    { name: "<IF>", blocks: 0o1 },
    { name: TABLES_FILE, blocks: TABLES_BLOCKS },
    { name: "<XS>", blocks: 0o1 },
    { name: "COMP", blocks: 0o22, program: COMP },
    { name: "OVAL", blocks: 0o125 },
    { name: "COPS", blocks: 0o14 },
    { name: EXECUTIVE_FILE, blocks: 0o152 },
    { name: DATA_FILE, blocks: DATA_BLOCKS },
    { name: "GEND", blocks: 0o1, program: GENDAC, number: PROGRAM_NUMBERS.GENDAC },
    { name: "ESUP", blocks: 0o1, program: ESUP, number: PROGRAM_NUMBERS.ESUP },
    ...ON_TAPE,
  ];
}
