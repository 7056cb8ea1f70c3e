/** Appendix B: the registers by number, and their bits. */
import { MICROSECOND } from "../../../core/clock.ts";

/** Short registers (table B.4-1). */
export const MR = 0o1;
export const SR = 0o2;
export const IR = 0o3;
export const MAR = 0o4;
export const TSC = 0o5;
export const CBC = 0o10;
export const TD = 0o11;
export const IND = 0o14;
export const INC = 0o15;
export const DPS = [0o21, 0o22, 0o24] as const;
export const DPT = [0o26, 0o25, 0o23] as const;
/** In the order of REFERENCES. */
export const RVS = [0o34, 0o35, 0o32, 0o33, 0o36, 0o37, 0o42, 0o43, 0o44, 0o45] as const;

/** The special test station registers, which are long ones (table B.4-2). */
export const PA = 0o160;
export const SID = 0o161;
export const SND = 0o162;
export const CSR = 0o163;
export const PPS = 0o164;
export const PSL = 0o165;
export const EIR = 0o166;

/** B.2.1.1 */
export enum Mode {
  RESET_SHORT = 1 << 0,
  RESET_LONG = 1 << 1,
  MONITOR = 1 << 2,
  AUTO = 1 << 3,
  NEGATIVE_LOGIC = 1 << 4,
  LATCH_C = 1 << 5,
  STROBE_INHIBIT = 1 << 6,
  FORCE_STROBE = 1 << 7,
  FORCE_SYNC = 1 << 8,
  DMA = 1 << 9,
  MANUAL = 1 << 10,
  SUSPENDED = 1 << 11,
  TRIP_FAIL = 1 << 12,
  FUNCTIONAL_FAIL = 1 << 13,
  PASS = 1 << 14,
}

/** These bits of MR cannot be written. */
export const MODE_INDICATORS = Mode.MONITOR | Mode.AUTO | Mode.DMA;

/** B.2.1.2 */
export enum Status {
  COMPARE_ENABLE = 1 << 0,
  COMPARE = 1 << 1,
  DELAY_ENABLE = 1 << 2,
  DELAY_COMPLETE = 1 << 3,
  FAIL_ENABLE = 1 << 6,
  FAIL = 1 << 7,
  TRIP_ENABLE = 1 << 8,
  /** Units 2 and 3 have the next two bits. */
  DPS1_TRIP = 1 << 9,
}

/** The trap, the stop and an interrupt in process: they are the computer's, which is not emulated. */
export const COMPUTER_INTERRUPTS = 0b111_0000_0011_0000;

/** B.2.1.11 */
export const TRIP_GT = 1 << 13;
export const CURRENT_FORCE = 1 << 14;

/** B.3.3.1. The manual gives bit 7 both to internal nodes and to ranks 9-16; our unreadable bit 9 tells which. */
export const INTERNAL_NODE = 1 << 7;
export const ENABLE_RELAY = 1 << 8;
export const UPPER_RANKS = 1 << 9;
export const OPEN_CIRCUIT = 0o376;
export const CALIBRATION_NODE = 0o377;

/** B.3.3.5 and B.3.3.6. Bit 13 of PPS says that a voltage is forced, and that of PSL that one is measured. */
export const RANGE_SHIFT = 11;
export const VOLTAGE = 1 << 13;
export const PPS_EXECUTE = 1 << 14;
export const START_CONVERSION = 1 << 14;
export const CLAMP_MAGNITUDE = 0o77;
export const POSITIVE_CLAMP = 1 << 8;
export const NEGATIVE_CLAMP = 1 << 9;
export const CLAMP_40_VOLTS = 1 << 10;

/** B.3.3.7 */
export enum Lamp {
  DC_FAIL = 1 << 10,
  DC_PASS = 1 << 11,
  FUNCTIONAL_FAIL = 1 << 12,
  FUNCTIONAL_PASS = 1 << 13,
  END_OF_TEST = 1 << 14,
}
export const USER_BITS = Lamp.DC_FAIL - 1;

/** Appendix D. */
export const SHORT_DELAY = 540 * MICROSECOND;
export const LONG_DELAY = 1750 * MICROSECOND;

/** A count of TD (B.2.1.7), and the drivers' own time (11.2.1), in nanoseconds. */
export const FUNCTIONAL_TICK = 350;
export const DC_TICK = 350 * MICROSECOND;
export const DRIVER_TIME = 700;
export const MAX_TICKS = (1 << 14) - 1;
