/** All that the Executive keeps outside core. */
import type { Disk } from "../../core/state.ts";
import type { PlantState } from "../../io/plant/plant.ts";
import type { Hardware } from "../pdp8/state.ts";
import type { Job } from "./job.ts";

/** The computer that the Executive runs in. */
export interface Site {
  readonly state: Hardware;
  /** Field 1. */
  readonly core: Uint16Array;
  readonly plant: PlantState;
  /** The system device. */
  disk(): Disk;
  /** Whether a segment that has been overlaid comes back as it left, and not as it was compiled. */
  keepsStorage(): boolean;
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
  /** When HALT or a HLT stopped the processor; null while it runs. */
  haltedAt: number | null;
  /** NONE until the first run command. */
  phase: number;
  /** For each timer of the phase, the tick at which it falls due, or NONE. */
  due: number[];
  /** The process queue, in the order of running. */
  queue: Request[];
  interruptSnap: number;
  tasks: [foreground: Task | null, background: Task | null];
  interruption: Interruption | null;
  snapArea: Area;
  callAreas: [foreground: Area, background: Area];
  consoles: ConsoleState[];
  /** The reference variable that AREF named, for the ADC and for the AF04. */
  references: [adc: number, af04: number];
  /** For users' handlers, by index. */
  handlers: Map<number, HandlerState>;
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
  /** What a SEND has still to put in its console's buffer. */
  message: Message | null;
  /** The core-resident functions and handlers that it has entered, outermost first. */
  routines: Routine[];
  /** The PDP-8's processor is running its code. */
  inMachineMode: boolean;
  /** The 15-bit addresses that JMS has called there, outermost first. */
  links: number[];
}

export interface Message {
  readonly unit: number;
  text: string;
  /** The mode that it leaves the console in. */
  readonly opens: "nothing" | "input" | "commands";
}

export interface Routine {
  readonly name: string;
  /** Where the job's vector code goes on. */
  readonly returnTo: number;
  /** A handler's I/O request, the element that DATA gave last, and where IOSUB returns to. NONE for a function. */
  readonly request: number;
  element: number;
  resume: number;
}

export interface HandlerState {
  /** The variable that AREF named, and the page that ALOCAT gave or NONE. */
  reference: number;
  buffer: number;
}

/** While the interrupt chain runs: what INTRET restores. */
export interface Interruption {
  readonly address: number;
  readonly ac: number;
  readonly link: number;
  readonly df: number;
  /** The device of the last module that was asked. */
  device: string;
  links: number[];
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
  /** What each segment held when it last left core. */
  swapped: Map<number, Uint16Array>;
  /** Those that will come back so: a suspended SNAP (3.6.2.5), and any that the debugger has changed. */
  kept: Set<number>;
}

export interface ConsoleState {
  mode: "system" | "operator" | "command";
  commandPermitted: boolean;
  /** A line that the operator has completed and no GET has taken. */
  message: string | null;
  /** What the Command Decoder was last told to do: CTRL/V or CTRL/D. */
  operation: "" | "value" | "run";
  open: { system: "C" | "O" | "D" | "E"; location: number } | null;
  /** When it will have printed all that is in its buffer. */
  emptyAt: number;
}

export interface ContactState {
  /** The address of the Executive's buffer, and of each entry of the point-tables given to INITIALIZE. */
  buffer: number;
  points: number[];
  /** Indexes into `points`, oldest first. */
  pending: number[];
  /** The UDC has reported an error, which no IDENTIFY has taken. */
  hasFault: boolean;
}

export interface RecordedError {
  readonly code: number;
  readonly line: number;
  readonly place: string;
  readonly explanation: string;
}

export const emptyArea = (): Area => ({ resident: NONE, swapped: new Map(), kept: new Set() });
