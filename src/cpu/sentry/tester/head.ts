/** The test head: it makes the drivers, supplies, PMU and relays on the bench follow the registers. */
import { type Bench, type Forcing, OFF, POWER, packagesOf, type Reading } from "../../../io/bench/index.ts";
import { addressedPin, intoLoad, pmuForcing } from "./forcing.ts";
import { DPS_AMPS, FULL_SCALE, supplyLevel, VOLTS } from "./ranges.ts";
import { CSR, CURRENT_FORCE, DPS, DPT, ENABLE_RELAY, PA, RVS } from "./registers.ts";
import type { TesterState } from "./state.ts";
import { PIN_REGISTERS, PINS, PINS_PER_RANK, RANK_MASK, RANKS, REFERENCES } from "./words.ts";

const { D, F, S, R } = PIN_REGISTERS;

export const SUPPLY_NAMES = ["VF1", "VF2", "VF3"] as const;
const SUPPLY_PLACES = [POWER, "VF2", "VF3"] as const;
/** Enough to set off the automatic disconnect in either range. */
const SUPPLY_LIMIT = 2;
const COMPLIANCE = FULL_SCALE / VOLTS.steps[3];
const DRIVER_OHMS = 2;
/** Ours: a closed utility relay loads its pin toward VF2 with at most this current. */
const RELAY_LOAD_AMPS = 0.002;
export const CLOCK_PINS = 0b1111;
/** EB1 to EC0 bias the load board (11.4.1), at the nodes of their names. Their limit is ours. */
export const FIRST_BIAS = REFERENCES.indexOf("EB1");
const BIAS_LIMIT = 0.1;

/** Where each reference is in `levels`, which has the order of REFERENCES. */
export enum Level {
  S1,
  S0,
  E1,
  E0,
}

export class TestHead {
  readonly bench: Bench;
  /** Called whenever a pin may have changed. */
  listener: (() => void) | undefined;
  /** The references, in volts. This and the next two follow from the registers. */
  readonly levels = new Float64Array(RVS.length);
  /** By rank, the pins whose drivers follow F. */
  private readonly driving = new Uint16Array(RANKS);
  /** The PMU's pin if nothing is wired to it, so that the bench knows nothing of what happens there; else 0. */
  private barePin = 0;
  /** The instruments that stand for the closed utility relays. */
  private relays: string[];
  private readonly state: TesterState;

  constructor(state: TesterState, bench: Bench) {
    this.state = state;
    this.bench = bench;
    this.relays = this.closedRelays();
    this.decode();
  }

  /** After any change other than a new pattern in F. Any such change may load a supply, so a check falls due. */
  refresh(): void {
    this.decode();
    const { bench, driving, state } = this;
    const last = Math.min(PINS, bench.state.drives.length - 1);
    for (let pin = 1; pin <= last; pin++) if (!hasPin(driving, 0, pin)) bench.drive(pin, OFF);
    for (let rank = 0; rank < RANKS; rank++) this.drive(rank, RANK_MASK);
    this.sync(CLOCK_PINS, false);
    for (const unit of SUPPLY_NAMES.keys())
      this.place(SUPPLY_NAMES[unit], SUPPLY_PLACES[unit], this.supply(unit));
    this.placePmu();
    this.placeRelays();
    this.placeBiases();
    this.settle();
    if (state.connected !== 0) state.checkAt = state.busyUntil;
  }

  /** Sets the drivers of some pins of a rank from F and S (11.4.1). They act at the next `settle`. */
  drive(rank: number, pins: number): void {
    const { long } = this.state;
    const high = long[F + rank];
    const alternate = long[S + rank];
    for (let left = pins & this.driving[rank]; left !== 0; left &= left - 1) {
      const bit = 31 - Math.clz32(left & -left);
      const level = Level.E0 - ((high >> bit) & 1) + 2 * ((alternate >> bit) & 1);
      this.bench.drive(rank * PINS_PER_RANK + bit + 1, this.levels[level]);
    }
  }

  /** Our clock generator swings an enabled clock pin between E0 and E1. The PMU opens a pin's clock relay (11.6.2). */
  sync(pins: number, high: boolean): void {
    const { long } = this.state;
    for (let pin = 1; pin <= 4; pin++)
      if (((pins & long[CSR]) >> (pin - 1)) & 1 && pin !== addressedPin(long[PA]))
        this.bench.drive(pin, this.levels[high ? Level.E1 : Level.E0]);
  }

  settle(): void {
    this.bench.settle();
    this.listener?.();
  }

  /** Before a look at the pins, when time has passed and the drivers have not changed. */
  elapse(): void {
    if (this.bench.elapse()) this.listener?.();
  }

  /** What a pin's comparator sees. */
  volts(pin: number): number {
    return pin === this.barePin ? this.pmuReading().volts : this.bench.volts(pin);
  }

  isFloating(pin: number): boolean {
    return pin !== this.barePin && this.bench.isFloating(pin);
  }

  /** With the PMU on a pin. */
  pmuReading(): Reading {
    const { bench, barePin } = this;
    if (barePin === 0) return bench.reading("PMU");
    const ohms = bench.isFloating(barePin) ? Number.POSITIVE_INFINITY : DRIVER_OHMS;
    return intoLoad(pmuForcing(this.state), ohms, bench.volts(barePin));
  }

  supplyReading(unit: number): Reading {
    return { volts: this.bench.reading(SUPPLY_NAMES[unit]).volts, amps: this.supplyAmps(unit) };
  }

  /** VF2 also feeds the relays' loads. */
  supplyAmps(unit: number): number {
    const { bench, relays } = this;
    let amps = bench.amps(SUPPLY_NAMES[unit]);
    if (SUPPLY_NAMES[unit] === "VF2") for (const name of relays) amps += bench.amps(name);
    return amps;
  }

  private decode(): void {
    const { short, long } = this.state;
    for (let at = 0; at < RVS.length; at++) this.levels[at] = supplyLevel(short[RVS[at]], VOLTS);
    this.driving.set(long.subarray(D, D + RANKS));
    this.driving[0] &= ~(long[CSR] & CLOCK_PINS);
    const pin = addressedPin(long[PA]);
    if (pin > 0 && (long[PA] & ENABLE_RELAY) === 0)
      this.driving[Math.floor((pin - 1) / PINS_PER_RANK)] &= ~(1 << ((pin - 1) % PINS_PER_RANK));
    this.barePin = pin > 0 && !this.bench.hasNail(pin) ? pin : 0;
  }

  private supply(unit: number): Forcing | undefined {
    const { short, connected } = this.state;
    if (((connected >> unit) & 1) === 0) return undefined;
    if ((short[DPT[unit]] & CURRENT_FORCE) === 0)
      return { volts: supplyLevel(short[DPS[unit]], VOLTS), limit: SUPPLY_LIMIT };
    return { amps: supplyLevel(short[DPT[unit]], DPS_AMPS), lowest: -COMPLIANCE, highest: COMPLIANCE };
  }

  /** On the VCC pin of a chip that VF1 does not feed, the PMU is the chip's supply. */
  private placePmu(): void {
    const { board } = this.bench.state;
    const pin = addressedPin(this.state.long[PA]);
    if (pin === 0 || pin === this.barePin) {
      this.bench.remove("PMU");
      return;
    }
    const isSupply =
      board.kind === "chip" &&
      (this.state.connected & 1) === 0 &&
      packagesOf(board)[0].pins[pin - 1]?.role === "vcc";
    this.place("PMU", isSupply ? POWER : pin, pmuForcing(this.state));
  }

  private placeRelays(): void {
    const { long } = this.state;
    const supply = this.supply(1);
    const load = supply && "volts" in supply ? { volts: supply.volts, limit: RELAY_LOAD_AMPS } : undefined;
    for (const name of this.relays)
      if (!load || !hasPin(long, R, Number(name.slice(1)))) this.bench.remove(name);
    for (let pin = 1; load && pin <= PINS; pin++)
      if (hasPin(long, R, pin) && this.bench.hasNail(pin)) this.place(`R${pin}`, pin, load);
    this.relays = this.closedRelays();
  }

  private placeBiases(): void {
    for (let at = FIRST_BIAS; at < REFERENCES.length; at++) {
      const name = REFERENCES[at];
      const isOn = (this.state.biased >> at) & 1 && this.bench.reaches(name);
      this.place(name, name, isOn ? { volts: this.levels[at], limit: BIAS_LIMIT } : undefined);
    }
  }

  private closedRelays(): string[] {
    return [...this.bench.state.instruments.keys()].filter((name) => name.startsWith("R"));
  }

  /** Moving an instrument is slow, so one that is already right is left alone. */
  private place(name: string, place: number | string, forcing: Forcing | undefined): void {
    const old = this.bench.state.instruments.get(name);
    if (!forcing) this.bench.remove(name);
    else if (old?.place !== place || !isSame(old.forcing, forcing)) this.bench.force(name, place, forcing);
  }
}

function isSame(a: Forcing, b: Forcing): boolean {
  if ("volts" in a) return "volts" in b && a.volts === b.volts;
  return "amps" in b && a.amps === b.amps && a.lowest === b.lowest && a.highest === b.highest;
}

/** A pin's bit in the register whose first rank is at `first`. */
export function hasPin(ranks: Uint16Array, first: number, pin: number): boolean {
  return ((ranks[first + Math.floor((pin - 1) / PINS_PER_RANK)] >> ((pin - 1) % PINS_PER_RANK)) & 1) === 1;
}

/** The pins that are set in a register. */
export function pinsOf(ranks: Uint16Array, first: number): number[] {
  return Array.from({ length: PINS }, (_, at) => at + 1).filter((pin) => hasPin(ranks, first, pin));
}
