/** Which of the board's parts the steps test. A maker's model or a pack is one part, however many elements it has. */
import { elementsByWhole, endsOf, isSemiconductor, listed, mainElement } from "../../../io/bench/index.ts";
import { missedInModel } from "./faults.ts";
import type { Design, Section, Verdicts } from "./plan.ts";

/** The reason is "" for a part that is tested. */
export function verdictsByPart(
  { board, analog }: Design,
  verdicts: Verdicts,
  sections: readonly Section[],
): { name: string; reason: string }[] {
  const wholes = [...elementsByWhole(board)];
  const sectionOf = new Map(sections.flatMap((section) => section.parts.map((index) => [index, section])));
  const firstGap = (elements: readonly number[]): string => {
    const gap = elements.find((index) => verdicts.get(index));
    return gap === undefined ? "" : `of its element ${board.parts[gap].name}, ${verdicts.get(gap)}`;
  };
  const ofWholes = wholes.map(([whole, elements]) => {
    const { name, kind } = whole;
    const ends = endsOf(board, whole, elements);
    const steps = [...new Set(elements.flatMap((index) => sectionOf.get(index)?.steps ?? []))];
    if (kind === "model" && ends.length === 2 && steps.length > 0) {
      const missed = missedInModel(
        board,
        analog,
        { elements, ends, main: mainElement(board, whole, elements) },
        steps,
      );
      return {
        name,
        reason: missed.length > 0 ? `among the parts around it, ${listed(missed)} would pass` : "",
      };
    }
    const semiconductors = elements.filter((index) => isSemiconductor(board.parts[index]));
    return { name, reason: firstGap(semiconductors.length > 0 ? semiconductors : elements) };
  });
  const inWholes = new Set(wholes.flatMap(([, elements]) => elements));
  return [
    ...[...verdicts]
      .filter(([index]) => !inWholes.has(index))
      .map(([index, reason]) => ({ name: board.parts[index].name, reason })),
    ...ofWholes,
    ...(board.openParts ?? []),
  ];
}
