/** LOAD, the Disk System Binary Loader (5.3.6). */
import type { Dialogue } from "../../core/dialogue.ts";
import { MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { WORD } from "../../cpu/pdp8/state.ts";
import { readBin, type TapeContents } from "../../io/tape/binary-reader.ts";
import { CTRL_P, proceed, readKey } from "./console.ts";
import { parseAddress, sourceOf } from "./core-images.ts";
import { askInputs, askString } from "./decoder.ts";
import { type FileSpec, isFileStructured } from "./directory.ts";
import { existingFile, readerOf, restOfTape } from "./streams.ts";
import { MonitorError, type ProgramSource, type System, type SystemProgram } from "./system.ts";

const MOST_INPUTS = 5;

export const LOAD: SystemProgram = {
  summary: "load binary files or tapes into core, and start them",
  help: [
    { usage: "*IN-S:NAME,R:", summary: "up to five binary files or tapes" },
    {
      usage: "ST=200",
      summary: "where to start, with a field digit first if need be; Return for the monitor",
    },
    { usage: "Ctrl-P", summary: "after the first ^, load; after the last, start the program" },
  ],
  run: load,
};

function* load(system: System): Dialogue {
  const { state, teletype } = system;
  const inputs = yield* askInputs(system, "BINARY", MOST_INPUTS);
  if (inputs.length === 0) throw new MonitorError("?");
  const typed = yield* askString(system, "ST=");
  const start = typed === "" ? 0 : parseAddress(system, typed);
  const tapes: TapeContents[] = [];
  // 5.3.6.1: the first up-arrow always waits, and the later ones only for a tape to be put in.
  const followsOn = inputs.map((spec, index) => index > 0 && isFileStructured(spec));
  for (const [index, spec] of inputs.entries()) {
    if (followsOn[index]) teletype.print("^");
    else yield* proceed(system);
    const tape = readInput(system, spec, start >> 12);
    if (tape.fault || tape.words.some(({ address }) => address >= state.coreWords))
      return yield* refuse(system);
    tapes.push(tape);
  }
  for (const { words } of tapes) for (const { address, value } of words) state.core[address] = value;
  system.loaded(sourceAmong(system, inputs, start));
  yield* proceed(system);
  if ((start & WORD) === 0 || start === MONITOR_START) return;
  teletype.line();
  system.jump(start);
  // DEC's loader leaves the printer's flag up from its last character, and programs that test before typing need it.
  state.teleprinter.flag = true;
  state.monitor.spareProceeds = followsOn.filter(Boolean).length;
}

function readInput(system: System, spec: FileSpec, field: number): TapeContents {
  if (isFileStructured(spec)) return readBin(existingFile(system, spec, "BINARY").bytes, field);
  const reader = readerOf(system, spec);
  const tape = readBin(restOfTape(reader), field, true);
  reader.position += tape.end;
  return tape;
}

/** A program that the field digit has moved is no longer where its source says. */
function sourceAmong(system: System, inputs: readonly FileSpec[], start: number): ProgramSource | undefined {
  const files = start > WORD ? [] : inputs.filter(isFileStructured);
  return files.map((spec) => sourceOf(existingFile(system, spec, "BINARY"))).find(Boolean);
}

/** 5.3.6.2. Nothing has been stored. */
function* refuse(system: System): Dialogue {
  system.teletype.print("?");
  while ((yield* readKey(system)) !== CTRL_P);
}
