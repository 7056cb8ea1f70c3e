/** Commands that look at and change variables, registers and memory, and that set breakpoints. */

import { EXIT, UserError } from "../../core/errors.ts";
import { formatWord } from "../../core/numbers.ts";
import { inlineText } from "../../core/text.ts";
import { type Place, placeNamed, placesFrom, registersOf } from "../debugger/places.ts";
import { parseAddress, parseCount, sameValue } from "../debugger/values.ts";
import type { Runner } from "../running/runner.ts";
import { splitWords } from "../scripts/words.ts";
import type { Session } from "../session.ts";
import { type Command, ONE_WORD, ONE_WORD_AT_MOST, splitFirst, TWO_WORDS_OR_MORE } from "./command.ts";
import { lastOutput } from "./console.ts";

const MAX_EXAMINED = 65_536;

function placeNames({ runner: { machine } }: Session, words: readonly string[]): string[] {
  if (words.length > 0) return [];
  return [...machine.inspection.variables(), ...registersOf(machine)].map(({ name }) => name);
}

export const INSPECTING_COMMANDS: readonly Command[] = [
  {
    name: "examine",
    usage: "examine X [COUNT]",
    summary: "show a variable (A, AA(3)), a register ($A if a variable hides it) or memory",
    form: /^\S+(\s+\S+)?$/,
    complete: placeNames,
    run({ session, argument }) {
      const [name, count] = splitFirst(argument);
      const first = placeNamed(session.runner.logged, name);
      const wanted = count === "" ? first.usualCount : parseCount(count, "count");
      if (wanted > MAX_EXAMINED) throw new UserError(`examine shows at most ${MAX_EXAMINED} values at once`);
      session.emit("reply", placesFrom(first, wanted).map(describe).join("\n"));
    },
  },
  {
    name: "deposit",
    usage: "deposit X VALUE...",
    summary: "change X, and the elements or words after it",
    form: TWO_WORDS_OR_MORE,
    complete: placeNames,
    run({ session, argument }) {
      const [place, ...values] = splitWords(argument);
      session.runner.give({ kind: "deposit", place, values });
    },
  },
  {
    name: "assert",
    usage: "assert X VALUE",
    summary: "fail unless X has that value",
    form: TWO_WORDS_OR_MORE,
    complete: placeNames,
    run({ session: { runner }, argument }) {
      const [name, text] = splitFirst(argument);
      const place = placeNamed(runner.logged, name);
      const actual = place.read();
      if (sameValue(actual, place.parse(text), place.bits)) return;
      throw new UserError(
        `wanted ${place.label} to be ${text}, but it is ${place.format(actual)}\n${lastOutput(runner)}`,
        EXIT.failed,
      );
    },
  },
  {
    name: "break",
    usage: "break [LINE|@ADDRESS]",
    summary: "stop before that line or address; alone, list the breakpoints and watches",
    form: /^(@\s*)?\S*$/,
    run({ session, argument }) {
      if (argument.trim() === "") session.emit("reply", listStops(session.runner));
      else {
        const [set, place] = breakpointIn(session.runner, argument.trim());
        set.add(place);
        if (set === session.runner.timeline.breakpoints.lines && !mayHaveLine(session.runner, place))
          session.emit(
            "notice",
            `line ${place} of this program is empty or missing; the breakpoint is set all the same`,
            true,
          );
      }
    },
  },
  {
    name: "watch",
    usage: "watch X",
    summary: "stop after X changes",
    form: ONE_WORD,
    complete: placeNames,
    run({ session, argument }) {
      const { runner } = session;
      const name = argument.trim().toUpperCase();
      try {
        placeNamed(runner.logged, name);
      } catch (error) {
        // A variable may be watched before its program, or its block, has begun.
        if (!(error instanceof UserError) || !/^&?[A-Z][\w#$]*([([]\d+[)\]])?$/.test(name)) throw error;
        session.emit("notice", `there is no ${name} now; it is watched from when there is`, true);
      }
      runner.timeline.breakpoints.watches.add(name);
      runner.timeline.watchFromHere();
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
      else if (!breakpoints.watches.delete(text)) {
        const [set, place] = /^[@\d]/.test(text) ? breakpointIn(runner, text) : [];
        if (!set?.delete(place ?? 0)) throw new UserError(`there is no breakpoint or watch at ${text}`);
      }
      runner.timeline.watchFromHere();
    },
  },
];

function describe(place: Place): string {
  return inlineText(`${place.label} = ${place.format(place.read())}  ${place.remark()}`.trimEnd());
}

function breakpointIn(
  { timeline: { breakpoints }, definition }: Runner,
  text: string,
): [Set<number>, number] {
  if (text.startsWith("@"))
    return [breakpoints.addresses, parseAddress(text.slice(1).trim(), definition.radix)];
  return [breakpoints.lines, parseCount(text, "line")];
}

/** False only when the document is the running program, and has no text on that line. */
function mayHaveLine({ machine: { documents } }: Runner, line: number): boolean {
  const rows = documents.document().text.split("\n");
  return (
    documents.runningRow() === 0 ||
    rows.some((text, row) => text.trim() !== "" && documents.lineOfRow(row + 1) === line)
  );
}

function listStops({ timeline: { breakpoints }, definition }: Runner): string {
  const stops = [
    ...[...breakpoints.lines].map((line) => `break ${line}`),
    ...[...breakpoints.addresses].map((address) => `break @${formatWord(address, 15, definition.radix)}`),
    ...[...breakpoints.watches].map((name) => `watch ${inlineText(name)}`),
  ];
  return stops.join("\n") || "no breakpoints or watches";
}
