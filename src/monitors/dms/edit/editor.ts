/** EDIT, the Disk System Editor (5.3.3): its opening questions, and command mode. */
import type { Dialogue } from "../../../core/dialogue.ts";
import type { HelpEntry } from "../../../core/machine.ts";
import { isPrinting, RETURN, RUBOUT, readKey } from "../console.ts";
import { askInputs, askOption, askOutput } from "../decoder.ts";
import { isFileStructured } from "../directory.ts";
import { readText } from "../streams.ts";
import type { System, SystemProgram } from "../system.ts";
import { COMMANDS, list } from "./commands.ts";
import { type Edit, EditError, Refusal } from "./context.ts";
import type { EditorState } from "./state.ts";
import { BACK_ARROW, LINE_FEED } from "./text-mode.ts";

const ALT_MODE = "\x1b";
const LONGEST_COMMAND = 72;

/** The keys that list a neighbour of the current line, and which. */
const STEPS: ReadonlyMap<string, number> = new Map([
  [LINE_FEED, 1],
  [ALT_MODE, 1],
  [">", 1],
  ["<", -1],
]);

const KEYS: readonly HelpEntry[] = [
  { usage: ".  /", summary: "the current line and the last, as in .-1,.+1L" },
  { usage: "=  :", summary: "type the value of what comes before" },
  { usage: ">  <", summary: "list the next line (also Ctrl-J and Esc), or the one before" },
  { usage: "RUBOUT  _", summary: "in text, take back a character, or the line; in a command, cancel it" },
  { usage: "Ctrl-L", summary: "end the text; in a search, go to the next match" },
  { usage: "Ctrl-G", summary: "in a search, look for the character typed next; twice, finish" },
  { usage: "*OPT-B  D  C", summary: "keep runs of blanks in the input; delete the input; both" },
];

export const EDIT: SystemProgram = {
  summary: "write or change an ASCII file",
  help: [...Object.values(COMMANDS), ...KEYS],
  *run(system): Dialogue<"again" | undefined> {
    const { monitor } = system.state;
    if (monitor.editor) yield* command(system, monitor.editor);
    else monitor.editor = yield* open(system);
    system.teletype.line();
    return monitor.editor ? "again" : undefined;
  },
};

function* open(system: System): Dialogue<EditorState> {
  const output = (yield* askOutput(system, "ASCII")) ?? null;
  const [input = null] = yield* askInputs(system, "ASCII", 1);
  const option = yield* askOption(system);
  return {
    output,
    input,
    keepsBlanks: option === "B" || option === "C",
    deletesInput: option === "D" || option === "C",
    unread: input && isFileStructured(input) ? yield* readText(system, input) : "",
    written: "",
    lines: Object.freeze([]),
    current: 0,
  };
}

function* command(system: System, editor: EditorState): Dialogue {
  system.teletype.print("*");
  try {
    yield* readAndObey(system, editor);
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    system.teletype.print(error instanceof Refusal ? "?" : "\n?");
  }
}

/** As in DEC's editor, anything but Return after the command's letter is refused as soon as it is typed. */
function* readAndObey(system: System, editor: EditorState): Dialogue {
  const { teletype } = system;
  let [typed, letter] = ["", ""];
  for (;;) {
    const key = yield* readKey(system);
    if (isPrinting(key)) teletype.print(key);
    if (key === RETURN) break;
    if (key === RUBOUT || key === BACK_ARROW) throw new Refusal();
    if (key === " " || !(isPrinting(key) || STEPS.has(key))) continue;
    if (letter !== "" || typed.length >= LONGEST_COMMAND) throw new EditError();
    const step = STEPS.get(key);
    if (step)
      return yield* list(withArguments(system, editor, ""), editor.current + step, editor.current + step);
    if (key === "=" || key === ":") return typeValue(withArguments(system, editor, typed));
    if (/[\d.,/$+-]/.test(key)) typed += key;
    else letter = key;
  }
  if (letter === "" && typed === "") return;
  teletype.line();
  const edit = withArguments(system, editor, typed);
  if (!(letter in COMMANDS) || (edit.target !== undefined && letter !== "M")) throw new EditError();
  yield* COMMANDS[letter].run(edit) ?? [];
}

function typeValue({ system, last = 0 }: Edit): void {
  if (last < 0) throw new EditError();
  system.teletype.print(String(last).padStart(4, "0"));
}

function withArguments(system: System, editor: EditorState, typed: string): Edit {
  const parts = /^(?:([^,$]*),)?([^,$]*)(?:\$([^,$]*))?$/.exec(typed);
  if (!parts) throw new EditError();
  const [first, last, target] = parts.slice(1).map((part) => (part ? evaluate(editor, part) : undefined));
  return { system, editor, first, last, target };
}

/** The manual prints `+1` for `.+1` (5.3.3.5 g) and `/+` for `/+1` (5.3.3.4), so both are read that way. */
function evaluate(editor: EditorState, expression: string): number {
  const whole = expression.replace(/^(?=[+-])/, ".").replace(/(?<=[+-])$/, "1");
  if (!/^(\d{1,9}|[./])([+-](\d{1,9}|[./]))*$/.test(whole)) throw new EditError();
  const valueOfTerm = (term: string): number => {
    if (term === ".") return editor.current;
    return term === "/" ? editor.lines.length : Number(term);
  };
  const terms = [...whole.matchAll(/([+-]?)([^+-]+)/g)];
  return terms.reduce((sum, [, sign, term]) => sum + (sign === "-" ? -1 : 1) * valueOfTerm(term), 0);
}
