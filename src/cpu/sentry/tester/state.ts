import type { ClockState } from "../../../core/state.ts";
import type { Failure } from "../code.ts";
import type { TestHead } from "./head.ts";
import { CALIBRATION_NODE, INC, IND, Mode, MR, PA, SR, Status } from "./registers.ts";

export const EMPTY_SOCKET = "the socket is empty: dut or --dut puts a chip or a board in it";

export const NEVER = Number.MAX_SAFE_INTEGER;

/** One of the two DC limits (11.5.8). */
export interface DcLimit {
  readonly level: number;
  readonly failsAbove: boolean;
  /** The level in the hardware's format, scaled when it was enabled (11.5.6). Null under auto-ranging. */
  readonly count: number | null;
}

export interface Measurement {
  readonly value: number;
  readonly unit: "V" | "A";
  readonly range: number;
  /** A pin, or with `isNode` an internal node. */
  readonly place: number;
  readonly isNode: boolean;
  /** The DC limit that it failed, if any. */
  readonly failed: 0 | 1 | null;
}

export interface TesterState {
  /** By register number. */
  short: Uint16Array;
  long: Uint16Array;
  /** The slave side of PPS, which is what the PMU forces. */
  forcing: number;
  /** The read-only side of PSL. */
  conversion: number;
  /** A bit for each supply: it is connected to the load board; its trip detector is enabled. */
  connected: number;
  armed: number;
  /** A bit for each of REFERENCES that is a bias supply and has been programmed in this test. */
  biased: number;
  busyUntil: number;
  /** When the supplies' detectors next look at their load, or NEVER. */
  checkAt: number;
  /** The rest is what TOPSY keeps beside the registers. TD was last loaded as a DC delay. */
  hasDcDelay: boolean;
  autoSense: boolean;
  autoForce: boolean;
  /** The mode and range bits of PPS that SET PMU has preset for FORCE PMU (11.5.3). */
  presetForce: number | null;
  /** ILO, IHI, VLO and VHI (11.2.3). */
  limits: (number | null)[];
  dcLimits: (DcLimit | null)[];
  measured: Measurement | null;
}

export function newTester(): TesterState {
  const long = new Uint16Array(0o200);
  long[PA] = CALIBRATION_NODE;
  return {
    short: new Uint16Array(0o100),
    long,
    forcing: 0,
    conversion: 0,
    connected: 0,
    armed: 0,
    biased: 0,
    busyUntil: 0,
    checkAt: NEVER,
    hasDcDelay: false,
    autoSense: true,
    autoForce: false,
    presetForce: null,
    limits: [null, null, null, null],
    dcLimits: [null, null],
    measured: null,
  };
}

/** What the tester tells TOPSY. */
export interface Observer {
  /** The C register holds the pins. */
  functionalFail(): void;
  tripped(unit: number): void;
  /** The program has set a fail bit of MR or SR itself. */
  flagged(failure: Failure, register: "MR" | "SR"): void;
  caution(text: string): void;
  /** `state.measured` is new. */
  measured(statement: "VALUE" | "PIN", wantsLog: boolean): void;
}

/** What the tester's statements work on. */
export interface Tester {
  readonly state: TesterState;
  readonly clock: ClockState;
  readonly head: TestHead;
  readonly observer: Observer;
}

/** What a statement found wrong with the device, if anything. */
export type Found = Failure | undefined;

/** The count has come to the one in the compare register (B.2.1.8). */
export const isAtCompare = ({ short }: TesterState): boolean => short[IND] === short[INC] && short[INC] !== 0;

export function countTest(state: TesterState): undefined {
  state.short[IND]++;
  if (isAtCompare(state)) state.short[SR] |= Status.COMPARE;
}

/** Either fail bit clears the pass bit (B.2.1.1). */
export function noteFailure({ short }: TesterState, bit: Mode): void {
  short[MR] = (short[MR] | bit) & ~Mode.PASS;
}

/** Makes the tester busy (11.1.5). Trips are inhibited until it is free again (11.3.3). */
export function settleFor({ state, clock }: Tester, delay: number): undefined {
  state.busyUntil = Math.max(state.busyUntil, clock.now + delay);
  if (state.connected !== 0) state.checkAt = state.busyUntil;
}
