/** All that changes while AID runs a program. */
import type { ProgramStatus } from "../../core/machine.ts";
import type { MachineState } from "../../core/state.ts";
import { type BusState, newBus } from "../../io/hpib/state.ts";
import { newTeletype } from "../../io/teletype.ts";
import { NO_CODE, type ObjectCode, OMITTED } from "./code.ts";
import {
  BUFFER_AREA,
  BUFFER_NAMES,
  MEMORY_WORDS,
  NAME1,
  PARAMETERS_OF_A_TYPE,
  type Reference,
} from "./variables.ts";

export interface AidState extends MachineState {
  memory: Int16Array;
  buffers: BufferTable;
  execution: Execution;
  /** What RUN leaves alone (3.21): the LOOP flag, and the masks that TEST last set. */
  loop: boolean;
  sections: number[];
  /** The place in RANDOM's cycle. */
  random: number;
  switchRegister: number;
  printer: PrinterState;
  bus: BusState;
}

/** By buffer number. */
export interface BufferTable {
  bases: Int32Array;
  /** In elements: words or bytes. 0 for a buffer that is not declared. */
  lengths: Int32Array;
  /** The words in use from the start of the buffer area. */
  used: number;
  /** The buffers that a length of 0 has deleted in this run. */
  deleted: number[];
  /** What the resident program's statements take of the user area (2.11.1). */
  programBytes: number;
  /** Counts the changes to this table. */
  revision: number;
}

export interface PrinterState {
  online: boolean;
  /** What has been printed since a file was attached; null when none is. */
  spool: string | null;
}

/** One run of a program. RUN makes a new one. */
export interface Execution {
  object: ObjectCode;
  status: ProgramStatus;
  /** The address of the next operation, and the index of the statement that began last. */
  pc: number;
  current: number;
  /** The indexes of the GOSUB statements that have not returned. */
  gosubs: number[];
  /** For each FOR: the counter's reference (0 until the FOR has run), the step and the limit. */
  loops: Int32Array;
  /** What NAME1 to NAME6 stand for, and the 13-word blocks of the calls that have not ended (10.4). */
  names: Reference[];
  blocks: number[];
  flags: Flags;
  /** What the statement in progress waits for. */
  waiting: "nothing" | "delay" | "input" | "channel";
  delayEnds: number;
  /** When AID began to wait for the operator. Timed work stands still meanwhile. */
  heldSince: number;
  /** What is left of the operator's line, or null; and the prompt that asks for the next. */
  reply: string | null;
  prompt: string;
  file: { name: string; sector: number } | null;
  timer: { running: boolean; started: number; interval: number; count: number };
  io: IoState;
  errorsPrinted: number;
  /** The execution mode error that aborted the run. */
  abort: Abort | null;
}

export interface Abort {
  readonly statement: number;
  readonly period?: string;
  readonly explanation: string;
}

export interface Flags {
  checks: boolean;
  /** EEPR, EEPS and ENPS. The flag of ENPR is the reserved variable NOINPUT (7.12). */
  errorPrint: boolean;
  errorPause: boolean;
  nonErrorPause: boolean;
  /** ENABLE's override of SEPR and SEPS (4.37). */
  enabled: boolean;
  spaces: boolean;
  zeroes: boolean;
  linePrinter: boolean;
}

export interface IoState {
  proceed: boolean;
  address: boolean;
  update: boolean;
  cpva: Reference;
  /** The channel program between BSIO and ESIO. */
  draft: Draft | null;
  /** The buffers that hold channel programs, oldest first. */
  programs: ChannelProgram[];
  /** The channel programs whose interrupt AID still expects. */
  started: Started[];
  /** When the wait for them times out; Infinity if TIMEOUT has disabled the timer. */
  deadline: number;
}

export interface ChannelProgram {
  readonly buffer: number;
  /** Pairs of a statement number and its place in the program. */
  readonly labels: readonly (readonly [number, number])[];
}

export interface Draft {
  buffer: number;
  copies: number;
  /** The number of the BSIO statement. */
  begins: number;
  words: number[];
  labels: [statement: number, place: number][];
  /** Words that are to hold the distance from `from` to a statement; `short` ones in their left byte. */
  jumps: { place: number; from: number; statement: number; short: boolean }[];
  saves: [place: number, variable: Reference][];
}

export interface Started {
  /** Channel and device, as in bits 9-15 of NORESPONS. */
  unit: number;
  buffer: number;
  copy: number;
  interrupts: number;
  /** The address of RSIO's error statement, or OMITTED. */
  onError: number;
}

export function newExecution(object: ObjectCode, status: ProgramStatus): Execution {
  return {
    object,
    status,
    pc: 0,
    current: 0,
    gosubs: [],
    loops: new Int32Array(3 * object.loops),
    names: Array.from({ length: PARAMETERS_OF_A_TYPE }, (_, ordinal) => NAME1 + ordinal),
    blocks: [],
    flags: {
      checks: true,
      errorPrint: true,
      errorPause: true,
      nonErrorPause: true,
      enabled: false,
      spaces: false,
      zeroes: false,
      linePrinter: false,
    },
    waiting: "nothing",
    delayEnds: 0,
    heldSince: 0,
    reply: null,
    prompt: "",
    file: null,
    timer: { running: false, started: 0, interval: 1, count: 0 },
    io: {
      proceed: false,
      address: true,
      update: true,
      cpva: OMITTED,
      draft: null,
      programs: [],
      started: [],
      deadline: 0,
    },
    errorsPrinted: 0,
    abort: null,
  };
}

/** The cold load device of 8.17's example. */
const SWITCHES_AT_POWER_ON = 0x20;

export function newAidState(disk: MachineState["disk"]): AidState {
  return {
    steps: 0,
    clock: { now: 0, events: [] },
    consoles: [newTeletype("CONSOLE"), newTeletype("PRINTER", false)],
    disk,
    memory: new Int16Array(MEMORY_WORDS),
    buffers: {
      bases: new Int32Array(BUFFER_NAMES.length).fill(BUFFER_AREA),
      lengths: new Int32Array(BUFFER_NAMES.length),
      used: 0,
      deleted: [],
      programBytes: 0,
      revision: 0,
    },
    execution: newExecution(NO_CODE, "none"),
    loop: false,
    sections: [-1, -1, -1],
    random: 0,
    switchRegister: SWITCHES_AT_POWER_ON,
    printer: { online: true, spool: null },
    bus: newBus(),
  };
}
