/** The commands that start, steer and leave a run. */
import { sectionBit } from "../../cpu/aid/statements/control.ts";
import { GOPARAM1, NEWTEST, NOINPUT, SECTIONS1 } from "../../cpu/aid/variables.ts";
import { LAST_SECTION } from "../../langs/aid/general-rules.ts";
import type { Scanner } from "../../langs/aid/scanner.ts";
import {
  ANY_MODE,
  type Command,
  type Commands,
  noParameters,
  PAUSE_ONLY,
  parameters,
  range,
} from "./command.ts";
import { CONFIRM_ERASE } from "./editing-commands.ts";
import type { DusState } from "./state.ts";

function indicator(usage: string, summary: string, set: (state: DusState) => unknown): Command {
  return {
    usage,
    summary,
    modes: PAUSE_ONLY,
    run({ state }, typed) {
      noParameters(typed);
      set(state);
    },
  };
}

const flags = (changes: Partial<DusState["execution"]["flags"]>) => (state: DusState) =>
  Object.assign(state.execution.flags, changes);
const noInput = (value: number) => (state: DusState) => state.memory.set([value], NOINPUT);
const loop = (value: boolean) => (state: DusState) => Object.assign(state, { loop: value });

export const RUNNING_COMMANDS: Commands = {
  EEPR: indicator("EEPR", "enable error printout", flags({ errorPrint: true })),
  EEPS: indicator("EEPS", "enable error pauses", flags({ errorPause: true })),
  ENPR: indicator("ENPR", "enable non-error printout", noInput(0)),
  ENPS: indicator("ENPS", "enable non-error pauses", flags({ nonErrorPause: true })),
  SEPR: indicator("SEPR", "suppress error printout", flags({ errorPrint: false })),
  SEPS: indicator("SEPS", "suppress error pauses", flags({ errorPause: false })),
  SNPR: indicator("SNPR", "suppress non-error printout and INPUT", noInput(-1)),
  SNPS: indicator("SNPS", "suppress non-error pauses", flags({ nonErrorPause: false })),
  LOOP: indicator("LOOP", "make LOOPTO branch", loop(true)),
  LOOPOFF: indicator("LOOPOFF", "make LOOPTO do nothing", loop(false)),
  RST: indicator("RST", "enable all printout and pauses", (state) => {
    flags({ errorPrint: true, errorPause: true, nonErrorPause: true })(state);
    noInput(0)(state);
  }),
  EXIT: {
    usage: "EXIT",
    summary: "end the run; from entry mode, return to DUS",
    modes: ANY_MODE,
    *run(workspace, typed) {
      noParameters(typed);
      if (workspace.mode !== "entry") workspace.exit();
      else if (yield* workspace.confirm(CONFIRM_ERASE)) {
        workspace.erase();
        workspace.state.program = "dus";
      }
    },
  },
  GO: {
    usage: "GO [g1][,g2][,g3]",
    summary: "go on from the pause",
    modes: PAUSE_ONLY,
    run({ cpu, state }, typed) {
      cpu.memory.set(parameters(typed, threeValues), GOPARAM1);
      state.entryError = "";
      cpu.resume();
    },
  },
  RUN: {
    usage: "RUN [p1][,p2][,p3]",
    summary: "run the program from its start",
    modes: ANY_MODE,
    run(workspace, typed) {
      workspace.run(parameters(typed, threeValues));
    },
  },
  TEST: {
    usage: "TEST [+|-]x[/y],...",
    summary: "select sections; ALL or nothing for every one",
    modes: PAUSE_ONLY,
    run({ state }, typed) {
      const { memory } = state;
      const masks = parameters(typed, (scanner) =>
        selection(scanner, [...memory.subarray(SECTIONS1, SECTIONS1 + 3)]),
      );
      state.sections = masks ?? [-1, -1, -1];
      memory.set(state.sections, SECTIONS1);
      memory[NEWTEST] = masks ? -1 : 0;
    },
  },
};

/** Those left out are 0, and any after the third are ignored (3.9, 3.21). */
export function threeValues(scanner: Scanner): number[] {
  const values: number[] = [];
  do values.push(scanner.atGap ? 0 : scanner.constant());
  while (scanner.accept(","));
  return [...values, 0, 0].slice(0, 3);
}

/** 3.28. Undefined for TEST alone. */
function selection(scanner: Scanner, current: number[]): number[] | undefined {
  if (scanner.atEnd) return undefined;
  if (scanner.accept("ALL")) return [-1, -1, -1];
  const removes = scanner.accept("-");
  const masks = removes || scanner.accept("+") ? current : [0, 0, 0];
  do {
    const [first, last] = range(scanner, () => scanner.constantIn(1, LAST_SECTION));
    for (let section = first; section <= last; section++) {
      const [word, bit] = sectionBit(section);
      masks[word] = removes ? masks[word] & ~bit : masks[word] | bit;
    }
  } while (scanner.accept(","));
  return masks;
}
