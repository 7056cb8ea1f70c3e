/** The contract between a machine and everything above it. docs/architecture.md gives the reasons. */

import type { Controls } from "./controls.ts";
import type { Diagnostic } from "./diagnostics.ts";
import type { Inspection } from "./inspection.ts";
import type { Language } from "./language.ts";
import type { RawFile } from "./source.ts";
import type { Disk, MachineState } from "./state.ts";
import type { StoredState } from "./stored-state.ts";
import type { Tracing } from "./tracing.ts";

export interface MachineDefinition<State extends MachineState = MachineState> {
  /** The first is used when a file's extension names none. */
  readonly languages: readonly Language[];
  readonly files: FileRules;
  readonly console: ConsoleRules;
  /** Of bare addresses, register values and memory values in station commands. */
  readonly radix: 8 | 10;
  readonly stored: StoredState<State>;
  /** The state at power-on. */
  powerOn(disk: Disk): State;
  /** Builds the machine around a state, new or restored, without changing that state. */
  assemble(state: State): Machine;
}

/** A machine with the state it was assembled around. */
export interface Assembly {
  readonly definition: MachineDefinition;
  readonly state: MachineState;
  readonly machine: Machine;
}

export interface ConsoleRules {
  /** The print rate under `set speed period`. */
  readonly charactersPerSecond: number;
  /** What the Backspace key sends. */
  readonly backspace: "\b" | "\x7f";
}

/** How host files come and go on the machine's disk. Each throws UserError for a bad name or file. */
export interface FileRules {
  /** What a name may be, in words. */
  readonly naming: string;
  /** Stores a host file under a name as the user typed it. Returns the directory's name for it. */
  put(disk: Disk, name: string, file: RawFile): string;
  /** The directory's name for a name as the user typed it, if there is such a file. */
  find(disk: Disk, name: string): string | undefined;
}

/** Why `run` returned. */
export type Stop =
  /** A statement is about to begin and the budget is spent. */
  | "budget"
  /** Going on needs emulated time past `until`. */
  | "time"
  /** Nothing can happen until something comes from outside, such as a key. */
  | "idle"
  /** The program has just ended or halted. Returned once, before the monitor prints its next prompt. */
  | "ended"
  /** Call again: a monitor's turn is over, a statement printed, or one statement has worked for long. */
  | "busy";

export interface Machine {
  /**
   * Begins at most `budget` statements, adding each to `state.steps` as it begins, and begins none once the
   * clock is past `until` (which may be Infinity). A wait moves the clock on, at most to `until`. Work that
   * needs neither a new statement nor more time is always done, so `run(0, now)` carries out typed commands.
   *
   * How a run is sliced must never change what happens. `run(1, …)` must be cheap: the profile uses it.
   */
  run(budget: number, until: number): Stop;
  /** True when the state alone describes the machine: no monitor is in the middle of a turn. */
  atRest(): boolean;
  /** True when it has for some while done nothing but serve a clock that never stops, as a system at its prompt does. */
  marksTime?(): boolean;
  /** The commands of the monitor that has the keyboard now. */
  help(): HelpPage;
  readonly program: ProgramControl;
  readonly documents: DocumentControl;
  readonly inspection: Inspection;
  readonly controls: Controls;
  readonly tracing: Tracing;
}

export interface HelpPage {
  readonly title: string;
  readonly entries: readonly HelpEntry[];
}

export interface HelpEntry {
  readonly usage: string;
  readonly summary: string;
}

/** "halted" is a program that stopped itself and can go on: HLT, PAUSE, a break from the keyboard. */
export type ProgramStatus = "none" | "running" | "halted" | "ended";

export interface ProgramControl {
  /**
   * Compiles a file and makes it the running program, about to begin its first statement, wherever the monitor
   * was. Returns warnings. On an error it throws SourceError and changes nothing. `unattended` is true under
   * `station run` and `station faults`, where nobody is at the panel to press a key.
   */
  load(file: RawFile, language: Language, unattended: boolean): readonly Diagnostic[];
  /** Lets a halted program go on, or an ended one run again; or starts at an address. UserError if it cannot. */
  start(address?: number): void;
  status(): ProgramStatus;
  /** The source line about to run, as `break` and the register LINE count it; 0 when there is none. Cheap. */
  line(): number;
  /** The address about to run, as `break @` counts it. Cheap. */
  address(): number;
  /** Its text, where the machine keeps that. A comment in it may name a chip, a board or a plant. */
  source?(): string | undefined;
  /** What the user should know of the run that has just ended or halted, though the machine prints nothing of it. */
  warning?(): string | undefined;
  /** How the program has done so far. */
  outcome(): Outcome;
}

export interface Outcome {
  /** "failed" is a test's verdict; "error" is a run-time error. */
  readonly verdict: "passed" | "failed" | "error";
  /** Lines for stderr under `station run`: a test report, the lamps. */
  readonly report: readonly string[];
  /** The run-time error, with its place in the source. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The text that the EDITOR pane shows: the resident program, or the file that the monitor has open. */
export interface Document {
  /** The name that a save uses unless the user gives another; "" if it has none yet. */
  readonly name: string;
  readonly language: Language;
  readonly text: string;
}

export interface DocumentControl {
  /** Called for every frame, so it must not rebuild an unchanged text. */
  document(): Document;
  /** The document's row (from 1) that is about to run; 0 when it is not the running program. */
  runningRow(): number;
  /** What `break` calls a row: the row itself, unless the language numbers its own lines. 0 for none. */
  lineOfRow(row: number): number;
  /** Makes a file on the disk the document. UserError if there is none, or if it cannot be done now. */
  open(name: string): void;
  /** Writes the text to the disk, errors and all, and makes it the document. UserError for a bad name. */
  save(name: string, text: string): void;
}
