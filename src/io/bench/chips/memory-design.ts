/** How the two memories, which are code and not chip files, name their pins. */
import type { Parameters } from "../netlist/board.ts";
import type { Chip, Logic, MemoryRegisters, Pin, Role } from "./chip.ts";

interface Bus {
  readonly mask: number;
  read(levels: number): number;
  write(value: number): number;
}

/** Finds pins by name. Several names are parted by blanks; a bus has its least significant bit first. */
interface Pinout {
  mask(names: string): number;
  bus(names: string): Bus;
}

interface Design<Registers> extends Omit<Chip, "pins" | "logic" | "powerOn"> {
  /** Names from pin 1 up. `>` marks an output, and `=` a pin that goes both ways. */
  readonly pinout: string;
  wire(pins: Pinout): Logic<Registers>;
  powerOn?(before: Registers | null, options: Parameters): Registers;
}

const ROLES: Readonly<Record<string, Role>> = {
  ">": "output",
  "=": "bidirectional",
  VCC: "vcc",
  GND: "ground",
};

export function defineMemory<Registers extends MemoryRegisters>({
  pinout,
  wire,
  ...rest
}: Design<Registers>): Chip {
  const pins = pinout.split(" ").map((word): Pin => {
    const marked = ROLES[word[0]];
    return marked ? { name: word.slice(1), role: marked } : { name: word, role: ROLES[word] ?? "input" };
  });
  const bus = (names: string): Bus =>
    busOf(
      names.split(" ").map((name) => {
        const bit = pins.findIndex((pin) => pin.name === name);
        if (bit < 0) throw new RangeError(`the ${rest.name} has no pin ${name}`);
        return bit;
      }),
    );
  // A chip's state only ever meets that chip's own functions, so they may take its registers to be their own.
  return { ...rest, pins, logic: wire({ bus, mask: (names) => bus(names).mask }) as Logic };
}

function busOf(bits: readonly number[]): Bus {
  return {
    mask: bits.reduce((mask, bit) => mask | (1 << bit), 0),
    read(levels) {
      let value = 0;
      for (let at = 0; at < bits.length; at++) value |= ((levels >>> bits[at]) & 1) << at;
      return value;
    },
    write(value) {
      let levels = 0;
      for (let at = 0; at < bits.length; at++) levels |= ((value >>> at) & 1) << bits[at];
      return levels;
    },
  };
}

/** The names of a row of pins: `numbered("A#", 0, 2)` is "A0 A1 A2". */
export function numbered(form: string, first: number, last: number): string {
  return Array.from({ length: last - first + 1 }, (_, at) => form.replace("#", String(first + at))).join(" ");
}
