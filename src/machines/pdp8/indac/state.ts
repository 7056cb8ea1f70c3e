import type { ExecutiveState } from "../../../cpu/indac/state.ts";
import { newPlant, type PlantState } from "../../../io/plant/plant.ts";
import type { SpareDisk } from "../../../monitors/dms/system.ts";

/** What `state.runtime` holds while the Executive has the machine. */
export const EXECUTIVE = "executive";

export interface IndacState {
  /** The job that was loaded last, which stays for the debugger after it has been left. */
  executive: ExecutiveState | null;
  plant: PlantState;
  /** `set overlays keep`. */
  keepsStorage: boolean;
  /** The spare disk, while the user's own is the system device. */
  idleSpare: SpareDisk | null;
}

export function newIndac(): IndacState {
  return { executive: null, plant: newPlant(), keepsStorage: false, idleSpare: null };
}
