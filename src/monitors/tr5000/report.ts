/** The table of test steps that ends a run. Its last line is the verdict. */
import { upperCase } from "../../core/text.ts";
import { hasFailed } from "../../cpu/tr5000/engine.ts";
import { formatReading } from "../../cpu/tr5000/quantity.ts";
import type { AnalogResult, Result } from "../../cpu/tr5000/report.ts";
import type { RunState, TesterState } from "../../cpu/tr5000/state.ts";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "S"}`;
}

export function measuredText({ measured, unit, isOverRange }: AnalogResult): string {
  return (isOverRange ? (measured > 0 ? ">" : "<") : "") + formatReading(measured, unit);
}

export function markOf(result: Result): string {
  if (result.kind === "analog" && result.low === null && result.high === null) return "";
  if (!result.failed) return "OK";
  if (result.kind !== "analog") return "BAD";
  return result.measured > (result.high ?? result.measured) ? "HIGH" : "LOW";
}

const figures = (texts: readonly string[]): string => texts.map((text) => text.padStart(9)).join(" ");

const COLUMNS = { test: 6, part: 12, middle: 25, mark: 66 };

/** A long name takes the blanks beside it, so that the figures stay in their columns. */
function row(line: string, test: string, part: string, middle: string, mark: string): string {
  const cells: readonly (readonly [text: string, column: number])[] = [
    [test, COLUMNS.test],
    [part, COLUMNS.part],
    [middle.trimStart(), COLUMNS.middle + middle.search(/\S/)],
    [mark, COLUMNS.mark],
  ];
  return cells.reduce((left, [text, column]) => `${left} `.padEnd(column) + text, line.padStart(5)).trimEnd();
}

function resultRow(result: Result): string {
  const [line, mark] = [String(result.line), markOf(result)];
  if (result.kind === "forced") return row(line, "FLAG", result.part, "FLAGTESTFAIL", mark);
  if (result.kind === "block") {
    const { steps, miss } = result;
    const middle = miss
      ? `LINE ${miss.line}: ${miss.pin} IS ${miss.sensed}, NOT ${miss.expected}`
      : counted(steps, "STEP");
    return row(line, "BLOCK", result.part, middle, mark);
  }
  const { expected, low, high, unit } = result;
  const wanted = [expected, low, high].map((value) => (value === null ? "-" : formatReading(value, unit)));
  return row(line, result.routine, result.part, figures([...wanted, measuredText(result)]), mark);
}

function adviceRows(result: Result): string[] {
  const advice = result.kind === "analog" ? upperCase(result.advice ?? "") : "";
  return advice === "" ? [] : advice.split(/(?<=\.) /).map((sentence) => " ".repeat(COLUMNS.part) + sentence);
}

/** What explains a verdict that the rows alone would not. */
function remarks({ bench }: TesterState, run: RunState): string[] {
  const { results, omitted } = run.report;
  const isUnheeded = !hasFailed(run) && !run.error && results.some(({ failed }) => failed);
  return [
    omitted > 0 && `${counted(omitted, "MORE STEP")} NOT LISTED`,
    ...run.streams.map(({ name }) => `${name} WAS LEFT OPEN`),
    bench.board.kind === "none" &&
      results.some(({ kind }) => kind !== "forced") &&
      "NOTHING IS ON THE FIXTURE. DUT NAME, OR --dut, PUTS A BOARD OR A CHIP THERE",
    isUnheeded && "THE PROGRAM DEALT WITH THE MISSES ABOVE ITSELF",
  ].filter((remark) => remark !== false);
}

export function verdictOf(run: RunState): "PASS" | "FAIL" {
  return run.error || hasFailed(run) ? "FAIL" : "PASS";
}

export function reportLines(state: TesterState): string[] {
  const { run, status } = state;
  if (!run) return [];
  const rows = run.report.results.flatMap((result) => [resultRow(result), ...adviceRows(result)]);
  const heading = row(
    "LINE",
    "TEST",
    "PART",
    figures(["EXPECTED", "LOW LIM", "HIGH LIM", "MEASURED"]),
    "RESULT",
  );
  const table = rows.length > 0 ? [heading, ...rows] : [];
  const printout = (run.report.printout.match(/[^\r\n]+/g) ?? []).map((line) => `LPT: ${line}`);
  return [
    ...table,
    ...printout,
    ...remarks(state, run),
    status === "ended" ? verdictOf(run) : "NOT FINISHED",
  ];
}
