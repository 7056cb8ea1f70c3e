/** Nodal equations in complex numbers, for passive parts. The method is that of equations.ts. */
import { LEAST_SIEMENS } from "./equations.ts";
import { entryOf, type Pattern } from "./pattern.ts";

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function divide(top: Complex, bottom: Complex): Complex {
  const square = bottom.re ** 2 + bottom.im ** 2;
  return {
    re: (top.re * bottom.re + top.im * bottom.im) / square,
    im: (top.im * bottom.re - top.re * bottom.im) / square,
  };
}

/** Each array here holds a real part and then an imaginary one. `into[at] -= factor * from[place]`. */
function subtract(
  into: Float64Array,
  at: number,
  re: number,
  im: number,
  from: Float64Array,
  place: number,
): void {
  const fromRe = from[2 * place];
  const fromIm = from[2 * place + 1];
  into[2 * at] -= re * fromRe - im * fromIm;
  into[2 * at + 1] -= re * fromIm + im * fromRe;
}

export class Phasors {
  private readonly pattern: Pattern;
  private readonly grounded: ReadonlySet<number>;
  private readonly upper: Float64Array;
  private readonly sum: Float64Array;
  private readonly known: Float64Array;
  /** The reciprocal of each diagonal entry. */
  private readonly inverse: Float64Array;
  private readonly work: Float64Array;
  /** By row: the multiple of it that the row in hand loses. */
  private readonly factors: Float64Array;

  constructor(pattern: Pattern, grounded: ReadonlySet<number>) {
    this.pattern = pattern;
    this.grounded = grounded;
    this.upper = new Float64Array(2 * pattern.column.length);
    this.sum = new Float64Array(2 * pattern.size).map((_, at) => (at % 2 === 0 ? LEAST_SIEMENS : 0));
    this.known = new Float64Array(2 * pattern.size);
    this.inverse = new Float64Array(2 * pattern.size);
    this.factors = new Float64Array(2 * pattern.size);
    this.work = new Float64Array(2 * pattern.size);
  }

  admit(one: number, other: number, { re, im }: Complex): void {
    const { pattern, grounded } = this;
    if (one === other) return;
    if (grounded.has(one) || grounded.has(other)) {
      const row = pattern.rowOf[grounded.has(one) ? other : one];
      this.sum[2 * row] += re;
      this.sum[2 * row + 1] += im;
    } else {
      const entry = entryOf(pattern, pattern.rowOf[one], pattern.rowOf[other]);
      this.upper[2 * entry] -= re;
      this.upper[2 * entry + 1] -= im;
    }
  }

  /** Feeds a current into one node, and gives a reader of every node's voltage. */
  solve(fed: number, amps: number): (node: number) => Complex {
    const { size, start, column, rowOf } = this.pattern;
    const { known, upper, inverse } = this;
    if (!this.grounded.has(fed)) known[2 * rowOf[fed]] = amps;
    for (let row = 0; row < size; row++) {
      this.reduce(row);
      this.finishRow(row);
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let entry = start[row]; entry < start[row + 1]; entry++)
        subtract(known, row, upper[2 * entry], upper[2 * entry + 1], known, column[entry]);
      const [re, im] = [known[2 * row], known[2 * row + 1]];
      known[2 * row] = re * inverse[2 * row] - im * inverse[2 * row + 1];
      known[2 * row + 1] = re * inverse[2 * row + 1] + im * inverse[2 * row];
    }
    return (node) => ({ re: known[2 * rowOf[node]], im: known[2 * rowOf[node] + 1] });
  }

  private reduce(row: number): void {
    const { start, column, aboveStart, aboveEntry, aboveRow, firstFull } = this.pattern;
    const { work, upper, inverse, sum, known } = this;
    // The full rows come last among those before it, and go two at a time.
    const pairs = Math.max(0, row - firstFull) & ~1;
    const { factors } = this;
    for (let above = aboveStart[row]; above < aboveStart[row + 1]; above++) {
      const earlier = aboveRow[above];
      const first = aboveEntry[above];
      const re = upper[2 * first] * inverse[2 * earlier] - upper[2 * first + 1] * inverse[2 * earlier + 1];
      const im = upper[2 * first] * inverse[2 * earlier + 1] + upper[2 * first + 1] * inverse[2 * earlier];
      subtract(sum, row, re, im, sum, earlier);
      subtract(known, row, re, im, known, earlier);
      factors[2 * earlier] = re;
      factors[2 * earlier + 1] = im;
      if (earlier >= row - pairs || (re === 0 && im === 0)) continue;
      const end = start[earlier + 1];
      for (let entry = first + 1; entry < end; entry++) subtract(work, column[entry], re, im, upper, entry);
    }
    for (let earlier = row - pairs; earlier < row; earlier += 2) this.reduceByTwo(row, earlier);
  }

  private reduceByTwo(row: number, first: number): void {
    const { start, size } = this.pattern;
    const { work, upper, factors } = this;
    const base0 = 2 * (start[first + 1] - size);
    const base1 = 2 * (start[first + 2] - size);
    const re0 = factors[2 * first];
    const im0 = factors[2 * first + 1];
    const re1 = factors[2 * first + 2];
    const im1 = factors[2 * first + 3];
    for (let at = 2 * row + 2; at < 2 * size; at += 2) {
      const x0 = upper[base0 + at];
      const y0 = upper[base0 + at + 1];
      const x1 = upper[base1 + at];
      const y1 = upper[base1 + at + 1];
      work[at] -= re0 * x0 - im0 * y0 + (re1 * x1 - im1 * y1);
      work[at + 1] -= re0 * y0 + im0 * x0 + (re1 * y1 + im1 * x1);
    }
  }

  private finishRow(row: number): void {
    const { start, column } = this.pattern;
    const { work, upper } = this;
    const pivot = { re: this.sum[2 * row], im: this.sum[2 * row + 1] };
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      const at = 2 * column[entry];
      upper[2 * entry] += work[at];
      upper[2 * entry + 1] += work[at + 1];
      work[at] = 0;
      work[at + 1] = 0;
      pivot.re -= upper[2 * entry];
      pivot.im -= upper[2 * entry + 1];
    }
    const { re, im } = divide({ re: 1, im: 0 }, pivot);
    this.inverse[2 * row] = re;
    this.inverse[2 * row + 1] = im;
  }
}
