/** What translated code shares with the translator, and all regions with each other. */
import { operateGroup3 } from "../eae.ts";
import { FIELD_WORDS, MAX_CORE_WORDS, type Registers, WORD } from "../state.ts";

/** Time is counted in this many nanoseconds, so that it stays a small integer. */
export const TICK = 100;

/** Places in the array through which registers pass. The fields are kept as their first addresses. */
export const SLOT = {
  AC: 0,
  MQ: 1,
  DF: 2,
  IF: 3,
  PC: 4,
  COUNT: 5,
  SURCHARGE: 6,
  TIME: 7,
  TOP: 8,
  LENGTH: 9,
} as const;

/** Added to the location that a region returns, when the interpreter must do the instruction there. */
export const DECLINED = FIELD_WORDS;

/** An EAE instruction may take as long as four others, so it uses up this much more of the count. */
export const EAE_SURCHARGE = 3;

export class Shared {
  readonly slots = new Int32Array(SLOT.LENGTH);
  /** By address: the word is part of some region's code. */
  readonly translated = new Uint8Array(MAX_CORE_WORDS);
  /** By address: the word is written as the program runs, so it is fetched each time. */
  readonly changing = new Uint8Array(MAX_CORE_WORDS);
  private readonly memory: { core: Uint16Array; store(): never } = {
    core: new Uint16Array(),
    store: refuseStore,
  };
  private cpu: Registers | undefined;

  /** Moves the registers into the slots. */
  takeFrom(cpu: Registers, core: Uint16Array): void {
    const { slots } = this;
    this.cpu = cpu;
    this.memory.core = core;
    slots[SLOT.AC] = (cpu.link << 12) | cpu.ac;
    slots[SLOT.MQ] = cpu.mq;
    slots[SLOT.DF] = cpu.df << 12;
    slots[SLOT.IF] = cpu.ifield << 12;
  }

  giveTo(cpu: Registers, location: number): void {
    const { slots } = this;
    cpu.pc = location & WORD;
    cpu.link = slots[SLOT.AC] >> 12;
    cpu.ac = slots[SLOT.AC] & WORD;
    cpu.mq = slots[SLOT.MQ];
    cpu.df = slots[SLOT.DF] >> 12;
    cpu.ifield = cpu.ib = slots[SLOT.IF] >> 12;
  }

  /** Has the interpreter's EAE do an instruction on the slots. Returns the time beyond the fetch. */
  eae(word: number, location: number): number {
    const { cpu, slots } = this;
    if (!cpu) throw new Error("translated code ran without registers");
    this.giveTo(cpu, location + 1);
    const time = operateGroup3(cpu, word, this.memory);
    slots[SLOT.AC] = (cpu.link << 12) | cpu.ac;
    slots[SLOT.MQ] = cpu.mq;
    slots[SLOT.PC] = cpu.pc;
    slots[SLOT.SURCHARGE] += EAE_SURCHARGE;
    return time / TICK;
  }
}

function refuseStore(): never {
  throw new Error("an EAE instruction that writes to core was translated");
}
