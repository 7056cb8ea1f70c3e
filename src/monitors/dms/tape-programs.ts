/**
 * System programs that come on paper tape are not PDP-8 code either. Such a tape holds a starter, which leaves a mark
 * and the program's number in the Monitor Head and enters it.
 */
import { sourceFromText } from "../../core/source.ts";
import { MONITOR_CALL, MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { assemble, type PalProgram } from "../../langs/pal/assembler.ts";
import type { System, SystemFile } from "./system.ts";

const MARK_AT = MONITOR_START + 1;
const NUMBER_AT = MONITOR_START + 2;
const MARK = 0o2420;

export const assembled = (text: string): PalProgram => assemble(sourceFromText("", `${text}\n$\n`));

/** It starts at 0200. `more` may jump to ENTER with another program's number in AC. */
export function starter(number: number, more = ""): PalProgram {
  return assembled(`
    *200
            CLA
            TAD (${number.toString(8)}
    ENTER,  CDF 0
            DCA I (${NUMBER_AT.toString(8)}
            TAD (${MARK.toString(8)}
            DCA I (${MARK_AT.toString(8)}
            TAD (${MONITOR_CALL.toString(8)}
            DCA I (${MONITOR_START.toString(8)}
            JMP I (${MONITOR_START.toString(8)}
    ${more}`);
}

/** The program that a starter has just asked for, if any. */
export function takeRequest({ state: { core }, files }: System): SystemFile | undefined {
  const file = core[MARK_AT] === MARK ? files.find(({ number }) => number === core[NUMBER_AT]) : undefined;
  if (file) core[MARK_AT] = 0;
  return file;
}
