/** `dut` and `fault`, for any tester. */

import { UserError } from "../../core/errors.ts";
import type { Choice, DutFile, Faults, Socket } from "../../core/socket.ts";
import type { Bench } from "./bench.ts";
import { CHIP_NAMES, chipTitle, findChip } from "./chips/library.ts";
import { namedFiles, readDut } from "./dut.ts";
import { faultChoices, singleFaults } from "./fault-lists.ts";
import { FAULT_FORMS, parseFaults, withFault } from "./faults.ts";
import type { LoadedBoard } from "./findings.ts";
import { socketed } from "./netlist/board.ts";
import { emptyBench } from "./state.ts";

/** The boards that a tester keeps on its own disk. */
export interface DiskBoards {
  find(name: string): DutFile | undefined;
  choices(): readonly Choice[];
}

/** A chip comes before a file, since a test may well be named for its chip. */
export function boardNamed(dut: string | DutFile, disk?: DiskBoards): LoadedBoard {
  if (typeof dut !== "string") return readDut(dut);
  if (dut.toLowerCase() === "none") return { board: emptyBench().board, warnings: [] };
  const chip = findChip(dut);
  if (chip) return { board: socketed(chip), warnings: [] };
  const file = disk?.find(dut);
  if (file) return readDut(file);
  throw new UserError(`'${dut}' is no board file and no chip; 'station chips' lists the library`);
}

/** `connected` is called after each new device. */
export function benchControls(
  bench: Bench,
  connected?: () => void,
  disk?: DiskBoards,
): { socket: Socket; faults: Faults } {
  const { state } = bench;
  return {
    socket: {
      chips: CHIP_NAMES,
      namedFiles,
      connect(dut) {
        const { board, warnings } = boardNamed(dut, disk);
        bench.connect(board);
        connected?.();
        return warnings;
      },
      isEmpty: () => state.board.kind === "none",
      dutChoices: () => [
        ...(disk?.choices() ?? []),
        ...CHIP_NAMES.map((words) => ({ words, description: chipTitle(words) })),
      ],
      faultChoices: () => faultChoices(state.board),
      singleFaults: () => singleFaults(state.board),
    },
    faults: {
      forms: FAULT_FORMS,
      inject: (words) => bench.setFaults(parseFaults(state.board, words).reduce(withFault, state.faults)),
      clear: () => bench.setFaults(Object.freeze([])),
    },
  };
}
