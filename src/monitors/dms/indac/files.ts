/** INDAC's system files, with the sizes that PIP lists in 5.3.5. */
import type { Job } from "../../../cpu/indac/job.ts";
import { DATA_BLOCKS, DATA_FILE, TABLES_BLOCKS, TABLES_FILE } from "../../../cpu/indac/system-files.ts";
import type { SystemFile } from "../system.ts";
import { COMP } from "./comp.ts";
import { GENDAC } from "./gendac.ts";
import { sput } from "./sput.ts";

/** `execute` hands the machine to the Executive. */
export function indacFiles(execute: (job: Job) => void): SystemFile[] {
  return [
    { name: "HELD", blocks: 0o1, field: 1 },
    // In 4.7 LELD reads GENDAC from its tape and the operator starts it. Here either name runs it.
    { name: "LELD", blocks: 0o1, program: { ...GENDAC, summary: "the same as GENDAC" } },
    { name: "SPUT", blocks: 0o12, program: sput(execute) },
    { name: "<PZ>", blocks: 0o1 },
    { name: "<CM>", blocks: 0o1 },
    { name: "<IF>", blocks: 0o1 },
    { name: TABLES_FILE, blocks: TABLES_BLOCKS },
    { name: "<XS>", blocks: 0o1 },
    { name: "COMP", blocks: 0o22, program: COMP },
    { name: "OVAL", blocks: 0o125 },
    { name: "COPS", blocks: 0o14 },
    { name: "I OS", blocks: 0o152 },
    { name: DATA_FILE, blocks: DATA_BLOCKS },
    { name: "GEND", blocks: 0o1, program: GENDAC },
  ];
}
