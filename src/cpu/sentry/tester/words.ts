/** How the tester's statements are coded. */

/** B.3.2: bit 22 executes, bits 21-15 are a long register's number with its rank, bits 14-0 are pins. */
export const EXECUTE = 1 << 22;
export const PINS_PER_RANK = 15;
export const RANKS = 16;
export const PINS = PINS_PER_RANK * RANKS;
export const RANK_MASK = (1 << PINS_PER_RANK) - 1;

/** The number of each register's first rank (table B.4-2). */
export const PIN_REGISTERS = { D: 0o20, M: 0o40, F: 0o60, S: 0o100, C: 0o120, R: 0o140 } as const;
export type PinRegister = keyof typeof PIN_REGISTERS;

export const testWord = (register: number, pins: number): number => (register << PINS_PER_RANK) | pins;
export const registerOf = (word: number): number => (word >> PINS_PER_RANK) & 0o177;

/** The statements of section XI that are no pin pattern. Stored programs hold the numbers: add only at the end. */
export enum Test {
  SET_DELAY,
  SET_CLAMP,
  ENABLE_LIMIT,
  DISABLE_LIMIT,
  SOCKET_ID,
  FORCE_VF,
  FORCE_IF,
  ENABLE_TRIP,
  ENABLE_TRIPV,
  DISABLE_TRIPS,
  XCON,
  SET_LOGIC,
  SET_REFERENCE,
  FORCE_STROBE,
  LATCHES,
  COMPARATORS,
  ENABLE_STROBE,
  SET_PMU,
  FORCE_VOLTAGE,
  FORCE_CURRENT,
  FORCE_PMU,
  CPMU,
  XPMU,
  MEASURE_VALUE,
  MEASURE_NODE,
  MEASURE_PIN,
  ENABLE_DCT,
  DISABLE_DCT,
  RELAY,
  SET_CLOCK,
  ENABLE_CLOCK,
  FORCE_CLOCK,
  FORCE_RESET,
  FORCE_DELAY,
  FORCE_WAIT,
  ENABLE_ACCESS,
}

/** What `unit` counts, statement by statement. The references are in the order of appendix H's nodes. */
export const REFERENCES = ["S1", "S0", "E1", "E0", "EA1", "EA0", "EB1", "EB0", "EC1", "EC0"] as const;
export const LIMITS = ["ILO", "IHI", "VLO", "VHI"] as const;
export const POLARITIES = ["SYM", "POS", "NEG"] as const;
export const PMU_SETTINGS = ["SENSE", "FORCEV", "FORCEI"] as const;

/** Ranges 0 to 3 are themselves. */
export const AUTO = 4;
export const NO_RANGE = 7;

/** The operand of the instruction TESTER. */
export interface Order {
  readonly test: Test;
  readonly unit: number;
  readonly range: number;
  /** Whichever the statement has of DC, GT, HOLD, LOG, and ENABLE as against DISABLE. */
  readonly flag: boolean;
  /** A value is on the stack. */
  readonly hasValue: boolean;
}

export function packOrder({ test, unit, range, flag, hasValue }: Order): number {
  return (test << 9) | (unit << 5) | (Number(hasValue) << 4) | (Number(flag) << 3) | range;
}

export function unpackOrder(operand: number): Order {
  return {
    test: operand >> 9,
    unit: (operand >> 5) & 15,
    hasValue: (operand & 16) !== 0,
    flag: (operand & 8) !== 0,
    range: operand & 7,
  };
}

/** READ (EIR) and WRITE (EIR) are these codes of table B.4-2. */
export const READ_EIR = 0o566;
export const WRITE_EIR = 0o366;
