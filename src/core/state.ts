/**
 * The state that every machine has. A machine extends it, and keeps everything that can change in the result.
 *
 * State is plain data: objects, arrays, Map, Set, typed arrays and primitives; no class instances or functions.
 * A frozen object counts as unchanging all the way down, so checkpoints share it instead of copying it. Freeze
 * object code, sources and files, and replace them whole.
 */
export interface MachineState {
  /** Statements begun since power-on. It never goes back: it is the debugger's measure of place. */
  steps: number;
  clock: ClockState;
  /** The first is the operator's console. The rest (more Teletypes, a line printer) are tabs beside it. */
  consoles: TeletypeState[];
  disk: Disk;
  /** Present while what is connected was asked for by a program's comment, and not by the user. */
  namedBench?: NamedBench;
}

export interface NamedBench {
  /** As the comment has it: "dut 7400". */
  readonly request: string;
  /** Of the host files that were read for it. */
  readonly checksum?: number;
}

export interface ClockState {
  /** Whole nanoseconds since power-on. Whole, so that a sum does not depend on how a run was sliced. */
  now: number;
  /** In order of time, then of scheduling. */
  events: ClockEvent[];
}

export interface ClockEvent {
  readonly at: number;
  readonly kind: string;
  readonly unit: number;
}

export interface TeletypeState {
  readonly name: string;
  /** False for a printer. */
  readonly hasKeyboard: boolean;
  /** Typed characters; those from `keysTaken` on are still waiting. */
  keys: string;
  keysTaken: number;
  /** The last read found no key. */
  wantsInput: boolean;
  /** The line being typed. */
  typed: string;
  column: number;
  /** Printed, and not yet collected by the session. */
  fresh: string;
  /** The scrollback, a ring of pieces, oldest first. */
  paper: string[];
  /** Characters put on the paper since power-on, carriage returns aside. */
  printed: number;
}

/** Always frozen: a write replaces the file. */
export interface DiskFile {
  /** "text" is UTF-8 with `\n` line ends. Other kinds belong to the machine. */
  readonly kind: string;
  readonly bytes: Uint8Array;
  /** What the period directory held beside the name: a revision, an entry point, a protection bit. */
  readonly attributes: Readonly<Record<string, string | number>>;
}

export type Disk = Map<string, DiskFile>;
