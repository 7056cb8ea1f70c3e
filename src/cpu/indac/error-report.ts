/** Prints an Executive error, and keeps it for `station run`. */
import { octal } from "../../core/numbers.ts";
import { callsOf, statementAt } from "./calls.ts";
import { ERROR, type ExecutiveError } from "./errors.ts";
import { WORD } from "./job.ts";
import type { Processor } from "./processor.ts";
import type { Task } from "./state.ts";

const ERRORS_KEPT = 8;

/** An error in PAL is placed at the statement that called it. */
function placeOf({ state, site }: Processor, task: Task, address: number): string {
  const addresses = [address, ...callsOf(state, task, site.state.core).map((call) => call.address)];
  return addresses.map((at) => statementAt(state, task, at)).find(Boolean)?.place ?? "";
}

/** `task` is null at interrupt level. `address` is where its step began. */
export function reportError(p: Processor, error: ExecutiveError, task: Task | null, address: number): void {
  const { code, message } = error;
  const { errors } = p.state;
  const [teletype] = p.teletypes;
  const line = task?.line ?? 0;
  const place = task ? placeOf(p, task, address) : "";
  if (errors.length < ERRORS_KEPT && !errors.some((kept) => kept.line === line && kept.code === code))
    errors.push({ code, line, place, explanation: message });
  const ofTask =
    task && code === ERROR.sysout ? `PC ${octal(task.pc, 4)} AC ${octal(p.core[task.sp & WORD], 4)}` : "";
  teletype.freshLine();
  teletype.line(
    [`ERROR ${String(code).padStart(2, "0")}`, place, error.registers ?? ofTask].filter(Boolean).join(" "),
  );
  p.mustYield = true;
}
