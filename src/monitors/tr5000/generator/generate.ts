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
import { verdictsByPart } from "./coverage.ts";
import { isLink } from "./faults.ts";
import { KINDS, parallelGroups, planPassives, wiresOf } from "./passives.ts";
import { type Design, groupsOf, type Section, type Verdicts } from "./plan.ts";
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
  const verdicts: Verdicts = new Map();
  const sections = yield* planParts(design, verdicts);
  const shorts = planShorts(design);
  const all = verdictsByPart(design, verdicts, sections);
  const gaps = inNameOrder(all, ({ name }) => name).filter(({ reason }) => reason !== "");
  const coverage = coverageLine(all.length - gaps.length, all.length);
  const lacksNails = hasBareNames(board) && gaps.some(({ reason }) => reason.includes("has no nail"));
  const notes = [
    ...gaps.map(({ name, reason }) => `${name}: ${reason}`),
    ...shorts.blind.map((nails) => `A short between nails ${nails.join(" and ")} is not looked for`),
    ...(lacksNails ? [NAIL_HINT] : []),
  ];
  return { text: programText(design, { shorts: shorts.steps, sections, notes, coverage }), notes, coverage };
}

/** Each part alone or with its parallels. What that leaves with no step is tried in a wider group, and then in a chain. */
function* planParts(design: Design, verdicts: Verdicts): Generator<Progress, Section[]> {
  const { parts } = design.board;
  const indexesOf = (isWanted: (part: Part) => boolean): number[] =>
    [...parts.keys()].filter((index) => isWanted(parts[index]));
  for (const index of indexesOf(({ kind }) => kind === "X"))
    verdicts.set(index, "a chip needs a digital test, written by hand");
  const passives = indexesOf(({ kind }) => kind in KINDS);
  const groups = [
    ...parallelGroups(design, passives, wiresOf(design, isLink)),
    ...groupsOf(indexesOf(isSemiconductor), (index) =>
      parts[index].kind === "D" ? String(parts[index].nodes) : index,
    ),
  ];
  const progress = (done: number, [first]: readonly number[]): Progress => ({
    done,
    total: groups.length,
    doing: parts[first].name,
  });
  const sections: Section[] = [];
  /** By part: the size of the group in which it got no step. */
  const stepless = new Map<number, number>();
  for (const [done, group] of groups.entries()) {
    yield progress(done, group);
    const planned = (isSemiconductor(parts[group[0]]) ? planSemiconductor : planPassives)(
      design,
      group,
      verdicts,
    );
    if (typeof planned !== "string") sections.push(planned);
    else
      for (const index of group) {
        verdicts.set(index, planned);
        stepless.set(index, group.length);
      }
  }
  for (const group of parallelGroups(design, passives, wiresOf(design, isNearlyLink))) {
    if (group.every((index) => (stepless.get(index) ?? group.length) === group.length)) continue;
    yield progress(groups.length, group);
    const planned = planPassives(design, group, verdicts);
    if (typeof planned === "string") continue;
    sections.push(planned);
    for (const index of group) stepless.delete(index);
  }
  for (const chain of chainsOf(design)) {
    if (!chain.parts.every((index) => stepless.has(index))) continue;
    yield progress(groups.length, chain.parts);
    const planned = planChain(design, chain, verdicts);
    if (planned) sections.push(planned);
  }
  return sections;
}
