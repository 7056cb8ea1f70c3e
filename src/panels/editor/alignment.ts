/** Finds which lines of an edited text are lines of the text that it was, so that marks can stay with them. */

type Lines = readonly string[];

/** How many lines two texts share at their start, and then at their end. */
export function sharedEnds(one: Lines, other: Lines): [head: number, tail: number] {
  const most = Math.min(one.length, other.length);
  let head = 0;
  while (head < most && one[head] === other[head]) head++;
  let tail = 0;
  while (head + tail < most && one[one.length - 1 - tail] === other[other.length - 1 - tail]) tail++;
  return [head, tail];
}

/** For each of the lines, the row of `old` that it was, or -1. It takes time in proportion to the texts. */
export function align(lines: Lines, old: Lines): Int32Array {
  const rows = new Int32Array(lines.length).fill(-1);
  let [from, oldFrom] = [0, 0];
  for (const [to, oldTo] of [...landmarks(lines, old), [lines.length, old.length]]) {
    const [head, tail] = sharedEnds(lines.slice(from, to), old.slice(oldFrom, oldTo));
    // As many lines as there were between two landmarks are those lines, changed where they stand.
    const kept = to - from === oldTo - oldFrom ? to - from : head;
    for (let at = 0; at < kept; at++) rows[from + at] = oldFrom + at;
    for (let at = 1; at <= tail; at++) rows[to - at] = oldTo - at;
    [from, oldFrom] = [to, oldTo];
  }
  return rows;
}

/** The rows, new and old, of lines that each text has just once between their shared ends. Both ascend. */
function landmarks(lines: Lines, old: Lines): [number, number][] {
  const [head, tail] = sharedEnds(lines, old);
  const [rows, oldRows] = [lines, old].map((text) => {
    const rowOf = new Map<string, number>();
    for (let row = head; row < text.length - tail; row++)
      rowOf.set(text[row], rowOf.has(text[row]) ? -1 : row);
    return rowOf;
  });
  const pairs = [...rows]
    .map(([line, row]): [number, number] => [row, oldRows.get(line) ?? -1])
    .filter((pair) => !pair.includes(-1));
  const found: [number, number][] = [];
  for (const [at, pair] of pairs.entries()) {
    // A line that was moved up would hide all those that it passed.
    const hasJumped = pair[1] > (pairs[at + 1]?.[1] ?? pair[1]);
    if (!hasJumped && pair[1] > (found.at(-1)?.[1] ?? -1)) found.push(pair);
  }
  return found;
}
