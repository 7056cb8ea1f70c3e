/** Finds the guards that bring a reading nearest to the part's own value. The generator and the advice share it. */
import { type Analog, admittanceOf, type Branch, type Network } from "../../io/bench/index.ts";
import type { Mode, Setup } from "./meters.ts";

export const MAX_GUARDS = 5;

export interface Aim {
  readonly mode: Mode;
  /** Its guards are kept, as a transistor's base must be. */
  readonly setup: Setup;
  /** The part's own value. */
  readonly wanted: number;
  /** No further guard is sought below this error. */
  readonly enough: number;
}

export interface Guarded {
  readonly aim: Aim;
  readonly guards: readonly number[];
  readonly reading: number;
  /** How far off the reading is, as a share of the value or of its inverse, whichever is more. */
  readonly error: number;
}

/** A guard must take away this share of the error to be worth a place. */
const WORTHWHILE = 0.1;
const CANDIDATES_EACH_SIDE = 7;
const WIRE_SIEMENS = 1;

/** On a board with more branches than this, a measurement is first fenced in, so that it solves less of it. */
const LARGE_BOARD = 400;
/** With more than this, a fence is not opened again to see whether that reads better. */
const HUGE_BOARD = 3000;
const FENCED_NODES = 100;
const RAIL_BRANCHES = 20;

export function tryGuards(analog: Analog, aim: Aim, guards: readonly number[]): Guarded {
  const reading = aim.mode.read(analog, { ...aim.setup, guards });
  const ratio = reading / aim.wanted;
  const error = ratio > 0 ? Math.max(ratio, 1 / ratio) - 1 : 1e9 * (1 - ratio);
  return { aim, guards, reading, error: Number.isNaN(error) ? Number.POSITIVE_INFINITY : error };
}

/** On a large board, a trial with the rails around HIN, or else its neighbours, guarded; if five guards can do that. */
export function fencedTrial(analog: Analog, aim: Aim): Guarded | undefined {
  const { network } = analog;
  const { guards, high } = aim.setup;
  if (network.branches.length <= LARGE_BOARD || isRail(network, high)) return undefined;
  const fits = (nails: readonly number[] | undefined): boolean =>
    nails !== undefined && guards.length + nails.length <= MAX_GUARDS;
  const rails = railsAround(network, aim);
  const fence = rails && fits(rails) ? rails : freeOf(aim, neighboursOf(network, high, aim.mode.hertz));
  return fits(fence) ? tryGuards(analog, aim, [...guards, ...fence]) : undefined;
}

export const isHuge = ({ network }: Analog): boolean => network.branches.length > HUGE_BOARD;

export function isRail(network: Network, nail: number): boolean {
  return network.branchesAt(network.nodeOfNail.get(nail) ?? network.size, true).length > RAIL_BRANCHES;
}

/** Adds the best guard again and again, while `mayGoOn`, and then takes away those that turn out idle. */
export function improved(analog: Analog, first: Guarded, mayGoOn: () => boolean): Guarded {
  if (first.error <= first.aim.enough) return first;
  const { network } = analog;
  const { aim } = first;
  const { high, low, guards: kept } = aim.setup;
  const sides = [high, low].map((nail) => freeOf(aim, neighboursOf(network, nail, aim.mode.hertz)));
  const candidates = new Set([
    ...sides.flatMap((side) => side.slice(0, CANDIDATES_EACH_SIDE)),
    ...freeOf(aim, railsOf(network)),
  ]);
  const isFenced = (guards: readonly number[]): boolean =>
    railsAround(network, { ...aim, setup: { ...aim.setup, guards } })?.length === 0;
  const staysFenced = isHuge(analog) && isFenced(first.guards);
  const bestOf = (from: Guarded, sets: readonly (readonly number[])[]): Guarded =>
    sets.reduce((best: Guarded, guards) => {
      if (best.error <= aim.enough || guards.length > MAX_GUARDS || !mayGoOn()) return best;
      if (staysFenced && !isFenced(guards)) return best;
      const trial = tryGuards(analog, aim, guards);
      return trial.error < best.error && trial.error < from.error * (1 - WORTHWHILE) ? trial : best;
    }, from);
  const without = ({ guards }: Guarded, nail: number): number[] => guards.filter((other) => other !== nail);
  const added = ({ guards }: Guarded): readonly number[] => guards.slice(kept.length);
  // All the neighbours of either end are a whole fence, of which no one post need help alone.
  let best = bestOf(
    first,
    sides.map((side) => [...kept, ...side]),
  );
  for (let earlier: Guarded | undefined; earlier !== best; ) {
    const from = best;
    earlier = from;
    const more = [...candidates]
      .filter((nail) => !from.guards.includes(nail))
      .map((nail) => [...from.guards, nail]);
    best = bestOf(from, [...added(from).map((nail) => without(from, nail)), ...more]);
  }
  if (network.branches.length > LARGE_BOARD) return best;
  const allowed = Math.max(aim.enough, best.error * (1 + WORTHWHILE));
  for (const nail of added(best).toReversed()) {
    const trial = tryGuards(analog, aim, without(best, nail));
    if (trial.error <= allowed) best = trial;
  }
  return best;
}

function freeOf({ setup }: Aim, nails: readonly number[]): number[] {
  return nails.filter((nail) => nail !== setup.high && nail !== setup.low && !setup.guards.includes(nail));
}

const NEIGHBOURS = new WeakMap<Network, Map<string, readonly number[]>>();

function remembered(network: Network, key: string, find: () => readonly number[]): readonly number[] {
  const known = NEIGHBOURS.get(network) ?? new Map<string, readonly number[]>();
  NEIGHBOURS.set(network, known);
  const nails = known.get(key) ?? find();
  known.set(key, nails);
  return nails;
}

/** How readily a branch carries a test current. A junction may be turned on by one. */
export function siemensOf(branch: Branch, hertz: number): number {
  const { re, im } = admittanceOf(branch, 2 * Math.PI * hertz);
  return Math.hypot(re, im) + (hertz === 0 && !("value" in branch) ? 1e-6 : 0);
}

/** The nails one part away, the most strongly joined first. A guard would short a wire, so it looks past those. */
function neighboursOf(network: Network, nail: number, hertz: number): readonly number[] {
  return remembered(network, `${nail} ${hertz}`, () => {
    const inside = new Set([network.nodeOfNail.get(nail) ?? network.size]);
    const strengths = new Map<number, number>();
    for (const node of inside)
      for (const branch of network.branchesAt(node, hertz > 0)) {
        const siemens = siemensOf(branch, hertz);
        const isWire = siemens > WIRE_SIEMENS && (hertz === 0 || siemens > 1e4 * WIRE_SIEMENS);
        for (const other of branch.nodes) {
          const reached = network.nailOfNode.get(other);
          if (reached === 0 || inside.has(other)) continue;
          if (reached === undefined || isWire) inside.add(other);
          else strengths.set(other, (strengths.get(other) ?? 0) + siemens);
        }
      }
    const ranked = [...strengths]
      .filter(([node]) => !inside.has(node))
      .sort((one, other) => other[1] - one[1]);
    return ranked.slice(0, 2 * CANDIDATES_EACH_SIDE).map(([node]) => network.nailOfNode.get(node) ?? 0);
  });
}

/** The nails with the most parts on them. */
function railsOf(network: Network): readonly number[] {
  const count = (node: number): number => network.branchesAt(node, true).length;
  return remembered(network, "rails", () =>
    [...network.nailOfNode]
      .filter(([, nail]) => nail > 0)
      .sort(([one], [other]) => count(other) - count(one))
      .slice(0, 3)
      .map(([, nail]) => nail),
  );
}

/** The rails that bound the neighbourhood of HIN; undefined if it goes on too far. */
function railsAround(network: Network, { mode, setup }: Aim): number[] | undefined {
  const rails: number[] = [];
  const nodeOf = (nail: number): number => network.nodeOfNail.get(nail) ?? network.size;
  const queue = [setup.high, ...setup.guards.slice(0, mode.drivenGuards)].map(nodeOf);
  const seen = new Set([...queue, ...[setup.low, 0, ...setup.guards].map(nodeOf)]);
  for (const node of queue)
    for (const other of network.branchesAt(node, mode.hertz > 0).flatMap(({ nodes }) => nodes)) {
      const nail = network.nailOfNode.get(other);
      if (seen.has(other)) continue;
      if (seen.add(other).size > FENCED_NODES) return undefined;
      if (nail !== undefined && isRail(network, nail)) rails.push(nail);
      else queue.push(other);
    }
  return rails;
}
