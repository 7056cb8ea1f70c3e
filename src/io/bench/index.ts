/** What the testers use of the bench. */
export { Analog, type DcTest, type Hookup, type Reading } from "./analog.ts";
export { Bench } from "./bench.ts";
export { admittanceOf, type Branch } from "./branches.ts";
export { findChip } from "./chips/library.ts";
export { benchControls, type DiskBoards } from "./controls.ts";
export { channelOf } from "./devices.ts";
export { namedFiles } from "./dut.ts";
export { describeFault } from "./faults.ts";
export { listed } from "./findings.ts";
export { Groups } from "./groups.ts";
export { boardListing } from "./listing.ts";
export {
  type Board,
  findPart,
  indexOfPart,
  isSemiconductor,
  MAX_NAIL,
  nailAt,
  type Part,
  partName,
  type Tolerance,
} from "./netlist/board.ts";
export { inNameOrder } from "./netlist/nails.ts";
export type { Network, Variation } from "./network.ts";
export { type MemoryView, memoriesOf, nailOfPin, type PackageView, packagesOf } from "./pins.ts";
export type { Complex } from "./solver/phasors.ts";
export { type BenchState, emptyBench, type Forcing, OFF, type Place, POWER } from "./state.ts";
export { elementsByWhole, endsOf, mainElement } from "./wholes.ts";
export { bridgedNodes, Wiring } from "./wiring.ts";
