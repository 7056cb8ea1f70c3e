/**
 * Nodal equations in real numbers, solved by sparse elimination.
 *
 * The diagonal is never stored. Each row keeps its sum, which is its conductance to the held nodes, and the
 * diagonal is that less the other entries. Nothing then cancels, so a short beside a gigohm loses no precision.
 */
import { entryOf, type Pattern } from "./pattern.ts";

/** Every node has this conductance to ground, so that one with no other path still has a voltage. */
export const LEAST_SIEMENS = 1e-14;

export class Equations {
  /** How often they have been solved. */
  solutions = 0;
  private readonly pattern: Pattern;
  /** By node: the voltage at which it is held, or NaN. */
  private readonly held: Float64Array;
  private readonly upper: Float64Array;
  /** The entries below the diagonal, each at the place of its mirror image. */
  private readonly lower: Float64Array;
  private readonly sum: Float64Array;
  private readonly known: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly work: Float64Array;
  private isSymmetric = true;

  constructor(pattern: Pattern, held: Float64Array) {
    this.pattern = pattern;
    this.held = held;
    this.upper = new Float64Array(pattern.column.length);
    this.lower = new Float64Array(pattern.column.length);
    this.sum = new Float64Array(pattern.size);
    this.known = new Float64Array(pattern.size);
    this.diagonal = new Float64Array(pattern.size);
    this.work = new Float64Array(pattern.size);
  }

  isHeld(node: number): boolean {
    return !Number.isNaN(this.held[node]);
  }

  clear(): void {
    this.upper.fill(0);
    this.lower.fill(0);
    this.sum.fill(LEAST_SIEMENS);
    this.known.fill(0);
    this.isSymmetric = true;
  }

  /** A current of `amps + siemens * (V(from) - V(to))` flows between two nodes. */
  branch(from: number, to: number, siemens: number, amps: number): void {
    this.add(from, to, -siemens);
    this.add(to, from, -siemens);
    this.known[this.pattern.rowOf[from]] -= amps;
    this.known[this.pattern.rowOf[to]] += amps;
  }

  /** A current of `siemens * (V(plus) - V(minus))` flows between two other nodes. */
  control(from: number, to: number, plus: number, minus: number, siemens: number): void {
    this.add(from, plus, siemens);
    this.add(from, minus, -siemens);
    this.add(to, plus, -siemens);
    this.add(to, minus, siemens);
    this.isSymmetric = false;
  }

  private add(node: number, other: number, siemens: number): void {
    if (node === other || this.isHeld(node)) return;
    const row = this.pattern.rowOf[node];
    if (this.isHeld(other)) {
      this.sum[row] -= siemens;
      this.known[row] -= siemens * this.held[other];
    } else {
      const column = this.pattern.rowOf[other];
      (row < column ? this.upper : this.lower)[entryOf(this.pattern, row, column)] += siemens;
    }
  }

  /** Puts each node's voltage in `volts`. */
  solve(volts: Float64Array): void {
    const { size, start, column, rowOf } = this.pattern;
    const { upper, known, diagonal, held } = this;
    this.solutions++;
    const lower = this.isSymmetric ? upper : this.lower;
    for (let row = 0; row < size; row++) {
      this.reduce(row, upper, lower);
      if (lower !== upper) this.reduce(row, lower, upper);
      this.finishRow(row, lower);
    }
    for (let row = size - 1; row >= 0; row--) {
      let amps = known[row];
      for (let entry = start[row]; entry < start[row + 1]; entry++)
        amps -= upper[entry] * known[column[entry]];
      known[row] = amps / diagonal[row];
    }
    for (let node = 0; node < size; node++) volts[node] = this.isHeld(node) ? held[node] : known[rowOf[node]];
  }

  /** Takes from one row of `side` its multiples of the rows before it. */
  private reduce(row: number, side: Float64Array, mirror: Float64Array): void {
    const { start, column, aboveStart, aboveEntry, aboveRow, firstFull } = this.pattern;
    const { work, diagonal } = this;
    // The full rows come last among those before it, and go four at a time.
    const fours = Math.max(0, row - firstFull) & ~3;
    for (let entry = start[row]; entry < start[row + 1]; entry++) work[column[entry]] = side[entry];
    for (let above = aboveStart[row]; above < aboveStart[row + 1] - fours; above++) {
      const earlier = aboveRow[above];
      const factor = mirror[aboveEntry[above]] / diagonal[earlier];
      if (factor === 0) continue;
      const end = start[earlier + 1];
      for (let entry = aboveEntry[above] + 1; entry < end; entry++)
        work[column[entry]] -= factor * side[entry];
    }
    for (let earlier = row - fours; earlier < row; earlier += 4)
      this.reduceByFour(row, earlier, side, mirror);
    for (let entry = start[row]; entry < start[row + 1]; entry++) side[entry] = work[column[entry]];
  }

  /** Nearly all the time for a tangled board goes here. A full row's entry for column c is at its base + c. */
  private reduceByFour(row: number, first: number, side: Float64Array, mirror: Float64Array): void {
    const { start, size } = this.pattern;
    const { work, diagonal } = this;
    const base0 = start[first + 1] - size;
    const base1 = start[first + 2] - size;
    const base2 = start[first + 3] - size;
    const base3 = start[first + 4] - size;
    const factor0 = mirror[base0 + row] / diagonal[first];
    const factor1 = mirror[base1 + row] / diagonal[first + 1];
    const factor2 = mirror[base2 + row] / diagonal[first + 2];
    const factor3 = mirror[base3 + row] / diagonal[first + 3];
    for (let at = row + 1; at < size; at++)
      work[at] -=
        factor0 * side[base0 + at] +
        factor1 * side[base1 + at] +
        (factor2 * side[base2 + at] + factor3 * side[base3 + at]);
  }

  private finishRow(row: number, lower: Float64Array): void {
    const { start, column } = this.pattern;
    const { upper, sum, known } = this;
    let pivot = sum[row];
    for (let entry = start[row]; entry < start[row + 1]; entry++) pivot -= upper[entry];
    pivot ||= LEAST_SIEMENS;
    this.diagonal[row] = pivot;
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      const factor = lower[entry] / pivot;
      sum[column[entry]] -= factor * sum[row];
      known[column[entry]] -= factor * known[row];
    }
  }
}
