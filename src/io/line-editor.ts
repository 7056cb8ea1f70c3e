/** The Teletype editor of the monitors whose own editor is lost. It is ours; docs/keys.md describes it. */
import type { Dialogue } from "../core/dialogue.ts";
import type { HelpEntry, HelpPage } from "../core/machine.ts";
import { upperCase } from "../core/text.ts";
import { PLAIN_LINE_RULES, type Teletype } from "./teletype.ts";

/** The file being edited. It is read again for every command, since the EDITOR pane may save it meanwhile. */
export interface EditedFile {
  read(): string;
  write(text: string): void;
}

interface Edit {
  readonly teletype: Teletype;
  /** Line numbers from 1, already checked against the file. */
  readonly first: number;
  readonly last: number;
  readonly argument: string;
  lines(): string[];
  splice(at: number, count: number, added: readonly string[]): void;
}

interface EditCommand extends HelpEntry {
  readonly needsLine: boolean;
  run(edit: Edit): Dialogue | undefined;
}

const COMMANDS: Readonly<Record<string, EditCommand>> = {
  L: { usage: "L [m[,n]]", summary: "list the file, or lines m to n", needsLine: false, run: list },
  A: {
    usage: "A",
    summary: "add lines at the end; a line with only a period ends them",
    needsLine: false,
    run: (edit) => enter(edit, edit.lines().length),
  },
  I: {
    usage: "I m",
    summary: "insert lines before line m",
    needsLine: true,
    run: (e) => enter(e, e.first - 1),
  },
  C: { usage: "C m[,n]", summary: "replace lines m to n", needsLine: true, run: change },
  D: { usage: "D m[,n]", summary: "delete lines m to n", needsLine: true, run: remove },
  S: { usage: "S m[,n] /old/new/", summary: "substitute in lines m to n", needsLine: true, run: substitute },
};

export const LINE_EDITOR_HELP: HelpPage = {
  title: "Line editor",
  entries: [
    ...Object.values(COMMANDS),
    { usage: "E", summary: "leave; every change is already on the disk" },
  ],
};

/** Edits until the operator leaves. A new file starts in input mode. */
export function* editLines(teletype: Teletype, file: EditedFile): Dialogue {
  const lines = (): string[] => file.read().split("\n").slice(0, -1);
  const splice: Edit["splice"] = (at, count, added) => {
    const all = lines();
    file.write([...all.slice(0, at), ...added, ...all.slice(at + count), ""].join("\n"));
  };
  teletype.line(`${lines().length} LINES. H FOR HELP, E TO LEAVE`);
  if (lines().length === 0) yield* enter({ teletype, first: 1, last: 0, argument: "", lines, splice }, 0);
  for (;;) {
    const typed = (yield* teletype.ask("EDIT> ", PLAIN_LINE_RULES)).trim();
    const [, word, from, to, argument] =
      /^([a-z]*)\s*(?:(\d+)(?:\s*,\s*(\d+))?)?\s*(.*)$/is.exec(typed) ?? [];
    const letter = upperCase(word.slice(0, 1));
    if (letter === "E" || letter === "Q") return;
    const command = COMMANDS[letter];
    const count = lines().length;
    const first = Number(from ?? 1);
    const last = Number(to ?? from ?? count);
    if (!command) {
      if (typed !== "") for (const entry of LINE_EDITOR_HELP.entries) teletype.line(helpLine(entry));
    } else if (from === undefined && command.needsLine) teletype.line(`WHICH LINE? ${command.usage}`);
    else if (from !== undefined && (first < 1 || last < first || last > count)) {
      teletype.line(`NO SUCH LINES: THE FILE HAS ${count}`);
    } else yield* command.run({ teletype, first, last, argument, lines, splice }) ?? [];
  }
}

/** One row of a monitor's printed help. */
export function helpLine({ usage, summary }: HelpEntry): string {
  return `${usage.padEnd(20)} ${summary}`;
}

const numbered = (line: number): string => `${String(line).padStart(4)} `;

function list({ teletype, first, last, lines }: Edit): undefined {
  const all = lines();
  for (let line = first; line <= last; line++) teletype.line(numbered(line) + all[line - 1]);
}

function* enter({ teletype, splice }: Edit, after: number): Dialogue {
  teletype.line("INPUT. END WITH A PERIOD ALONE");
  for (let at = after; ; at++) {
    const line = yield* teletype.ask(numbered(at + 1), PLAIN_LINE_RULES);
    if (line.trim() === ".") return;
    splice(at, 0, [line]);
  }
}

function remove({ first, last, splice }: Edit): undefined {
  splice(first - 1, last - first + 1, []);
}

function* change(edit: Edit): Dialogue {
  remove(edit);
  yield* enter(edit, edit.first - 1);
}

function substitute(edit: Edit): undefined {
  const { teletype, first, last, argument } = edit;
  const [, old, replacement] = argument.split(argument[0] ?? "/");
  const before = edit.lines().slice(first - 1, last);
  if (!old || replacement === undefined) teletype.line(`WRITE IT AS ${COMMANDS.S.usage}`);
  else if (!before.some((line) => line.includes(old))) teletype.line("NOT FOUND");
  else {
    const after = before.map((line) => line.split(old).join(replacement));
    edit.splice(first - 1, before.length, after);
    list(edit);
  }
}
