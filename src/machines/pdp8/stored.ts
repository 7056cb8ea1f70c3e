/** The versions of this machine's state. See docs/formats.md. */
import type { StoredState } from "../../core/stored-state.ts";
import { renameField } from "../../core/stored-state.ts";
import shape from "./state.shape.json" with { type: "json" };
import type { Pdp8State } from "./state.ts";

function toVersion2(state: object): void {
  renameField(state, "occupant", "runtime");
}

export const STORED: StoredState<Pdp8State> = {
  migrations: [toVersion2],
  shape,
  fixedArrays: ({ core, indac: { plant } }) => ({
    core,
    "indac.plant.adc": plant.adc,
    "indac.plant.dac": plant.dac,
    "indac.plant.udc": plant.udc,
  }),
};
