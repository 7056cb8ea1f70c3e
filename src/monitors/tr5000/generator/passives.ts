/** Steps for resistors, capacitors and coils: alone, or with those of their kind that lie in parallel. */
import { JUMPER_SHORT, METERS } from "../../../cpu/tr5000/meters.ts";
import { Groups, listed, nailAt, type Part, type Tolerance } from "../../../io/bench/index.ts";
import { isLink, missedFaults } from "./faults.ts";
import {
  type Design,
  groupsOf,
  isInRange,
  isolationFault,
  netOf,
  type Section,
  type Verdicts,
} from "./plan.ts";
import { bestStep, isSound, type Option, SLACK, type Step, type Wish, within } from "./steps.ts";

interface Kind {
  readonly routine: string;
  /** In percent, for a part whose board gives none. */
  readonly tolerance: number;
  /** Its share of parts in parallel. The function is its own inverse. */
  weight(value: number): number;
  /** Its impedance at a frequency. */
  ohms(value: number, radians: number): number;
}

export const KINDS: Readonly<Record<string, Kind>> = {
  R: { routine: "MR", tolerance: 5, weight: (ohms) => 1 / ohms, ohms: (ohms) => ohms },
  C: {
    routine: "MC",
    tolerance: 10,
    weight: (farads) => farads,
    ohms: (farads, radians) => 1 / (radians * farads),
  },
  L: {
    routine: "ML",
    tolerance: 10,
    weight: (henries) => 1 / henries,
    ohms: (henries, radians) => radians * henries,
  },
};

/** A meter is at its best around this impedance. */
const EASIEST_OHMS = 1000;
const MAX_LABEL_LENGTH = 60;
/** A part with less of a parallel group could not be seen 30% off by the tightest limit, so its name may be left out. */
const NAMED_SHARE = 0.03;

export function toleranceOf({ kind, tolerance }: Part): Tolerance {
  return tolerance ?? within(KINDS[kind].tolerance);
}

/** The first `least` names are given however long they are. */
export function labelOf(names: readonly string[], joint: string, least = names.length): string {
  let count = Math.max(1, least);
  while (count < names.length && names.slice(0, count + 1).join(joint).length <= MAX_LABEL_LENGTH) count++;
  return [...names.slice(0, count), ...(count < names.length ? ["..."] : [])].join(joint);
}

/** Each mode, in both directions. The source goes first on the end with fewer parts, which loads it less. */
export function optionsFor(
  { analog }: Design,
  routine: string,
  modes: readonly number[],
  nails: readonly number[],
): Omit<Option, "expected">[] {
  const { network } = analog;
  const load = (nail: number): number =>
    nail === 0
      ? Number.POSITIVE_INFINITY
      : network.branchesAt(network.nodeOfNail.get(nail) ?? 0, true).length;
  const [high, low] = load(nails[0]) > 2 * load(nails[1]) ? nails.toReversed() : nails;
  const setups = [
    { high, low, guards: [], turnOn: 0 },
    { high: low, low: high, guards: [], turnOn: 0 },
  ];
  const [first, ...rest] = modes;
  const of = (some: readonly number[], setup: Option["setup"]): Omit<Option, "expected">[] =>
    some.map((mode) => ({ routine, mode, setup }));
  return [
    ...of([first], setups[0]),
    ...of([first], setups[1]),
    ...of(rest, setups[0]),
    ...of(rest, setups[1]),
  ];
}

/** The usual mode for the value, then the two ends of the range, which part it best from other kinds, then the rest. */
export function modesFor(kind: string, value: number): number[] {
  if (kind === "R") return [0, 2, 6, 3, 4, 5, 7];
  const { modes } = METERS[KINDS[kind].routine];
  const distance = (mode: number): number =>
    Math.abs(Math.log(KINDS[kind].ohms(value, 2 * Math.PI * modes[mode].hertz) / EASIEST_OHMS));
  const [usual, ...rest] = Object.keys(modes)
    .map(Number)
    .sort((one, other) => distance(one) - distance(other));
  return [...new Set([usual, 3, 4, ...rest])];
}

function wishFor(design: Design, parts: readonly Part[], nails: readonly number[]): Wish {
  const names = parts.map(({ name }) => name);
  if (isLink(parts[0])) {
    const options = optionsFor(design, "MJ", [0], nails).map((option) => ({
      ...option,
      expected: JUMPER_SHORT,
    }));
    return { label: labelOf(names, "||", 1), options, tolerance: within(0), slack: SLACK.none };
  }
  const { kind } = parts[0];
  const { routine, weight } = KINDS[kind];
  const total = parts.reduce((sum, { value }) => sum + weight(value), 0);
  const mean = (side: keyof Tolerance): number =>
    parts.reduce((sum, part) => sum + (toleranceOf(part)[side] * weight(part.value)) / total, 0);
  const expected = weight(total);
  const label = labelOf(names, "||", parts.filter(({ value }) => weight(value) > NAMED_SHARE * total).length);
  const options = optionsFor(design, routine, modesFor(kind, expected), nails).map((option) => ({
    ...option,
    expected,
  }));
  return { label, options, tolerance: { above: mean("above"), below: mean("below") }, slack: SLACK.value };
}

/** The largest share first. */
export function parallelGroups({ board }: Design, indexes: readonly number[], wires: Groups): number[][] {
  const groups = groupsOf(indexes, (index) => {
    const part = board.parts[index];
    const ends = part.nodes.map((node) => wires.of(node));
    // A wire is itself in parallel only with what has its very nodes.
    return `${isLink(part) ? "link" : part.kind} ${(ends[0] === ends[1] ? part.nodes.map((node) => `=${node}`) : ends).toSorted()}`;
  });
  const share = (index: number): number => KINDS[board.parts[index].kind].weight(board.parts[index].value);
  return groups.map((group) => group.sort((one, other) => share(other) - share(one) || one - other));
}

export function wiresOf({ board }: Design, isWire: (part: Part) => boolean): Groups {
  const wires = new Groups(board.nodes.length);
  for (const part of board.parts) if (isWire(part)) wires.join(part.nodes);
  return wires;
}

/** The step for a group, or the reason for none. */
export function planPassives(design: Design, group: readonly number[], verdicts: Verdicts): Section | string {
  const { board, analog } = design;
  const parts = group.map((index) => board.parts[index]);
  const nailsOf = ({ nodes }: Part): number[] => nodes.flatMap((node) => nailAt(board, node) ?? []);
  const reachable = parts.find((part) => nailsOf(part).length === 2);
  const [{ kind, nodes, value }] = parts;
  if (nodes[0] === nodes[1]) return `both its ends are on ${netOf(design, nodes[0])}`;
  if (!reachable)
    return `${netOf(design, nodes.find((node) => nailAt(board, node) === undefined) ?? 0)} has no nail`;
  if (!isLink(parts[0]) && !isInRange(KINDS[kind].routine, value))
    return "its value is outside the meter's range";
  const wish = wishFor(design, parts, nailsOf(reachable));
  const step = bestStep(analog, wish);
  if (!isSound(step, wish)) return isolationFault(step);
  judge(design, group, step, verdicts);
  const remark =
    group.length > 1
      ? `${listed(
          parts.map(({ name }) => name),
          group.length,
        )} are in parallel, and are tested as one.`
      : undefined;
  return { parts: group, steps: [step], remark };
}

/** A rail has hundreds of capacitors. Those with too small a share to move the reading are not tried one by one. */
function judge({ board, analog }: Design, group: readonly number[], step: Step, verdicts: Verdicts): void {
  const missedByLook = new Map<string, string[]>();
  for (const index of group) {
    const { kind, value, nodes, parameters, tolerance } = board.parts[index];
    const share = KINDS[kind].weight(value) / KINDS[kind].weight(step.expected);
    const look = JSON.stringify([value, nodes.toSorted(), parameters, tolerance]);
    const isLost = 100 * share < Math.min(step.limits.above, step.limits.below) / 2;
    const missed = isLost
      ? ["an open", "a wrong value"]
      : (missedByLook.get(look) ?? missedFaults(board, analog, index, [step]));
    missedByLook.set(look, missed);
    const others =
      group.length > 2
        ? `${group.length - 1} others`
        : board.parts[group[0] === index ? (group[1] ?? index) : group[0]].name;
    const cause = group.length > 1 ? `it is in parallel with ${others}, so` : "among the parts around it,";
    if (verdicts.get(index) !== "")
      verdicts.set(index, missed.length > 0 ? `${cause} ${listed(missed)} would pass` : "");
  }
}
