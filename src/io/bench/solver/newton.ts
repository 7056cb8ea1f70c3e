/** Finds the DC voltages of a network. It always starts from rest, so the answer depends on nothing else. */
import type { Element } from "./elements.ts";
import type { Equations } from "./equations.ts";

const BOLD_ROUNDS = 60;
const CAREFUL_ROUNDS = 400;
const CLOSE_VOLTS = 1e-9;

export function solveNetwork(equations: Equations, elements: readonly Element[], size: number): Float64Array {
  const volts = new Float64Array(size);
  for (let round = 0; round < BOLD_ROUNDS; round++) {
    solveOnce(equations, elements, volts);
    if (!volts.every(Number.isFinite)) break;
    if (follow(elements, volts, false)) return volts;
  }
  return creep(equations, elements, size);
}

function solveOnce(equations: Equations, elements: readonly Element[], volts: Float64Array): void {
  equations.clear();
  for (const element of elements) element.stamp(equations);
  equations.solve(volts);
}

function follow(elements: readonly Element[], volts: Float64Array, fully: boolean): boolean {
  let fits = true;
  for (const element of elements) fits = element.follow(volts, fully) && fits;
  return fits;
}

/** For a network on which Newton's method circles: each node has a stride, which halves when it turns back. */
function creep(equations: Equations, elements: readonly Element[], size: number): Float64Array {
  const volts = new Float64Array(size);
  const aim = new Float64Array(size);
  const strides = new Float64Array(size).fill(0.1);
  for (let round = 0; round < CAREFUL_ROUNDS; round++) {
    follow(elements, volts, true);
    solveOnce(equations, elements, aim);
    let furthest = 0;
    for (let node = 0; node < size; node++) {
      const gap = aim[node] - volts[node] || 0;
      const last = strides[node];
      const stride = Math.min(Math.abs(gap), Math.abs(last) * (gap * last < 0 ? 0.5 : 1.3) + CLOSE_VOLTS / 4);
      strides[node] = Math.sign(gap) * stride || last;
      volts[node] = equations.isHeld(node) ? aim[node] : volts[node] + Math.sign(gap) * stride;
      furthest = Math.max(furthest, stride);
    }
    if (furthest < CLOSE_VOLTS) break;
  }
  return volts;
}

/** The current that the elements take from a node. */
export function ampsFrom(node: number, elements: readonly Element[], volts: Float64Array): number {
  return elements.reduce((sum, element) => sum + element.ampsFrom(node, volts), 0);
}
