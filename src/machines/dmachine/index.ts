import type { Inspection } from "../../core/inspection.ts";
import type { Machine, MachineDefinition } from "../../core/machine.ts";
import { flatDirectory } from "../../io/disk.ts";
import { TRANSLANG } from "../../langs/translang/language.ts";
import { Exec8 } from "../../monitors/exec8/exec8.ts";
import { FILE_NAMES } from "../../monitors/exec8/files.ts";
import { type Exec8State, powerOn } from "../../monitors/exec8/state.ts";
import { controlsOf } from "./controls.ts";
import { drawDataPath } from "./data-path.ts";
import { documentControlOf } from "./documents.ts";
import { memorySpaces } from "./memories.ts";
import { programControl } from "./program.ts";
import { registersOf } from "./registers.ts";
import { STORED } from "./stored.ts";
import { tracingOf } from "./tracing.ts";

/** TRANSLANG has labels and no variables. */
const NO_VARIABLES = [] as const;

function assemble(state: Exec8State): Machine {
  const monitor = new Exec8(state);
  const program = programControl(monitor);
  const registers = registersOf(state);
  const inspection: Inspection = {
    registers,
    spaces: memorySpaces(state),
    variables: () => NO_VARIABLES,
    instruments: (width, height) => drawDataPath(state, width, height),
  };
  return {
    run: (budget, until) => monitor.run(budget, until),
    atRest: () => monitor.atRest,
    help: () => monitor.help,
    program,
    documents: documentControlOf(state, program),
    inspection,
    tracing: tracingOf(state, monitor.simulator.tripwire, inspection),
    controls: controlsOf(monitor.simulator, registers),
  };
}

export const definition: MachineDefinition<Exec8State> = {
  languages: [TRANSLANG],
  files: flatDirectory(FILE_NAMES),
  console: { charactersPerSecond: 10, backspace: "\b" },
  radix: 10,
  stored: STORED,
  powerOn,
  assemble,
};
