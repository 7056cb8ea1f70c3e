import type { Machine, MachineDefinition } from "../../core/machine.ts";
import { Processor } from "../../cpu/aid/processor.ts";
import { FILE_NAME } from "../../cpu/aid/statements/files.ts";
import { flatDirectory } from "../../io/disk.ts";
import { AID } from "../../langs/aid/index.ts";
import { Monitor } from "../../monitors/dus/monitor.ts";
import { type DusState, newDusState } from "../../monitors/dus/state.ts";
import { controlsOf } from "./controls.ts";
import { documentControlOf } from "./documents.ts";
import { inspectionOf } from "./inspection.ts";
import { programOf } from "./program.ts";
import { STORED } from "./stored.ts";
import { tracingOf } from "./tracing.ts";

export const definition: MachineDefinition<DusState> = {
  languages: [AID],
  files: flatDirectory(FILE_NAME),
  console: { charactersPerSecond: 240, backspace: "\b" },
  radix: 10,
  stored: STORED,

  powerOn(disk): DusState {
    const state = newDusState(disk);
    new Processor(state).reset();
    return state;
  },

  assemble(state): Machine {
    const monitor = new Monitor(state);
    return {
      run: (budget, until) => monitor.run(budget, until),
      atRest: () => monitor.atRest,
      help: () => monitor.help(),
      program: programOf(monitor),
      documents: documentControlOf(monitor),
      inspection: inspectionOf(monitor),
      tracing: tracingOf(monitor),
      controls: controlsOf(state),
    };
  },
};
