/** The X of `examine`, `deposit`, `assert` and `watch`: a program variable, a register or an address. */

import { UserError } from "../../core/errors.ts";
import type { MemorySpace, Radix, Register, Value, Variable } from "../../core/inspection.ts";
import type { Assembly, Machine } from "../../core/machine.ts";
import { addressBits, formatQuantity, formatWord } from "../../core/numbers.ts";
import { inlineText } from "../../core/text.ts";
import type { Watched } from "../../core/tracing.ts";
import { parseText } from "../scripts/words.ts";
import { parseAddress, parseInteger, parseQuantity, parseWord } from "./values.ts";

export interface Place {
  readonly label: string;
  /** As an engine is told of it. */
  readonly watched: Watched;
  readonly bits: number;
  /** How many places `examine` shows when no count is given. */
  readonly usualCount: number;
  read(): Value;
  write(value: Value): void;
  parse(text: string): Value;
  format(value: Value): string;
  /** What the value means, or "". */
  remark(): string;
  /** The next element or word, if there is one. */
  next(): Place | undefined;
}

const WHOLE_ARRAY_COUNT = 64;

/** The machine's registers, and LINE. */
export function registersOf(machine: Machine): readonly Register[] {
  const read = (): number => machine.program.line();
  return [
    { name: "LINE", bits: 0, radix: 10, meaning: "the source line about to run", read },
    ...machine.inspection.registers,
  ];
}

export function placeNamed(assembly: Assembly, text: string): Place {
  const { machine, definition } = assembly;
  const name = text.toUpperCase();
  const inSpace = /^(?:([A-Z][\w.]*):|@)?(\d\w*)$/.exec(name);
  if (inSpace) {
    const space = spaceNamed(machine, inSpace[1]);
    return wordPlace(space, parseAddress(inSpace[2], definition.radix), definition.radix);
  }
  const variable = variablePlace(machine.inspection.variables(), name);
  if (variable) return variable;
  const register = registersOf(machine).find((row) => row.name === name.replace(/^\$/, ""));
  if (register) return registerPlace(register, definition.radix);
  throw new UserError(
    `'${text}' is no variable, register or address here; 'help registers' lists the registers`,
  );
}

/** Writes values to a place and those after it: all of them, or none. */
export function deposit(assembly: Assembly, name: string, texts: readonly string[]): void {
  const places = placesFrom(placeNamed(assembly, name), texts.length);
  if (places.length < texts.length)
    throw new UserError(`${name} has room for ${places.length}, not ${texts.length} values`);
  const values = places.map((place, at) => place.parse(texts[at]));
  const before = places.map((place) => place.read());
  let written = 0;
  try {
    for (; written < places.length; written++) places[written].write(values[written]);
  } catch (error) {
    while (written-- > 0) places[written].write(before[written]);
    throw error;
  }
}

/** A place and those after it, fewer than `count` if they run out. */
export function placesFrom(first: Place, count: number): Place[] {
  const places: Place[] = [];
  for (let place: Place | undefined = first; place && places.length < count; place = place.next())
    places.push(place);
  return places;
}

function spaceNamed({ inspection: { spaces } }: Machine, name: string | undefined): MemorySpace {
  const space = spaces.find((row) => name === undefined || row.name.toUpperCase() === name);
  if (space) return space;
  throw new UserError(
    `this machine has no memory named ${name}; it has ${spaces.map((row) => row.name).join(", ")}`,
  );
}

function readOnly(label: string): never {
  throw new UserError(`${label} can be read but not changed`);
}

/** A word as its pane shows it, where that is not as commands do; else "". */
function inOwnRadix({ bits, radix }: Register | MemorySpace, word: number | bigint, usual: Radix): string {
  if (bits <= 1 || radix === usual) return "";
  return { 2: "0b", 8: "0o", 10: "0d", 16: "0x" }[radix] + formatWord(word, bits, radix);
}

function wordPlace(space: MemorySpace, address: number, radix: 8 | 10): Place {
  const spell = (at: number): string => formatWord(at, addressBits(Math.max(at + 1, space.size())), radix);
  if (address >= space.size()) {
    const extent = space.size() > 0 ? `ends at ${spell(space.size() - 1)}` : "is empty";
    throw new UserError(`there is no address ${spell(address)}: ${space.name} ${extent}`);
  }
  return {
    label: spell(address),
    watched: { kind: "memory", space: space.name, address },
    bits: space.bits,
    usualCount: 1,
    read: () => space.read(address),
    write: (value) => (space.write ? space.write(address, value as number | bigint) : readOnly(space.name)),
    parse: (text) => parseWord(text, space.bits, radix),
    format: (value) => formatWord(value as number | bigint, space.bits, radix),
    remark: () => `${inOwnRadix(space, space.read(address), radix)}  ${space.describe(address)}`.trim(),
    next: () => (address + 1 < space.size() ? wordPlace(space, address + 1, radix) : undefined),
  };
}

function registerPlace(register: Register, radix: 8 | 10): Place {
  const { name, bits } = register;
  return {
    label: name,
    watched: { kind: "register", name },
    bits,
    usualCount: 1,
    read: () => register.read(),
    write: (value) => (register.write ? register.write(value as number | bigint) : readOnly(name)),
    parse: (text) => (bits === 0 ? parseQuantity(text) : parseWord(text, bits, radix)),
    format: (value) => formatWord(value as number | bigint, bits, radix),
    remark: () => inOwnRadix(register, register.read(), radix) || (register.unit ?? ""),
    next: () => undefined,
  };
}

/** Undefined when no variable in scope has the name. */
export function variablePlace(variables: readonly Variable[], text: string): Place | undefined {
  const [, name, subscript] = /^(.*?)(?:[([](.*)[)\]])?$/s.exec(text) ?? [];
  const at = variables.findIndex((row) => row.name === name);
  if (at < 0) return undefined;
  const elements = subscript !== undefined && !variables[at].bounds ? variables[at + 1] : undefined;
  const variable = elements?.name === name ? elements : variables[at];
  if (!variable.bounds) {
    if (subscript !== undefined) throw new UserError(`${name} is no array`);
    return elementPlace(variable, 0, 1);
  }
  const [first, last] = variable.bounds;
  const index = subscript === undefined ? first : Number(parseInteger(subscript.trim(), 10));
  if (index < first || index > last)
    throw new UserError(`there is no ${name}(${index}): it runs from ${first} to ${last}`);
  return elementPlace(variable, index, subscript === undefined ? WHOLE_ARRAY_COUNT : 1);
}

function elementPlace(variable: Variable, index: number, usualCount: number): Place {
  const { name, bits, bounds } = variable;
  const parse = (text: string): Value => {
    if (text.startsWith('"') || typeof variable.read(index) === "string") {
      const string = parseText(text);
      // One quoted character stands for its code where the variable is a byte or a word.
      return bits > 0 && string.length === 1 ? string.charCodeAt(0) : string;
    }
    if (bits === 0) return parseQuantity(text);
    parseWord(text, bits, 10);
    return Number(parseInteger(text, 10));
  };
  return {
    label: bounds ? `${name}(${index})` : name,
    watched: { kind: "variable", name, index: bounds && usualCount === 1 ? index : undefined },
    bits,
    usualCount,
    read: () => variable.read(index),
    write: (value) => {
      if (typeof value === "string" && typeof variable.read(index) !== "string") {
        throw new UserError(`${name} holds a number, not a string`);
      }
      variable.write(index, value);
    },
    parse,
    format: formatValue,
    remark: () => "",
    next: () => (bounds && index < bounds[1] ? elementPlace(variable, index + 1, 1) : undefined),
  };
}

/** A variable's value. */
export function formatValue(value: Value): string {
  return typeof value === "string" ? inlineText(JSON.stringify(value)) : formatQuantity(value);
}
