/** The instruments pane while a job is in PAL: the registers, and the words around the next one. */
import { dim, type Row } from "../../../core/inspection.ts";
import { octal } from "../../../core/numbers.ts";
import type { Executive } from "../../../cpu/indac/executive.ts";
import { FIELD_WORDS } from "../../../cpu/indac/job.ts";
import { linkageOf, moduleAt } from "../../../cpu/indac/linkage.ts";
import { describeJobWord } from "./symbols.ts";

const BEFORE = 2;
const ROWS = 6;

/** None unless the job is in PAL. */
export function palRows(executive: Executive): Row[] {
  const { address, inMachineMode, line, task, state, processor } = executive;
  if (!inMachineMode && (line > 0 || !task)) return [];
  const { cpu, core } = processor.site.state;
  const subroutine = task ? state.job.subroutines[state.callAreas[task.level].resident] : undefined;
  const name = moduleAt(linkageOf(state.job), address)?.name ?? subroutine?.name ?? "";
  const mode = inMachineMode ? `AC ${octal(cpu.ac, 4)} L ${cpu.link} DF ${cpu.df}` : "VECTOR MODE";
  const words = Array.from({ length: ROWS }, (_, row): Row => {
    const at = (address - BEFORE + row) & (2 * FIELD_WORDS - 1);
    const text = `${at === address ? "▶" : " "}${octal(at, 5)} ${octal(core[at], 4)} ${describeJobWord(executive, at) ?? ""}`;
    return [at === address ? { text, tone: "bright" } : text];
  });
  return [[dim("PAL "), `${name}  ${mode}`], ...words];
}
