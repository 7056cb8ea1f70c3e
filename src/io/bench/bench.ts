/** What a tester sees of the chip or board connected to it. See docs/benches.md. */
import { UserError } from "../../core/errors.ts";
import type { ClockState } from "../../core/state.ts";
import { Analog, type DcTest, type Hookup, type Reading } from "./analog.ts";
import { newChipState } from "./chips/chip.ts";
import { curveOfForcing, Meter } from "./live/currents.ts";
import { Layout } from "./live/layout.ts";
import { Rails } from "./live/rails.ts";
import { Settler } from "./live/settler.ts";
import { type Board, MAX_NAIL } from "./netlist/board.ts";
import type { Complex } from "./solver/phasors.ts";
import { type BenchState, type Fault, type Forcing, type Instrument, OFF, type Place } from "./state.ts";
import { Wiring } from "./wiring.ts";

/** What follows from a board and its faults alone. The key is the frozen list of faults, which is one board's. */
const CIRCUITS = new WeakMap<readonly Fault[], { wiring: Wiring; analog?: Analog }>();

export class Bench {
  readonly state: BenchState;
  private readonly clock: ClockState;
  private layout: Layout;
  private settler: Settler;
  /** By instrument, until one of them or the layout changes. */
  private readonly meters = new Map<string, Meter>();

  constructor(state: BenchState, clock: ClockState) {
    this.state = state;
    this.clock = clock;
    this.layout = this.layOut();
    this.settler = new Settler(this.layout);
    this.attachSources();
  }

  /** A new, good device. Drivers and instruments stay as they are. */
  connect(board: Board): void {
    const faults = Object.freeze([]);
    const wiring = new Wiring(board, faults);
    // Built now, so that a board too large to solve is refused before anything changes.
    CIRCUITS.set(faults, { wiring, analog: new Analog(wiring) });
    Object.assign(this.state, { board, faults, chips: wiring.chips.map(newChipState) });
    this.reach(Math.max(...wiring.nodeOfNail.keys()));
    this.resupply();
  }

  /** The list is frozen. */
  setFaults(faults: readonly Fault[]): void {
    this.state.faults = faults;
    this.resupply();
  }

  hasNail(nail: number): boolean {
    return this.layout.taps[nail] !== undefined;
  }

  /** Whether an instrument at this place would touch the board. */
  reaches(place: Place): boolean {
    return this.layout.rails.nodeAt(place) !== undefined;
  }

  /** Sets a nail's driver to a voltage, or OFF. Chips see it at the next `settle`. */
  drive(nail: number, volts: number): void {
    if (nail >= this.state.drives.length) this.reach(nail);
    const { drives } = this.state;
    if (drives[nail] === volts) return;
    drives[nail] = volts;
    const { taps } = this.layout;
    const tap = nail < taps.length ? taps[nail] : undefined;
    if (tap !== undefined) this.settler.touch(tap.net);
  }

  releaseAll(): void {
    for (let nail = 0; nail < this.state.drives.length; nail++) this.drive(nail, OFF);
  }

  /** Lets the chips act on the drivers, which all change at one instant, and on the time. */
  settle(): void {
    this.settler.settle(this.state.drives, this.clock.now);
  }

  /** Lets the slow outputs move whose time has come since the last `settle`. True if there were any. */
  elapse(until = this.clock.now): boolean {
    if (until < this.settler.due) return false;
    this.settler.elapse(this.state.drives, until);
    return true;
  }

  /** Like every reader here, it changes nothing. */
  volts(nail: number): number {
    const { taps } = this.layout;
    const tap = nail < taps.length ? taps[nail] : undefined;
    if (tap !== undefined) return tap.net.solved(this.state.drives).volts[tap.node];
    return this.isFloating(nail) ? 0 : this.state.drives[nail];
  }

  /** True if no driver, output, instrument or resistor to a rail sets the nail's level. */
  isFloating(nail: number): boolean {
    const { drives } = this.state;
    const tap = this.layout.taps[nail];
    return tap ? tap.net.solved(drives).floats[tap.node] : (drives[nail] ?? OFF) === OFF;
  }

  /** Undefined if the board has no such node. */
  voltsAt(place: Place): number | undefined {
    const tap = this.layout.tapOf(this.layout.rails.nodeAt(place));
    return tap?.net.solved(this.state.drives).volts[tap.node];
  }

  /** Connects a supply or a measuring unit, or moves or changes the one of that name, and settles. */
  force(name: string, place: Place, forcing: Forcing): void {
    const { instruments } = this.state;
    const old = instruments.get(name);
    instruments.set(name, { place, forcing: { ...forcing }, holdsRail: false });
    this.afterChange(old, instruments.get(name));
  }

  /** Takes an instrument off, and settles. */
  remove(name: string): void {
    const old = this.state.instruments.get(name);
    if (this.state.instruments.delete(name)) this.afterChange(old);
  }

  /** An instrument's voltage, and the current out of it. Both are 0 for one that is not connected. */
  reading(name: string): Reading {
    return this.meter(name)?.read(this.state.drives) ?? { volts: 0, amps: 0 };
  }

  /** The current alone, which is cheap enough to ask for after every pattern. */
  amps(name: string): number {
    return this.meter(name)?.amps(this.state.drives) ?? 0;
  }

  measureDc(test: DcTest): Reading {
    return this.analog().dc(test);
  }

  measureAc(test: Hookup & { readonly hertz: number }): Complex {
    return this.analog().ac(test);
  }

  private meter(name: string): Meter | undefined {
    const known = this.meters.get(name);
    const instrument = known ? undefined : this.state.instruments.get(name);
    if (!instrument) return known;
    const meter = new Meter(this.layout, instrument);
    this.meters.set(name, meter);
    return meter;
  }

  private circuit(): { wiring: Wiring; analog?: Analog } {
    const { board, faults } = this.state;
    const circuit = CIRCUITS.get(faults) ?? { wiring: new Wiring(board, faults) };
    CIRCUITS.set(faults, circuit);
    return circuit;
  }

  analog(): Analog {
    const circuit = this.circuit();
    circuit.analog ??= new Analog(circuit.wiring);
    return circuit.analog;
  }

  private reach(nail: number): void {
    const { drives } = this.state;
    if (nail > MAX_NAIL) throw new UserError(`nail ${nail} is beyond the limit of ${MAX_NAIL}`);
    if (nail < drives.length) return;
    this.state.drives = new Float64Array(2 ** Math.ceil(Math.log2(nail + 1))).fill(OFF);
    this.state.drives.set(drives);
  }

  private layOut(): Layout {
    const { board, instruments, chips } = this.state;
    const { wiring } = this.circuit();
    return new Layout(wiring, new Rails(board, wiring, instruments.values()), chips);
  }

  private afterChange(...changed: (Instrument | undefined)[]): void {
    if (changed.some((instrument) => instrument && isSupply(instrument))) this.resupply();
    else {
      this.attachSources();
      this.settle();
    }
  }

  /** Each supply holds its rail unless the load, as it is now, is beyond its limit. */
  private resupply(): void {
    const { instruments } = this.state;
    const supplies = [...instruments].filter(([, instrument]) => isSupply(instrument));
    for (const [name, supply] of supplies) instruments.set(name, { ...supply, holdsRail: true });
    this.restart();
    const overloaded = supplies.filter(
      ([name, { forcing }]) => "limit" in forcing && Math.abs(this.reading(name).amps) > forcing.limit,
    );
    for (const [name, supply] of overloaded) instruments.set(name, { ...supply, holdsRail: false });
    if (overloaded.length > 0) this.restart();
  }

  private restart(): void {
    this.layout = this.layOut();
    this.settler = new Settler(this.layout);
    this.attachSources();
    this.settle();
  }

  private attachSources(): void {
    const { layout } = this;
    this.meters.clear();
    const changed = new Set(layout.nets.filter((net) => net.sources.length > 0));
    for (const net of changed) net.sources = [];
    for (const { place, forcing, holdsRail } of this.state.instruments.values()) {
      const tap = holdsRail ? undefined : layout.tapOf(layout.rails.nodeAt(place));
      if (!tap) continue;
      tap.net.sources.push({ node: tap.node, shape: curveOfForcing(forcing) });
      changed.add(tap.net);
    }
    for (const net of changed) {
      net.forget();
      this.settler.touch(net);
    }
  }
}

function isSupply({ place, forcing }: Instrument): boolean {
  return typeof place === "string" && "volts" in forcing;
}
