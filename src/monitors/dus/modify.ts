/** MODIFY (3.17): a key letter typed under the listed statement edits that column. */
import type { Dialogue } from "../../core/dialogue.ts";
import { MAX_LINE_LENGTH } from "../../core/limits.ts";
import { upperCase } from "../../core/text.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import { LINE_RULES } from "../../cpu/aid/processor.ts";
import { numberOf } from "../../langs/aid/compiler.ts";
import { listedText } from "../../langs/aid/source.ts";
import { type Statement, statementNumbered } from "../../langs/aid/statement.ts";
import type { Workspace } from "./workspace.ts";

/** Each gets the text from its column on, and what was typed after its letter. */
const EDITS: Readonly<Record<string, (text: string, typed: string) => string>> = {
  I: (text, typed) => typed + text,
  R: (text, typed) => typed + text.slice(typed.length),
  D(text, typed) {
    const marks = `D${/^[D ]*/.exec(upperCase(typed))?.[0] ?? ""}`;
    return text
      .split("")
      .filter((_, at) => marks[at] !== "D")
      .join("");
  },
};

export function* modify(workspace: Workspace, statements: readonly Statement[]): Dialogue {
  for (const statement of statements) {
    // An earlier statement of the range may have been given this one's number.
    const isResident = statementNumbered(workspace.statements, statement.number) === statement;
    if (isResident && !(yield* edit(workspace, statement))) return;
  }
}

/** False if the operator aborts. */
function* edit(workspace: Workspace, statement: Statement): Dialogue<boolean> {
  const { console } = workspace;
  let text = listedText(workspace.statements, statement);
  for (;;) {
    console.line(text);
    const typed = yield* console.ask("", LINE_RULES);
    const column = typed.search(/\S/);
    const letter = upperCase(typed[column] ?? "");
    if (letter === "A") return false;
    if (letter in EDITS) {
      text = (
        text.slice(0, column).padEnd(column) + EDITS[letter](text.slice(column), typed.slice(column + 1))
      ).slice(0, MAX_LINE_LENGTH);
    } else if (letter !== "" && letter !== "J")
      console.line("I, R OR D UNDER THE COLUMN; RETURN, J OR A TO FINISH");
    else if (yield* finish(workspace, statement, text, letter === "J")) return true;
  }
}

function finish(workspace: Workspace, old: Statement, text: string, joins: boolean): Dialogue<boolean> {
  return workspace.checking(text, 0, (): undefined => {
    try {
      if (numberOf(text).number === undefined)
        throw new Fault("statementNumber", "the statement has lost its number");
      const statement = workspace.compile(text, joins ? undefined : old.number);
      if (!joins) workspace.replace(old.number, old.number);
      workspace.enter(statement);
    } catch (error) {
      // The circumflex needs the statement just above it.
      workspace.console.line(text);
      throw error;
    }
  });
}
