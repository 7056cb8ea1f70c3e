/** Calls of a program's own procedures, and of standard routines. */
import { KIB } from "../../core/limits.ts";
import type { Stop } from "../../core/machine.ts";
import { clearBytes } from "../../io/pages.ts";
import type { Variable } from "./code.ts";
import type { Cpu } from "./cpu.ts";
import { beginBlock, endBlock } from "./digital.ts";
import { copy, MAX_DATA_BYTES, store, storeReference } from "./memory.ts";
import { ROUTINES } from "./routines/index.ts";
import { Call, NEEDS_KEYS, type Routine } from "./routines/routine.ts";
import { RunError } from "./run-error.ts";
import type { Frame, RunState } from "./state.ts";
import type { Operand, Reference } from "./types.ts";

const MAX_CALL_DEPTH = 10_000;

/** Moving more than this many bytes is long work. */
export const QUICK_BYTES = 4 * KIB;

/** The first address that no variable has. */
export function memoryTop({ frames, program }: RunState): number {
  const frame = frames.at(-1);
  return frame ? frame.base + program.procedures[frame.procedure].frameBytes : program.globalBytes;
}

export function call(cpu: Cpu, procedure: number): undefined {
  const { run } = cpu;
  const { kind, entry, frameBytes, variables, parameters } = cpu.program.procedures[procedure];
  const base = memoryTop(run);
  if (run.frames.length >= MAX_CALL_DEPTH)
    throw new RunError(`calls are nested deeper than the limit of ${MAX_CALL_DEPTH}`);
  if (base + frameBytes > MAX_DATA_BYTES)
    throw new RunError("the variables in use are larger than the limit of 64 MiB");
  if (frameBytes > 0) clearBytes(run.memory, base, frameBytes);
  if (frameBytes > QUICK_BYTES) cpu.givesWay = true;
  for (let at = parameters - 1; at >= 0; at--) pass(run, base, variables[at], cpu.pop<Operand>());
  run.frames.push({ procedure, returnTo: run.pc, base });
  if (kind === "BLOCK") beginBlock(run);
  run.pc = entry;
}

function pass(
  { memory }: RunState,
  base: number,
  { type, offset, byReference }: Variable,
  value: Operand,
): void {
  const address = base + offset;
  if (byReference) storeReference(memory, address, value as Reference);
  else if (typeof value === "number") store(memory, address, type.element, value);
  else copy(memory, { ...type, address }, value);
}

export function returnFromCall({ run, program }: Cpu): undefined {
  const { procedure, returnTo } = run.frames.pop() as Frame;
  const { kind, name } = program.procedures[procedure];
  run.pc = returnTo;
  if (kind === "BLOCK") endBlock(run, name, program.lines[returnTo - 1]);
}

export function callRoutine(cpu: Cpu, index: number): Stop | undefined {
  const { run } = cpu;
  const site = cpu.program.calls[index];
  const routine = ROUTINES.get(site.routine) as Routine;
  const below = run.stack.length - site.parameters.length;
  const given = new Call(run.memory, routine, site, run.stack.slice(below));
  given.check();
  const result = routine.run(cpu, given);
  if (result === NEEDS_KEYS) {
    run.pc--;
    return "idle";
  }
  run.stack.length = below;
  if (site.resultIsUsed) cpu.push(result ?? 0);
  cpu.givesWay = true;
  return undefined;
}
