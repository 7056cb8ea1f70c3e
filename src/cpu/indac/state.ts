/** All that the Executive keeps outside core. */
import type { MachineState } from "../../core/state.ts";
import type { PlantState } from "../../io/plant/plant.ts";
import type { Job } from "./job.ts";

/** The computer that the Executive runs in. */
export interface Site {
  readonly state: MachineState;
  /** Field 1. */
  readonly core: Uint16Array;
  readonly plant: PlantState;
  switches(): number;
  punch(frames: readonly number[]): void;
}

export const CONSOLE_NAMES = ["TTY", "TTY2", "TTY3", "TTY4"] as const;

export const FOREGROUND = 0;
export const BACKGROUND = 1;
export type Level = typeof FOREGROUND | typeof BACKGROUND;
export const FIRST_BACKGROUND_PRIORITY = 8;

export const NONE = -1;

export interface ExecutiveState {
  job: Job;
  /** False under `station run`, where an open keyboard is no reason to wait for stdin. */
  attended: boolean;
  /** What GENDAC chose. */
  allowsCtrlC: boolean;
  servesContacts: boolean;
  /** When the Executive was loaded. The clock ticks, and timers fall due, whole seconds after this. */
  epoch: number;
  /** The time of day at the epoch, in seconds. */
  dayOffset: number;
  /** NONE until the first run command. */
  phase: number;
  /** For each timer of the phase, the tick at which it falls due, or NONE. */
  due: number[];
  /** The process queue, in the order of running. */
  queue: Request[];
  interruptSnap: number;
  tasks: [foreground: Task | null, background: Task | null];
  snapArea: Area;
  callAreas: [foreground: Area, background: Area];
  consoles: ConsoleState[];
  /** The reference variable that AREF named, for the ADC and for the AF04. */
  references: [adc: number, af04: number];
  contacts: ContactState;
  /** The first few. */
  errors: RecordedError[];
}

export interface Request {
  readonly tag: number;
  readonly isPhase: boolean;
  readonly priority: number;
  /** What STATUS will hold (3.6.2.6). */
  readonly status: number;
  /** The index of the timer that made it, or NONE. */
  readonly timer: number;
}

/** A SNAP that has begun, or the .ACTION list of a phase. */
export interface Task {
  readonly level: Level;
  /** NONE for the .ACTION list. */
  readonly snap: number;
  readonly priority: number;
  status: number;
  pc: number;
  /** The first free word of the arithmetic stack. */
  sp: number;
  /** The source line that is about to run, or running. */
  line: number;
  /** Where internal subroutines return to. */
  returns: number[];
  call: Call | null;
  /** The console whose line a GET is waiting for, or NONE. */
  waitsFor: number;
  /** The address of a SEND that a console has just refused, or NONE. */
  refused: number;
  /** An IDENTIFY awaits its TRANSFER. */
  identified: boolean;
}

export interface Call {
  /** The address of the pointers to the arguments. */
  readonly pointers: number;
  /** How many internal subroutines were open at the call. */
  readonly depth: number;
  /** For an implicit subroutine, the I/O request that called it and the element that it is converting. */
  readonly request: number;
  readonly element: number;
}

/** Core that segments take turns in. */
export interface Area {
  resident: number;
  /** The swap area: what each segment held when it last left core. */
  swapped: Map<number, Uint16Array>;
}

export interface ConsoleState {
  mode: "system" | "operator" | "command";
  commandPermitted: boolean;
  /** A line that the operator has completed and no GET has taken. */
  message: string | null;
  /** What the Command Decoder was last told to do: CTRL/V or CTRL/D. */
  operation: "" | "value" | "run";
  open: { system: "C" | "O" | "D" | "E"; location: number } | null;
}

export interface ContactState {
  /** The address of the Executive's buffer, and of each entry of the point-tables given to INITIALIZE. */
  buffer: number;
  points: number[];
  /** Indexes into `points`, oldest first. */
  pending: number[];
}

export interface RecordedError {
  readonly code: number;
  readonly line: number;
  readonly place: string;
  readonly explanation: string;
}

export const emptyArea = (): Area => ({ resident: NONE, swapped: new Map() });
