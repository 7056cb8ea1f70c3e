/** Where a network's matrix has entries once it is factored. It depends on the wiring alone, so it is kept. */
import { UserError } from "../../../core/errors.ts";

export interface Pattern {
  readonly size: number;
  /** Each node's row: its turn to be eliminated. */
  readonly rowOf: Int32Array;
  /** Row r has the entries from `start[r]` to `start[r + 1]`, right of the diagonal, in rising `column`. */
  readonly start: Int32Array;
  readonly column: Int32Array;
  /** The same entries by column: those above the diagonal in column c, each with its row. */
  readonly aboveStart: Int32Array;
  readonly aboveEntry: Int32Array;
  readonly aboveRow: Int32Array;
}

/** Multiplications in one factoring. A flat board of 100,000 parts needs fewer. */
const MAX_WORK = 4e8;

/** Each link is the nodes of one element. Node 0, ground, is never solved for and links nothing. */
export function patternOf(size: number, links: Iterable<readonly number[]>): Pattern {
  const sets = Array.from({ length: size }, () => new Set<number>());
  for (const nodes of links)
    for (const one of nodes)
      for (const other of nodes) if (one !== other && one !== 0 && other !== 0) sets[one].add(other);
  const order = eliminate(sets);
  const rowOf = new Int32Array(size);
  const start = new Int32Array(size + 1);
  order.forEach(([node, neighbours], row) => {
    rowOf[node] = row;
    start[row + 1] = start[row] + neighbours.length;
  });
  const column = new Int32Array(start[size]);
  order.forEach(([, neighbours], row) => {
    for (let at = 0; at < neighbours.length; at++) column[start[row] + at] = rowOf[neighbours[at]];
    if (neighbours.length > 1) column.subarray(start[row], start[row + 1]).sort();
  });
  return { size, rowOf, start, column, ...byColumn(size, start, column) };
}

type Turn = readonly [node: number, neighbours: readonly number[]];

/** Minimum degree: the node with the fewest neighbours goes next, and they become each other's. */
function eliminate(sets: Set<number>[]): Turn[] {
  const order: Turn[] = [];
  const isGone = new Uint8Array(sets.length);
  const byDegree: number[][] = [];
  let degree = 0;
  let work = 0;
  const file = (node: number): void => {
    byDegree[sets[node].size] ??= [];
    byDegree[sets[node].size].push(node);
    degree = Math.min(degree, sets[node].size);
  };
  const take = (node: number, neighbours: readonly number[]): void => {
    work += neighbours.length ** 2 / 2;
    if (work > MAX_WORK)
      throw new UserError("the board is too tangled: a solution passes the limit of 4e8 steps");
    isGone[node] = 1;
    order.push([node, neighbours]);
  };
  for (let node = sets.length - 1; node >= 0; node--) file(node);
  // Once the rest is nearly full, the order no longer matters.
  while (order.length < sets.length && (degree < 16 || 3 * degree < sets.length - order.length)) {
    const node = byDegree[degree]?.pop();
    if (node === undefined) degree++;
    else if (!isGone[node] && sets[node].size === degree) {
      const neighbours = [...sets[node]];
      take(node, neighbours);
      for (const one of neighbours) {
        sets[one].delete(node);
        for (const other of neighbours) if (other !== one) sets[one].add(other);
        file(one);
      }
    }
  }
  const rest = sets.flatMap((_, node) => (isGone[node] ? [] : [node]));
  for (const [at, node] of rest.entries()) take(node, rest.slice(at + 1));
  return order;
}

function byColumn(
  size: number,
  start: Int32Array,
  column: Int32Array,
): Pick<Pattern, "aboveStart" | "aboveEntry" | "aboveRow"> {
  const aboveStart = new Int32Array(size + 1);
  for (const at of column) aboveStart[at + 1]++;
  for (let at = 0; at < size; at++) aboveStart[at + 1] += aboveStart[at];
  const next = aboveStart.slice();
  const aboveEntry = new Int32Array(column.length);
  const aboveRow = new Int32Array(column.length);
  for (let row = 0; row < size; row++)
    for (let entry = start[row]; entry < start[row + 1]; entry++) {
      const place = next[column[entry]]++;
      aboveEntry[place] = entry;
      aboveRow[place] = row;
    }
  return { aboveStart, aboveEntry, aboveRow };
}

/** The entry that joins two rows. */
export function entryOf({ start, column }: Pattern, one: number, other: number): number {
  const row = Math.min(one, other);
  const wanted = Math.max(one, other);
  let low = start[row];
  let high = start[row + 1] - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (column[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}
