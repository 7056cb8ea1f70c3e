/** PALD: the assembler at the monitor's prompt. The manual only names it, so its dialogue follows DEC's. */
import { type Diagnostic, hasErrors } from "../../core/diagnostics.ts";
import type { Dialogue } from "../../core/dialogue.ts";
import { SourceError } from "../../core/errors.ts";
import { octal } from "../../core/numbers.ts";
import { type Source, sourceFromText } from "../../core/source.ts";
import { WORD } from "../../cpu/pdp8/state.ts";
import { diskFile } from "../../io/disk.ts";
import { BLANK_TAPE, punchText } from "../../io/tape/ascii.ts";
import { punchItems } from "../../io/tape/bin-punch.ts";
import { assemble, type PalProgram } from "../../langs/pal/assembler.ts";
import { PALD_LAYOUT, palListing, symbolTable } from "../../langs/pal/listing.ts";
import { proceed, typeLines } from "./console.ts";
import { sourceAttributes } from "./core-images.ts";
import { askInputs, askOption, askOutput } from "./decoder.ts";
import { type FileSpec, isFileStructured, keyOf, storeFile } from "./directory.ts";
import { linesOf, punch, readText } from "./streams.ts";
import { MonitorError, type System, type SystemProgram } from "./system.ts";

const MOST_INPUTS = 5;

export const PALD: SystemProgram = {
  summary: "assemble PAL into a binary file for LOAD",
  help: [
    { usage: "*OUT-S:NAME", summary: "the binary file, R: for the punch, or Return for none" },
    { usage: "*IN-S:NAME,R:", summary: "up to five sources, assembled as one" },
    { usage: "*OPT-T", summary: "a listing on the Teletype; R punches it; Return gives the symbols only" },
  ],
  run: pald,
};

function* pald(system: System): Dialogue {
  const output = yield* askOutput(system, "BINARY");
  const inputs = yield* askInputs(system, "ASCII", MOST_INPUTS);
  if (inputs.length === 0) throw new MonitorError("?");
  const option = yield* askOption(system);
  const source = yield* readSources(system, inputs);
  const program = assemble(source);
  system.show(source.name, inputs.length === 1 && source.name !== "" ? undefined : source.text);
  if (output && !hasErrors(program.diagnostics)) writeBinary(system, output, source, program);
  const listing = (): string => palListing(source, program, PALD_LAYOUT);
  if (option === "R") punch(system, punchText(listing() + BLANK_TAPE));
  const report =
    option === "T" ? linesOf(listing()) : option === "R" ? [] : symbolTable(program, PALD_LAYOUT);
  system.teletype.freshLine();
  yield* typeLines(system, ["", ...errorLines(program), ...report, ""]);
}

function* readSources(system: System, inputs: readonly FileSpec[]): Dialogue<Source> {
  let text = "";
  for (const input of inputs) {
    if (!isFileStructured(input)) yield* proceed(system);
    text += yield* readText(system, input);
  }
  try {
    return sourceFromText(
      inputs.length === 1 && isFileStructured(inputs[0]) ? keyOf(inputs[0], "ASCII") : "",
      text,
    );
  } catch (error) {
    throw error instanceof SourceError ? new MonitorError("S") : error;
  }
}

function writeBinary(system: System, output: FileSpec, source: Source, program: PalProgram): void {
  const tape = punchItems(program.tape);
  if (isFileStructured(output))
    storeFile(system, output, "BINARY", diskFile("binary", tape, sourceAttributes(source)));
  else punch(system, tape);
}

/** `US LOOP+0002`: the code, then the place as the last label before it and an offset. */
function errorLines({ diagnostics, words, symbols }: PalProgram): string[] {
  const code = words.filter(({ kind }) => kind !== "literal");
  const labels = [...symbols].filter(([, { kind }]) => kind === "label");
  const placeOf = ({ line }: Diagnostic): string => {
    const address = code.find((word) => word.line >= line)?.address ?? (code.at(-1)?.address ?? 0o177) + 1;
    const location = address & WORD;
    const before = labels.findLast(([, { field, value }]) => field === address >> 12 && value <= location);
    return before ? `${before[0]}+${octal(location - before[1].value, 4)}` : octal(location, 4);
  };
  return diagnostics.flatMap((diagnostic) =>
    diagnostic.code ? [`${diagnostic.code} ${placeOf(diagnostic)}`, ""] : [],
  );
}
