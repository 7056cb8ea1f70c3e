/** Commands that look at and change variables, registers and memory. */

import { EXIT, UserError } from "../../core/errors.ts";
import { inlineText } from "../../core/text.ts";
import { type Place, placeNamed, placesFrom, registersOf } from "../debugger/places.ts";
import { parseCount, sameValue } from "../debugger/values.ts";
import { splitWords } from "../scripts/words.ts";
import type { Session } from "../session.ts";
import { type Command, splitFirst, TWO_WORDS_OR_MORE } from "./command.ts";
import { lastOutput } from "./console.ts";

const MAX_EXAMINED = 65_536;

export function placeNames({ runner: { machine } }: Session, words: readonly string[]): string[] {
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
];

function describe(place: Place): string {
  return inlineText(`${place.label} = ${place.format(place.read())}  ${place.remark()}`.trimEnd());
}
