import type { Machine, MachineDefinition } from "../../core/machine.ts";
import { FILES } from "../../cpu/tr5000/disk.ts";
import { Tester } from "../../cpu/tr5000/tester.ts";
import { emptyBench } from "../../io/bench/index.ts";
import { newTeletype } from "../../io/teletype.ts";
import { TRI } from "../../langs/tri/index.ts";
import { Monitor } from "../../monitors/tr5000/monitor.ts";
import type { Tr5000State } from "../../monitors/tr5000/state.ts";
import { controlsOf } from "./controls.ts";
import { inspectionOf } from "./inspection.ts";
import { documentControlOf, programControlOf } from "./program.ts";
import { STORED } from "./stored.ts";
import { tracingOf } from "./tracing.ts";

/** The month of the manual. */
const FIRST_DATE = Date.UTC(2004, 3, 1, 8);

function assemble(state: Tr5000State): Machine {
  const tester = new Tester(state);
  const monitor = new Monitor(state, tester, (dut) => {
    const warnings = controls.socket.connect(dut);
    delete state.namedBench;
    return warnings;
  });
  const program = programControlOf(state, tester, monitor);
  const controls = controlsOf(tester, program);
  return {
    run: (budget, until) => monitor.run(budget, until),
    atRest: () => monitor.atRest,
    help: () => monitor.help(),
    program,
    documents: documentControlOf(state),
    inspection: inspectionOf(tester),
    controls,
    tracing: tracingOf(tester),
  };
}

export const definition: MachineDefinition<Tr5000State> = {
  languages: [TRI],
  files: FILES,
  console: { charactersPerSecond: 960, backspace: "\b" },
  radix: 10,
  stored: STORED,
  powerOn(disk) {
    return {
      steps: 0,
      clock: { now: 0, events: [] },
      consoles: [newTeletype("monitor"), newTeletype("lpt", false)],
      disk,
      status: "none",
      bench: emptyBench(),
      run: null,
      spool: null,
      dateAtPowerOn: FIRST_DATE,
      document: { name: "" },
      hasNews: true,
    };
  },
  assemble,
};
