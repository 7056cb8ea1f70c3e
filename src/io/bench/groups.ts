/** Nodes that are joined into groups. The lowest node of a group stands for it, so ground always does. */
export class Groups {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size).map((_, node) => node);
  }

  of(node: number): number {
    const { parent } = this;
    let at = node;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  join(nodes: readonly number[]): void {
    for (let at = 1; at < nodes.length; at++) {
      const [one, other] = [this.of(nodes[0]), this.of(nodes[at])];
      this.parent[Math.max(one, other)] = Math.min(one, other);
    }
  }
}
