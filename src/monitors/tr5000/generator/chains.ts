/** Parts that have no nail between them, such as the inside of a maker's model, measured from end to end. */
import { Groups, isSemiconductor, listed, nailAt, type Tolerance } from "../../../io/bench/index.ts";
import { isLink, missedFaults } from "./faults.ts";
import { KINDS, labelOf, modesFor, optionsFor, toleranceOf } from "./passives.ts";
import { type Design, groupsOf, isInRange, type Section, type Verdicts } from "./plan.ts";
import { junctionWish } from "./semiconductors.ts";
import { bestStep, isSound, ownReading, SLACK, type Wish } from "./steps.ts";

export interface Chain {
  readonly parts: readonly number[];
  /** Two. */
  readonly nails: readonly number[];
}

/** In a longer one, no part's fault would show. */
const MAX_PARTS = 8;

export function chainsOf({ board }: Design): Chain[] {
  const bare = ({ nodes }: { nodes: readonly number[] }): number[] =>
    nodes.filter((node) => nailAt(board, node) === undefined);
  const joined = new Groups(board.nodes.length);
  const fitted = board.parts.flatMap((part, index) =>
    "VI".includes(part.kind) || bare(part).length === 0 ? [] : [index],
  );
  for (const index of fitted) joined.join(bare(board.parts[index]));
  return groupsOf(fitted, (index) => joined.of(bare(board.parts[index])[0])).flatMap((parts) => {
    const nails = [
      ...new Set(
        parts.flatMap((index) => board.parts[index].nodes.flatMap((node) => nailAt(board, node) ?? [])),
      ),
    ];
    const isPlain =
      parts.length <= MAX_PARTS && parts.every((index) => "RCLD".includes(board.parts[index].kind));
    return nails.length === 2 && parts.length > 1 && isPlain ? [{ parts, nails }] : [];
  });
}

/** One for each kind of part in it. What is expected is what the chain reads alone, with each part at its nominal value. */
function wishesFor(design: Design, { parts: indexes, nails }: Chain, label: string): Wish[] {
  const parts = indexes.map((index) => design.board.parts[index]);
  if (parts.some(isSemiconductor))
    return [nails, nails.toReversed()].flatMap(
      ([high, low]) => junctionWish(design, indexes, label, "MD", high, low) ?? [],
    );
  return Object.entries(KINDS).flatMap(([kind, { routine }]) => {
    const own = parts.filter((part) => part.kind === kind && !isLink(part) && part.value > 0);
    if (own.length === 0) return [];
    const widest = (side: keyof Tolerance): number => Math.max(...own.map((part) => toleranceOf(part)[side]));
    const options = optionsFor(design, routine, modesFor(kind, own[0].value), nails)
      .map((option) => ({ ...option, expected: ownReading(design.analog, indexes, option) }))
      .filter(
        ({ expected }) =>
          own.some(({ value }) => Math.abs(Math.log(expected / value)) < Math.log(MAX_PARTS)) &&
          isInRange(routine, expected),
      );
    return [
      { label, options, tolerance: { above: widest("above"), below: widest("below") }, slack: SLACK.value },
    ];
  });
}

export function planChain(design: Design, chain: Chain, verdicts: Verdicts): Section | undefined {
  const { board, analog } = design;
  const names = chain.parts.map((index) => board.parts[index].name);
  const steps = wishesFor(design, chain, labelOf(names, "+")).flatMap((wish) => {
    const step = bestStep(analog, wish);
    return isSound(step, wish) ? [step] : [];
  });
  if (steps.length === 0) return undefined;
  for (const index of chain.parts) {
    const missed = missedFaults(board, analog, index, steps);
    const effect = missed.length > 0 ? `${listed(missed)} would pass` : "a failure does not single it out";
    verdicts.set(
      index,
      `${verdicts.get(index)}, so it is measured only as part of ${labelOf(names, "+")}, and ${effect}`,
    );
  }
  return {
    parts: chain.parts,
    steps,
    remark: `${listed(names)} have no nail between them, and are tested as one.`,
  };
}
