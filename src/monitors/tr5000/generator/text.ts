/** A planned test, as a TRI program for people to read and change. */
import { crc32 } from "node:zlib";
import { hex } from "../../../core/numbers.ts";
import { stemOf } from "../../../core/source.ts";
import { inlineText } from "../../../core/text.ts";
import { FIGURES, METERS, SCAN_MODE } from "../../../cpu/tr5000/meters.ts";
import { formatReading } from "../../../cpu/tr5000/quantity.ts";
import { inNameOrder } from "../../../io/bench/index.ts";
import type { Design, Section } from "./plan.ts";
import type { Step } from "./steps.ts";

export interface Outline {
  readonly shorts: readonly Step[];
  readonly sections: readonly Section[];
  readonly notes: readonly string[];
  readonly coverage: string;
}

const HEADINGS: readonly (readonly [kinds: string, heading: string])[] = [
  ["R", "Resistors"],
  ["C", "Capacitors"],
  ["L", "Coils"],
  ["D", "Diodes"],
  ["QMJ", "Transistors"],
];

/** The checksum tells a program that has been edited from one that may be written afresh. */
const MARK = "// Written by station generate, checksum";
const NO_SUM = "00000000";
const SUMMED = new RegExp(`^${MARK} \\w{8}`, "m");

const COMMENT_WIDTH = 94;

/** The compiler takes 4 MiB, and the steps come first. */
const MAX_NOTES = 5000;

export function coverageLine(tested: number, parts: number): string {
  return `Coverage: ${tested} of ${parts} parts tested (${Math.floor((100 * tested) / Math.max(1, parts))}%)`;
}

function comment(text: string, indent = "  "): string[] {
  const lines =
    inlineText(text).match(
      new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?=\\s|$)|\\S{1,${COMMENT_WIDTH}}`, "g"),
    ) ?? [];
  return lines.map((line) => `${indent}// ${line}`);
}

/** A backslash before the closing quote would escape it. */
const quoted = (text: string): string => `'${inlineText(text).replace(/\\$/, "\\ ").replaceAll("'", "\\'")}'`;

function statement({ routine, mode, label, setup, expected, limits }: Step, nail?: string): string {
  const { needsBom } = METERS[routine];
  const quantity = (value: number): string =>
    quoted(needsBom ? `${value}V` : formatReading(value, "", FIGURES));
  const parameters = [
    `PART=${quoted(label)}`,
    ...(needsBom ? [`BOM=${quantity(setup.turnOn)}`] : []),
    `EXPECT=${quantity(expected)}`,
    `HLIM=${limits.above},LLIM=${limits.below},MODE=${mode},HIN=${nail ?? setup.high},LON=${nail ?? setup.low}`,
    ...setup.guards.map((guard, at) => `G${at + 1}=${guard}`),
  ];
  return `${routine}(${parameters.join(",")});`;
}

/** Nails in a row that excuse nothing share a loop. */
function shortsLines(steps: readonly Step[]): string[] {
  const isPlain = (step: Step | undefined): boolean =>
    step?.mode === SCAN_MODE && step.setup.low === step.setup.high;
  const lines: string[] = [];
  for (let first = 0, last = 0; first < steps.length; first = ++last) {
    while (
      isPlain(steps[last]) &&
      isPlain(steps[last + 1]) &&
      steps[last + 1].setup.high === steps[last].setup.high + 1
    )
      last++;
    const loop = `FOR NAIL=${steps[first].setup.high} TO ${steps[last].setup.high} DO`;
    lines.push(
      last > first ? `  ${loop} ${statement(steps[first], "NAIL")}` : `  ${statement(steps[first])}`,
    );
  }
  return lines;
}

function sectionLines({ steps, remark }: Section): string[] {
  const stepLines = (step: Step): string[] => {
    const isWidened = Math.abs(step.shift) >= 0.5 && !METERS[step.routine].needsBom;
    const shift = `The parts around it move the reading by ${step.shift.toFixed(1)}%, which the limit allows for.`;
    return [...(isWidened ? comment(shift) : []), `  ${statement(step)}`];
  };
  return [...(remark ? comment(remark) : []), ...steps.flatMap(stepLines)];
}

export function programText({ board }: Design, { shorts, sections, notes, coverage }: Outline): string {
  const stem = stemOf(board.name.replace(/[\\/]+$/, ""));
  const ordered = inNameOrder(sections, ({ parts }) => board.parts[parts[0]].name);
  const paragraphs = HEADINGS.flatMap(([kinds, heading]) => {
    const own = ordered.filter(({ parts }) => kinds.includes(board.parts[parts[0]].kind));
    return own.length > 0 ? ["", ...comment(heading), ...own.flatMap(sectionLines)] : [];
  });
  const gaps = [
    ...notes.slice(0, MAX_NOTES),
    ...(notes.length > MAX_NOTES ? [`and ${notes.length - MAX_NOTES} more`] : []),
  ];
  const text = [
    ...comment(
      `The in-circuit test of ${stem}${board.title === "" ? "" : `: ${board.title.slice(0, 200)}`}`,
      "",
    ),
    `${MARK} ${NO_SUM}. 'station board' tells which net is on each nail.`,
    `PROGRAM TEST_${stem.toUpperCase().replace(/\W/g, "_")};`,
    "VAR NAIL:INTEGER;",
    "MAIN",
    ...comment("Shorts. MODE=1 tries HIN against every other nail but LON and the guards. 4 is an open."),
    ...shortsLines(shorts),
    ...paragraphs,
    ...(gaps.length > 0
      ? ["", ...comment("Not tested, or only in part"), ...gaps.flatMap((gap) => comment(gap))]
      : []),
    "",
    `  WRITELN(${quoted(coverage.toUpperCase())});`,
    "END.",
    `// ${coverage}`,
    "",
  ].join("\n");
  return withSum(text);
}

function withSum(text: string): string {
  const blank = text.replace(SUMMED, `${MARK} ${NO_SUM}`);
  return blank.replace(SUMMED, `${MARK} ${hex(crc32(blank), NO_SUM.length)}`);
}

export function isUnchanged(text: string): boolean {
  return SUMMED.test(text) && withSum(text) === text;
}
