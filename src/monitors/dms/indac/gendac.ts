/** GENDAC, the system configurator (4.7, 7.3.1, appendix G). */
import type { Dialogue } from "../../../core/dialogue.ts";
import { type Library, readLibrary, writeLibrary } from "../../../cpu/indac/library.ts";
import { decodeJob } from "../../../cpu/indac/object-file.ts";
import { FUNCTIONS } from "../../../cpu/indac/vectors.ts";
import { acceptKey, isPrinting, proceed, RETURN, readKey } from "../console.ts";
import { askOption, askString, parseSpec } from "../decoder.ts";
import { type FileSpec, findFile, isFileStructured } from "../directory.ts";
import { MonitorError, type System, type SystemProgram } from "../system.ts";
import { FUNCTION_TAPE, type Group, IO_TAPE, type Tape } from "./gendac-tapes.ts";

export const GENDAC: SystemProgram = {
  summary: "GENDAC: choose INDAC's handlers and functions, or add a subroutine to its library",
  help: [
    {
      usage: "*OPT-B, *IN-R:, Ctrl-P",
      summary: "read a library tape: first the handlers', then the functions'",
    },
    { usage: "Y N I ?", summary: "include, omit, more information, help" },
    { usage: "*OPT-S, *IN-S:NAME", summary: "add a subroutine that COMP has compiled by itself" },
    { usage: "*OPT- Return", summary: "finish" },
  ],
  run: gendac,
};

const GROUP_HELP = ["TYPE 'Y' TO INCLUDE,", "'N' TO OMIT,", "'I' FOR MORE INFORMATION."];
const OPTION_HELP = [
  "TYPE 'B' FOR A LIBRARY TAPE,",
  "'S' FOR A COMPILED SUBROUTINE,",
  "CARRIAGE RETURN TO FINISH.",
];
const TAPES = [IO_TAPE, FUNCTION_TAPE];

function print({ teletype }: System, lines: readonly string[]): void {
  for (const line of lines) teletype.line(line);
}

/** Ends the run. Its message is the cause. */
class CannotContinue extends Error {}

function* gendac(system: System): Dialogue {
  try {
    yield* configure(system);
  } catch (error) {
    if (error instanceof CannotContinue) print(system, [error.message, "CANNOT CONTINUE"]);
    // Unlike the other system programs, GENDAC echoes Ctrl-C (Table G-2).
    else if (error instanceof MonitorError && error.letter === "") print(system, ["^C"]);
    else throw error;
  }
}

function* configure(system: System): Dialogue {
  print(system, ["GENDAC 427", "TYPE '?' IF CONFUSED."]);
  while (yield* askYes(system, "4K", ["4K INDAC EXECUTIVE"], ["4K INDAC EXECUTIVE?"]))
    print(system, ["USE 8K"]);
  for (let tapes = 0; ; ) {
    system.teletype.line();
    const option = yield* askOption(system);
    if (option === "") break;
    if (option === "B") {
      if (yield* binaryMode(system, TAPES[tapes % TAPES.length])) tapes++;
    } else if (option === "S") yield* systemMode(system);
    else print(system, option === "?" ? OPTION_HELP : ["?"]);
  }
  print(system, ["GENDAC COMPLETED."]);
}

/** One key answers. A Return is passed over, for the operator who adds one to each answer. */
function* askYes(
  system: System,
  question: string,
  details: readonly string[],
  help: readonly string[],
): Dialogue<boolean> {
  const { teletype } = system;
  for (let prompt = `${question}?`; ; ) {
    teletype.print(`${prompt}-`);
    let key = yield* readKey(system);
    while (!isPrinting(key)) key = yield* readKey(system);
    acceptKey(system, RETURN);
    teletype.line(key);
    if (key === "Y" || key === "N") return key === "Y";
    if (key === "I") prompt = `${details.join("\n")}?`;
    else prompt = key === "?" ? help.join("\n") : "?";
  }
}

function* askInput(system: System): Dialogue<FileSpec | undefined> {
  const typed = yield* askString(system, "*IN-", 1);
  try {
    return parseSpec(typed);
  } catch (error) {
    if (!(error instanceof MonitorError)) throw error;
    print(system, ["?"]);
    return undefined;
  }
}

/** The tables are written only at the end of a tape, so a run that is cut short leaves the system as it was. */
function* binaryMode(system: System, tape: Tape): Dialogue<boolean> {
  const { state, teletype } = system;
  const input = yield* askInput(system);
  if (!input) return false;
  if (isFileStructured(input)) {
    print(system, [
      findFile(system, input, "BINARY") ? "ONLY THE SUPPLIED LIBRARY TAPES CAN BE READ" : "NO SUCH FILE",
    ]);
    return false;
  }
  yield* proceed(system);
  print(system, ["^P", "", ...tape.title]);
  let library = readLibrary(state.disk);
  for (const group of tape.groups) {
    teletype.line();
    if (yield* askYes(system, group.question, group.details, GROUP_HELP))
      library = include(system, library, group);
  }
  writeLibrary(state.disk, library);
  print(system, ["END OF LIBRARY TAPE ."]);
  return true;
}

function include(system: System, library: Library, { routines = [], table, report, change }: Group): Library {
  const present = routines.find((name) => library.routines.includes(name));
  if (present) throw new CannotContinue(`${present.slice(0, 4)} ALREADY IN ${table}`);
  print(system, report);
  const extended = { ...library, routines: [...library.routines, ...routines] };
  return change ? change(extended) : extended;
}

function* systemMode(system: System): Dialogue {
  const { disk } = system.state;
  const input = yield* askInput(system);
  if (!input) return;
  const file = isFileStructured(input) ? findFile(system, input, "SYS") : undefined;
  const job = file && decodeJob(file.bytes);
  if (!job || job.phases.length > 0 || job.subroutines.length !== 1) {
    print(system, [file ? "SUBROUTINE FILE INVALID" : "NO SUCH FILE"]);
    return;
  }
  const [subroutine] = job.subroutines;
  const name = yield* askName(system, subroutine.name);
  const library = readLibrary(disk);
  const others = library.subroutines.filter((each) => each.name !== name);
  const isReserved = FUNCTIONS.has(name) || name === "AREF";
  if (isReserved || others.length < library.subroutines.length) {
    print(system, [`${name.slice(0, 4)} ALREADY IN <XS>`]);
    const details = [`REPLACE THE LIBRARY'S ${name}`];
    if (isReserved || !(yield* askYes(system, "REPLACE", details, GROUP_HELP))) return;
  }
  writeLibrary(disk, { ...library, subroutines: [...others, { ...subroutine, name }] });
  print(system, [`${name.slice(0, 4).padEnd(4)} ADDED TO <XS>`]);
}

/** Return alone keeps the name in the .SUBROUTINE statement. */
function* askName(system: System, own: string): Dialogue<string> {
  for (;;) {
    const name = (yield* askString(system, "NAME?-")) || own;
    if (/^[A-Z][A-Z0-9]*$/.test(name) && name !== "SNAP" && name !== "PHASE") return name;
    print(system, [name === "?" ? `TYPE THE NAME TO CALL IT BY, OR CARRIAGE RETURN FOR ${own}.` : "?"]);
  }
}
