/** The commands that use the DUS directory. A program is kept as its listing. */
import type { Dialogue } from "../../core/dialogue.ts";
import { SourceError } from "../../core/errors.ts";
import { readSource } from "../../core/source.ts";
import type { Disk, DiskFile } from "../../core/state.ts";
import { upperCase } from "../../core/text.ts";
import { Fault } from "../../cpu/aid/faults.ts";
import {
  FILE_NAME,
  MOST_SECTORS,
  SECTOR_BYTES,
  SECTOR_WORDS,
  sectorsOf,
} from "../../cpu/aid/statements/files.ts";
import { diskFile, textFile } from "../../io/disk.ts";
import { programText } from "../../langs/aid/source.ts";
import { type Commands, ENTRY_ONLY, NOT_IN_IO, parameters, type Typed } from "./command.ts";
import { printLines, takePrinter } from "./list.ts";
import type { Workspace } from "./workspace.ts";

const MOST_FILES = 1000;
const FIRST_REVISION = "00.00";

export const FILE_COMMANDS: Commands = {
  CREATE: {
    usage: "CREATE name,n[,rev]",
    summary: "create a data file of n times 128 words",
    modes: NOT_IN_IO,
    run({ state: { disk } }, typed) {
      const [name, size, revision] = fieldsOf(typed, 3);
      const key = newName(disk, name);
      if (disk.has(key)) throw new Fault("duplicateFile", `there is a file named ${key}`, name.from);
      const sectors = parameters(size, (scanner) => scanner.constantIn(1, MOST_SECTORS));
      disk.set(
        key,
        diskFile("data", new Uint8Array(sectors * SECTOR_BYTES), { revision: revisionIn(revision) }),
      );
    },
  },
  LF: {
    usage: "LF [P[RINTER]]",
    summary: "list the files",
    modes: NOT_IN_IO,
    run: (workspace, typed) =>
      printLines(workspace, directory(workspace.state.disk), parameters(typed, takePrinter)),
  },
  LOAD: {
    usage: "LOAD name",
    summary: "load a program in place of this one",
    modes: ENTRY_ONLY,
    *run(workspace, typed): Dialogue {
      const [field] = fieldsOf(typed, 1);
      const [name, file] = programNamed(workspace.state.disk, field);
      if (!(yield* workspace.confirm("CONFIRM YOU WANT TO ERASE THE PROGRAM (Y OR N)"))) return;
      if (loadFile(workspace, name, file))
        workspace.console.line("Program Loaded\nThe Next Available Statement Number is");
    },
  },
  PURGE: {
    usage: "PURGE name",
    summary: "remove a file",
    modes: NOT_IN_IO,
    run({ state }, typed) {
      const [name] = fileNamed(state.disk, fieldsOf(typed, 1)[0]);
      state.disk.delete(name);
    },
  },
  SAVE: {
    usage: "SAVE name[,rev]",
    summary: "save the program",
    modes: ENTRY_ONLY,
    run({ state, console, statements }, typed) {
      const [field, revision] = fieldsOf(typed, 2);
      const name = newName(state.disk, field);
      if (state.disk.has(name)) programNamed(state.disk, field);
      // The editor's text is the later work, errors and all.
      const text = state.faultyText?.text ?? programText(statements);
      state.disk.set(name, textFile(text, { revision: revisionIn(revision) }));
      if (state.faultyText) state.faultyText = { name, text };
      else state.resident = Object.freeze({ name, statements });
      console.line("PROGRAM SAVED");
    },
  },
};

/** A file's name and a revision are no AID tokens, so these commands are split at their commas. */
function fieldsOf({ line, from }: Typed, count: number): Typed[] {
  const end = from + line.slice(from).search(/\s\.|$/);
  let start = from;
  const fields = Array.from({ length: count }, () => {
    const comma = line.indexOf(",", start);
    const stop = comma < 0 || comma > end ? end : comma;
    const field = {
      line: line.slice(0, stop),
      from: Math.min(stop, start + line.slice(start).search(/\S|$/)),
    };
    start = stop + 1;
    return field;
  });
  if (start <= end) throw new Fault("illegal", "there are too many parameters", start);
  return fields;
}

const textOf = ({ line, from }: Typed): string => upperCase(line.slice(from).trim());

function nameIn(field: Typed): string {
  if (FILE_NAME.pattern.test(textOf(field))) return textOf(field);
  throw new Fault("fileName", `a file's name is ${FILE_NAME.description}`, field.from);
}

function newName(disk: Disk, field: Typed): string {
  const name = nameIn(field);
  if (disk.has(name) || dusFiles(disk).length < MOST_FILES) return name;
  throw new Fault("endOfTape", `the directory holds ${MOST_FILES} files`, field.from);
}

function revisionIn(field: Typed): string {
  if (textOf(field) === "") return FIRST_REVISION;
  const [whole, major, minor = "0"] = /^(\d\d?)(?:\.(\d\d?))?$/.exec(textOf(field)) ?? [];
  if (whole === undefined) throw new Fault("illegal", "a revision is written 01.02", field.from);
  return `${major.padStart(2, "0")}.${minor.padStart(2, "0")}`;
}

function fileNamed(disk: Disk, field: Typed): [string, DiskFile] {
  const name = nameIn(field);
  const file = disk.get(name);
  if (!file) throw new Fault("noFile", `there is no file named ${name}`, field.from);
  return [name, file];
}

export function programNamed(disk: Disk, field: Typed): [string, DiskFile] {
  const [name, file] = fileNamed(disk, field);
  if (file.kind !== "text") throw new Fault("fileType", `${name} is a data file`, field.from);
  return [name, file];
}

/** False if the file has errors, which are printed; the resident program is then as it was. */
export function loadFile(workspace: Workspace, name: string, { bytes }: DiskFile): boolean {
  try {
    const source = readSource({ name, bytes });
    const program = workspace.read(source);
    if (program) workspace.install(name, source, program);
    else workspace.console.line("PROGRAM NOT LOADED");
    return program !== undefined;
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    workspace.console.line(`${error.message}\nPROGRAM NOT LOADED`);
    return false;
  }
}

/** The cylinders of the HP 7920 are on the same disk, under names that DUS does not allow. */
const dusFiles = (disk: Disk): [string, DiskFile][] =>
  [...disk].filter(([name]) => FILE_NAME.pattern.test(name));

export function directory(disk: Disk): string[] {
  const row = (name: string, type: string, words: string, revision: string): string =>
    `${name.padEnd(10)}${type.padEnd(5)}${words.padStart(7)}  ${revision}`;
  const rows = dusFiles(disk).map(([name, file]) =>
    row(
      name,
      file.kind === "text" ? "AID" : "DATA",
      String(sectorsOf(file) * SECTOR_WORDS),
      String(file.attributes.revision ?? FIRST_REVISION),
    ),
  );
  return [row("FILE", "TYPE", "WORDS", "REV"), ...rows.sort()];
}
