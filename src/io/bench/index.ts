/** What the testers use of the bench. */
export type { DcTest, Hookup, Reading } from "./analog.ts";
export { Bench } from "./bench.ts";
export { findChip } from "./chips/library.ts";
export { benchControls, type DiskBoards } from "./controls.ts";
export { namedFiles } from "./dut.ts";
export { describeFault } from "./faults.ts";
export { type Board, findPart, MAX_NAIL, type Part } from "./netlist/board.ts";
export { readNetlist } from "./netlist/reader.ts";
export { type MemoryView, memoriesOf, nailOfPin, type PackageView, packagesOf } from "./pins.ts";
export type { Complex } from "./solver/phasors.ts";
export { type BenchState, emptyBench, type Forcing, OFF, type Place, POWER } from "./state.ts";
