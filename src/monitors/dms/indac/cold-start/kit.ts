/** The paper tapes of chapters 2 and 4, by their numbers there, and ESUP's. All are of our own making. */
import { punchText } from "../../../../io/tape/ascii.ts";
import { punchItems } from "../../../../io/tape/bin-punch.ts";
import { builtInFile, keyOf } from "../../directory.ts";
import type { SystemFile } from "../../system.ts";
import { starter } from "../../tape-programs.ts";
import { FUNCTION_TAPE, IO_TAPE, standardTape } from "../gendac/standard-library.ts";
import { EXECUTIVE_FILE } from "./building.ts";
import { fileTape } from "./file-tapes.ts";
import { hindacTape } from "./hindac.ts";
import { msupCode } from "./msup.ts";
import { PROGRAM_NUMBERS } from "./numbers.ts";
import { SAMPLE_PROGRAM } from "./sample-program.ts";

type Punch = (files: readonly SystemFile[]) => Uint8Array;

function carrying(names: readonly string[], isEntireDisk = false): Punch {
  return (files) => {
    const carried = files.filter(({ name }) => names.includes(name));
    return fileTape(
      carried.map((file) => [keyOf({ device: "S", name: file.name }, "SYS"), builtInFile(file)]),
      isEntireDisk,
    );
  };
}

const program =
  (name: keyof typeof PROGRAM_NUMBERS, more = ""): Punch =>
  () =>
    punchItems(starter(PROGRAM_NUMBERS[name], more).tape);

/** 2.4 starts the compiler's tapes at 2. */
const FROM_2 = "*2\nJMP I .+1\n200";

/** Tape 1 is the first. */
export const KIT: ReadonlyMap<string, Punch> = new Map([
  ["hindac", hindacTape],
  ["msup", () => punchItems(msupCode().tape)],
  ["dump", carrying(["PIP", "EDIT", "LOAD", ".CD.", "PALD"], true)],
  ["support", carrying(["HELD", "LELD", "SGEN", "SPUT"])],
  ["tables", carrying(["<PZ>", "<CM>", "<IF>", "<XS>"])],
  ["make", program("MAKE")],
  ["comp1", program("COMP1", FROM_2)],
  ["comp2", program("COMP2", FROM_2)],
  ["comp3", program("COMP3", FROM_2)],
  ["comp4", program("COMP4", FROM_2)],
  ["executive", carrying([EXECUTIVE_FILE])],
  ["gendac", program("GENDAC")],
  ["handlers", () => standardTape(IO_TAPE)],
  ["sample", () => punchText(SAMPLE_PROGRAM)],
  ["functions", () => standardTape(FUNCTION_TAPE)],
  ["esup", program("ESUP")],
]);
