/** Operate group 3: the MQ microinstructions, and the KE8-E extended arithmetic element in modes A and B. */
import { CLA, FAST_CYCLE, GROUP_3, isAutoIndex, SLOW_CYCLE } from "./instructions.ts";
import { type Registers, skip, WORD } from "./state.ts";

export interface Memory {
  readonly core: Uint16Array;
  store(address: number, value: number): void;
}

interface Operation {
  readonly mnemonic: string;
  /** Returns the time it takes beyond the fetch. */
  run(cpu: Registers, memory: Memory): number;
}

export const SWAB = 0o7431;
export const SWBA = 0o7447;

const DOUBLE = 2 ** 24;
export const SHIFT_TIME = 300;
export const MULTIPLY_TIME = 6200;

const NOTHING: Operation = { mnemonic: "", run: () => 0 };
const COMMON: readonly Operation[] = [
  { mnemonic: "MUY", run: multiply },
  { mnemonic: "DVI", run: divide },
  { mnemonic: "NMI", run: normalize },
  { mnemonic: "SHL", run: shiftLeft },
  { mnemonic: "ASR", run: (cpu, memory) => shiftRight(cpu, memory, cpu.ac >> 11) },
  { mnemonic: "LSR", run: (cpu, memory) => shiftRight(cpu, memory, 0) },
];

/** By bits 8 to 10. */
const MODE_A: readonly Operation[] = [NOTHING, { mnemonic: "SCL", run: loadStepCounter }, ...COMMON];

/** By bit 6 and bits 8 to 10. */
const MODE_B: readonly Operation[] = [
  NOTHING,
  { mnemonic: "ACS", run: accumulatorToStepCounter },
  ...COMMON,
  { mnemonic: "SCA", run: stepCounterToAccumulator },
  { mnemonic: "DAD", run: doubleAdd },
  { mnemonic: "DST", run: doubleStore },
  NOTHING,
  { mnemonic: "DPSZ", run: skipIfDoubleZero },
  // These two are coded with MQA and MQL, so they find the halves swapped.
  { mnemonic: "DPIC", run: (cpu) => setSum(cpu, ((cpu.mq << 12) | cpu.ac) + 1) },
  { mnemonic: "DCM", run: (cpu) => setSum(cpu, DOUBLE - ((cpu.mq << 12) | cpu.ac)) },
  { mnemonic: "SAM", run: subtractFromMq },
];

export function eaeOperation(word: number, modeB: boolean): Operation {
  const code = (word & GROUP_3.CODE) >> 1;
  return modeB ? MODE_B[code + (word & GROUP_3.SCA ? 8 : 0)] : MODE_A[code];
}

/** Returns the time taken beyond the fetch. */
export function operateGroup3(cpu: Registers, word: number, memory: Memory): number {
  const { mq } = cpu;
  if (word & CLA) cpu.ac = 0;
  if (word & GROUP_3.MQL) {
    cpu.mq = cpu.ac;
    cpu.ac = 0;
  }
  if (word & GROUP_3.MQA) cpu.ac |= mq;
  if (word === SWAB || word === SWBA) cpu.modeB = word === SWAB;
  if (!cpu.modeB) cpu.gt = 0;
  if (word === SWAB || word === SWBA) return 0;
  if (!cpu.modeB && word & GROUP_3.SCA) cpu.ac |= cpu.sc;
  return eaeOperation(word, cpu.modeB).run(cpu, memory);
}

function nextWord(cpu: Registers, { core }: Memory): number {
  const word = core[(cpu.ifield << 12) | cpu.pc];
  skip(cpu);
  return word;
}

/** In mode B the next word points into the data field, and is an auto-index register if it lies in one. */
function operandAddress(cpu: Registers, memory: Memory): number {
  const location = (cpu.ifield << 12) | cpu.pc;
  let pointer = nextWord(cpu, memory);
  if (isAutoIndex(location)) {
    pointer = (pointer + 1) & WORD;
    memory.store(location, pointer);
  }
  return (cpu.df << 12) | pointer;
}

function following(address: number): number {
  return (address & ~WORD) | ((address + 1) & WORD);
}

function operand(cpu: Registers, memory: Memory): number {
  return cpu.modeB ? memory.core[operandAddress(cpu, memory)] : nextWord(cpu, memory);
}

function double(cpu: Registers): number {
  return (cpu.ac << 12) | cpu.mq;
}

/** Sets the link, AC and MQ from the low 25 bits. */
function setSum(cpu: Registers, value: number): number {
  cpu.link = (value >> 24) & 1;
  cpu.ac = (value >> 12) & WORD;
  cpu.mq = value & WORD;
  return 2 * SHIFT_TIME;
}

function loadStepCounter(cpu: Registers, memory: Memory): number {
  cpu.sc = ~nextWord(cpu, memory) & 0o37;
  return SLOW_CYCLE;
}

function accumulatorToStepCounter(cpu: Registers): number {
  cpu.sc = cpu.ac & 0o37;
  cpu.ac = 0;
  return 0;
}

function stepCounterToAccumulator(cpu: Registers): number {
  cpu.ac |= cpu.sc;
  return 0;
}

function multiply(cpu: Registers, memory: Memory): number {
  setSum(cpu, cpu.mq * operand(cpu, memory) + cpu.ac);
  cpu.sc = 12;
  return MULTIPLY_TIME + (cpu.modeB ? FAST_CYCLE : 0);
}

function divide(cpu: Registers, memory: Memory): number {
  const divisor = operand(cpu, memory);
  if (cpu.ac >= divisor) {
    // Overflow is found in the first step, which has already shifted the MQ.
    cpu.link = 1;
    cpu.mq = ((cpu.mq << 1) | 1) & WORD;
    cpu.sc = 0;
    return SLOW_CYCLE;
  }
  const dividend = double(cpu);
  setSum(cpu, ((dividend % divisor) << 12) | Math.floor(dividend / divisor));
  cpu.sc = 13;
  return MULTIPLY_TIME + (cpu.modeB ? FAST_CYCLE : 0);
}

function normalize(cpu: Registers): number {
  let value = (cpu.link << 24) | double(cpu);
  let shifts = 0;
  for (; (value & 0o17777777) !== 0 && ((value >> 23) & 1) === ((value >> 22) & 1); shifts++) value <<= 1;
  setSum(cpu, value);
  cpu.sc = shifts;
  if (cpu.modeB && double(cpu) === DOUBLE / 2) cpu.ac = 0;
  return (shifts + 1) * SHIFT_TIME;
}

/** Mode A shifts once more than the count says. */
function shiftCount(cpu: Registers, memory: Memory): number {
  cpu.sc = cpu.modeB ? 0o37 : 0;
  return (nextWord(cpu, memory) & 0o37) + (cpu.modeB ? 0 : 1);
}

function shiftLeft(cpu: Registers, memory: Memory): number {
  const count = shiftCount(cpu, memory);
  setSum(cpu, count > 25 ? 0 : ((cpu.link << 24) | double(cpu)) << count);
  return SLOW_CYCLE + count * SHIFT_TIME;
}

function shiftRight(cpu: Registers, memory: Memory, fill: number): number {
  const count = shiftCount(cpu, memory);
  const value = double(cpu) - fill * DOUBLE;
  if (cpu.modeB && count > 0) cpu.gt = (value >> (count - 1)) & 1;
  setSum(cpu, value >> Math.min(count, 31));
  return SLOW_CYCLE + count * SHIFT_TIME;
}

function doubleAdd(cpu: Registers, memory: Memory): number {
  const address = operandAddress(cpu, memory);
  setSum(cpu, double(cpu) + ((memory.core[following(address)] << 12) | memory.core[address]));
  return FAST_CYCLE + 2 * SLOW_CYCLE;
}

function doubleStore(cpu: Registers, memory: Memory): number {
  const address = operandAddress(cpu, memory);
  memory.store(address, cpu.mq);
  memory.store(following(address), cpu.ac);
  return FAST_CYCLE + 2 * SLOW_CYCLE;
}

function skipIfDoubleZero(cpu: Registers): number {
  if (double(cpu) === 0) skip(cpu);
  return 0;
}

function subtractFromMq(cpu: Registers): number {
  const signed = (word: number): number => (word << 20) >> 20;
  cpu.gt = signed(cpu.mq) >= signed(cpu.ac) ? 1 : 0;
  cpu.link = cpu.mq >= cpu.ac ? 1 : 0;
  cpu.ac = (cpu.mq - cpu.ac) & WORD;
  return 0;
}
