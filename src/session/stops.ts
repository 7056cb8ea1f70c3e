/** What the debugger says about where a machine stands. */
import { formatWord } from "../core/numbers.ts";
import type { Rig, RunResult } from "./rig.ts";
import type { Session } from "./session.ts";

/** "line 30", or "address 0200" where there is no source. */
export function placeOf({ machine, definition }: Rig): string {
  const line = machine.program.line();
  return line > 0 ? `line ${line}` : `address ${formatWord(machine.program.address(), 15, definition.radix)}`;
}

/** Tells the user of a stop at a breakpoint or watch. */
export function reportStop(session: Session, result: RunResult): void {
  const { rig } = session;
  if (result === "break")
    session.emit("notice", `${rig.timeline.reason}: stopped before ${placeOf(rig)}`, false);
}
