/** COMP, the INDAC compiler at the monitor's prompt (5.3.4). */
import type { Dialogue } from "../../../core/dialogue.ts";
import { SourceError } from "../../../core/errors.ts";
import { type Source, sourceFromText } from "../../../core/source.ts";
import { type Job, PAGE_WORDS } from "../../../cpu/indac/job.ts";
import { readLibrary } from "../../../cpu/indac/library.ts";
import { encodeJob } from "../../../cpu/indac/object-file.ts";
import { diskFile } from "../../../io/disk.ts";
import { type Compiled, compile } from "../../../langs/indac/compiler.ts";
import { listingLines, printoutLines } from "../../../langs/indac/listing.ts";
import { proceed, typeLines } from "../console.ts";
import { askInputs, askOption, askOutput } from "../decoder.ts";
import { type FileSpec, findFile, isFileStructured, keyOf, storeFile } from "../directory.ts";
import { readText } from "../streams.ts";
import { MonitorError, type System, type SystemFile, type SystemProgram, systemDisk } from "../system.ts";

const MOST_INPUTS = 5;
/** Error 92 is for the lack of any of these. */
const TABLES = ["<PZ>", "<IF>", "<SD>", "<XS>"];
const HALT_ORIGIN = 0o200;
/** CLA; TAD .+3; HLT; JMP I .+2; 0721; 7600 */
const FULL_DISK_HALT = [0o7200, 0o1204, 0o7402, 0o5605, 0o0721, 0o7600];

export const COMP: SystemProgram = {
  summary: "compile an INDAC job",
  help: [
    { usage: "*OUT-S:NAME", summary: "the object file, which may have the name of its source" },
    { usage: "*IN-S:NAME", summary: "the source, or R: for the reader" },
    { usage: "*OPT-L", summary: "list the vector code; Return for no listing" },
  ],
  run: comp,
};

/** Jobs were named ESUP before it was on the disk. */
const isReserved = ({ name, blocks }: SystemFile, wanted: string): boolean =>
  name === wanted && blocks > 0 && name !== "ESUP";

function* comp(system: System): Dialogue {
  const output = yield* askOutput(system, "SYS");
  // An object file must not take the place of the FILE data, the tables or a system program.
  if (output?.device !== "S" || system.files.some((file) => isReserved(file, output.name)))
    throw new MonitorError("?");
  const inputs = yield* askInputs(system, "ASCII", MOST_INPUTS);
  if (inputs.length === 0) throw new MonitorError("?");
  const option = yield* askOption(system);
  const source = yield* readInputs(system, inputs);
  system.teletype.freshLine();
  if (!TABLES.every((name) => findFile(system, { device: "S", name }, "SYS"))) {
    yield* typeLines(system, ["92 STRT+0", "AB STRT+0"]);
    return;
  }
  const compiled = compile(source, readLibrary(systemDisk(system.state)));
  if (compiled.job && !storeObject(system, output, compiled.job, compiled)) {
    haltOnFullDisk(system);
    return;
  }
  if (inputs.length === 1 && isFileStructured(inputs[0])) system.show(source.name);
  yield* typeLines(system, [...(option === "L" ? listingLines(compiled) : []), ...printoutLines(compiled)]);
}

function* readInputs(system: System, inputs: readonly FileSpec[]): Dialogue<Source> {
  let text = "";
  for (const spec of inputs) {
    if (!isFileStructured(spec)) yield* proceed(system);
    text += yield* readText(system, spec);
  }
  const name = inputs.length === 1 && isFileStructured(inputs[0]) ? keyOf(inputs[0], "ASCII") : "";
  try {
    return sourceFromText(name, text);
  } catch (error) {
    throw error instanceof SourceError ? new MonitorError("S") : error;
  }
}

/** False if the disk has no room. */
function storeObject(system: System, spec: FileSpec, job: Job, { units }: Compiled): boolean {
  const blocks = units.reduce((sum, { unit }) => sum + Math.ceil(unit.words.length / PAGE_WORDS), 0);
  try {
    storeFile(system, spec, "SYS", diskFile("indac-job", encodeJob(job), { blocks, field: 1 }));
    return true;
  } catch (error) {
    if (error instanceof MonitorError && error.letter === "S") return false;
    throw error;
  }
}

/** 5.3.4: the processor halts with 0721 in the accumulator. CONT then returns to the monitor. */
function haltOnFullDisk(system: System): void {
  system.state.core.set(FULL_DISK_HALT, HALT_ORIGIN);
  system.loaded(undefined);
  system.jump(HALT_ORIGIN);
}
