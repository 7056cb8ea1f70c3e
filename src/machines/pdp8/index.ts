import type { MachineDefinition } from "../../core/machine.ts";
import { PAL } from "../../langs/pal/language.ts";
import { FILE_RULES } from "../../monitors/dms/directory.ts";
import { PROCESSOR_LANGUAGES, processorOccupant } from "./processor-occupant.ts";
import { type Pdp8State, powerOn } from "./state.ts";
import { systemFiles } from "./system-files.ts";
import { type Parts, wire } from "./wiring.ts";

const PARTS: Parts = {
  occupants: (host) => [processorOccupant(host)],
  systemFiles,
  languageOf: () => PAL,
};

export const definition: MachineDefinition<Pdp8State> = {
  languages: [...PROCESSOR_LANGUAGES],
  files: FILE_RULES,
  console: { charactersPerSecond: 10, backspace: "\x7f" },
  radix: 8,
  powerOn,
  assemble: (state) => wire(state, PARTS),
};
