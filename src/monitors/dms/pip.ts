/** PIP, the Peripheral Interchange Program (5.3.5). */
import type { Dialogue } from "../../core/dialogue.ts";
import type { HelpEntry } from "../../core/machine.ts";
import { octal } from "../../core/numbers.ts";
import { diskFile } from "../../io/disk.ts";
import { readBin } from "../../io/tape/binary-reader.ts";
import type { ReaderState } from "../../io/tape/transport.ts";
import { proceed, typeLines } from "./console.ts";
import { askInputs, askLetter, askOption, askOutput, askString, parseSpec } from "./decoder.ts";
import {
  deleteFile,
  type Entry,
  entriesOf,
  type FileSpec,
  type FileType,
  findFile,
  freeBlocks,
  isFileStructured,
  NAME_LENGTH,
  storeFile,
} from "./directory.ts";
import { existingFile, punch, readerOf, readText, restOfTape, writeText } from "./streams.ts";
import { MonitorError, type System, type SystemProgram } from "./system.ts";

interface Option extends HelpEntry {
  run(system: System): Dialogue;
}

const MOST_ASCII_INPUTS = 11;
const VERSION = "AF";
const TYPES: Readonly<Record<string, FileType>> = {
  A: "ASCII",
  B: "BINARY",
  F: "FTC BIN",
  U: "USER",
  S: "SYS",
};

const copies = (usage: string, what: string): Option => ({
  usage,
  summary: `copy ${what}`,
  run: (system) => copyOne(system, TYPES[usage]),
});

const OPTIONS: readonly Option[] = [
  {
    usage: "L",
    summary: "list a directory; answer *IN- with S: or Dn:",
    run: (system) => forgiving(system, list(system)),
  },
  { usage: "D", summary: "delete a file", run: (system) => forgiving(system, remove(system)) },
  { usage: "A", summary: "copy or merge up to 11 ASCII files; Return does the same", run: copyText },
  copies("B", "a binary file"),
  copies("F", "a FORTRAN binary file"),
  copies("U", "a user file"),
  copies("S", "a system file"),
];

export const PIP: SystemProgram = {
  summary: "list the directory; copy, merge and delete files",
  help: [...OPTIONS, { usage: "Ctrl-P", summary: "after ^: copy the next input" }],
  *run(system): Dialogue<"again"> {
    const letter = (yield* askOption(system)) || "A";
    const option = OPTIONS.find(({ usage }) => usage === letter);
    if (!option) system.teletype.print("?");
    else {
      system.teletype.line();
      yield* option.run(system);
    }
    return "again";
  },
};

/** After an error, L and D ask for another option; the others return to the monitor. */
function* forgiving({ teletype }: System, option: Dialogue): Dialogue {
  try {
    yield* option;
  } catch (error) {
    if (!(error instanceof MonitorError) || error.letter === "") throw error;
    teletype.print(error.letter);
  }
}

function* askFile(system: System): Dialogue<FileSpec> {
  const spec = parseSpec(yield* askString(system, "*IN-", 1));
  if (!isFileStructured(spec)) throw new MonitorError("?");
  return spec;
}

function entryLine({ name, type, field, blocks }: Entry): string {
  const extension = type === "SYS" || type === "USER" ? `${type.padEnd(4)}(${field})` : type;
  return `${name.padEnd(NAME_LENGTH)}.${extension.padEnd(7)} ${octal(blocks, 4)}`;
}

function* list(system: System): Dialogue {
  const { device } = yield* askFile(system);
  const heading = ["", `FB=${octal(freeBlocks(system, device), 4)}`, "", "NAME  TYPE    BLK ", "", VERSION];
  yield* typeLines(system, [...heading, ...entriesOf(system, device).map(entryLine), ""]);
}

function* askType(system: System): Dialogue<FileType> {
  for (;;) {
    const type = TYPES[yield* askLetter(system, "*FILE TYPE (A,B,F,U,S)-")];
    if (type && (type !== "SYS" || (yield* askLetter(system, "REALLY?")) === "Y")) return type;
  }
}

function* remove(system: System): Dialogue {
  const type = yield* askType(system);
  const spec = yield* askFile(system);
  if (!findFile(system, spec, type)) throw new MonitorError("?");
  deleteFile(system, spec, type);
  system.teletype.line();
}

/** Undefined, after a `?`, if either question got a bare Return. */
function* askEnds(
  system: System,
  type: FileType,
  most: number,
): Dialogue<[FileSpec, FileSpec[]] | undefined> {
  const output = yield* askOutput(system, type);
  const inputs = yield* askInputs(system, type, most);
  if (output && inputs.length > 0) return [output, inputs];
  system.teletype.print("?");
  return undefined;
}

function* copyText(system: System): Dialogue {
  const ends = yield* askEnds(system, "ASCII", MOST_ASCII_INPUTS);
  if (!ends) return;
  let text = "";
  for (const input of ends[1]) {
    yield* proceed(system);
    text += yield* readText(system, input);
  }
  yield* writeText(system, ends[0], text);
  if (ends[0].device === "T") system.teletype.line();
}

function* copyOne(system: System, type: FileType): Dialogue {
  const ends = yield* askEnds(system, type, 1);
  if (!ends) return;
  const [output, [input]] = ends;
  yield* proceed(system);
  const file = isFileStructured(input)
    ? existingFile(system, input, type)
    : diskFile("binary", takeTape(readerOf(system, input), type));
  if (isFileStructured(output)) storeFile(system, output, type, file);
  else punch(system, file.bytes);
}

/** Error ? if it should be a BIN tape and is none. */
function takeTape(reader: ReaderState, type: FileType): Uint8Array {
  const frames = restOfTape(reader);
  if (type === "BINARY" && readBin(frames).fault) throw new MonitorError("?");
  reader.position += frames.length;
  return frames.slice();
}
