/** Faults of a netlist as a whole: what floats, and supplies that fight. */
import { Groups } from "../groups.ts";
import { type Board, nailOfName, WIRED_NODES } from "./board.ts";
import type { Card, Report } from "./cards.ts";

/** `terminals` has the words that named each part's nodes. */
export function checkBoard(board: Board, terminals: readonly Card[], report: Report): void {
  checkFloating(board, terminals, report);
  const supplies = new Groups(board.nodes.length);
  board.parts.forEach(({ kind, name, nodes }, part) => {
    if (kind !== "V") return;
    if (supplies.of(nodes[0]) === supplies.of(nodes[1]))
      report(terminals[part][0], `${name} closes a loop of supplies, so its current has no value`);
    supplies.join(nodes);
  });
}

function checkFloating({ nodes: names, parts }: Board, terminals: readonly Card[], report: Report): void {
  const isReached = names.map((name) => nailOfName(name) !== undefined || WIRED_NODES.includes(name));
  const islands = new Groups(names.length);
  const uses = new Int32Array(names.length);
  for (const { nodes } of parts) {
    islands.join(nodes);
    for (const node of nodes) uses[node]++;
  }
  const known = new Set(names.flatMap((_, node) => (isReached[node] ? [islands.of(node)] : [])));
  const adrift = new Set<number>();
  parts.forEach(({ kind, name, nodes }, part) => {
    const island = islands.of(nodes[0]);
    if (!known.has(island)) {
      if (!adrift.has(island))
        report(terminals[part][0], `${name} is floating: no path leads from it to a nail or to ground`);
      adrift.add(island);
    } else if (kind !== "X" && kind !== "V") {
      // A chip may have spare pins, and a supply no load.
      const end = nodes.findIndex((node) => uses[node] === 1 && !isReached[node]);
      if (end >= 0)
        report(
          terminals[part][end],
          `node ${names[nodes[end]]} is floating: it has no nail, and only ${name} is on it`,
        );
    }
  });
}
