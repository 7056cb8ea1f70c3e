/** `dut` and `fault`, for any tester. */
import type { Faults, Socket } from "../../core/socket.ts";
import type { Bench } from "./bench.ts";
import { CHIP_NAMES, chipNamed } from "./chips/library.ts";
import { FAULT_FORMS, parseFault, singleFaults, withFault } from "./faults.ts";
import { socketed } from "./netlist/board.ts";
import { readNetlist } from "./netlist/reader.ts";

/** `connected` is called after each new device. */
export function benchControls(bench: Bench, connected?: () => void): { socket: Socket; faults: Faults } {
  const { state } = bench;
  return {
    socket: {
      chips: CHIP_NAMES,
      connect(dut) {
        bench.connect(typeof dut === "string" ? socketed(chipNamed(dut)) : readNetlist(dut));
        connected?.();
      },
      singleFaults: () => singleFaults(state.board),
    },
    faults: {
      forms: FAULT_FORMS,
      inject: (words) => bench.setFaults(withFault(state.faults, parseFault(state.board, words))),
      clear: () => bench.setFaults(Object.freeze([])),
    },
  };
}
