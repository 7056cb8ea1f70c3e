/** All that can change in the tester, its four stations and its peripherals. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { ProgramStatus } from "../../core/machine.ts";
import type { MachineState } from "../../core/state.ts";
import type { BenchState } from "../../io/bench/index.ts";
import type { Failure, Program } from "./code.ts";
import { newProcessor, type Processor } from "./core.ts";
import type { PrintBuffer } from "./printing.ts";
import type { ReaderState } from "./readers.ts";
import type { TapeState } from "./tape.ts";
import type { TesterState } from "./tester/state.ts";

export const STATIONS = 4;
export const DATALOGS = ["MEASURE", "LOG", "DCT", "TRIP", "FCT"] as const;
export type Datalog = (typeof DATALOGS)[number];

/** What TOPSY keeps for each test station. */
export interface Station {
  program: Program | null;
  /** The name that it was loaded by. */
  name: string;
  isPowered: boolean;
  datalog: Datalog[];
  logsToPrinter: boolean;
  /** A statement's number, or 0. */
  pauseAt: number;
  pausesOnFail: boolean;
  /** Manual mode: a pause after every test. */
  isManual: boolean;
  /** Its EIR, while the tester serves another station. */
  lamps: number;
}

/** The first failure of its kind in a test. */
export interface Finding {
  readonly statement: number;
  readonly text: string;
}

/** One pass through a test program, from START to the end of test. */
export interface TestRun extends Processor, PrintBuffer {
  status: ProgramStatus;
  /** Nobody is there to press START, so a PAUSE does not wait. */
  isUnattended: boolean;
  /** The address that each ON has given; -1 for none. */
  branches: Record<Failure, number>;
  findings: Partial<Record<Failure, Finding>>;
  /** What is no failure, but would leave the user guessing at one. Each is said once, at the end. */
  cautions: string[];
  error: Diagnostic | null;
  /** How much of an array the READ in progress has filled. */
  elementsRead: number;
  /** Nothing happens before this time. */
  restsUntil: number;
  /** The step count when a pause before a statement was last taken, so that going on does not take it again. */
  pausedAtStep: number;
  /** It was stopped from the panel, and `run` has yet to say so. */
  mustAnnounce: boolean;
}

export interface EngineState extends MachineState {
  stations: Station[];
  /** The index of the one that the tester serves. */
  station: number;
  run: TestRun;
  tester: TesterState;
  bench: BenchState;
  tape: TapeState;
  readers: { CR: ReaderState; TTR: ReaderState };
}

export function newStation(): Station {
  return {
    program: null,
    name: "",
    isPowered: true,
    datalog: [],
    logsToPrinter: false,
    pauseAt: 0,
    pausesOnFail: false,
    isManual: false,
    lamps: 0,
  };
}

export function newRun(program: Program | null): TestRun {
  return {
    ...newProcessor(program),
    pending: { TTP: "", LP: "" },
    status: "none",
    isUnattended: false,
    branches: { DCT: -1, FCT: -1, TRIP: -1 },
    findings: {},
    cautions: [],
    error: null,
    elementsRead: 0,
    restsUntil: 0,
    pausedAtStep: -1,
    mustAnnounce: false,
  };
}
