/** The SEARCH command (5.3.3.4): a line is typed as far as a character, and can be changed there. */
import type { Dialogue } from "../../../core/dialogue.ts";
import { upperCase } from "../../../core/text.ts";
import { FORM_FEED, RETURN, readKey, typeText } from "../console.ts";
import type { System } from "../system.ts";
import { type Edit, rangeOf } from "./context.ts";
import { replaceLines } from "./state.ts";
import { BELL, LINE_FEED, typeInto } from "./text-mode.ts";

interface Search {
  readonly system: System;
  wanted: string;
}

export function* search(edit: Edit): Dialogue {
  const { system, editor } = edit;
  const [first, last] = rangeOf(edit);
  const originals = editor.lines.slice(first - 1, last);
  const state: Search = { system, wanted: yield* readKey(system) };
  let place = first;
  for (const original of originals) {
    const revised = yield* searchLine(state, original);
    if (revised.length > 1 || revised[0] !== original) replaceLines(editor, place, 1, revised);
    place += revised.length;
  }
}

/** Returns what takes the line's place: a line feed divides it. */
function* searchLine(state: Search, original: string): Dialogue<string[]> {
  const { system } = state;
  const finished: string[] = [];
  let [typed, rest] = ["", original];
  for (;;) {
    const found = upperCase(rest).indexOf(state.wanted);
    const passed = found < 0 ? rest : rest.slice(0, found + 1);
    typeText(system, passed);
    [typed, rest] = [typed + passed, rest.slice(passed.length)];
    let key = found < 0 ? RETURN : yield* readKey(system);
    for (; key !== RETURN && key !== FORM_FEED && key !== BELL; key = yield* readKey(system)) {
      if (key === LINE_FEED) {
        system.teletype.line();
        finished.push(typed);
        typed = "";
      } else typed = typeInto(system, typed, key);
    }
    if (key === BELL) state.wanted = yield* readKey(system);
    if (key === RETURN) {
      system.teletype.line();
      return [...finished, typed];
    }
  }
}
