/** GENDAC, the system configurator (4.7, chapter 7, appendix G). */
import type { Dialogue } from "../../../../core/dialogue.ts";
import { askOption } from "../../decoder.ts";
import { findFile } from "../../directory.ts";
import { MonitorError, type System, type SystemProgram } from "../../system.ts";
import { binaryMode, type Run } from "./binary-mode.ts";
import { CannotContinue, missingOrInvalid } from "./errors.ts";
import { askYes, print } from "./questions.ts";
import { systemMode } from "./system-mode.ts";

export const GENDAC: SystemProgram = {
  summary: "GENDAC: add handlers, functions and subroutines to INDAC",
  help: [
    { usage: "*OPT-B, *IN-S:NAME", summary: "read a library that PALD has assembled" },
    {
      usage: "*OPT-B, *IN-R:, Ctrl-P",
      summary: "read the tape in the reader; with none, the standard handlers, then functions",
    },
    { usage: "Y N I ?", summary: "include, omit, more information, help" },
    { usage: "*OPT-S, *IN-S:NAME", summary: "add a subroutine that COMP has compiled by itself" },
    { usage: "*OPT- Return", summary: "finish" },
  ],
  run: gendac,
};

const OPTION_HELP = [
  "TYPE 'B' FOR A LIBRARY TAPE,",
  "'S' FOR A COMPILED SUBROUTINE,",
  "CARRIAGE RETURN TO FINISH.",
];
const TABLES = ["<PZ>", "<CM>", "<IF>", "<SD>", "<XS>"];

function* gendac(system: System): Dialogue {
  try {
    yield* configure(system);
  } catch (error) {
    if (error instanceof CannotContinue)
      print(system, [error.message, error.explanation, "CANNOT CONTINUE"].filter(Boolean));
    // Unlike the other system programs, GENDAC echoes Ctrl-C (Table G-2).
    else if (error instanceof MonitorError && error.letter === "") print(system, ["^C"]);
    else throw error;
  }
}

function* configure(system: System): Dialogue {
  system.teletype.freshLine();
  print(system, ["GENDAC 427", "TYPE '?' IF CONFUSED."]);
  while (yield* askYes(system, "4K", ["4K INDAC EXECUTIVE"], ["4K INDAC EXECUTIVE?"]))
    print(system, ["USE 8K"]);
  const missing = TABLES.find((name) => !findFile(system, { device: "S", name }, "SYS"));
  if (missing && system.state.monitor.spare) throw missingOrInvalid(missing, "see 4.3 and 4.5");
  const run: Run = { table: new Map(), standardTapes: 0 };
  for (;;) {
    system.teletype.line();
    const option = yield* askOption(system);
    if (option === "") break;
    if (option === "B") yield* binaryMode(system, run);
    else if (option === "S") yield* systemMode(system);
    else print(system, option === "?" ? OPTION_HELP : ["?"]);
  }
  print(system, ["GENDAC COMPLETED."]);
}
