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
    run: ({ run, program }, call) =>
      Number((run.flags[program.flags.indexOf(call.number("n"))] === 1) === set),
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
    run({ run: { flags }, program }, call): undefined {
      const named = call.all("flag");
      if (named.length === 0) flags.fill(0);
      for (const { value } of named) {
        const flag = program.flags.indexOf(Number(value));
        if (flag >= 0) flags[flag] = 0;
      }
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
