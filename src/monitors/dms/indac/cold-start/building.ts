/** MAKE, the compiler's tapes, SGEN, HELD and LELD (2.4 to 2.7). The user's own disk has all that they would add. */
import { SECOND } from "../../../../core/clock.ts";
import { type Dialogue, elapse } from "../../../../core/dialogue.ts";
import { NEW_TABLE_MARK } from "../../../../cpu/indac/library.ts";
import { DATA_FILE } from "../../../../cpu/indac/system-files.ts";
import { WORD } from "../../../../cpu/pdp8/state.ts";
import { readBin } from "../../../../io/tape/binary-reader.ts";
import { framesLeft } from "../../../../io/tape/transport.ts";
import { builtInFile, findFile, storeFile } from "../../directory.ts";
import { SECOND_ENTRY } from "../../head.ts";
import { MonitorError, type System, type SystemProgram } from "../../system.ts";
import { starter } from "../../tape-programs.ts";
import { GENDAC } from "../gendac/gendac.ts";
import { readBlock } from "./file-tapes.ts";
import { PROGRAM_NUMBERS } from "./numbers.ts";

export const EXECUTIVE_FILE = "I OS";
const COMPILER_TAPES = ["MAKE", "COMP1", "COMP2", "COMP3", "COMP4"] as const;
const HLT = 0o7402;
/** Where SGEN leaves the new table of devices, for SAVE. */
const TABLE_PAGE = 0o1400;
/** What 2.7 has the operator put in the switches before LELD. */
const LOADER_SWITCHES = 0o3600;

function install(system: System, ...names: string[]): void {
  for (const file of system.files) {
    const spec = { device: "S", name: file.name };
    if (names.includes(file.name) && !findFile(system, spec, "SYS"))
      storeFile(system, spec, "SYS", builtInFile(file));
  }
}

/** The compiler is in the directory once MAKE and then all four of its parts have been loaded. */
function compilerTape(name: string): SystemProgram {
  return {
    summary: "",
    help: [],
    *run(system): Dialogue {
      const { clock, monitor } = system.state;
      yield* elapse(clock, SECOND);
      const loaded = monitor.spare?.compilerTapes;
      if (!loaded) return;
      if (name !== "MAKE" && !loaded.includes("MAKE")) throw new MonitorError("?");
      if (!loaded.includes(name)) loaded.push(name);
      if (loaded.length === COMPILER_TAPES.length) install(system, "COMP", "OVAL", "COPS");
    },
  };
}

export const COMPILER_PROGRAMS = Object.fromEntries(COMPILER_TAPES.map((name) => [name, compilerTape(name)]));

export const SGEN: SystemProgram = {
  summary: "extend the system to four disks, which a new one already is",
  help: [],
  *run(system): Dialogue {
    const { clock, core, monitor } = system.state;
    yield* elapse(clock, SECOND);
    if (!monitor.spare) return;
    install(system, DATA_FILE);
    core[TABLE_PAGE] = NEW_TABLE_MARK;
  },
};

/** False unless the Executive's tape is in the reader, and SGEN has made its place. */
function loadExecutive(system: System): boolean {
  const { reader, monitor } = system.state;
  const block = readBlock(framesLeft(reader));
  if (block?.file.attributes.program !== EXECUTIVE_FILE) return false;
  reader.position += block.length;
  if (!findFile(system, { device: "S", name: DATA_FILE }, "SYS")) return false;
  monitor.spare?.files.set(block.key, block.file);
  return true;
}

export const HELD: SystemProgram = {
  summary: "load the Executive, which a new disk has already, and halt; Ctrl-C returns",
  help: [],
  *run(system): Dialogue {
    const { state } = system;
    yield* elapse(state.clock, SECOND);
    const isGood = loadExecutive(system) || !state.monitor.spare;
    // The word before the second entry, so that CONT leads back to the monitor.
    state.core[SECOND_ENTRY - 1] = HLT;
    system.jump(SECOND_ENTRY - 1);
    state.cpu.ac = isGood ? 0 : WORD;
  },
};

/** With neither the tape nor the switches of 2.7, it goes straight on into GENDAC. */
export const LELD: SystemProgram = {
  summary: "load GENDAC, to be started at 0200; with no tape and clear switches, start it too",
  help: GENDAC.help,
  *run(system): Dialogue {
    const { core, cpu, reader, monitor } = system.state;
    const { words } = starter(PROGRAM_NUMBERS.GENDAC);
    const tape = readBin(framesLeft(reader), 0, true);
    const hasTape = words.every(({ value }, index) => tape.words[index]?.value === value);
    if (!hasTape && monitor.spare) throw new MonitorError("?");
    if (hasTape) reader.position += tape.end;
    if (monitor.spare) install(system, "GEND");
    for (const { address, value } of words) core[address] = value;
    system.loaded(undefined);
    if (hasTape || cpu.sr === LOADER_SWITCHES) system.teletype.line();
    else yield* GENDAC.run(system);
  },
};
