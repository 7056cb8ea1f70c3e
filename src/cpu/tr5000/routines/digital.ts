/** The digital routines that MAIN and subroutines call: FAIL, PASS, FAILCLR, FLAGTESTFAIL, KDON and KDOFF. */
import { record } from "../report.ts";
import { fromMachineText } from "../types.ts";
import {
  notNegative,
  optional,
  RETURNS_INTEGER,
  type Routine,
  type Routines,
  repeated,
  required,
} from "./routine.ts";
import { formatArgument } from "./write.ts";

/** FAIL is 1 for a flag that is set, as every example has it; the manual's description says the opposite. */
function flagIs(set: boolean): Routine {
  return {
    parameters: [required("n", "integer", notNegative)],
    returns: RETURNS_INTEGER,
    run: ({ run }, call) => Number(run.flags.has(call.number("n")) === set),
  };
}

/** KDON connects, as the examples use it, although the description pairs the names the other way round. */
function relays(areOpen: boolean): Routine {
  return {
    parameters: [repeated(required("pin", "pin"))],
    run({ fixture }, call): undefined {
      for (const { value } of call.all("pin")) fixture.setRelay(Number(value), areOpen);
      fixture.settle();
    },
  };
}

export const DIGITAL_ROUTINES: Routines = {
  FAIL: flagIs(true),
  PASS: flagIs(false),
  FAILCLR: {
    parameters: [repeated(optional("flag", "integer", notNegative))],
    run({ run: { flags } }, call): undefined {
      const named = call.all("flag");
      if (named.length === 0) flags.clear();
      for (const { value } of named) flags.delete(Number(value));
    },
  },
  FLAGTESTFAIL: {
    parameters: [optional("reason", "reason")],
    run({ run, line }, call): undefined {
      const [reason] = call.all("reason");
      const part = reason ? fromMachineText(formatArgument(call, reason).slice(0, 80)) : "";
      run.testFailed = true;
      record(run.report, { kind: "forced", line, failed: true, part });
    },
  },
  KDON: relays(false),
  KDOFF: relays(true),
};
