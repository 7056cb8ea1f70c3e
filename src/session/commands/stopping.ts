/** Commands that set and clear breakpoints and watches. */
import { UserError } from "../../core/errors.ts";
import { formatWord } from "../../core/numbers.ts";
import { inlineText } from "../../core/text.ts";
import type { Site } from "../debugger/breakpoints.ts";
import { parseCondition, testOf } from "../debugger/conditions.ts";
import { type Place, placeNamed } from "../debugger/places.ts";
import { parseAddress, parseCount } from "../debugger/values.ts";
import type { Runner } from "../running/runner.ts";
import type { Session } from "../session.ts";
import { type Command, ONE_WORD, ONE_WORD_AT_MOST } from "./command.ts";
import { placeNames } from "./inspecting.ts";

const BREAK_FORM = /^(?:(@\s*\S*|\S+)(?:\s+if\s+(.+))?)?$/is;

export const STOPPING_COMMANDS: readonly Command[] = [
  {
    name: "break",
    usage: "break [LINE|@ADDRESS] [if X OP VALUE]",
    summary: "stop before that line or address; alone, list the breakpoints and watches",
    form: BREAK_FORM,
    complete: (session, words) => [[], ["if"], placeNames(session, [])][words.length] ?? [],
    run({ session, argument }) {
      const [, site, condition] = BREAK_FORM.exec(argument.trim()) ?? [];
      if (site === undefined) session.emit("reply", listStops(session.runner));
      else setBreakpoint(session, siteIn(session.runner, site), condition);
    },
  },
  {
    name: "watch",
    usage: "watch X",
    summary: "stop after X changes",
    form: ONE_WORD,
    complete: placeNames,
    run({ session, argument }) {
      const { timeline } = session.runner;
      const name = argument.trim().toUpperCase();
      placeToCome(session, name, "it is watched from when there is");
      timeline.breakpoints.watch(name);
      timeline.watchFromHere();
    },
  },
  {
    name: "clear",
    usage: "clear [LINE|@ADDRESS|X]",
    summary: "remove every breakpoint and watch, or one",
    form: ONE_WORD_AT_MOST,
    run({ session: { runner }, argument }) {
      const text = argument.trim().toUpperCase();
      const { breakpoints } = runner.timeline;
      if (text === "") breakpoints.clear();
      else if (
        !breakpoints.remove(text) &&
        !(/^[@\d]/.test(text) && breakpoints.remove(siteIn(runner, text)))
      )
        throw new UserError(`there is no breakpoint or watch at ${text}`);
      runner.timeline.watchFromHere();
    },
  },
];

function setBreakpoint(session: Session, site: Site, conditionText: string | undefined): void {
  const { runner } = session;
  const condition = conditionText === undefined ? undefined : parseCondition(conditionText);
  const place = condition && placeToCome(session, condition.name, "the condition is false until there is");
  // A value that does not suit the place is refused now, and not passed over in the run.
  if (place) testOf(condition, place);
  runner.timeline.breakpoints.set(site, condition);
  if (site.kind === "lines" && !mayHaveLine(runner, site.at))
    session.emit(
      "notice",
      `line ${site.at} of this program is empty or missing; the breakpoint is set all the same`,
      true,
    );
}

/** A variable may be named before its program, or its block, has begun. That gets a warning, and no place. */
function placeToCome(session: Session, name: string, consequence: string): Place | undefined {
  try {
    return placeNamed(session.runner.logged, name);
  } catch (error) {
    if (!(error instanceof UserError) || !/^&?[A-Z][\w#$]*([([]\d+[)\]])?$/.test(name)) throw error;
    session.emit("notice", `there is no ${name} now; ${consequence}`, true);
    return undefined;
  }
}

function siteIn({ definition }: Runner, text: string): Site {
  if (text.startsWith("@"))
    return { kind: "addresses", at: parseAddress(text.slice(1).trim(), definition.radix) };
  return { kind: "lines", at: parseCount(text, "line") };
}

/** False only when the document is the running program, and has no text on that line. */
function mayHaveLine({ machine: { documents } }: Runner, line: number): boolean {
  const rows = documents.document().text.split("\n");
  return (
    documents.runningRow() === 0 ||
    rows.some((text, row) => text.trim() !== "" && documents.lineOfRow(row + 1) === line)
  );
}

function listStops({ timeline, definition }: Runner): string {
  const commands = timeline.breakpoints.commands((address) => formatWord(address, 15, definition.radix));
  return commands.map((command) => inlineText(command)).join("\n") || "no breakpoints or watches";
}
