/** Finds the DC voltages of a network. It always starts from rest, so the answer depends on nothing else. */
import type { Element } from "./elements.ts";
import type { Equations } from "./equations.ts";

const BOLD_ROUNDS = 40;
const TETHERED_ROUNDS = 15;
const MOST_STAGES = 80;
const FIRST_TETHER_SIEMENS = 0.01;
const LAST_TETHER_SIEMENS = 1e-13;

/** Ties every node to where it last was, as a capacitor does over a step of time. */
interface Tether {
  readonly siemens: number;
  readonly volts: Float64Array;
}

export function solveNetwork(equations: Equations, elements: readonly Element[], size: number): Float64Array {
  const volts = new Float64Array(size);
  return newton(equations, elements, volts, BOLD_ROUNDS) ? volts : settleSlowly(equations, elements, size);
}

/** True if `volts` ends as a solution. */
function newton(
  equations: Equations,
  elements: readonly Element[],
  volts: Float64Array,
  rounds: number,
  tether?: Tether,
): boolean {
  for (let round = 0; round < rounds; round++) {
    equations.clear();
    for (let at = 0; at < elements.length; at++) elements[at].stamp(equations);
    if (tether)
      for (let node = 1; node < volts.length; node++)
        equations.branch(node, 0, tether.siemens, -tether.siemens * tether.volts[node]);
    equations.solve(volts);
    if (!volts.every(Number.isFinite)) return false;
    if (follow(elements, volts, false)) return true;
  }
  return false;
}

function follow(elements: readonly Element[], volts: Float64Array, fully: boolean): boolean {
  let fits = true;
  for (let at = 0; at < elements.length; at++) fits = elements[at].follow(volts, fully) && fits;
  return fits;
}

/**
 * For a network on which Newton's method circles, such as a latch: it rises from rest as the real one would, on
 * a tether that slackens while it keeps up. One that never settles is left where it got to.
 */
function settleSlowly(equations: Equations, elements: readonly Element[], size: number): Float64Array {
  const reached = new Float64Array(size);
  const volts = new Float64Array(size);
  let siemens = FIRST_TETHER_SIEMENS;
  for (let stage = 0; stage < MOST_STAGES && siemens >= LAST_TETHER_SIEMENS; stage++) {
    follow(elements, reached, true);
    const keptUp = newton(equations, elements, volts, TETHERED_ROUNDS, { siemens, volts: reached });
    if (keptUp) reached.set(volts);
    siemens *= keptUp ? 0.2 : 8;
  }
  return reached;
}

/** The current that the elements take from a node. */
export function ampsFrom(node: number, elements: readonly Element[], volts: Float64Array): number {
  return elements.reduce((sum, element) => sum + element.ampsFrom(node, volts), 0);
}
