/** The `pins` statement, and what each pin turns out to be. */
import type { Pin, Role } from "../chip.ts";
import type { Cursor } from "./cursor.ts";
import { ChipError, type Token } from "./lines.ts";
import { leadOf, type Signals, type Wire } from "./signals.ts";

/** Every mask of pins is one 32-bit word. */
const MOST_PINS = 32;

const ROLE_OF_NAME: Readonly<Record<string, Role>> = {
  VCC: "vcc",
  VDD: "vcc",
  GND: "ground",
  VSS: "ground",
  NC: "unused",
  VEE: "unused",
};

export class Pinout {
  readonly wires: Wire[] = [];
  /** By bit, where a statement or the pin's name has settled it. */
  readonly roles: (Role | undefined)[] = [];
  private readonly pulledUp = new Set<number>();
  private readonly signals: Signals;

  constructor(signals: Signals) {
    this.signals = signals;
  }

  add(cursor: Cursor): void {
    for (const name of cursor.names("the name of pin 1")) {
      if (name.isAttached && name.text.startsWith("/"))
        throw new ChipError(name, "a / only begins a name: write R/W as RW or R_W");
      const wire = { name, pin: this.wires.length };
      if (wire.pin === MOST_PINS) throw new ChipError(name, `a chip has at most ${MOST_PINS} pins`);
      this.wires.push(wire);
      this.roles.push(ROLE_OF_NAME[name.text]);
      if (!ROLE_OF_NAME[name.text]) this.signals.declare(name, [leadOf(wire)]);
    }
  }

  /** A pin's bit, from its name with or without the `/`. */
  find(name: Token): number {
    const bits = [name.text, `/${name.text}`].map((text) =>
      this.wires.findIndex((wire) => wire.name.text === text),
    );
    const bit = bits.find((each) => each >= 0);
    if (bit === undefined) throw new ChipError(name, `there is no pin ${name.text}`);
    return bit;
  }

  give(name: Token, role: Role): number {
    const bit = this.find(name);
    const earlier = this.roles[bit] ?? role;
    if (earlier !== role && role !== "unused")
      throw new ChipError(name, `${name.text} is already ${earlier}`);
    this.roles[bit] = role;
    this.wires[bit].isBidirectional = role === "bidirectional";
    return bit;
  }

  pullUp(cursor: Cursor): void {
    for (const name of cursor.names("a pin")) this.pulledUp.add(this.find(name));
  }

  checkPackage(statement: Token): void {
    const { length } = this.wires;
    if (length % 2 === 1)
      throw new ChipError(statement, `there are ${length} pins: one is missing, or too many`);
    for (const [role, names] of [
      ["vcc", "VCC or VDD"],
      ["ground", "GND or VSS"],
    ]) {
      const count = this.roles.filter((each) => each === role).length;
      if (count === 0) throw new ChipError(statement, `one pin must be ${names}`);
      if (count > 1) throw new ChipError(statement, `only one pin can be ${names}; name the other NC`);
    }
  }

  /** Once every equation is compiled. */
  pin(bit: number): Pin {
    const { name, source, isRead } = this.wires[bit];
    const role = this.roles[bit] ?? (source ? "output" : "input");
    const drives = role === "output" || role === "open-collector" || role === "bidirectional";
    if (drives && !source) throw new ChipError(name, `${name.text} is ${role}, but has no equation`);
    if (!drives && role !== "input" && (source || isRead))
      throw new ChipError(name, `${name.text} is ${role}, so it can be in no equation`);
    if (!this.pulledUp.has(bit)) return { name: name.text, role };
    if (!drives) throw new ChipError(name, `${name.text} is no output, so it can have no pull-up`);
    return { name: name.text, role, hasPullUp: true };
  }
}
