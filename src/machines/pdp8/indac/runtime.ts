/** The INDAC Executive as a runtime of the PDP-8. */
import type { Diagnostic } from "../../../core/diagnostics.ts";
import { SourceError, UserError } from "../../../core/errors.ts";
import type { Register } from "../../../core/inspection.ts";
import type { Outcome, Stop } from "../../../core/machine.ts";
import { diagnosticAt, type RawFile, sourceFromText, stemOf } from "../../../core/source.ts";
import { upperCase } from "../../../core/text.ts";
import { Executive } from "../../../cpu/indac/executive.ts";
import { CORE_NEEDED, FIELD_WORDS, type Job } from "../../../cpu/indac/job.ts";
import { loadExecutive } from "../../../cpu/indac/loading.ts";
import { setPlace } from "../../../cpu/indac/pal/machine-mode.ts";
import type { ExecutiveState, Site } from "../../../cpu/indac/state.ts";
import { clearAll } from "../../../cpu/pdp8/bus.ts";
import { CTRL_C } from "../../../cpu/pdp8/devices/keyboard.ts";
import { MONITOR_START } from "../../../cpu/pdp8/processor.ts";
import { compileFile, INDAC, unfitness } from "../../../langs/indac/language.ts";
import { NAME_LENGTH } from "../../../monitors/dms/directory.ts";
import { type SystemFile, systemDisk } from "../../../monitors/dms/system.ts";
import type { Runtime, Wiring } from "../runtime.ts";
import type { Pdp8State } from "../state.ts";
import { executiveHelp } from "./help.ts";
import { indacDrawing } from "./instruments.ts";
import { plantDevice, plantRegisters } from "./plant.ts";
import { indacSettings, plantFaults } from "./settings.ts";
import { kitDevice, machineSetting } from "./spare.ts";
import { EXECUTIVE } from "./state.ts";
import { describeJobWord, VariableScopes } from "./symbols.ts";
import { JobTracing, type LoadedJob } from "./tracing.ts";

function siteOf(state: Pdp8State): Site {
  return {
    state,
    core: state.core.subarray(FIELD_WORDS, CORE_NEEDED),
    plant: state.indac.plant,
    disk: () => systemDisk(state),
    // A job of format 1 was compiled when every segment kept its storage, and may count on that.
    keepsStorage: () => state.indac.keepsStorage || !state.indac.executive?.job.linkage,
  };
}

/** Loads a job and the Executive, which then waits for a run command. */
export function executeJob(wiring: Wiring, job: Job, attended = true): Executive {
  const { state } = wiring;
  wiring.takeOver(EXECUTIVE);
  clearAll(state);
  const executive = loadExecutive(job, siteOf(state), attended);
  state.indac.executive = executive.state;
  wiring.show(upperCase(stemOf(job.name)).slice(0, NAME_LENGTH), job.source);
  return executive;
}

function runJob(wiring: Wiring, job: Job, attended: boolean): void {
  if (wiring.state.coreWords < CORE_NEEDED)
    throw new UserError("INDAC needs 8K of core: 'set memory 8K' fits it");
  wiring.teletype.freshLine();
  executeJob(wiring, job, attended).startPhase(0);
}

function load(wiring: Wiring, file: RawFile, unattended: boolean): readonly Diagnostic[] {
  const { job, diagnostics } = compileFile(file, systemDisk(wiring.state));
  const errors = job ? unfitness(job) : diagnostics;
  if (!job || errors.length > 0) throw new SourceError(errors);
  runJob(wiring, job, !unattended);
  return diagnostics;
}

function outcomeOf({ job, errors }: ExecutiveState): Outcome {
  if (errors.length === 0) return { verdict: "passed", report: [], diagnostics: [] };
  const source = sourceFromText(job.name, job.source);
  const diagnostics = errors.map(({ code, line, place, explanation }) => {
    const column = (source.lines[line - 1] ?? "").search(/\S|$/) + 1;
    return diagnosticAt(source, line, column, {
      code: String(code).padStart(2, "0"),
      period: place,
      explanation,
    });
  });
  return { verdict: "error", report: [], diagnostics };
}

export function executiveRuntime(wiring: Wiring, files: () => readonly SystemFile[]): Runtime {
  const { state } = wiring;
  let registers: readonly Register[] | undefined;
  let current: LoadedJob | undefined;

  /** The wiring asks nothing of a runtime that has never had the machine, so there is a job. */
  function loaded(): LoadedJob {
    if (current?.executive.state !== state.indac.executive) {
      const executive = new Executive(state.indac.executive as ExecutiveState, siteOf(state));
      current = { executive, scopes: new VariableScopes(executive) };
    }
    return current;
  }

  function run(budget: number, until: number): Stop {
    if (!state.cpu.running && !wiring.teletype.takeSignal(CTRL_C)) return "idle";
    const stop = state.cpu.running ? loaded().executive.run(budget, until, tracing.beginRun()) : "monitor";
    if (stop !== "monitor") return stop;
    wiring.returnToMonitor();
    return "ended";
  }

  function leave(): void {
    const { cpu } = state;
    loaded().executive.releaseConsoles();
    cpu.running = cpu.ion = false;
    // So that the panel leads back to the monitor, wherever PAL had left the processor.
    setPlace(cpu, MONITOR_START, 0);
  }

  function start(): void {
    const { executive } = loaded();
    if (state.inMonitor || state.cpu.running) runJob(wiring, executive.state.job, executive.state.attended);
    else executive.resume();
  }

  const tracing = new JobTracing(loaded);
  const address = (): number => loaded().executive.address;
  return {
    name: EXECUTIVE,
    languages: [INDAC],
    // There are thousands, and most runs never ask.
    get registers() {
      registers ??= plantRegisters(state);
      return registers;
    },
    devices: [plantDevice(state), kitDevice(wiring, files)],
    settings: [...indacSettings(state.indac), machineSetting(wiring)],
    faults: plantFaults(state.indac.plant),
    tracing,
    load: (file, _, unattended) => load(wiring, file, unattended),
    run,
    atRest: () => true,
    help: () => executiveHelp(loaded().executive.state),
    status: () => (state.cpu.running ? "running" : "halted"),
    halt: () => loaded().executive.halt(),
    leave,
    start,
    line: () => (state.inMonitor ? 0 : loaded().executive.line),
    address,
    outcome: () => outcomeOf(loaded().executive.state),
    variables: () => loaded().scopes.variables(),
    sourceText: () => state.indac.executive?.job.source,
    instruments: (width, height) => indacDrawing(loaded().executive, !state.inMonitor, width, height),
    focus: address,
    describe: (at) => describeJobWord(loaded().executive, at),
  };
}
