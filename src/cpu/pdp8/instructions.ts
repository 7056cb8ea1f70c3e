/** The fields of an instruction word, and the 8/E's cycle times. */

export const AND = 0;
export const TAD = 1;
export const ISZ = 2;
export const DCA = 3;
export const JMS = 4;
export const JMP = 5;
export const IOT = 6;
export const OPR = 7;

export const INDIRECT = 0o400;
export const CURRENT_PAGE = 0o200;

export const CLA = 0o200;
export const GROUP_1 = { CLL: 0o100, CMA: 0o40, CML: 0o20, ROTATE: 0o16, IAC: 0o1 } as const;
export const GROUP_2 = { SMA: 0o100, SZA: 0o40, SNL: 0o20, REVERSE: 0o10, OSR: 0o4, HLT: 0o2 } as const;
export const GROUP_3 = { MQA: 0o100, SCA: 0o40, MQL: 0o20, CODE: 0o16 } as const;

/** In nanoseconds. A fetch or a defer is a fast cycle; an execute or an auto-index writes, and is slow. */
export const FAST_CYCLE = 1200;
export const SLOW_CYCLE = 1400;

export function operateGroup(word: number): 1 | 2 | 3 {
  if ((word & 0o400) === 0) return 1;
  return word & 1 ? 3 : 2;
}

/** The address within its field that a memory reference at `location` names, before any indirection. */
export function directAddress(word: number, location: number): number {
  return (word & CURRENT_PAGE ? location & 0o7600 : 0) | (word & 0o177);
}

export function isAutoIndex(address: number): boolean {
  return (address & 0o7770) === 0o10;
}

/** The time of an instruction at `location`, without what the EAE adds. */
export function instructionTime(word: number, location: number): number {
  const opcode = word >> 9;
  if (opcode >= IOT) return FAST_CYCLE;
  const execute = opcode === JMP ? 0 : SLOW_CYCLE;
  if ((word & INDIRECT) === 0) return FAST_CYCLE + execute;
  return FAST_CYCLE + execute + (isAutoIndex(directAddress(word, location)) ? SLOW_CYCLE : FAST_CYCLE);
}
