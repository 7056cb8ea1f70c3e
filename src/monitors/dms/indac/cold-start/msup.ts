/** MSUP, the Monitor Support program (2.3): it loads, dumps and verifies a disk or its files. */
import { SECOND } from "../../../../core/clock.ts";
import { type Dialogue, elapse } from "../../../../core/dialogue.ts";
import type { DiskFile } from "../../../../core/state.ts";
import { framesLeft } from "../../../../io/tape/transport.ts";
import type { PalProgram } from "../../../../langs/pal/assembler.ts";
import { askString } from "../../decoder.ts";
import { entriesOf, findFile, keyOf } from "../../directory.ts";
import { punch } from "../../streams.ts";
import { newSpareDisk, type System, type SystemProgram, systemDisk } from "../../system.ts";
import { starter } from "../../tape-programs.ts";
import { type Block, fileTape, readBlock } from "./file-tapes.ts";
import { PROGRAM_NUMBERS } from "./numbers.ts";

type Work = "MSUP LOAD" | "MSUP VERIFY";

const FRAME_TIME = SECOND / 300;
/** The halt of step 11, the idling of step 14, and the word that says what to go on with. */
const [HALT, IDLE, WORK] = [0o220, 0o221, 0o227];

export function msupCode(): PalProgram {
  return starter(
    PROGRAM_NUMBERS.MSUP,
    `*220
            HLT
    IDLE,   LAS
            RAR
            SZL CLA
            JMP IDLE
            TAD WORK
            JMP ENTER
    WORK,   0`,
  );
}

function leaveAt(system: System, address: number, work: Work): void {
  system.state.core[WORK] = PROGRAM_NUMBERS[work];
  system.jump(address);
}

function* askLetter(system: System, question: string, letters: string): Dialogue<string> {
  for (;;) {
    const letter = (yield* askString(system, question)).charAt(0);
    if (letter !== "" && letters.includes(letter)) return letter;
  }
}

function filesOf(system: System, isEntireDisk: boolean): [string, DiskFile][] {
  return entriesOf(system, "S").flatMap(({ name, type }): [string, DiskFile][] => {
    const file = findFile(system, { device: "S", name }, type);
    return file && (isEntireDisk || file.kind !== "built-in")
      ? [[keyOf({ device: "S", name }, type), file]]
      : [];
  });
}

function* converse(system: System): Dialogue<"again" | undefined> {
  const { state, teletype } = system;
  const operation = yield* askLetter(system, "LOAD, DUMP OR VERIFY-", "LDV");
  const isEntireDisk = (yield* askLetter(system, "ENTIRE DISK OR FILES?-", "EF")) === "E";
  if (operation === "D") {
    punch(system, fileTape(filesOf(system, isEntireDisk), isEntireDisk));
    return "again";
  }
  if (operation === "L" && !state.monitor.spare) {
    teletype.line(
      `YOUR OWN DISK IS KEPT: ${isEntireDisk ? "THIS LOADS THE SPARE" : "SET MACHINE SPARE FIRST"}`,
    );
    if (!isEntireDisk) return "again";
    state.monitor.spare = newSpareDisk();
  }
  const work = operation === "L" ? "MSUP LOAD" : "MSUP VERIFY";
  if (!isEntireDisk) return yield* readBlocks(system, work);
  leaveAt(system, HALT, work);
  return undefined;
}

/** False if the block does not agree with the disk, or there is no spare to take it. */
function useBlock(system: System, { key, file, isNewDisk }: Block, work: Work): boolean {
  const { monitor } = system.state;
  if (work === "MSUP VERIFY") {
    const stored = systemDisk(system.state).get(key) ?? new Map(filesOf(system, true)).get(key);
    return stored?.kind === file.kind && Buffer.compare(stored.bytes, file.bytes) === 0;
  }
  if (monitor.spare && isNewDisk) monitor.spare = newSpareDisk();
  return monitor.spare?.files.set(key, file) !== undefined;
}

/** After an error the reader is left at the start of the block, so that CONT tries it again. */
function* readBlocks(system: System, work: Work): Dialogue<"again" | undefined> {
  const { state, teletype } = system;
  while ((state.cpu.sr & 1) === 0) {
    const block = readBlock(framesLeft(state.reader));
    if (!block || !useBlock(system, block, work)) {
      teletype.line("CHECKSUM OR VERIFY ERROR");
      leaveAt(system, HALT, work);
      return undefined;
    }
    state.reader.position += block.length;
    yield* elapse(state.clock, block.length * FRAME_TIME);
    if (block.isLast) {
      state.monitor.resident = "MSUP";
      return "again";
    }
  }
  leaveAt(system, IDLE, work);
  return undefined;
}

const HELP = [
  {
    usage: "L, D, V",
    summary: "load the spare disk from the reader, dump to the punch, or compare with the reader",
  },
  { usage: "E, F", summary: "the entire disk, which halts for its tape; or files" },
  { usage: "Switch 11", summary: "while it is up, loading waits at the next block" },
];

const program = (run: SystemProgram["run"]): SystemProgram => ({ summary: "", help: HELP, run });

export const MSUP_PROGRAMS = {
  MSUP: program(converse),
  "MSUP LOAD": program((system) => readBlocks(system, "MSUP LOAD")),
  "MSUP VERIFY": program((system) => readBlocks(system, "MSUP VERIFY")),
};
