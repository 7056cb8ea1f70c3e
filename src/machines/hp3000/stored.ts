/** The versions of this machine's state. See docs/formats.md. */
import type { StoredState } from "../../core/stored-state.ts";
import { type BusVersion1, busToVersion2 } from "../../io/hpib/migrations.ts";
import { LAST_STATEMENT } from "../../langs/aid/statement.ts";
import { storedBytes } from "../../langs/aid/storage.ts";
import type { DusState } from "../../monitors/dus/state.ts";
import shape from "./state.shape.json" with { type: "json" };

type Version1 = Pick<DusState, "resident" | "nextNumber" | "disk" | "clock"> & {
  bus: BusVersion1;
  buffers: object;
};

function toVersion2(state: Version1): void {
  Object.assign(state.buffers, { deleted: [], programBytes: storedBytes(state.resident.statements) });
  Object.assign(state, {
    bus: busToVersion2(state.bus, state.disk, state.clock.now),
    nextNumber: Math.min(state.nextNumber, LAST_STATEMENT),
    entryError: "",
  });
}

export const STORED: StoredState<DusState> = {
  migrations: [toVersion2],
  shape,
  fixedArrays: ({ memory, buffers, sections, bus }) => ({
    memory,
    "buffers.bases": buffers.bases,
    "buffers.lengths": buffers.lengths,
    sections,
    "bus.registers": bus.registers,
    "bus.addressing": bus.addressing,
    "bus.discs": bus.discs,
    "bus.loopbacks": bus.loopbacks,
  }),
};
