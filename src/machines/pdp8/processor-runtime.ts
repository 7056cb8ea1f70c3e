/** The bare PDP-8/E as a runtime: a PAL program, a tape, or whatever was booted or toggled in. */
import { type Diagnostic, hasErrors } from "../../core/diagnostics.ts";
import { SourceError, UserError } from "../../core/errors.ts";
import type { Variable } from "../../core/inspection.ts";
import type { Language } from "../../core/language.ts";
import type { HelpPage, Stop } from "../../core/machine.ts";
import { octal } from "../../core/numbers.ts";
import { extensionOf, type RawFile, readSource, stemOf } from "../../core/source.ts";
import { upperCase } from "../../core/text.ts";
import { CTRL_C } from "../../cpu/pdp8/devices/keyboard.ts";
import { MONITOR_START, Processor } from "../../cpu/pdp8/processor.ts";
import { nextAddress, TTY, WORD } from "../../cpu/pdp8/state.ts";
import { Translator } from "../../cpu/pdp8/translator/translator.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import type { CoreWord } from "../../io/tape/bin-punch.ts";
import { assemble } from "../../langs/pal/assembler.ts";
import { PAL } from "../../langs/pal/language.ts";
import { BIN, RIM } from "../../langs/pal/tapes.ts";
import { CTRL_P } from "../../monitors/dms/console.ts";
import { NAME_LENGTH } from "../../monitors/dms/directory.ts";
import { placeHead } from "../../monitors/dms/head.ts";
import { hardwareDevices, hardwareSettings } from "./devices.ts";
import { frontPanel } from "./front-panel.ts";
import { timeMarker } from "./marking-time.ts";
import { checkFitted, continueProgram, halt, startFresh } from "./panel-keys.ts";
import { PROCESSOR, type SourceMap, sourceMap } from "./processor-program.ts";
import { ProcessorTracing } from "./processor-tracing.ts";
import { processorRegisters } from "./registers.ts";
import type { Runtime, Wiring } from "./runtime.ts";
import { outlineOf } from "./source-outline.ts";
import type { Pdp8State } from "./state.ts";

export const PROCESSOR_LANGUAGES: readonly Language[] = [PAL, BIN, RIM];

/** One for all machines, so that the one that `back` assembles finds its code translated already. */
let translator: Translator | undefined;
/** A machine that has run less than this is quicker without. */
const STEPS_BEFORE_TRANSLATING = 200_000;

function translatorFor({ steps }: Pdp8State): Translator | undefined {
  // Node has no WebAssembly under --jitless.
  if (steps >= STEPS_BEFORE_TRANSLATING && "WebAssembly" in globalThis) translator ??= new Translator();
  return translator;
}

const USUAL_START = 0o200;

const HELP: HelpPage = {
  title: "A PDP-8 program has the machine",
  entries: [
    {
      usage: "Ctrl-C",
      summary: "return to the monitor, if the program has halted or never reads the keyboard",
    },
    { usage: "^] press HALT", summary: "stop the program; press CONT lets it go on" },
    { usage: "^] start 7600", summary: "start the monitor whose head is in core" },
    { usage: "^] press MONITOR", summary: "return to our monitor, whatever is in core" },
  ],
};

export function processorRuntime(wiring: Wiring): Runtime {
  const { state } = wiring;
  const { cpu, program } = state;
  const processor = new Processor(state, () => translatorFor(state));
  const tracing = new ProcessorTracing(state);
  let scope: { map: SourceMap | null; variables: readonly Variable[] } | undefined;
  return {
    name: PROCESSOR,
    languages: PROCESSOR_LANGUAGES,
    registers: processorRegisters(state),
    devices: hardwareDevices(wiring, (tape) =>
      load(wiring, tape, extensionOf(tape.name) === ".rim" ? RIM : BIN),
    ),
    settings: hardwareSettings(state),
    load: (file, language) => load(wiring, file, language),
    run(budget, until) {
      processor.traps = tracing.traps();
      return run(wiring, processor, budget, until);
    },
    marksTime: timeMarker(state),
    atRest: () => true,
    help: () => HELP,
    status: () => (cpu.running ? "running" : "halted"),
    leave: () => halt(state),
    start: () => start(wiring),
    line: () => (state.inMonitor ? 0 : (program.map?.lines[nextAddress(cpu)] ?? 0)),
    address: () => nextAddress(cpu),
    outcome: () => ({ verdict: "passed", report: stuckReport(state), diagnostics: [] }),
    variables() {
      if (scope?.map !== program.map) scope = { map: program.map, variables: labelsAsVariables(state) };
      return scope.variables;
    },
    sourceText: () => program.map?.text,
    instruments: (width, height) => frontPanel(state, width, height),
    focus: () => nextAddress(cpu),
    describe: () => undefined,
    tracing,
  };
}

function run(wiring: Wiring, processor: Processor, budget: number, until: number): Stop {
  const { state, teletype } = wiring;
  if (teletype.hasKey()) {
    dropSpareProceeds(wiring);
    if (!state.cpu.running && teletype.takeSignal(CTRL_C)) {
      wiring.returnToMonitor();
      return "busy";
    }
  }
  const stop = processor.run(budget, until, state.program.isSingleStep);
  if (stop === "ended") halt(state);
  if (stop !== "monitor") return stop;
  wiring.returnToMonitor();
  return "ended";
}

function stuckReport({ inMonitor, cpu, wait, clock, consoles }: Pdp8State): string[] {
  if (inMonitor || !wait.waiting || clock.events.length > 0 || consoles[TTY].wantsInput) return [];
  return [
    `the program waits at ${octal(nextAddress(cpu), 5)} for a flag, an interrupt or a switch, and none is coming`,
  ];
}

/** 5.3.6.1 has a Ctrl-P for every up-arrow. One that LOAD did not need must not reach the program as input. */
function dropSpareProceeds({ state: { monitor }, teletype }: Wiring): void {
  while (monitor.spareProceeds > 0 && teletype.hasKey()) {
    const { keys, keysTaken } = teletype.state;
    const isSpare = keys[keysTaken] === CTRL_P && teletype.takeSignal(CTRL_P);
    monitor.spareProceeds = isSpare ? monitor.spareProceeds - 1 : 0;
  }
}

function start(wiring: Wiring): void {
  const { state } = wiring;
  if (!state.inMonitor) continueProgram(wiring);
  else if (state.program.entry !== null) startFresh(wiring, state.program.entry);
  else throw new UserError("there is no program to start: load one, or give an address");
}

interface Loadable {
  readonly words: readonly CoreWord[];
  readonly diagnostics: readonly Diagnostic[];
  readonly map?: SourceMap;
}

function translate(file: RawFile, language: Language): Loadable {
  if (language !== PAL) return (language === RIM ? RIM : BIN).read(file);
  const source = readSource(file);
  const program = assemble(source);
  const name = upperCase(stemOf(file.name)).slice(0, NAME_LENGTH);
  return { ...program, map: sourceMap({ name, text: source.text }, program) };
}

/** 0200, unless a source puts nothing there: then its label START, or its first word above page zero. */
function entryOf({ words, map }: Loadable): number {
  if (map?.lines[USUAL_START] !== 0) return USUAL_START;
  const first = words.find(({ address }) => (address & WORD) >= USUAL_START) ?? words[0];
  return map.addresses.get("START") ?? first?.address ?? MONITOR_START;
}

function load(wiring: Wiring, file: RawFile, language: Language): readonly Diagnostic[] {
  const { state } = wiring;
  const loadable = translate(file, language);
  const { words, diagnostics, map } = loadable;
  if (hasErrors(diagnostics)) throw new SourceError(diagnostics);
  const entry = entryOf(loadable);
  const highest = words.reduce((most, { address }) => Math.max(most, address), entry);
  checkFitted(state, highest, `${file.name} loads ${octal(highest, 5)}`);
  wiring.teletype.freshLine();
  startFresh(wiring, entry);
  placeHead(state);
  for (const { address, value } of words) state.core[address] = value;
  state.program.map = map ?? null;
  if (map) wiring.show(map.name, map.text);
  return diagnostics;
}

function labelsAsVariables(state: Pdp8State): Variable[] {
  const { map } = state.program;
  if (!map) return [];
  const { codeLabels } = outlineOf(map);
  return [...map.addresses].map(([name, address]) => ({
    name,
    unlisted: codeLabels.has(name),
    bits: 12,
    read: () => state.core[address],
    write(_, value) {
      checkFitted(state, address, `${name} is at ${octal(address, 5)}`);
      state.core[address] = Number(value) & WORD;
      stir(state);
    },
  }));
}
