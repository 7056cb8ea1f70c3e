/** What the GPIB and the RS-232 statements have in common. */
import type { Transfer } from "../../../io/instruments/transfer.ts";
import type { Cpu } from "../cpu.ts";
import { RunError } from "../run-error.ts";
import { type Routine, required } from "./routine.ts";

/** Lets the transfer's time pass, and returns its status. */
export function settled(cpu: Cpu, { status, time }: Transfer): number {
  if (!Number.isFinite(time))
    throw new RunError("nothing will answer, and with no time limit the test would wait for ever");
  cpu.wait(time);
  return status;
}

export function statusRoutine(message: (status: number) => string): Routine {
  return {
    named: true,
    parameters: [required("STATUS", "integer"), required("MESSAGE", "buffer")],
    run(_, call): undefined {
      call.put("MESSAGE", message(call.number("STATUS")));
    },
  };
}
