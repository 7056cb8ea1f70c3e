/** ESUP (appendix K): the equate tape for users' PAL, and the core map. */
import type { Dialogue } from "../../../core/dialogue.ts";
import { octal } from "../../../core/numbers.ts";
import { readLibrary } from "../../../cpu/indac/library.ts";
import { linkageOf } from "../../../cpu/indac/linkage.ts";
import { CALL_ARGUMENTS, COMMANDS, INTERP, PARAMETERS } from "../../../cpu/indac/pal/equates.ts";
import { FUNCTIONS, VECTOR } from "../../../cpu/indac/vectors.ts";
import { askInputs, askOption, askOutput } from "../decoder.ts";
import type { FileSpec } from "../directory.ts";
import { writeText } from "../streams.ts";
import { MonitorError, type System, type SystemProgram, systemDisk } from "../system.ts";
import { freeAreas } from "./gendac/core-map.ts";
import { CONTROL } from "./gendac/library-tape.ts";

/** K.8.2 lists these after GOSB, EXIT and TMER. The Executive has no routines for them, but for the functions in DUM1 to DUM5. */
const SPARE_VECTORS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  GOSB: { STOP: 0, PAUZ: 0 },
  EXIT: { ABRT: 0, DUM1: 1, DUM2: 2, DUM3: 3, DUM4: 4, DUM5: 5 },
  TMER: { DUM6: 0 },
};

/** K.8.2 prints blanks around `=`. Other assemblers refuse them, so only the Teletype gets them. */
function equateText(_: System, output: FileSpec): string {
  const equals = output.device === "T" ? " = " : "=";
  const functions = new Set<string>(FUNCTIONS.values());
  const vectors = Object.entries(VECTOR)
    .filter(([name]) => !functions.has(name))
    .flatMap((row) => [row, ...Object.entries(SPARE_VECTORS[row[0]] ?? {})]);
  // 7.7.1 calls the stack pointer STK.
  const others = { INTERP, ...COMMANDS, ...CALL_ARGUMENTS, ...PARAMETERS, STK: PARAMETERS.STACK, ...CONTROL };
  return [...vectors, ...Object.entries(others)]
    .map(([name, value]) => `${name}${equals}${octal(value, 4)}\n`)
    .join("");
}

function coreMap({ state }: System): string {
  const areas = freeAreas(linkageOf(readLibrary(systemDisk(state))));
  return [
    "FIRST LENGTH",
    ...areas.map(({ address, length }) => `${octal(address, 5)} ${octal(length, 4)}`),
    "",
  ].join("\n");
}

const OPTIONS: Readonly<
  Record<string, { readonly table: string; text(system: System, output: FileSpec): string }>
> = {
  I: { table: "<IF>", text: equateText },
  C: { table: "<CM>", text: coreMap },
};

export const ESUP: SystemProgram = {
  summary: "write the equates that PAL under INDAC needs, or the Executive's core map",
  help: [
    {
      usage: "*OUT-S:NAME, R: or T:",
      summary: "a file to give PALD before your own, the punch, or the Teletype",
    },
    { usage: "*IN-S:<IF>, *OPT-I", summary: "the equates" },
    { usage: "*IN-S:<CM>, *OPT-C", summary: "the free areas of the Executive's core" },
  ],
  *run(system): Dialogue<"again"> {
    const output = yield* askOutput(system, "ASCII");
    const [input] = yield* askInputs(system, "SYS", 1);
    const option = OPTIONS[yield* askOption(system)];
    if (!output || !option || option.table !== input?.name) throw new MonitorError("?");
    yield* writeText(system, output, option.text(system, output));
    system.teletype.line("FINI");
    return "again";
  },
};
