/** DOPSY, the disc operating system. COMPILE, CREATE DATA, TOPSY and two forms of MTAP are the manual's. */
import type { Dialogue } from "../../core/dialogue.ts";
import { UserError } from "../../core/errors.ts";
import { octal } from "../../core/numbers.ts";
import { sourceFromText } from "../../core/source.ts";
import type { DiskFile } from "../../core/state.ts";
import { unpackWords } from "../../cpu/sentry/packing.ts";
import { diskFile, fileText, textFile } from "../../io/disk.ts";
import { editLines } from "../../io/line-editor.ts";
import { encodeObject, objectWords } from "../../langs/factor/object-file.ts";
import {
  type Command,
  type Console,
  fileName,
  fileOn,
  helpCommand,
  onlyName,
  printLines,
  refuseExtra,
  stringFileOn,
  wordsOf,
} from "./commands.ts";
import { compile } from "./compile.ts";
import { isSourceDevice, readRecords } from "./source-input.ts";

const WORDS_TO_A_LINE = 6;
const NAME_COLUMNS = 9;

export const DOPSY_COMMANDS: readonly Command[] = [
  {
    name: "COMPILE",
    usage: "// COMPILE [TTK/TTR/CR/'name'] [TTP/LP] [LIST/OBJ/LISTOBJ]",
    summary: "compile; OBJ or LISTOBJ keeps the object",
    run: compile,
  },
  {
    name: "CREATE",
    usage: "// CREATE DATA 'name'",
    summary: "save the object program as a file",
    run: create,
  },
  {
    name: "CREATE",
    usage: "// CREATE STRING 'name' [TTK/TTR/CR]",
    summary: "make a source file, up to a line with //",
    run: create,
  },
  { name: "EDIT", usage: "// EDIT 'name'", summary: "edit a source file, old or new", run: edit },
  { name: "DIRECTORY", usage: "// DIRECTORY", summary: "list the files", run: directory },
  { name: "DUMP", usage: "// DUMP 'name' [TTP/LP]", summary: "print a file", run: dump },
  { name: "DELETE", usage: "// DELETE 'name'", summary: "delete a file", run: remove },
  { name: "MTAP", usage: "// MTAP TMARK/REWIND", summary: "write a tape mark, or rewind", run: mtap },
  {
    name: "MTAP",
    usage: "// MTAP SKIP [BACK] n RECS/FILES",
    summary: "move the tape",
    run: mtap,
  },
  {
    name: "TOPSY",
    usage: "// TOPSY",
    summary: "go to the tester's monitor",
    run({ state }) {
      state.monitor = "TOPSY";
    },
  },
  helpCommand("//", () => DOPSY_COMMANDS),
];

const typeOf = (file: DiskFile): string => (file.kind === "text" ? "STRING" : "DATA");

/** An object program is replaced without a word, since it can be made again. A source never is. */
function* create(console: Console, argument: string): Dialogue {
  const { state } = console;
  const [type, word, ...rest] = wordsOf(argument);
  if (type !== "DATA" && type !== "STRING")
    throw new UserError("write CREATE DATA 'name' or CREATE STRING 'name'");
  const name = fileName(word);
  const old = state.disk.get(name);
  if (old && (old.kind === "text" || type === "STRING"))
    throw new UserError(`'${name}' is already a ${typeOf(old)} file. Delete it, or use another name`);
  if (type === "DATA") {
    refuseExtra(rest);
    if (!state.workingStorage) throw new UserError("working storage is empty. Compile with OBJ first");
    state.disk.set(name, diskFile("data", encodeObject(state.workingStorage)));
    return;
  }
  const [device = "TTK", ...extra] = rest;
  if (!isSourceDevice(device)) throw new UserError(`a source comes from TTK, TTR or CR, not ${device}`);
  refuseExtra(extra);
  state.disk.set(name, textFile(sourceFromText(name, yield* readRecords(console, device)).text));
  state.document = { name, text: null };
}

function* edit({ state, teletype }: Console, argument: string): Dialogue {
  const name = onlyName(argument);
  const read = (): string => (state.disk.has(name) ? fileText(stringFileOn(state, name)) : "");
  // A DATA file is refused before the editor takes the keyboard.
  read();
  state.document = { name, text: null };
  state.keyboard = "editor";
  yield* editLines(teletype, { read, write: (text) => state.disk.set(name, textFile(text)) });
}

const wordsIn = (file: DiskFile): number[] => objectWords(file.bytes) ?? unpackWords(file.bytes);
const linesIn = (file: DiskFile): string[] => fileText(file).split("\n").slice(0, -1);

function* directory(console: Console, argument: string): Dialogue {
  refuseExtra(wordsOf(argument));
  const files = [...console.state.disk].sort(([a], [b]) => (a < b ? -1 : 1));
  const width = files.reduce((most, [name]) => Math.max(most, name.length), NAME_COLUMNS);
  const rows = files.map(([name, file]) => {
    const [size, unit] =
      file.kind === "text" ? [linesIn(file).length, "RECORDS"] : [wordsIn(file).length, "WORDS"];
    return `${name.padEnd(width)} ${typeOf(file).padEnd(6)} ${String(size).padStart(6)} ${unit}`;
  });
  yield* printLines(console, console.teletype, rows.length > 0 ? rows : ["NO FILES"]);
}

function* dump(console: Console, argument: string): Dialogue {
  const [word, device = "TTP", ...extra] = wordsOf(argument);
  const file = fileOn(console.state, fileName(word));
  refuseExtra(device === "TTP" || device === "LP" ? extra : [device]);
  const to = device === "LP" ? console.engine.peripherals.linePrinter : console.teletype;
  yield* printLines(console, to, file.kind === "text" ? linesIn(file) : octalLines(wordsIn(file)));
}

function octalLines(words: readonly number[]): string[] {
  return Array.from({ length: Math.ceil(words.length / WORDS_TO_A_LINE) }, (_, line) => {
    const at = line * WORDS_TO_A_LINE;
    return `${octal(at, 5)}  ${words
      .slice(at, at + WORDS_TO_A_LINE)
      .map((word) => octal(word, 8))
      .join(" ")}`;
  });
}

function remove({ state }: Console, argument: string): undefined {
  const name = onlyName(argument);
  fileOn(state, name);
  state.disk.delete(name);
}

/** E.5.1.1 */
function mtap({ state, engine }: Console, argument: string): undefined {
  const { tape } = engine.peripherals;
  const order = wordsOf(argument).join(" ");
  const [, direction, count, unit] = /^SKIP (?:(BACK|FORWARD|FWD) )?(\d+) (REC|FILE)S?$/.exec(order) ?? [];
  if (!state.tape.isLoaded) throw new UserError("no tape is loaded");
  if (order === "TMARK") tape.writeMark();
  else if (order === "REWIND") tape.rewind();
  else if (!unit) throw new UserError("write MTAP TMARK, MTAP REWIND or MTAP SKIP BACK 1 RECS");
  else if (!tape.skip(Number(count) * (direction === "BACK" ? -1 : 1), unit === "REC" ? "RECS" : "FILES"))
    throw new UserError(`the tape stopped at its ${direction === "BACK" ? "beginning" : "last record"}`);
}
