/** The versions of this machine's state. See docs/formats.md. */
import type { StoredState } from "../../core/stored-state.ts";
import { renameField } from "../../core/stored-state.ts";
import { newHardware } from "../../cpu/pdp8/state.ts";
import { type IndacVersion1, indacToVersion2 } from "./indac/migration.ts";
import { newProcessorProgram } from "./processor-program.ts";
import shape from "./state.shape.json" with { type: "json" };
import type { Pdp8State } from "./state.ts";

/** Gives a record the fields of `fresh` that it lacks, at every depth. */
function addMissing(record: object, fresh: object): void {
  for (const [key, value] of Object.entries(fresh)) {
    const old: unknown = Reflect.get(record, key);
    if (old === undefined) Reflect.set(record, key, value);
    else if (old && value?.constructor === Object) addMissing(old, value);
  }
}

function toVersion2(state: Pick<Pdp8State, "df32" | "program"> & IndacVersion1): void {
  renameField(state, "occupant", "runtime");
  // The devices that it did not have are as at power-on.
  addMissing(state, { ...newHardware(new Map()), program: newProcessorProgram() });
  Object.freeze(state.df32.tracks);
  indacToVersion2(state);
}

export const STORED: StoredState<Pdp8State> = {
  migrations: [toVersion2],
  shape,
  fixedArrays: ({ core, calls, rk8e, rx8e, tc08, indac: { plant } }) => ({
    core,
    "calls.frames": calls.frames,
    "rk8e.drives": rk8e.drives,
    "rx8e.drives": rx8e.drives,
    "rx8e.buffer": rx8e.buffer,
    "tc08.drives": tc08.drives,
    "indac.plant.adc": plant.adc,
    "indac.plant.dac": plant.dac,
    "indac.plant.udc": plant.udc,
  }),
};
