/** What a `*.bench.ts` file exports as its default. `npm run bench [NAME...]` runs them. */
export type Benchmark = () => Promise<Measurement[]>;

export interface Measurement {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

export function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Seconds of wall time that some work takes. */
export async function seconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The median of several trials, each of which returns its own figure. */
export async function medianOf(trials: number, trial: () => number | Promise<number>): Promise<number> {
  const figures: number[] = [];
  for (let count = 0; count < trials; count++) figures.push(await trial());
  return median(figures);
}
