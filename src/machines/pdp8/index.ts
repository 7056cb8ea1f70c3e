import type { MachineDefinition } from "../../core/machine.ts";
import { INDAC, looksLikeIndac } from "../../langs/indac/language.ts";
import { PAL } from "../../langs/pal/language.ts";
import { FILE_RULES } from "../../monitors/dms/directory.ts";
import { executiveRuntime } from "./indac/runtime.ts";
import { PROCESSOR_LANGUAGES, processorRuntime } from "./processor-runtime.ts";
import { type Pdp8State, powerOn } from "./state.ts";
import { STORED } from "./stored.ts";
import { systemFiles } from "./system-files.ts";
import { type Parts, wire } from "./wiring.ts";

const PARTS: Parts = {
  runtimes: (wiring) => [processorRuntime(wiring), executiveRuntime(wiring, () => systemFiles(wiring))],
  systemFiles,
  languageOf: (text) => (looksLikeIndac(text) ? INDAC : PAL),
};

export const definition: MachineDefinition<Pdp8State> = {
  languages: [...PROCESSOR_LANGUAGES, INDAC],
  files: FILE_RULES,
  console: { charactersPerSecond: 10, backspace: "\x7f" },
  radix: 8,
  stored: STORED,
  powerOn,
  assemble: (state) => wire(state, PARTS),
};
