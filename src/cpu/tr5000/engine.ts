/** Runs a test program, a slice at a time. */

import { waitFor } from "../../core/clock.ts";
import type { Stop } from "../../core/machine.ts";
import { diagnosticAt } from "../../core/source.ts";
import type { Tripwire } from "../../core/tripwire.ts";
import { INSTRUCTION_WORDS, LAST_STATEMENT_OP, SYSTEM_FLAG } from "./code.ts";
import type { Cpu } from "./cpu.ts";
import { INSTRUCTIONS } from "./instructions.ts";
import { RunError } from "./run-error.ts";
import { type RunState, STATEMENT_TIME, type TesterState } from "./state.ts";

/** "ended" is END, or a run-time error, which is then in the state. */
export function execute(cpu: Cpu, budget: number, until: number, tripwire: Tripwire): Stop {
  tripwire.beginRun(cpu.run, cpu.run.pc);
  try {
    return interpret(cpu, budget, until, tripwire);
  } catch (error) {
    if (!(error instanceof RunError)) throw error;
    const { run, program } = cpu;
    const finding = { explanation: error.message };
    run.error = Object.freeze(diagnosticAt(program.source, cpu.line, program.columns[run.pc - 1], finding));
    return "ended";
  }
}

function interpret(cpu: Cpu, budget: number, until: number, tripwire: Tripwire): Stop {
  const { state, run } = cpu;
  const { clock } = state;
  const { code } = cpu.program;
  const lastStep = state.steps + budget;
  cpu.givesWay = false;
  for (;;) {
    if (run.wakeAt > clock.now && !waitFor(clock, run.wakeAt, until)) return "time";
    const at = run.pc * INSTRUCTION_WORDS;
    const operation = code[at];
    if (operation <= LAST_STATEMENT_OP) {
      if (cpu.givesWay) return "busy";
      if (state.steps >= lastStep) return "budget";
      if (clock.now > until) return "time";
      if (tripwire.gate?.[run.pc] === 1 && tripwire.holds(run.pc)) return "budget";
      state.steps++;
      clock.now += STATEMENT_TIME;
    }
    run.pc++;
    const stop = INSTRUCTIONS[operation](cpu, code[at + 1], code[at + 2]);
    if (stop !== undefined) return stop;
  }
}

/** The line about to run, or the one that is waiting; 0 when no test is in progress. */
export function presentLine({ run, status, clock }: TesterState): number {
  if (!run || status === "ended") return 0;
  return run.program.lines[run.wakeAt > clock.now ? run.pc - 1 : run.pc];
}

export function hasFailed({ flags, testFailed }: RunState): boolean {
  return testFailed || flags[SYSTEM_FLAG] === 1;
}
