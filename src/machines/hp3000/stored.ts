/** The versions of this machine's state. See docs/formats.md. */
import type { StoredState } from "../../core/stored-state.ts";
import type { DusState } from "../../monitors/dus/state.ts";
import shape from "./state.shape.json" with { type: "json" };

export const STORED: StoredState<DusState> = {
  migrations: [],
  shape,
  fixedArrays: ({ memory, buffers, sections, bus }) => ({
    memory,
    "buffers.bases": buffers.bases,
    "buffers.lengths": buffers.lengths,
    sections,
    "bus.registers": bus.registers,
    "bus.modifiers": bus.modifiers,
  }),
};
