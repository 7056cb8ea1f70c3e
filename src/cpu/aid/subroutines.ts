/** GOSUB and RETURN (4.13, 4.32), with OFFSET (7.14). */
import { Fault } from "./faults.ts";
import type { Execution } from "./state.ts";
import { OFFSET } from "./variables.ts";

const GOSUB_LEVELS = 20;

export function enterSubroutine({ gosubs }: Execution, caller: number): void {
  if (gosubs.length === GOSUB_LEVELS)
    throw new Fault("gosub", `${GOSUB_LEVELS} subroutines have yet to RETURN`);
  gosubs.push(caller);
}

/** Returns the address to go on from. */
export function leaveSubroutine({ gosubs, object }: Execution, memory: Int16Array): number {
  const caller = gosubs.pop();
  if (caller === undefined) throw new Fault("return", "there is no GOSUB to return from");
  const offset = memory[OFFSET];
  const target = caller + 1 + offset;
  memory[OFFSET] = 0;
  if (target >= 0 && target < object.starts.length) return object.starts[target];
  throw new Fault("missing", `an OFFSET of ${offset} leads outside the program`);
}
