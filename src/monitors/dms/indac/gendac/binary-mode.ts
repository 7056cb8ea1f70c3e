/** The binary mode of updating (7.3.2): a library tape is read, and the operator chooses among its groups. */
import type { Dialogue } from "../../../../core/dialogue.ts";
import { sourceFromText } from "../../../../core/source.ts";
import type { DiskFile } from "../../../../core/state.ts";
import { deviceNamed, type Library, readLibrary, writeLibrary } from "../../../../cpu/indac/library.ts";
import { framesLeft } from "../../../../io/tape/transport.ts";
import { assemble } from "../../../../langs/pal/assembler.ts";
import { proceed } from "../../console.ts";
import { sourceOf } from "../../core-images.ts";
import { findFile, freeBlocks, isFileStructured } from "../../directory.ts";
import { readerOf } from "../../streams.ts";
import { type System, systemDisk } from "../../system.ts";
import { alreadyIn, CannotContinue } from "./errors.ts";
import { CONTROL, isBlank, LibraryTape, STANDARD_ROUTINE } from "./library-tape.ts";
import { isNameTaken, Linker, type RunTable } from "./linker.ts";
import { askInput, askYes, print } from "./questions.ts";
import { type Group, STANDARD_GROUPS, STANDARD_TAPES, standardTape } from "./standard-library.ts";

/** What lasts from one tape of a run to the next. */
export interface Run {
  readonly table: RunTable;
  standardTapes: number;
}

const MODULES = [CONTROL.OLDMOD, CONTROL.NEWMOD, CONTROL.CALMOD];
const LONGEST_NOTE = 60;

export function* binaryMode(system: System, run: Run): Dialogue {
  const input = yield* askInput(system);
  if (!input) return;
  if (isFileStructured(input)) {
    const file = findFile(system, input, "BINARY");
    if (file) yield* readTape(system, run, new LibraryTape(file.bytes, false), notesOf(file));
    else print(system, ["NO SUCH FILE"]);
    return;
  }
  yield* proceed(system);
  print(system, ["^P"]);
  const reader = readerOf(system, input);
  const { tape: mounted, position } = reader;
  const frames = framesLeft(reader);
  const isEmpty = !mounted || (position > 0 && frames.every(isBlank));
  if (isEmpty && !system.state.monitor.spare) {
    const standard = STANDARD_TAPES[run.standardTapes++ % STANDARD_TAPES.length];
    yield* readTape(system, run, new LibraryTape(standardTape(standard), true), []);
    return;
  }
  const tape = new LibraryTape(frames, true);
  yield* readTape(system, run, tape, []);
  if (reader.tape === mounted) reader.position = position + tape.next.frame;
}

/** A binary that PALD wrote has its source with it. */
function notesOf(file: DiskFile): string[] {
  const known = sourceOf(file);
  if (!known) return [];
  const source = sourceFromText(known.name, known.text);
  return assemble(source).words.map(({ line, kind }) =>
    kind === "literal" ? "" : source.lines[line - 1].trim().replace(/\s+/g, " ").slice(0, LONGEST_NOTE),
  );
}

/** The tables are written only at the end, so a tape that fails or is cut short leaves the system as it was. */
function* readTape(system: System, { table }: Run, tape: LibraryTape, notes: readonly string[]): Dialogue {
  const disk = systemDisk(system.state);
  const before = readLibrary(disk);
  const linker = new Linker(before, tape, notes, table, (line) => print(system, [line]));
  print(system, ["", ...readTitle(tape)]);
  while (tape.next.kind !== "trailer") {
    if (!tape.seesControl) tape.fail(46, "*GROUP, a module or the trailer should come here");
    if (tape.sees(CONTROL.GROUP)) yield* group(system, linker);
    else if (tape.sees(CONTROL.ENDGRP)) tape.take();
    else {
      const { library } = linker;
      part(system, linker);
      linker.closeGroup(library);
    }
  }
  linker.closeTape();
  if (linker.library.subroutines.length - before.subroutines.length > freeBlocks(system, "S"))
    throw new CannotContinue("ERROR 02 (0000)", "the disk is full: delete some files with PIP");
  writeLibrary(disk, linker.library);
  print(system, ["END OF LIBRARY TAPE ."]);
}

function readTitle(tape: LibraryTape): string[] {
  if (tape.next.kind === "field") tape.fail(13, "a library tape begins with its title, not with FIELD");
  while (tape.takeAddress() !== undefined);
  const title = tape.text("the tape's title, or 0,");
  if (!tape.seesControl && tape.next.kind !== "trailer")
    tape.fail(11, "*GROUP should follow the title: this may be no library tape");
  return title === "" ? [] : [title];
}

function* group(system: System, linker: Linker): Dialogue {
  const { tape, library } = linker;
  tape.take();
  const question = tape.text("the group's name");
  if (tape.next.kind !== "word") tape.fail(14, `a description should follow the name ${question}`);
  const details: string[] = [];
  while (tape.next.kind === "word") details.push(tape.text("the group's description"));
  system.teletype.line();
  if (!(yield* askYes(system, question, details))) tape.skip();
  else {
    do part(system, linker);
    while (!tape.sees(CONTROL.ENDGRP));
    linker.closeGroup(library);
  }
  tape.take();
}

/** A module, or the code of a call-up module. */
function part(system: System, linker: Linker): void {
  const { tape } = linker;
  if (MODULES.some((control) => tape.sees(control))) linker.module();
  else if (tape.digitOf(CONTROL.CODE) === 1) linker.callUpBody();
  else if (tape.digitOf(STANDARD_ROUTINE) === 0) {
    tape.take();
    const standard =
      STANDARD_GROUPS[tape.word("a routine's number")] ?? tape.fail(11, "there is no such standard routine");
    linker.library = include(system, linker.library, standard);
  } else if (tape.next.kind === "trailer") tape.fail(11, "the tape ends with no *7777 after its last module");
  else tape.fail(15, "*OLDMOD, *NEWMOD or *CALMOD should come here");
}

function include(
  system: System,
  library: Library,
  { routines = [], table = "<SD>", report, change }: Group,
): Library {
  const isPresent = (name: string): boolean =>
    library.routines.includes(name) ||
    (table === "<SD>" ? !!deviceNamed(library, name) : isNameTaken(library, name, "disk function"));
  const present = routines.find(isPresent);
  if (present) throw alreadyIn(present, table);
  print(system, report);
  const extended = { ...library, routines: [...library.routines, ...routines] };
  return change ? change(extended) : extended;
}
