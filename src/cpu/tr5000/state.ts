/** Everything in the tester that can change. */
import { MICROSECOND } from "../../core/clock.ts";
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { ProgramStatus } from "../../core/machine.ts";
import type { DiskFile, MachineState } from "../../core/state.ts";
import type { BenchState } from "../../io/bench/index.ts";
import { type GpibState, newGpib } from "../../io/instruments/gpib.ts";
import type { Ports } from "../../io/instruments/serial.ts";
import { newPages, type Pages } from "../../io/pages.ts";
import type { Program } from "./code.ts";
import { type Miss, newReport, type Report } from "./report.ts";
import type { Operand } from "./types.ts";

/** Of a test step, and of any other statement. The manual gives no rate. */
export const STATEMENT_TIME = MICROSECOND;

/** The consoles are the monitor and LPT. */
export interface TesterState extends MachineState {
  status: ProgramStatus;
  bench: BenchState;
  /** The test that is running or ran last. */
  run: RunState | null;
  /** What LPT has printed into an attached file. */
  spool: DiskFile | null;
  /** Milliseconds since 1970, for DATE. */
  dateAtPowerOn: number;
}

/** One run of one program. Each begins afresh, the instruments too. */
export interface RunState {
  readonly program: Program;
  pc: number;
  stack: Operand[];
  frames: Frame[];
  memory: Pages;
  /** The statement in progress is waiting for this time. */
  wakeAt: number;
  error: Diagnostic | null;

  /** 1 for each of the program's flags that is set. */
  flags: Uint8Array;
  /** FLAGTESTFAIL has been carried out. */
  testFailed: boolean;
  report: Report;

  digital: DigitalState;
  tables: Pages[];
  pointers: PointerState[];

  streams: Stream[];
  streamsOpened: number;
  /** What is left of the operator's line, and how many variables the READ in progress has filled. */
  keyboard: { line: string; filled: number };
  gpib: GpibState;
  ports: Ports;
}

export interface Frame {
  readonly procedure: number;
  readonly returnTo: number;
  readonly base: number;
}

export interface PointerState {
  readonly use: "none" | "patterns" | "results";
  step: number;
}

export interface Stream {
  readonly number: number;
  readonly name: string;
  readonly writes: boolean;
  position: number;
}

export interface DigitalState {
  /** For each of the program's pins, a NAIL state: LOW, HIGH or OFF. */
  drives: Uint8Array;
  relayIsOpen: Uint8Array;
  /** Test steps done in this run, and as many as were done when the present block began. */
  steps: number;
  stepsAtBlock: number;
  lastStepFailed: boolean;
  /** Failed steps of the present block, and the first of them. */
  failures: number;
  miss: Miss | null;
  loops: Loop[];
  /** The flags that have been set in the present block, in order, for FLM to take back. */
  raised: number[];
  /** A ring of the last TRACE_STEPS steps, each a NAIL state for every pin. */
  trace: Uint8Array;
}

export interface Loop {
  passesLeft: number;
  /** As these were when the pass began. */
  readonly failures: number;
  readonly raised: number;
}

/** What a nail does in a step. A sensing state is SENSE_LOW plus the level expected, plus MISSED if it failed. */
export const NAIL = { LOW: 0, HIGH: 1, OFF: 2, SENSE_LOW: 4, SENSE_HIGH: 5, MISSED: 2 } as const;
export const TRACE_STEPS = 128;

export function newRun(program: Program): RunState {
  const pins = program.pins.length;
  return {
    program,
    pc: program.entry,
    stack: [],
    frames: [],
    memory: newPages(),
    wakeAt: 0,
    error: null,
    flags: new Uint8Array(program.flags.length),
    testFailed: false,
    report: newReport(),
    digital: {
      drives: new Uint8Array(pins).fill(NAIL.OFF),
      relayIsOpen: new Uint8Array(pins),
      steps: 0,
      stepsAtBlock: 0,
      lastStepFailed: false,
      failures: 0,
      miss: null,
      loops: [],
      raised: [],
      trace: new Uint8Array(pins * TRACE_STEPS),
    },
    tables: program.tables.map(() => newPages()),
    pointers: program.pointers.map(() => ({ use: "none", step: 0 })),
    streams: [],
    streamsOpened: 0,
    keyboard: { line: "", filled: 0 },
    gpib: newGpib(),
    ports: new Map(),
  };
}
