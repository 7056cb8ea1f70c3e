/** What the Disk Monitor keeps, and what it gives a system program to work with. */
import type { Dialogue } from "../../core/dialogue.ts";
import type { HelpEntry, HelpPage } from "../../core/machine.ts";
import type { Disk } from "../../core/state.ts";
import type { Hardware } from "../../cpu/pdp8/state.ts";
import type { Teletype } from "../../io/teletype.ts";
import type { EditorState } from "./edit/state.ts";

export interface MonitorState {
  /** The name of the system program that gets the next turn; "" for the `.` prompt. */
  resident: string;
  /** Built-in system files that PIP has deleted. They are back at the next power-on. */
  deleted: string[];
  /** The Ctrl-Ps that the manual has the operator type, and LOAD had no need to wait for. */
  spareProceeds: number;
  /** A one-letter answer has been taken, and the Return that the manual types after it may still come. */
  spareReturn: boolean;
  editor: EditorState | null;
  /** Null while the system device is the user's own disk. */
  spare: SpareDisk | null;
}

/** A blank disk to build a system on (INDAC's chapters 2 and 4). It has only the files that tapes have brought. */
export interface SpareDisk {
  files: Disk;
  /** The tapes that have gone towards the compiler so far: MAKE, then COMP1 to COMP4. */
  compilerTapes: string[];
}

export interface DmsState extends Hardware {
  monitor: MonitorState;
}

export function newMonitor(): MonitorState {
  return { resident: "", deleted: [], spareProceeds: 0, spareReturn: false, editor: null, spare: null };
}

export const newSpareDisk = (): SpareDisk => ({ files: new Map(), compilerTapes: [] });

export function systemDisk({ monitor, disk }: DmsState): Disk {
  return monitor.spare?.files ?? disk;
}

/** The text that a program in core was assembled from. */
export interface ProgramSource {
  readonly name: string;
  readonly text: string;
}

export interface System {
  readonly state: DmsState;
  readonly teletype: Teletype;
  /** In the order of the directory. */
  readonly files: readonly SystemFile[];
  /** Makes a text the EDITOR pane's document: the text given, or else the ASCII file of that directory key. */
  show(name: string, text?: string): void;
  /** Tells the debugger that a new PDP-8 program is in core. */
  loaded(source: ProgramSource | undefined): void;
  /** The source that `loaded` was last given. */
  sourceInCore(): ProgramSource | undefined;
  /** Hands the machine to the PDP-8 program at a 15-bit address. The turn must then return. */
  jump(address: number): void;
}

/** A file that every disk has. */
export interface SystemFile {
  readonly name: string;
  /** As PIP lists them; 0 for a program that is on no disk, and comes only from its tape. */
  readonly blocks: number;
  readonly field?: number;
  /** Absent for a table or an overlay, which cannot be called. */
  readonly program?: SystemProgram;
  /** By which a tape starts it. See tape-programs.ts. */
  readonly number?: number;
}

export interface SystemProgram {
  /** For the monitor's help. */
  readonly summary: string;
  /** Its own help, while it has the keyboard. */
  readonly help: readonly HelpEntry[];
  /**
   * One turn. When it returns, or throws a MonitorError, the `.` prompt follows, unless it returns "again": then
   * it gets the next turn too, and must keep in the state whatever that turn needs.
   */
  run(system: System): Dialogue | Dialogue<"again" | undefined>;
}

/** Table 5-1; or "", for Ctrl-C. */
export type ErrorLetter = "?" | "D" | "E" | "I" | "S" | "";

/** Ends the system program: the monitor prints the letter, then its prompt. */
export class MonitorError extends Error {
  readonly letter: ErrorLetter;

  constructor(letter: ErrorLetter) {
    super(letter);
    this.letter = letter;
  }
}

export function helpOf({ name, program }: SystemFile): HelpPage {
  return {
    title: name,
    entries: [...(program?.help ?? []), { usage: "Ctrl-C", summary: "return to the monitor" }],
  };
}
