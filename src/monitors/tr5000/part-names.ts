/** Checks each PART= of a test that has run against the board. */
import type { Diagnostic } from "../../core/diagnostics.ts";
import type { TesterState } from "../../cpu/tr5000/state.ts";
import { type Board, partName } from "../../io/bench/index.ts";
import { SHORTS_LABEL } from "./generator/shorts.ts";

const MAX_WARNINGS = 20;

/** Its parts with and without an exporter's letter, its packs and subcircuits, and its nets. */
function namesOn({ parts, openParts = [], nodes }: Board): Set<string> {
  const spellings = ({ name }: { name: string }): string[] =>
    [name, name.split(".", 1)[0]].flatMap((each) => [
      each,
      each.replace(/^X(?=\D)|^M(?=Q)|^(.)(?=\1)/, ""),
      each.replace(/^X/, "U"),
    ]);
  return new Set([
    SHORTS_LABEL,
    "...",
    ...nodes.filter((net) => !/^\d+$/.test(net)),
    ...[...parts, ...openParts].flatMap(spellings),
  ]);
}

/** A name may have more after it, as 'Q1-BCE' has, and several may be joined by || or +. */
function strangerIn(label: string, names: ReadonlySet<string>): string | undefined {
  const isKnown = (text: string): boolean => {
    const name = partName(text);
    return [...name.matchAll(/[^\p{L}\d]|$/gu)].some(({ index }) => names.has(name.slice(0, index)));
  };
  return names.has(partName(label))
    ? undefined
    : label.split(/\|\||\/\/|\+(?=[A-Z.])/i).find((each) => !isKnown(each));
}

export function partWarnings({ run, bench: { board } }: TesterState): Diagnostic[] {
  if (!run || board.kind !== "board") return [];
  const names = namesOn(board);
  const warnings = new Map<string, Diagnostic>();
  for (const result of run.report.results) {
    const stranger =
      result.kind === "analog" && result.routine !== "MV" ? strangerIn(result.part, names) : undefined;
    if (stranger === undefined || warnings.has(stranger) || warnings.size >= MAX_WARNINGS) continue;
    const explanation = `${board.name} has no part '${stranger}'`;
    warnings.set(stranger, {
      severity: "warning",
      file: run.program.source.name,
      line: result.line,
      column: 1,
      explanation,
    });
  }
  return [...warnings.values()];
}
