/** Commands that tell where a program is, and where it has spent its time. */
import { formatDuration } from "../../core/duration.ts";
import { UserError } from "../../core/errors.ts";
import { inlineText } from "../../core/text.ts";
import type { Profile } from "../debugger/profile.ts";
import { parseCount } from "../debugger/values.ts";
import type { Runner } from "../running/runner.ts";
import { type Command, NOTHING, ONE_WORD_AT_MOST } from "./command.ts";

const USUAL_PROFILE_ROWS = 10;
/** Of a deep recursion, `where` shows the two ends. */
const CALLS_AT_EACH_END = 20;

export const REPORT_COMMANDS: readonly Command[] = [
  {
    name: "where",
    usage: "where",
    summary: "list the calls in progress, innermost first",
    form: NOTHING,
    run: ({ session }) => void session.emit("reply", listCalls(session.runner)),
  },
  {
    name: "profile",
    usage: "profile [N]",
    summary: "list the lines of this run that have run most, with counts and emulated time",
    form: ONE_WORD_AT_MOST,
    runs: true,
    async run({ session, argument }) {
      const { runner } = session;
      const rows = argument.trim() === "" ? USUAL_PROFILE_ROWS : parseCount(argument.trim(), "count");
      const profile = runner.timeline.profile();
      if (await runner.count(profile)) session.emit("reply", listProfile(runner, profile, rows));
    },
  },
];

function listCalls(runner: Runner): string {
  const { program, tracing } = runner.machine;
  if (!runner.isUnderWay) throw new UserError("no program is running or halted, so there are no calls");
  const callers = tracing.calls();
  const textOf = sourceLines(runner);
  const places = [{ line: program.line(), address: program.address() }, ...callers];
  const rows = places.map(({ line, address }, at) => {
    const inside = callers[at]?.called;
    return [
      `${at === 0 ? "at" : "from"} ${runner.spellPlace(line, address)}`,
      inside ? `in ${inside}` : "",
      textOf(line),
    ];
  });
  const hidden = rows.length - 2 * CALLS_AT_EACH_END;
  if (hidden > 1) rows.splice(CALLS_AT_EACH_END, hidden, [`${hidden} more`, "", ""]);
  return table(rows, 0);
}

function listProfile(runner: Runner, profile: Profile, most: number): string {
  const tallies = profile.tallies().sort((a, b) => b.count - a.count || b.time - a.time || a.line - b.line);
  if (tallies.length === 0) return "no statement has run yet";
  const total = tallies.reduce((sum, { time }) => sum + time, 0);
  const textOf = sourceLines(runner);
  const rows = tallies
    .slice(0, most)
    .map(({ line, address, count, time }) => [
      String(count),
      formatDuration(Number(time.toPrecision(3))),
      `${Math.round((100 * time) / (total || 1))}%`,
      runner.spellPlace(line, address),
      textOf(line),
    ]);
  const ran = profile.counts();
  const lines = runner.machine.tracing.codeLines();
  const share =
    lines.length > 0
      ? `; ${lines.filter(({ line }) => ran.has(line)).length} of ${lines.length} lines ran`
      : "";
  const summary = `${profile.steps - profile.from} statements${profile.isWhole ? "" : " since the history starts"}${share}`;
  return `${table([["count", "time", "", "", ""], ...rows], 3)}\n${summary}`;
}

/** The text of each line, if the document is the program. */
function sourceLines({ machine: { documents, tracing }, isUnderWay }: Runner): (line: number) => string {
  const rows = documents.document().text.split("\n");
  const texts = new Map(rows.map((text, row) => [documents.lineOfRow(row + 1), text]));
  const hasEveryLine = tracing.codeLines().every(({ line }) => texts.get(line)?.trim());
  const isProgram = isUnderWay ? documents.runningRow() > 0 : hasEveryLine;
  return (line) =>
    isProgram && line > 0 ? inlineText(texts.get(line)?.trim().replace(/\s+/g, " ") ?? "") : "";
}

/** The first `numbers` columns are set to the right. */
function table(rows: readonly (readonly string[])[], numbers: number): string {
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const cells = (row: readonly string[]): string[] =>
    row.map((cell, at) => (at < numbers ? cell.padStart(widths[at]) : cell.padEnd(widths[at])));
  return rows.map((row) => cells(row).filter(Boolean).join("  ").trimEnd()).join("\n");
}
