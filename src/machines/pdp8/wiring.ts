/** Joins the Disk Monitor and the runtimes into one machine. */
import { Conversation } from "../../core/dialogue.ts";
import type { Register } from "../../core/inspection.ts";
import type { Language } from "../../core/language.ts";
import type { Machine, ProgramControl } from "../../core/machine.ts";
import { sourceFromText } from "../../core/source.ts";
import type { Tracing } from "../../core/tracing.ts";
import { MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { TTY } from "../../cpu/pdp8/state.ts";
import { Teletype } from "../../io/teletype.ts";
import { assemble } from "../../langs/pal/assembler.ts";
import { placeHead } from "../../monitors/dms/head.ts";
import { dismiss, monitorHelp, monitorTurn } from "../../monitors/dms/monitor.ts";
import type { System, SystemFile } from "../../monitors/dms/system.ts";
import { documentControlOf } from "./documents.ts";
import { memorySpaces } from "./memory.ts";
import { panelKeys, setAddress, startAt, startFresh } from "./panel-keys.ts";
import { PROCESSOR, sourceMap } from "./processor-program.ts";
import type { Runtime, Wiring } from "./runtime.ts";
import type { Pdp8State } from "./state.ts";

export interface Parts {
  /** Called once each. They must not call the wiring yet. */
  runtimes(wiring: Wiring): readonly Runtime[];
  systemFiles(wiring: Wiring): readonly SystemFile[];
  /** A file on the disk has no extension, so its language is told from its text. */
  languageOf(text: string): Language;
}

export function wire(state: Pdp8State, parts: Parts): Machine {
  const teletype = new Teletype(state.consoles[TTY]);
  const conversation = new Conversation(state.clock, () => monitorTurn(system));

  function vacate(): void {
    if (!state.inMonitor) runtime().leave();
    conversation.abandon();
    dismiss(system);
    state.monitor.spareProceeds = 0;
  }

  const wiring: Wiring = {
    state,
    teletype,
    takeOver(name) {
      vacate();
      Object.assign(state, { inMonitor: false, hasRun: true, runtime: name });
    },
    returnToMonitor() {
      vacate();
      state.inMonitor = true;
      placeHead(state);
      setAddress(state, MONITOR_START);
      state.cpu.ion = false;
    },
    show(name, text) {
      state.document = { name, text: text ?? null };
    },
  };
  const runtimes = parts.runtimes(wiring);
  const runtime = (): Runtime => runtimes.find(({ name }) => name === state.runtime) ?? runtimes[0];
  const system = systemOf(wiring, parts.systemFiles(wiring));
  let registers: readonly Register[] | undefined;
  let isArmed = false;
  const tracing: Tracing = {
    arm(traps) {
      isArmed = traps !== undefined;
      for (const row of runtimes) row.tracing?.arm(traps);
    },
    calls: () => (state.inMonitor ? [] : (runtime().tracing?.calls() ?? [])),
    depth: () => (state.inMonitor ? 0 : (runtime().tracing?.depth() ?? 0)),
    codeLines: () => runtime().tracing?.codeLines() ?? [],
  };

  return {
    run(budget, until) {
      if (state.inMonitor) return conversation.advance(until);
      const owner = runtime();
      return owner.run(isArmed && !owner.tracing ? Math.min(budget, 1) : budget, until);
    },
    tracing,
    marksTime: () => !state.inMonitor && (runtime().marksTime?.() ?? false),
    atRest: () => (state.inMonitor ? conversation.betweenTurns : runtime().atRest()),
    help: () => (state.inMonitor ? monitorHelp(system) : runtime().help()),
    program: programControl(wiring, runtimes, runtime),
    documents: documentControlOf(wiring, runtime, parts.languageOf),
    inspection: {
      // A runtime may have thousands, and most runs never ask for them.
      get registers() {
        registers ??= runtimes.flatMap((row) => row.registers);
        return registers;
      },
      spaces: memorySpaces(state, runtime),
      variables: () => runtime().variables(),
      instruments: (width, height) => runtime().instruments(width, height),
    },
    controls: {
      keys: panelKeys(wiring, runtime),
      faults: runtimes.find(({ faults }) => faults)?.faults,
      devices: runtimes.flatMap(({ devices }) => devices),
      settings: runtimes.flatMap(({ settings }) => settings),
    },
  };
}

function systemOf(wiring: Wiring, files: readonly SystemFile[]): System {
  const { state, teletype, show } = wiring;
  const { program } = state;
  return {
    state,
    teletype,
    files,
    show,
    loaded(source) {
      state.runtime = PROCESSOR;
      program.map = source ? sourceMap(source, assemble(sourceFromText(source.name, source.text))) : null;
      if (source) show(source.name, source.text);
    },
    sourceInCore: () => (state.runtime === PROCESSOR ? (program.map ?? undefined) : undefined),
    jump: (address) => startFresh(wiring, address),
  };
}

function programControl(
  wiring: Wiring,
  runtimes: readonly Runtime[],
  runtime: () => Runtime,
): ProgramControl {
  const { state } = wiring;
  return {
    load(file, language, unattended) {
      const owner = runtimes.find(({ languages }) => languages.includes(language)) ?? runtimes[0];
      return owner.load(file, language, unattended);
    },
    start: (address) => (address === undefined ? runtime().start() : startAt(wiring, address)),
    status() {
      if (!state.inMonitor) return runtime().status();
      return state.hasRun ? "ended" : "none";
    },
    line: () => runtime().line(),
    address: () => runtime().address(),
    source: () => runtime().sourceText(),
    outcome: () => runtime().outcome(),
  };
}
