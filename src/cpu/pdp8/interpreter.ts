/** The plain interpreter: one instruction at a time. It is the reference for the translator. */
import { type CallStack, noteCall, noteJump } from "./call-stack.ts";
import { type Memory, operateGroup3 } from "./eae.ts";
import {
  AND,
  DCA,
  directAddress,
  INDIRECT,
  IOT,
  ISZ,
  instructionTime,
  isAutoIndex,
  JMP,
  JMS,
  operateGroup,
  TAD,
} from "./instructions.ts";
import { operateGroup1, operateGroup2 } from "./operate.ts";
import { nextAddress, type Registers, skip, WORD } from "./state.ts";

/** What the processor is plugged into. */
export interface Omnibus extends Memory {
  transfer(word: number): void;
  /** Present if calls are to be followed. */
  readonly calls?: CallStack;
}

/** Carries out the next instruction, and returns its time. */
export function execute(cpu: Registers, bus: Omnibus): number {
  const location = cpu.pc;
  const word = bus.core[(cpu.ifield << 12) | location];
  const opcode = word >> 9;
  const time = instructionTime(word, location);
  cpu.pc = (location + 1) & WORD;
  cpu.ionDelay = false;
  if (opcode < IOT) referToMemory(cpu, bus, word, location);
  else if (opcode === IOT) {
    if (cpu.uf) cpu.userTrap = true;
    else bus.transfer(word);
  } else if (operateGroup(word) === 1) operateGroup1(cpu, word, location);
  else if (operateGroup(word) === 2) operateGroup2(cpu, word);
  else return time + operateGroup3(cpu, word, bus);
  return time;
}

function referToMemory(cpu: Registers, bus: Omnibus, word: number, location: number): void {
  const { core } = bus;
  const field = cpu.ifield << 12;
  const direct = field | directAddress(word, location);
  let address = direct;
  if (word & INDIRECT) {
    let pointer = core[address];
    if (isAutoIndex(address)) {
      pointer = (pointer + 1) & WORD;
      bus.store(address, pointer);
    }
    address = (cpu.df << 12) | pointer;
  }
  switch (word >> 9) {
    case AND:
      cpu.ac &= core[address];
      break;
    case TAD: {
      const sum = cpu.ac + core[address];
      cpu.link ^= sum >> 12;
      cpu.ac = sum & WORD;
      break;
    }
    case ISZ: {
      const count = (core[address] + 1) & WORD;
      bus.store(address, count);
      if (count === 0) skip(cpu);
      break;
    }
    case DCA:
      bus.store(address, cpu.ac);
      cpu.ac = 0;
      break;
    case JMS:
      changeField(cpu);
      bus.store((cpu.ifield << 12) | (address & WORD), cpu.pc);
      cpu.pc = (address + 1) & WORD;
      if (bus.calls) noteCall(bus.calls, core, (cpu.ifield << 12) | (address & WORD), field | location);
      break;
    case JMP:
      changeField(cpu);
      cpu.pc = address & WORD;
      if (bus.calls && word & INDIRECT) noteJump(bus.calls, direct, nextAddress(cpu));
      break;
  }
}

function changeField(cpu: Registers): void {
  cpu.ifield = cpu.ib;
  cpu.uf = cpu.ub;
  cpu.inhibit = false;
}

/** Grants an interrupt: a JMS to location 0 of field 0. */
export function interrupt(cpu: Registers, core: Uint16Array): void {
  cpu.sf = (cpu.uf << 6) | (cpu.ifield << 3) | cpu.df;
  cpu.ifield = cpu.ib = cpu.df = cpu.uf = cpu.ub = 0;
  cpu.ion = false;
  core[0] = cpu.pc;
  cpu.pc = 1;
}
