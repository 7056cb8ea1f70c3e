/** MDLY, UDLY and DATE, all in emulated time. */
import { MICROSECOND, MILLISECOND } from "../../../core/clock.ts";
import type { Cpu } from "../cpu.ts";
import {
  between,
  type Check,
  notNegative,
  optional,
  type Routine,
  type Routines,
  required,
} from "./routine.ts";

const MAX_UDLY = 65536;

/** `YYYY-MM-DD HH:MM:SS` */
function dateAt(milliseconds: number): string {
  const latest = Date.UTC(9999, 11, 31);
  return new Date(Math.min(milliseconds, latest)).toISOString().slice(0, 19).replace("T", " ");
}

export function calendar({ dateAtPowerOn, clock }: Cpu["state"]): string {
  return dateAt(dateAtPowerOn + Math.floor(clock.now / MILLISECOND));
}

function delay(unit: number, check: Check): Routine {
  return {
    parameters: [required("time-interval", "integer", check)],
    run: (cpu, call) => cpu.wait(call.number("time-interval") * unit),
  };
}

export const TIME_ROUTINES: Routines = {
  MDLY: delay(MILLISECOND, notNegative),
  UDLY: delay(MICROSECOND, between(0, MAX_UDLY)),
  DATE: {
    parameters: [optional("string-buffer", "buffer")],
    returns: { element: "CHAR", length: dateAt(0).length },
    run({ state }, call) {
      call.put("string-buffer", calendar(state));
      return calendar(state);
    },
  },
};
