/** Writes the in-circuit test of a board by solving it. See docs/boards.md. */
import type { Progress, WrittenTest } from "../../../core/socket.ts";
import {
  Analog,
  type Board,
  inNameOrder,
  isSemiconductor,
  nailAt,
  type Part,
  Wiring,
} from "../../../io/bench/index.ts";
import { chainsOf, planChain } from "./chains.ts";
import { isLink } from "./faults.ts";
import { KINDS, parallelGroups, planPassives, wiresOf } from "./passives.ts";
import type { Design, Section, Verdicts } from "./plan.ts";
import { planSemiconductor } from "./semiconductors.ts";
import { planShorts } from "./shorts.ts";
import { coverageLine, programText } from "./text.ts";

/** Between two rails, a choke or a sense resistor is as good as a wire. */
const isNearlyLink = ({ kind, value }: Part): boolean =>
  (kind === "L" && value < 1e-4) || (kind === "R" && value <= 1);

const NAIL_HINT =
  "A netlist that numbers some nets has nails on those alone. The card '.nail *' puts one on every net";

function hasBareNames(board: Board): boolean {
  const isNumbered = board.nodes.some((net, node) => node > 0 && net === String(nailAt(board, node)));
  return (
    isNumbered && board.nodes.some((net, node) => nailAt(board, node) === undefined && !net.includes("."))
  );
}

export function* generateTest(board: Board): Generator<Progress, WrittenTest> {
  const design: Design = { board, analog: new Analog(new Wiring(board, [])) };
  const indexesOf = (isWanted: (part: Part) => boolean): number[] =>
    board.parts.flatMap((part, index) => (isWanted(part) ? [index] : []));
  const verdicts: Verdicts = new Map(
    indexesOf(({ kind }) => kind === "X").map((index) => [
      index,
      "a chip needs a digital test, written by hand",
    ]),
  );
  const passives = indexesOf(({ kind }) => kind in KINDS);
  const groups = [
    ...parallelGroups(design, passives, wiresOf(design, isLink)),
    ...diodeGroups(board, indexesOf(isSemiconductor)),
  ];
  const sections: Section[] = [];
  const stepless = new Set<number>();
  const total = groups.length + 1;
  for (const [done, group] of groups.entries()) {
    const first = board.parts[group[0]];
    yield { done, total, doing: first.name };
    const planned = (isSemiconductor(first) ? planSemiconductor : planPassives)(design, group, verdicts);
    if (typeof planned !== "string") sections.push(planned);
    else
      for (const index of group) {
        verdicts.set(index, planned);
        stepless.add(index);
      }
  }
  const sizeOf = new Map(groups.flatMap((group) => group.map((index) => [index, group.length])));
  const wider = parallelGroups(design, passives, wiresOf(design, isNearlyLink));
  for (const group of wider.filter((each) =>
    each.some((index) => stepless.has(index) && sizeOf.get(index) !== each.length),
  )) {
    yield { done: groups.length, total, doing: board.parts[group[0]].name };
    const planned = planPassives(design, group, verdicts);
    if (typeof planned === "string") continue;
    sections.push(planned);
    for (const index of group) stepless.delete(index);
  }
  for (const chain of chainsOf(design).filter(({ parts }) => parts.every((index) => stepless.has(index)))) {
    yield { done: groups.length, total, doing: board.parts[chain.parts[0]].name };
    sections.push(...[planChain(design, chain, verdicts) ?? []].flat());
  }
  yield { done: groups.length, total, doing: "shorts" };
  const shorts = planShorts(design);
  const gaps = inNameOrder(
    [
      ...Array.from(verdicts, ([index, reason]) => ({ name: board.parts[index].name, reason })),
      ...(board.openParts ?? []),
    ].filter(({ reason }) => reason !== ""),
    ({ name }) => name,
  ).map(({ name, reason }) => `${name}: ${reason}`);
  const parts = verdicts.size + (board.openParts?.length ?? 0);
  const coverage = coverageLine(parts - gaps.length, parts);
  const blind = shorts.blind.map(
    ([one, other]) => `a short between nails ${one} and ${other} would pass: the design all but joins them`,
  );
  const notes = [
    ...gaps,
    ...blind,
    ...(gaps.some((gap) => gap.includes("has no nail")) && hasBareNames(board) ? [NAIL_HINT] : []),
  ];
  return { text: programText(design, { shorts: shorts.steps, sections, notes, coverage }), notes, coverage };
}

/** Each transistor alone, and diodes with those that have the same anode and cathode. */
function diodeGroups({ parts }: Board, indexes: readonly number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const index of indexes) {
    const key = parts[index].kind === "D" ? `D ${parts[index].nodes}` : String(index);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return [...groups.values()];
}
