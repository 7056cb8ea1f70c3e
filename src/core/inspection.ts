/** The tables by which a machine describes itself to panes and commands. Reading through them changes nothing. */

/** A word wider than 53 bits is a bigint. Only a program variable can be a string. */
export type Value = number | bigint | string;
export type Radix = 2 | 8 | 10 | 16;

export interface Inspection {
  /** LINE is added by the session. */
  readonly registers: readonly Register[];
  /** A bare address is in the first; `NAME:address` reaches the others. */
  readonly spaces: readonly MemorySpace[];
  /**
   * The program's variables that are in scope, innermost first. They outlast the program's end. A string that
   * is also an array is two rows of one name: the text, then its elements.
   */
  variables(): readonly Variable[];
  /** The instruments pane, drawn to fit. The pane scrolls over further rows and cuts longer ones. */
  instruments(width: number, height: number): Drawing;
}

export interface Register {
  readonly name: string;
  /** 0 for a quantity that is no word of bits, such as volts or a count without bound. */
  readonly bits: number;
  /** How the pane shows it at first. */
  readonly radix: Radix;
  readonly meaning: string;
  /** For one of a large family, such as 1,024 plant channels: commands reach it and the pane leaves it out. */
  readonly unlisted?: boolean;
  /** Shown after a quantity: "V". */
  readonly unit?: string;
  read(): number | bigint;
  /** Absent if read-only. Gets a value already cut to `bits`, unsigned: a bigint above 53 bits, else a number. */
  write?(value: number | bigint): void;
}

export interface MemorySpace {
  readonly name: string;
  readonly bits: number;
  /** How the pane shows addresses and words at first. */
  readonly radix: Radix;
  size(): number;
  read(address: number): number | bigint;
  /** Absent if read-only. The value is cut as for a register. */
  write?(address: number, value: number | bigint): void;
  /** What the word means: an instruction, a variable's name, characters; or "". */
  describe(address: number): string;
  /** The address that the pane follows until the user scrolls. */
  focus(): number;
}

export interface Variable {
  /** Upper case, as the program spells it. */
  readonly name: string;
  /** The width of an integer, so that `assert` takes -1 and 65535 alike; 0 for reals and strings. */
  readonly bits: number;
  /** The subscripts of an array. A simple variable has none and is read and written at index 0. */
  readonly bounds?: readonly [first: number, last: number];
  /** For a name that holds no value of the program's, such as a label of code: commands reach it and the pane leaves it out. */
  readonly unlisted?: boolean;
  read(index: number): Value;
  /** Gets the value as the user typed it. UserError if it does not suit the variable. */
  write(index: number, value: Value): void;
}

export interface Drawing {
  readonly title: string;
  readonly rows: readonly Row[];
}

/** Themes give each tone its colour. A drawing must also read without colour. */
export type Tone = "plain" | "dim" | "bright" | "good" | "bad" | "accent";

/** Every character is one column wide. */
export interface Span {
  readonly text: string;
  readonly tone?: Tone;
  /** A station command that a click, or the cursor keys and Return, carry out: `press START`. */
  readonly command?: string;
}

export type Row = readonly (Span | string)[];

export const dim = (text: string): Span => ({ text, tone: "dim" });
