/** Where a network's matrix has entries once it is factored. It depends on the wiring alone, so it is kept. */
import { minimumDegree } from "./ordering.ts";

export interface Pattern {
  readonly size: number;
  /** Each node's row: its turn to be eliminated. */
  readonly rowOf: Int32Array;
  /** Row r has the entries from `start[r]` to `start[r + 1]`, right of the diagonal, in rising `column`. */
  readonly start: Int32Array;
  readonly column: Int32Array;
  /** The rows from this one on are full, and can be worked on without looking at `column`. */
  readonly firstFull: number;
  /** The same entries by column: those above the diagonal in column c, each with its row. */
  readonly aboveStart: Int32Array;
  readonly aboveEntry: Int32Array;
  readonly aboveRow: Int32Array;
}

/** Each link is the nodes of one element. Node 0, ground, is never solved for and links nothing. */
export function patternOf(size: number, links: Iterable<readonly number[]>): Pattern {
  const order = minimumDegree(size, links);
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
  let firstFull = size;
  while (firstFull > 0 && start[firstFull] - start[firstFull - 1] === size - firstFull) firstFull--;
  return { size, rowOf, start, column, firstFull, ...byColumn(size, start, column) };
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
