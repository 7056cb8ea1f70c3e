/** The record of a test: a row for each measurement, block and FLAGTESTFAIL. */

export type Result = AnalogResult | BlockResult | ForcedResult;

export interface AnalogResult {
  readonly kind: "analog";
  readonly line: number;
  readonly failed: boolean;
  readonly routine: string;
  readonly part: string;
  readonly unit: string;
  readonly expected: number;
  /** Null for a limit that is ignored. */
  readonly low: number | null;
  readonly high: number | null;
  readonly measured: number;
  /** The reading is the end of the meter's range. */
  readonly isOverRange: boolean;
  /** For a step that failed: the cause, where the board shows one. */
  readonly advice?: string;
}

export interface BlockResult {
  readonly kind: "block";
  readonly line: number;
  readonly failed: boolean;
  readonly part: string;
  readonly steps: number;
  /** The first step that failed. */
  readonly miss: Miss | null;
}

export interface Miss {
  readonly line: number;
  readonly pin: string;
  readonly expected: string;
  readonly sensed: string;
}

export interface ForcedResult {
  readonly kind: "forced";
  readonly line: number;
  readonly failed: true;
  readonly part: string;
}

export interface Report {
  results: Result[];
  /** Those that came after the report was full. */
  omitted: number;
  /** The end of what LPT has printed with no file attached. A plain console shows it nowhere else. */
  printout: string;
}

/** Failures have room of their own, so that a long run of passes cannot hide one. */
const MAX_RESULTS = 4000;
const ROOM_FOR_FAILURES = 500;
const MAX_PRINTOUT = 2000;

export function newReport(): Report {
  return { results: [], omitted: 0, printout: "" };
}

export function recordPrinting(report: Report, text: string): void {
  const all = report.printout + text;
  report.printout = all.length > MAX_PRINTOUT ? `...${all.slice(-MAX_PRINTOUT)}` : all;
}

/** A block that passes again and again, with nothing between, keeps one row, and so does a shorts test. */
export function record(report: Report, result: Result, isScan = false): void {
  const { results } = report;
  const last = results.at(-1);
  if (isScan && !result.failed && last?.kind === "analog" && !last.failed && last.part === result.part)
    return;
  if (
    report.omitted === 0 &&
    result.kind === "block" &&
    last?.kind === "block" &&
    last.part === result.part &&
    !last.failed &&
    !result.failed
  )
    results[results.length - 1] = Object.freeze({ ...last, steps: last.steps + result.steps });
  else if (results.length < MAX_RESULTS + (result.failed ? ROOM_FOR_FAILURES : 0))
    results.push(Object.freeze(result));
  else report.omitted++;
}
