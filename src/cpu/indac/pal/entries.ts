/** What the Executive does at each of its entries (Table 7-8). */
import { octal } from "../../../core/numbers.ts";
import { ERROR, ExecutiveError, sysout } from "../errors.ts";
import { WORD } from "../job.ts";
import type { Processor } from "../processor.ts";
import { NONE } from "../state.ts";
import { ENTRIES, type EntryName, VECTOR_PC } from "./equates.ts";
import { serveCall } from "./handler-calls.ts";
import { enterVectorMode } from "./machine-mode.ts";

/** `back` is the return address that a JMS has left. */
type Service = (p: Processor, back: number) => void;

/** Ends the innermost function, if that is what is running, and gives the place after its call. */
function endFunction({ task }: Processor): number {
  return task.routines.at(-1)?.request === NONE ? (task.routines.pop()?.returnTo ?? task.pc) : task.pc;
}

export function userError(p: Processor, back: number): never {
  const [pc, ac] = [octal((back - 1) & WORD, 4), octal(p.site.state.cpu.ac, 4)];
  throw new ExecutiveError(
    ERROR.sysout,
    `a PAL routine gave SYSOUT at ${pc}, with ${ac} in AC`,
    `PC ${pc} AC ${ac}`,
  );
}

const outsideInterrupt: Service = () => sysout("only a module of the interrupt chain may leave this way");

const SERVICES: Readonly<Record<EntryName, Service>> = {
  CALL: serveCall,
  INTERP: enterVectorMode,
  GOTERP: (p, back) => enterVectorMode(p, p.site.state.core[back]),
  VECTOR(p) {
    const routine = p.task.routines.at(-1);
    // A handler may end so too; but in its conversion subroutine, VECTOR answers an XTRP.
    if (routine && routine.request !== NONE && !p.task.call) p.task.pc = p.task.routines.pop()?.returnTo ?? 0;
    else p.task.pc = endFunction(p);
    enterVectorMode(p, p.task.pc);
  },
  ABSGO(p) {
    endFunction(p);
    enterVectorMode(p, p.site.state.core[VECTOR_PC]);
  },
  SYSOUT: userError,
  INTRET: outsideInterrupt,
  "CHAIN END": outsideInterrupt,
};

export function serveEntry(p: Processor, entry: EntryName): void {
  SERVICES[entry](p, p.site.state.core[ENTRIES[entry] - 1]);
}
