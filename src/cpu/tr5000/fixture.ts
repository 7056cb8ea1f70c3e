/** The drivers, sensors and relays between one run's pins and the nails of the board. */
import { UserError } from "../../core/errors.ts";
import { upperCase } from "../../core/text.ts";
import { type Bench, type Board, indexOfPart, nailAt, nailOfPin, OFF } from "../../io/bench/index.ts";
import { Leads } from "../../io/instruments/leads.ts";
import type { Pin } from "./code.ts";
import { RunError } from "./run-error.ts";
import { type DigitalState, NAIL, type RunState } from "./state.ts";

/** By NAIL state. The manual gives no levels. */
const DRIVE_VOLTS = Float64Array.of(0, 5, OFF);
const [LOW_UP_TO, HIGH_FROM] = [0.8, 2];

const NO_NAIL = -1;

export class Fixture {
  readonly bench: Bench;
  /** Told whenever a nail may have changed. */
  listener: (() => void) | undefined;
  private readonly run: RunState;
  private readonly digital: DigitalState;
  private readonly nails: Int32Array;
  /** Why a pin has no nail. It is an error only if the pin is used, since the board may yet be changed. */
  private readonly faults = new Map<number, string>();

  /** It serves for the board that is on the bench now. */
  constructor(bench: Bench, run: RunState) {
    this.bench = bench;
    this.run = run;
    this.digital = run.digital;
    this.nails = Int32Array.from(run.program.pins, (pin, index) => this.resolve(pin, index));
  }

  /** An empty fixture has every nail. */
  checkNail(nail: number, name = String(nail)): void {
    const { board } = this.bench.state;
    if (nail === 0 || board.kind === "none" || this.bench.hasNail(nail)) return;
    const which = name === String(nail) ? `nail ${nail}` : `nail ${nail} (${name})`;
    throw new RunError(`unknown ${which}: nothing of ${board.name} is on it`);
  }

  nailOf(pin: number): number {
    const nail = this.nails[pin];
    if (nail === NO_NAIL) throw new RunError(this.faults.get(pin));
    return nail;
  }

  /** The same for a drawing, which must not fail. */
  findNail(pin: number): number | undefined {
    return this.nails[pin] === NO_NAIL ? undefined : this.nails[pin];
  }

  drive(pin: number, level: number): void {
    const { drives, relayIsOpen } = this.digital;
    if (drives[pin] === level) return;
    const nail = this.nailOf(pin);
    drives[pin] = level;
    if (relayIsOpen[pin] === 0) this.bench.drive(nail, DRIVE_VOLTS[level]);
  }

  driveAll(pins: readonly number[], level: number): void {
    for (let at = 0; at < pins.length; at++) this.drive(pins[at], level);
  }

  setRelay(pin: number, isOpen: boolean): void {
    const nail = this.nailOf(pin);
    this.digital.relayIsOpen[pin] = Number(isOpen);
    this.bench.drive(nail, isOpen ? OFF : DRIVE_VOLTS[this.digital.drives[pin]]);
  }

  settle(): void {
    this.bench.settle();
    this.listener?.();
  }

  /** LOW, HIGH, or OFF, which is neither and fails both SL and SH. */
  sense(pin: number): number {
    const nail = this.nailOf(pin);
    return this.digital.relayIsOpen[pin] === 0 ? levelOf(this.bench, nail) : NAIL.OFF;
  }

  power(): void {
    new Leads(this.bench, this.run.gpib.supply).power();
    this.listener?.();
  }

  /** Puts the drivers and the power on the board, as the run's state has them. */
  engage(): void {
    const { drives, relayIsOpen } = this.digital;
    this.bench.releaseAll();
    for (const [pin, nail] of this.nails.entries())
      if (nail > 0 && relayIsOpen[pin] === 0 && drives[pin] !== NAIL.OFF)
        this.bench.drive(nail, DRIVE_VOLTS[drives[pin]]);
    this.power();
  }

  /** Every relay opens at the end of the test (KDOFF / KDON). */
  disengage(): void {
    this.digital.relayIsOpen.fill(1);
    this.bench.releaseAll();
    this.settle();
  }

  private resolve({ name, place }: Pin, pin: number): number {
    try {
      const nail =
        typeof place === "number"
          ? place
          : nailOfPackagePin(this.bench.state.board, this.run.program.part, place);
      this.checkNail(nail, name);
      return nail;
    } catch (error) {
      if (!(error instanceof UserError || error instanceof RunError)) throw error;
      this.faults.set(
        pin,
        typeof place === "number" ? error.message : `unknown nail for ${name}='${place}': ${error.message}`,
      );
      return NO_NAIL;
    }
  }
}

/** PINS.ASC names the pins of every part, whether or not the bench has a model of it. */
function nailOfPackagePin(board: Board, partName: string, pinName: string): number {
  const { openParts = [] } = board;
  const part = openParts[indexOfPart(openParts, partName)];
  if (!part) return nailOfPin(board, partName, pinName);
  const wanted = upperCase(pinName.trim());
  const node = part.nodes[part.pins ? part.pins.indexOf(wanted) : Number(wanted) - 1];
  if (node === undefined) throw new UserError(`${part.name} has no pin '${wanted}'`);
  const nail = nailAt(board, node);
  if (!nail)
    throw new UserError(`pin ${wanted} of ${part.name} is on ${board.nodes[node]}, which has no nail`);
  return nail;
}

export function levelOf(bench: Bench, nail: number): number {
  const volts = bench.volts(nail);
  if (volts >= HIGH_FROM) return NAIL.HIGH;
  return volts <= LOW_UP_TO && !bench.isFloating(nail) ? NAIL.LOW : NAIL.OFF;
}
