/** The order in which to eliminate a network's nodes so that its matrix stays sparse. */
import { UserError } from "../../../core/errors.ts";

/** A node, and its neighbours when its turn comes. */
export type Turn = readonly [node: number, neighbours: readonly number[]];

/** Multiplications in one solution. A flat board of 100,000 parts needs fewer. */
const MAX_WORK = 3e8;

/** Links gained among the nodes still to go. So many foretell more work than that, long before it is counted. */
const MAX_GROWTH = 2e6;

/** Below this many neighbours a node is cheap, however few others are left. */
const FEW = 16;

/** The node with the fewest neighbours goes next, and they become each other's. */
export function minimumDegree(size: number, links: Iterable<readonly number[]>): Turn[] {
  const graph = new Graph(size, links);
  const { order, neighbours } = graph;
  const byDegree: number[][] = [];
  let degree = 0;
  const file = (node: number): void => {
    if (graph.isHub[node]) return;
    const { length } = neighbours[node];
    byDegree[length] ??= [];
    byDegree[length].push(node);
    degree = Math.min(degree, length);
  };
  for (let node = size - 1; node >= 0; node--) file(node);
  // Once the rest is half full, the order no longer matters.
  while (degree < byDegree.length && (degree < FEW || 2 * degree < size - order.length)) {
    const node = byDegree[degree]?.pop();
    if (node === undefined) degree++;
    else if (!graph.isGone[node] && neighbours[node].length === degree) graph.eliminate(node).forEach(file);
  }
  const rest = neighbours.flatMap((_, node) => (graph.isGone[node] ? [] : [node]));
  for (const [at, node] of rest.entries()) graph.take(node, rest.slice(at + 1));
  return order;
}

class Graph {
  readonly order: Turn[] = [];
  readonly neighbours: number[][];
  readonly isGone: Uint8Array;
  /** A node on very many parts goes last. Its list is not kept up, which would take time for each of them. */
  readonly isHub: Uint8Array;
  private readonly marks: Int32Array;
  private mark = 0;
  private work = 0;
  private growth = 0;

  constructor(size: number, links: Iterable<readonly number[]>) {
    const lists = Array.from({ length: size }, (): number[] => []);
    for (const nodes of links)
      for (const one of nodes)
        for (const other of nodes) if (one !== other && one !== 0 && other !== 0) lists[one].push(other);
    this.neighbours = lists.map((list) => (list.length > 1 ? [...new Set(list)] : list));
    this.isGone = new Uint8Array(size);
    this.isHub = Uint8Array.from(this.neighbours, ({ length }) => Number(length > FEW + 2 * Math.sqrt(size)));
    this.marks = new Int32Array(size);
  }

  take(node: number, neighbours: readonly number[]): void {
    this.work += neighbours.length ** 2 / 2;
    if (this.work > MAX_WORK || this.growth > MAX_GROWTH)
      throw new UserError("the board is too tangled: one solution would pass the limit of 300 million steps");
    this.isGone[node] = 1;
    this.order.push([node, neighbours]);
  }

  /** Returns the neighbours. */
  eliminate(node: number): readonly number[] {
    const { marks } = this;
    const around = this.neighbours[node];
    this.take(node, around);
    for (const one of around) {
      if (this.isHub[one]) continue;
      const list = this.neighbours[one];
      const mark = ++this.mark;
      this.growth -= list.length;
      list[list.indexOf(node)] = list[list.length - 1];
      list.pop();
      marks[one] = mark;
      for (let at = 0; at < list.length; at++) marks[list[at]] = mark;
      for (let at = 0; at < around.length; at++) if (marks[around[at]] !== mark) list.push(around[at]);
      this.growth += list.length;
    }
    this.growth -= around.length;
    return around;
  }
}
