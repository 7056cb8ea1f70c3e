/** The versions of this machine's state. See docs/formats.md. */
import type { StoredState } from "../../core/stored-state.ts";
import type { Exec8State } from "../../monitors/exec8/state.ts";
import shape from "./state.shape.json" with { type: "json" };

function toVersion2(state: { simulation: object }): void {
  Object.assign(state.simulation, { calls: [] });
  Object.assign(state, { added: [] });
}

export const STORED: StoredState<Exec8State> = {
  migrations: [toVersion2],
  shape,
  fixedArrays: () => ({}),
};
