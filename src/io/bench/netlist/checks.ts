/** What is amiss in a netlist as a whole: parts that float, and supplies that fight. */
import type { Findings } from "../findings.ts";
import { Groups } from "../groups.ts";
import { type Board, nailAt, WIRED_NODES } from "./board.ts";
import { NoModel } from "./cards.ts";
import type { Placed } from "./placing.ts";

/** A supply that closes a loop of supplies would have no one current, so it is left open. */
export function withoutSupplyLoops(
  placed: readonly Placed[],
  nodeOf: (net: string) => number,
  nodes: number,
): Placed[] {
  const supplies = new Groups(nodes);
  return placed.map((part) => {
    if (part.outcome instanceof NoModel || part.outcome.kind !== "V") return part;
    const ends = part.nets.map(nodeOf);
    const closesLoop = supplies.of(ends[0]) === supplies.of(ends[1]);
    supplies.join(ends);
    return closesLoop
      ? { ...part, outcome: new NoModel(part.card[0], "it closes a loop of supplies") }
      : part;
  });
}

/** `placed` has the card of each of the board's parts. */
export function warnOfFloating(board: Board, placed: readonly Placed[], findings: Findings): void {
  const { nodes: names, parts, openParts = [] } = board;
  const isReached = names.map(
    (name, node) => nailAt(board, node) !== undefined || WIRED_NODES.includes(name),
  );
  const islands = new Groups(names.length);
  const uses = new Int32Array(names.length);
  for (const { nodes } of [...parts, ...openParts]) {
    islands.join(nodes);
    for (const node of nodes) uses[node]++;
  }
  const known = new Set(names.flatMap((_, node) => (isReached[node] ? [islands.of(node)] : [])));
  const adrift = new Set<number>();
  parts.forEach(({ kind, name, nodes }, part) => {
    const [at] = placed[part].card;
    const island = islands.of(nodes[0]);
    const end = nodes.find((node) => uses[node] === 1 && !isReached[node]);
    if (!known.has(island)) {
      if (!adrift.has(island))
        findings.warn(at, `${name} is floating: no path leads from it to a nail or to ground`);
      adrift.add(island);
      // A chip may have spare pins, and a supply no load.
    } else if (end !== undefined && kind !== "X" && kind !== "V")
      findings.warn(at, `${name} has an unconnected pad: ${names[end]} has no nail and no other part`);
  });
}
