import { withCompanions } from "../../../src/core/socket.ts";
import { namedFiles, readDut } from "../../../src/io/bench/dut.ts";
import {
  Bench,
  benchControls,
  emptyBench,
  nailAt,
  OFF,
  POWER,
  packagesOf,
} from "../../../src/io/bench/index.ts";

export const netlistFile = (text) => ({ name: "board.cir", bytes: new TextEncoder().encode(text) });

/** A bench with a chip, or a board given as its cards, and 5 V on the power rail. */
export class Fixture {
  constructor(dut, { vcc = 5, state = emptyBench(), now = 0 } = {}) {
    this.clock = { now, events: [] };
    this.bench = new Bench(state, this.clock);
    this.controls = benchControls(this.bench);
    if (dut === undefined) return;
    this.controls.socket.connect(Array.isArray(dut) ? netlistFile(["title", ...dut].join("\n")) : dut);
    if (vcc > 0) this.power(vcc);
  }

  power(volts) {
    this.bench.force("supply", POWER, { volts, limit: 1.5 });
  }

  fault(text) {
    this.controls.faults.inject(text.split(" "));
    return this;
  }

  /** A nail from its number, or from the name of a pin of the first chip. */
  nail(pin) {
    if (/^\d+$/.test(pin)) return Number(pin);
    this.pins ??= packagesOf(this.bench.state.board)[0].pins;
    return (this.pins.find(({ name }) => name === pin) ?? this.pins.find(({ name }) => name === `/${pin}`))
      .nail;
  }

  /** One step of a microsecond. Each key is pins, most significant first; each value a number or "z". */
  set(levels = {}) {
    for (const [names, value] of Object.entries(levels))
      for (const [bit, pin] of names.split(" ").reverse().entries())
        this.bench.drive(this.nail(pin), value === "z" ? OFF : [0.2, 3.5][(value >> bit) & 1]);
    this.clock.now += 1000;
    this.bench.settle();
    return this;
  }

  pulse(pin) {
    return this.set({ [pin]: 0 })
      .set({ [pin]: 1 })
      .set({ [pin]: 0 });
  }

  /** H, L, Z or ? for each pin. */
  levels(names) {
    const level = (nail) => {
      if (this.bench.isFloating(nail)) return "Z";
      const volts = this.bench.volts(nail);
      return volts > 2.4 ? "H" : volts < 0.5 ? "L" : "?";
    };
    return names
      .split(" ")
      .map((pin) => level(this.nail(pin)))
      .join("");
  }

  /** NaN unless every pin is high or low. */
  number(names) {
    return Number(`0b${this.levels(names).replaceAll("H", "1").replaceAll("L", "0")}`);
  }

  ampsAt(pin, volts) {
    this.bench.force("pmu", this.nail(pin), { volts, limit: 0.1 });
    return this.bench.reading("pmu").amps;
  }

  voltsAt(pin, amps) {
    this.bench.force("pmu", this.nail(pin), { amps, lowest: -10, highest: 10 });
    return this.bench.reading("pmu").volts;
  }

  ohms(high, low, ...guards) {
    const { volts, amps } = this.bench.measureDc({ high, low, guards, volts: 0.2, limit: 0.01 });
    return volts / amps;
  }
}

/** A board and its warnings, from its cards and the libraries beside it. */
export function loaded(cards, libraries = {}, title = "title") {
  const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
  const find = (name) => (name in libraries ? fileOf(name, libraries[name]) : undefined);
  const main = netlistFile([title, ...cards, ""].join("\n"));
  const { board, warnings } = readDut(withCompanions(main, namedFiles, find));
  const partText = ({ name, nodes, value }) =>
    [name, ...nodes.map((node) => board.nodes[node]), value].join(" ");
  return {
    board,
    parts: board.parts.map(partText),
    warnings: warnings.map(({ line, explanation }) => `${line}: ${explanation}`),
    nails: Object.fromEntries(board.nodes.map((net, node) => [net, nailAt(board, node)]).slice(1)),
  };
}
