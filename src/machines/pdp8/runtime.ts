/**
 * The machine belongs either to the Disk Monitor or to a runtime: something that runs a program. The processor
 * is one. index.ts lists them all.
 */
import type { Device, Setting } from "../../core/controls.ts";
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { Drawing, Register, Variable } from "../../core/inspection.ts";
import type { Language } from "../../core/language.ts";
import type { HelpPage, Machine, Outcome, ProgramStatus } from "../../core/machine.ts";
import type { Faults } from "../../core/socket.ts";
import type { RawFile } from "../../core/source.ts";
import type { Tracing } from "../../core/tracing.ts";
import type { Teletype } from "../../io/teletype.ts";
import type { Pdp8State } from "./state.ts";

/** What the wiring gives a runtime. */
export interface Wiring {
  readonly state: Pdp8State;
  readonly teletype: Teletype;
  /**
   * Gives the machine to a runtime. Whatever had it is dropped: the monitor's turn, or a runtime (this one
   * included), whose `leave` is called. So call this first, and set the program up afterwards.
   */
  takeOver(runtime: string): void;
  /** Calls the runtime's `leave`, and gives the machine back. The runtime's `run` then returns "ended". */
  returnToMonitor(): void;
  /** Makes a text the EDITOR pane's document: the text given, or else the ASCII file of that directory key. */
  show(name: string, text?: string): void;
}

export interface Runtime {
  /** What `state.runtime` holds. */
  readonly name: string;

  // Always in force.
  readonly languages: readonly Language[];
  readonly registers: readonly Register[];
  readonly devices: readonly Device[];
  readonly settings: readonly Setting[];
  readonly faults?: Faults;
  /** `ProgramControl.load`, for one of its languages. */
  load(file: RawFile, language: Language, unattended: boolean): readonly Diagnostic[];

  // While it has the machine.
  run: Machine["run"];
  atRest(): boolean;
  marksTime?: Machine["marksTime"];
  help(): HelpPage;
  status(): ProgramStatus;
  /** It loses the machine: it stops, and cancels its events. */
  leave(): void;
  /** HALT, for a runtime that CONT can resume: its status is then "halted", and `start` goes on. */
  halt?(): void;

  // While it has the machine, and afterwards at the monitor until another runtime comes.
  /** `start` with no address. With one, it is always the processor that starts. */
  start(): void;
  line(): number;
  address(): number;
  outcome(): Outcome;
  variables(): readonly Variable[];
  /** The text that `line` counts in. The EDITOR pane marks the line while it shows the same text. */
  sourceText(): string | undefined;
  instruments(width: number, height: number): Drawing;
  /** The word of core that the memory pane follows, and what a word means if the disassembler would be wrong. */
  focus(): number;
  describe(address: number): string | undefined;
  /** Every runtime is armed, since any may come to have the machine during a run. */
  readonly tracing?: Tracing;
}
