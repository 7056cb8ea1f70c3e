/** The statements that say what a chip does: equations, stores, tables, enables and switches. */
import type { Logic, Switch } from "../chip.ts";
import { type Bit, Code, isFlipFlop, MOST_BITS, ones, packed, slotVariable, type Value } from "./code.ts";
import { Cursor, singly } from "./cursor.ts";
import { Expressions } from "./expressions.ts";
import { ChipError, type Token } from "./lines.ts";
import { Pinout } from "./pinout.ts";
import { type Equation, type Lead, leadOf, Signals, type Wire } from "./signals.ts";

const isHigh = (symbol: string): boolean => symbol === "H" || symbol === "1";

/** Each method reads a statement as far as its targets. `rest` then compiles what is left of each. */
export class Circuit {
  private readonly code = new Code();
  readonly signals = new Signals(this.code);
  readonly pinout = new Pinout(this.signals);
  readonly switches: Switch[] = [];
  readonly rest: (() => void)[] = [];
  /** By pin: the condition under which it drives, or its switch is closed. */
  private readonly enables: (Bit | undefined)[] = [];

  register(cursor: Cursor): void {
    const words = cursor.names("a name");
    const size = words.length > 1 && /^\d+$/.test(words[words.length - 1].text) ? words.pop() : undefined;
    const length = Number(size?.text ?? 1);
    if (size && (length < 1 || length > MOST_BITS))
      throw new ChipError(size, `a register has 1 to ${MOST_BITS} bits`);
    for (const name of words) {
      const variable = slotVariable(this.code.slots++);
      this.signals.declare(
        name,
        Array.from({ length }, (_, bit) => leadOf({ name, source: { variable, bit } })),
      );
    }
  }

  bus(cursor: Cursor): void {
    const name = cursor.word("a name");
    cursor.expect("=");
    this.signals.declare(name, this.signals.list(cursor));
  }

  equation(cursor: Cursor): void {
    const name = cursor.peek();
    const right = (width?: number): Value => {
      const expressions = new Expressions(cursor, this.signals, this.code);
      const value = width === undefined ? expressions.any() : expressions.fitting(width);
      if (cursor.peek().text === "WHEN")
        throw new ChipError(cursor.peek(), "'when' goes with :=, not with =");
      cursor.expectEnd();
      return value;
    };
    if (name.words.length !== 1 || cursor.peek(1).text !== "=" || this.signals.has(name)) {
      const leads = this.results(cursor);
      cursor.expect("=");
      this.drive(name, leads, () => right(leads.length));
      return;
    }
    const signal = this.signals.declare(cursor.next(), [leadOf({ name, isRead: true })]);
    cursor.next();
    signal.equation = this.later(name, () => {
      const { code: variable, width } = right();
      signal.leads = Array.from({ length: width }, (_, bit) => leadOf({ name, source: { variable, bit } }));
    });
  }

  store(cursor: Cursor): void {
    const place = cursor.peek();
    const leads = this.signals.list(cursor);
    cursor.expect(":=");
    const targets = leads.map(({ wire }): Bit => {
      if (wire.equation) throw taken(place, wire);
      if (wire.pin !== undefined) wire.source ??= { variable: slotVariable(0), bit: wire.pin };
      if (wire.source && isFlipFlop(wire.source)) return wire.source;
      throw new ChipError(
        place,
        `${wire.name.text} is the result of an equation; := needs a pin or a register`,
      );
    });
    this.rest.push(() => {
      const expressions = new Expressions(cursor, this.signals, this.code, true);
      const { code: variable } = expressions.fitting(leads.length);
      const when = this.condition(cursor, expressions);
      for (const slot of new Set(targets.map((target) => target.variable))) {
        const bits: Bit[] = [];
        for (const [at, target] of targets.entries())
          if (target.variable === slot)
            bits[target.bit] = { variable, bit: at, isInverted: leads[at].isInverted };
        this.code.store(slot, bits, when);
      }
    });
  }

  /** The first row that fits the inputs gives the outputs. */
  table(cursor: Cursor, rows: readonly (readonly Token[])[]): void {
    const place = cursor.peek();
    const columns = [cursor.next()];
    while (!cursor.atEnd && cursor.peek().text !== "->") columns.push(cursor.next());
    cursor.expect("->");
    const outputs = this.results(cursor);
    if (rows.length === 0) throw new ChipError(place, "the table has no rows; indent them under it");
    this.drive(place, outputs, () => {
      const heading = new Cursor(columns);
      const inputs = this.signals.read(this.signals.list(heading), place);
      heading.expectEnd();
      return rows
        .map((row) => readRow(row, inputs.width, outputs.length))
        .reduceRight(
          (others, { cares, wanted, result }) =>
            this.code.value(
              `(${inputs.code} & ${cares}) === ${wanted} ? ${result} : ${others.code}`,
              outputs.length,
            ),
          { code: "0", width: outputs.length },
        );
    });
  }

  enable(cursor: Cursor): void {
    const names = cursor.names("an output pin");
    const bits = names.map((name) => this.pinout.find(name));
    this.rest.push(() => {
      const input = bits.findIndex(
        (bit) => !this.pinout.wires[bit].source && !this.pinout.wires[bit].equation,
      );
      if (input >= 0) throw new ChipError(names[input], `${names[input].text} has no equation to enable`);
      this.turnOn(names, cursor);
    });
  }

  switch(cursor: Cursor): void {
    const names = cursor.names("two pins");
    if (names.length !== 2) throw new ChipError(names[0], "a switch joins two pins");
    const [pin, to] = names.map((name) => this.pinout.give(name, "analog"));
    this.switches.push({ pin, to });
    this.rest.push(() => this.turnOn([names[0]], cursor));
  }

  /** Once `rest` has been done. */
  logic(): Logic {
    const sources = this.pinout.wires.map(({ source }) => source);
    const always = sources.reduce(
      (mask, source, bit) => (source && !this.enables[bit] ? mask | (1 << bit) : mask),
      0,
    );
    return this.code.logic(packed(sources), `${packed(this.enables)} | ${always}`);
  }

  private turnOn(names: readonly Token[], cursor: Cursor): void {
    const { code: variable } = this.condition(cursor, new Expressions(cursor, this.signals, this.code));
    for (const name of names) {
      const bit = this.pinout.find(name);
      if (this.enables[bit])
        throw new ChipError(name, `${name.text} already has an enable, or begins a switch`);
      this.enables[bit] = { variable, bit: 0 };
    }
  }

  private condition(cursor: Cursor, expressions: Expressions): Value {
    cursor.expect("WHEN");
    const value = expressions.fitting(1);
    cursor.expectEnd();
    return value;
  }

  /** The targets of an equation. Each new name among them is one bit. */
  private results(cursor: Cursor): readonly Lead[] {
    for (let ahead = 0; !["", "="].includes(cursor.peek(ahead).text); ahead++)
      for (const name of singly(cursor.peek(ahead)))
        if (!/^\d+$/.test(name.text) && !this.signals.has(name))
          this.signals.declare(name, [leadOf({ name })]);
    return this.signals.list(cursor);
  }

  private drive(place: Token, leads: readonly Lead[], right: () => Value): void {
    const equation = this.later(place, () => {
      const { code: variable } = right();
      for (const [bit, { wire, isInverted }] of leads.entries()) wire.source = { variable, bit, isInverted };
    });
    for (const { wire } of leads) {
      if (wire.equation || wire.source) {
        equation.status = "done";
        throw taken(place, wire);
      }
      wire.equation = equation;
    }
  }

  private later(place: Token, compile: () => void): Equation {
    const equation: Equation = { place, status: "waiting", compile };
    this.rest.push(() => this.signals.compile(equation));
    return equation;
  }
}

function taken(place: Token, { name, equation }: Wire): ChipError {
  const cause = equation ? `has an equation on line ${equation.place.line}` : "has its value from elsewhere";
  return new ChipError(place, `${name.text} already ${cause}`);
}

function readRow(
  row: readonly Token[],
  inputs: number,
  outputs: number,
): Record<"cares" | "wanted" | "result", number> {
  const cells = row.filter(({ text }) => text !== "->");
  const stray = cells.find(({ text }) => !/^[HLX01]+$/.test(text));
  if (stray) throw new ChipError(stray, `a row holds H, L, X, 1 and 0, not '${stray.text}'`);
  const symbols = cells.flatMap(({ text }) => [...text]);
  if (symbols.length !== inputs + outputs)
    throw new ChipError(
      row[0],
      `the row has ${symbols.length} levels, for ${inputs} inputs and ${outputs} outputs`,
    );
  const arrow = row.findIndex(({ text }) => text === "->");
  if (arrow >= 0 && row.slice(0, arrow).flatMap(({ text }) => [...text]).length !== inputs)
    throw new ChipError(row[arrow], `the arrow comes after the ${inputs} inputs`);
  const number = (part: string[], isSet: (symbol: string) => boolean): number =>
    part.reduce((bits, symbol) => 2 * bits + Number(isSet(symbol)), 0);
  const [left, right] = [symbols.slice(0, inputs), symbols.slice(inputs)];
  const cares = ones(inputs) - number(left, (symbol) => symbol === "X");
  return { cares, wanted: number(left, isHigh), result: number(right, isHigh) };
}
