/** How a standard routine is described to the compiler, and how it gets its arguments from the engine. */

import { getBytes, type Pages } from "../../../io/pages.ts";
import type { CallSite } from "../code.ts";
import type { Cpu } from "../cpu.ts";
import { loadString, store, storeString } from "../memory.ts";
import { RunError } from "../run-error.ts";
import { bytesOf, fromMachineText, type Operand, type Reference, sizeOf, type Type } from "../types.ts";

export type Takes =
  | "integer"
  | "float"
  | "string"
  | "printable"
  | "data"
  | "name or bytes"
  | "reason"
  | "buffer"
  | "integer variable"
  | "float variable"
  | "text variable"
  | "data variable"
  | "file"
  | "printer"
  | "table"
  | "sense table"
  | "pin"
  | "pin or ground";

/** What is wrong with a value, as words to follow the parameter's name: "must be …". */
export type Check = (value: number | string) => string | undefined;

export interface Parameter {
  readonly name: string;
  readonly takes: Takes;
  readonly optional?: boolean;
  /** For the last: it may be given any number of times. */
  readonly repeats?: boolean;
  /** Made by the compiler on a constant, and by the engine on anything. */
  readonly check?: Check;
  /** The compiler's warning about a constant. */
  readonly doubt?: Check;
}

/** Returned by a routine that needs a line from the keyboard. It is called again when there may be one. */
export const NEEDS_KEYS = Symbol("needs keys");

export interface Routine {
  readonly parameters: readonly Parameter[];
  /** Its arguments are written `NAME = value`, in any order. */
  readonly named?: boolean;
  readonly returns?: Type;
  run(cpu: Cpu, call: Call): number | string | undefined | typeof NEEDS_KEYS;
}

export type Routines = Readonly<Record<string, Routine>>;

export const RETURNS_INTEGER: Type = { element: "INTEGER", length: 0 };

export const required = (name: string, takes: Takes, check?: Check): Parameter => ({ name, takes, check });
export const optional = (name: string, takes: Takes, check?: Check): Parameter => ({
  ...required(name, takes, check),
  optional: true,
});
export const repeated = (parameter: Parameter): Parameter => ({ ...parameter, repeats: true });

export function between(least: number, most: number): Check {
  return (value) =>
    Number(value) >= least && Number(value) <= most
      ? undefined
      : `must be from ${least} to ${most}, not ${value}`;
}

export const notNegative: Check = (value) =>
  Number(value) >= 0 ? undefined : `must not be negative, and is ${value}`;

export interface Argument {
  readonly type: Type;
  readonly value: Operand;
}

/** The arguments of one call, by the names of their parameters. */
export class Call {
  readonly site: CallSite;
  private readonly memory: Pages;
  private readonly routine: Routine;
  private readonly values: readonly Operand[];

  constructor(memory: Pages, routine: Routine, site: CallSite, values: readonly Operand[]) {
    this.memory = memory;
    this.routine = routine;
    this.site = site;
    this.values = values;
  }

  check(): void {
    for (const [at, index] of this.site.parameters.entries()) {
      const { name, check } = this.routine.parameters[index];
      const value = this.values[at];
      const fault = check?.(typeof value === "number" ? value : this.stringOf(value));
      if (fault) throw new RunError(`${name} of ${this.site.routine.split(" ")[0]} ${fault}`);
    }
  }

  all(name: string): Argument[] {
    const { parameters, types } = this.site;
    const found: Argument[] = [];
    for (let at = 0; at < parameters.length; at++)
      if (this.routine.parameters[parameters[at]].name === name)
        found.push({ type: types[at], value: this.values[at] });
    return found;
  }

  /** Undefined for an optional one that was left out. */
  operand(name: string): Operand | undefined {
    return this.all(name)[0]?.value;
  }

  number(name: string, usual = 0): number {
    return (this.operand(name) as number | undefined) ?? usual;
  }

  string(name: string, usual = ""): string {
    return this.stringOf(this.operand(name) ?? usual);
  }

  /** A string for people to read, or to name something by. */
  text(name: string, usual = ""): string {
    return fromMachineText(this.string(name, usual)).trim();
  }

  reference(name: string): Reference {
    return this.operand(name) as Reference;
  }

  stringOf(value: Operand): string {
    return typeof value === "object" ? loadString(this.memory, value) : String(value);
  }

  /** Up to `most` bytes of a string or an array, NULs and all. */
  bytesOf(value: Operand | undefined, most = Number.POSITIVE_INFINITY): Uint8Array {
    if (typeof value !== "object") return bytesOf(String(value).slice(0, most));
    return getBytes(this.memory, value.address, Math.min(most, sizeOf(value)));
  }

  /** Stores in a variable that the program gave, if it gave one. */
  put(name: string, value: number | string): void {
    const target = this.operand(name);
    if (typeof target === "object") this.putIn(target, value);
  }

  putIn(target: Reference, value: number | string): void {
    if (typeof value === "string") storeString(this.memory, target, value);
    else store(this.memory, target.address, target.element, value);
  }
}
