/** What an operator can do to a machine other than type. A refusal is a UserError, and changes nothing. */
import type { Faults, Socket } from "./socket.ts";
import type { RawFile } from "./source.ts";

export interface Controls {
  readonly keys: readonly PanelKey[];
  readonly devices: readonly Device[];
  readonly settings: readonly Setting[];
  readonly faults?: Faults;
  readonly socket?: Socket;
  readonly probe?: Probe;
}

/** `press NAME`. Names are upper case and may hold a blank: "ADDR LOAD". */
export interface PanelKey {
  readonly name: string;
  readonly meaning: string;
  /** It lets the machine begin one statement and then halts it. The session runs that statement at once. */
  readonly runsOneStep?: boolean;
  press(): void;
}

/** `set NAME VALUE`. Names are lower case. */
export interface Setting {
  readonly name: string;
  readonly meaning: string;
  /** For completion and help. */
  readonly examples: readonly string[];
  get(): string;
  set(value: string): void;
}

/** `attach`, `detach` and `boot`. Names are lower case. */
export interface Device {
  readonly name: string;
  readonly meaning: string;
  /**
   * What follows the name in `attach`: a file that must exist ("input"), a file that may be new and that the
   * machine writes ("output", "image"), or one of some words, as in `attach plant bath`.
   */
  readonly takes: "input" | "output" | "image" | readonly string[];
  /** A new file has no bytes; a word comes as the name. The bytes are not the device's to change: it copies them. */
  attach(medium: RawFile): void;
  detach(): void;
  /** Present on a device that a program's comment may name. */
  isAttached?(): boolean;
  boot?(): void;
  /** Present if the machine writes to the medium. The session saves it to the host where that is allowed. */
  readonly written?: WrittenMedium;
}

export interface WrittenMedium {
  /** A count of writes, kept in the state: 0 until the first after `attach`. */
  revision(): number;
  contents(): Uint8Array;
}

/** What `run --vcd` records. */
export interface Probe {
  /** Asked once the program is loaded. */
  signals(): readonly Signal[];
  /** The machine calls the listener whenever signals may have changed, with the clock at that moment. */
  listen(listener: () => void): void;
}

export interface Signal {
  readonly name: string;
  readonly bits: number;
  /** "z" is undriven and "x" unknown. */
  read(): number | "x" | "z";
}
