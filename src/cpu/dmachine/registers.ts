/** Everything in the D Machine that holds a value from one clock to the next (section II). */
import { Condition, Successor } from "./n-word.ts";

export const S_MEMORY_WORDS = 1024;

/** The 32-bit values are kept signed, which is how the host's bit operators leave them. */
export interface Processor {
  a1: number;
  a2: number;
  a3: number;
  b: number;
  mir: number;
  sar: number;
  lit: number;
  ctr: number;
  br1: number;
  br2: number;
  mar: number;
  /** The address of the last memory operation. */
  bmar: number;
  mpcr: number;
  ampcr: number;
  /** The MPAD controls: the successor that the last instruction chose, which acts during the next clock. */
  successor: number;
  /** The command register: nano bits 17-33 and 34-50 of the operation in phase 3, and where it came from. */
  logic: number;
  destinations: number;
  commandAddress: number;
  /** LC1, LC2, COV, RMI and RDC, each at the bit that its condition code numbers. */
  conditions: number;
  /** The word that BEX takes. */
  bus: number;
  /** A read began in the last clock, and `fetched` is on its way to the bus. */
  isReading: boolean;
  fetched: number;
  /** Clocks since the simulation began. */
  clock: number;
  /** During the last clock: the adder's output and its carry out, and the addresses in phases 1 and 3. */
  adder: number;
  overflow: number;
  phase1Address: number;
  phase3Address: number;
}

/** WAIT with MPCR at 0 makes the first clock fetch word 0. */
export function clearedProcessor(): Processor {
  return {
    a1: 0,
    a2: 0,
    a3: 0,
    b: 0,
    mir: 0,
    sar: 0,
    lit: 0,
    ctr: 0,
    br1: 0,
    br2: 0,
    mar: 0,
    bmar: 0,
    mpcr: 0,
    ampcr: 0,
    successor: Successor.WAIT,
    logic: 0,
    destinations: 0,
    commandAddress: 0,
    conditions: 0,
    bus: 0,
    isReading: false,
    fetched: 0,
    clock: 0,
    adder: 0,
    overflow: 0,
    phase1Address: 0,
    phase3Address: 0,
  };
}

/** The host lays out a spread copy in another way, and an engine that has met two layouts loses a third of its speed. */
export function copyOfProcessor(cpu: Processor): Processor {
  return Object.assign(clearedProcessor(), cpu);
}

/** MST, LST, ABT and AOV, each at the bit that its condition code numbers. */
export function adderLevels({ adder, overflow }: Processor): number {
  const ends = ((adder >>> 31) << Condition.MST) | ((adder & 1) << Condition.LST);
  return ends | (adder === -1 ? 1 << Condition.ABT : 0) | (overflow << Condition.AOV);
}

/** A condition as the last clock left it: 0 or 1. */
export function conditionBit(cpu: Processor, condition: number): number {
  return ((cpu.conditions | adderLevels(cpu)) >> condition) & 1;
}
