/** `dut` and `fault`, for any tester. */

import { UserError } from "../../core/errors.ts";
import type { Choice, DutFile, Faults, Socket } from "../../core/socket.ts";
import type { Bench } from "./bench.ts";
import { CHIP_NAMES, chipNamed, findChip } from "./chips/library.ts";
import { type LoadedBoard, namedFiles, readDut } from "./dut.ts";
import { FAULT_FORMS, parseFault, singleFaults, withFault } from "./faults.ts";
import { socketed } from "./netlist/board.ts";
import { emptyBench } from "./state.ts";

/** The boards that a tester keeps on its own disk. */
export interface DiskBoards {
  find(name: string): DutFile | undefined;
  choices(): readonly Choice[];
}

/** By how the fault's words end. */
const EFFECTS: readonly (readonly [RegExp, string])[] = [
  [/stuck 0$/, "the pin is shorted to ground"],
  [/stuck 1$/, "the pin is held at 5 V"],
  [/open$/, "the part is missing, or a joint is broken"],
  [/short$/, "solder bridges the part"],
];

/** A chip comes before a file, since a test may well be named for its chip. */
export function boardNamed(dut: string | DutFile, disk?: DiskBoards): LoadedBoard {
  if (typeof dut !== "string") return readDut(dut);
  if (dut.toLowerCase() === "none") return { board: emptyBench().board, warnings: [] };
  const chip = findChip(dut);
  if (chip) return { board: socketed(chip), warnings: [] };
  const file = disk?.find(dut);
  if (file) return readDut(file);
  throw new UserError(`'${dut}' is no board file and no chip; the chips are ${CHIP_NAMES.join(", ")}`);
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
        ...CHIP_NAMES.map((words) => ({ words, description: chipNamed(words).title })),
      ],
      faultChoices: () =>
        singleFaults(state.board).map((words) => ({
          words,
          description: EFFECTS.find(([ending]) => ending.test(words))?.[1] ?? "",
        })),
      singleFaults: () => singleFaults(state.board),
    },
    faults: {
      forms: FAULT_FORMS,
      inject: (words) => bench.setFaults(withFault(state.faults, parseFault(state.board, words))),
      clear: () => bench.setFaults(Object.freeze([])),
    },
  };
}
