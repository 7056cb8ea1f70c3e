import type { Controls } from "../../core/controls.ts";
import type { Register } from "../../core/inspection.ts";
import type { Simulator } from "../../monitors/exec8/simulator.ts";

/** The D Machine was a program on the UNIVAC, so it has no panel and no devices: only its registers to probe. */
export function controlsOf(simulator: Simulator, registers: readonly Register[]): Controls {
  return {
    keys: [],
    devices: [],
    settings: [],
    probe: {
      // CLOCK has no bound, but a dump needs a width.
      signals: () =>
        registers.map(({ name, bits, read }) => ({
          name,
          bits: bits || 32,
          read: () => Number(read()) >>> 0,
        })),
      listen(listener) {
        simulator.listener = listener;
      },
    },
  };
}
