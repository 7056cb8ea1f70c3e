/** Machine mode (7.7.10): the PDP-8's own processor runs a user's code, until it comes to an entry of the Executive. */
import { octal } from "../../../core/numbers.ts";
import { transferOf } from "../../pdp8/bus.ts";
import { awaitTick, testsClock } from "../../pdp8/devices/line-clock.ts";
import { directAddress, INDIRECT, IOT, JMP, JMS } from "../../pdp8/instructions.ts";
import { execute, type Omnibus } from "../../pdp8/interpreter.ts";
import { type Hardware, nextAddress, type Registers, skip, storeWord } from "../../pdp8/state.ts";
import { ERROR, ExecutiveError } from "../errors.ts";
import { CALL_PAGES, FIELD_WORDS, PAGE_WORDS, WORD } from "../job.ts";
import { linkageOf, moduleAt } from "../linkage.ts";
import type { Processor } from "../processor.ts";
import { NONE } from "../state.ts";
import { DIGITAL_PORT } from "./digital-port.ts";
import { ENTRIES, type EntryName, PARAMETERS, VECTOR_PC } from "./equates.ts";

const ENTRY_AT = new Map(Object.entries(ENTRIES).map(([name, address]) => [address, name as EntryName]));
const MOST_LINKS = 64;

export function setPlace(cpu: Registers, address: number, dataField: number): void {
  cpu.ifield = cpu.ib = address >> 12;
  cpu.pc = address & WORD;
  cpu.df = dataField;
  cpu.inhibit = false;
}

/** The data field is 1 on every entry (7.6.1). */
export function enterMachineMode(p: Processor, address: number): void {
  const { core, cpu } = p.site.state;
  const { task } = p;
  core[PARAMETERS.STACK] = (task.sp - 1) & WORD;
  core[VECTOR_PC] = task.pc;
  setPlace(cpu, address, 1);
  cpu.ac = cpu.link = 0;
  task.inMachineMode = p.released = true;
}

/** STACK may have been moved, by a routine that takes or gives more than one word. */
export function enterVectorMode(p: Processor, address: number): void {
  const { core, cpu } = p.site.state;
  const { task } = p;
  task.sp = (core[PARAMETERS.STACK] + 1) & WORD;
  task.pc = address & WORD;
  task.inMachineMode = false;
  task.links.length = 0;
  cpu.ion = linkageOf(p.state.job).chain.length > 0;
}

/** A function's vector is its address. */
export function enterFunction(p: Processor, entry: number): boolean {
  const found = linkageOf(p.state.job).functions.find((each) => each.entry === entry);
  if (!found) return false;
  p.task.routines.push({ name: found.name, returnTo: p.task.pc, request: NONE, element: NONE, resume: NONE });
  enterMachineMode(p, entry);
  return true;
}

export class MachineMode implements Omnibus {
  readonly core: Uint16Array;
  private readonly p: Processor;
  private readonly hardware: Hardware;

  constructor(p: Processor) {
    this.p = p;
    this.hardware = p.site.state;
    this.core = this.hardware.core;
  }

  /** The next two instructions are a flag test that fails and a jump back to it. */
  waitsForFlag(): boolean {
    const { core, hardware } = this;
    const address = nextAddress(hardware.cpu);
    const [word, next] = [core[address], core[address + 1]];
    if ((next & ~0o377) !== JMP << 9 || directAddress(next, hardware.cpu.pc + 1) !== hardware.cpu.pc)
      return false;
    if (word >> 9 !== IOT) return false;
    const own = DIGITAL_PORT.get(word);
    if (own) return own.test?.(this.p.site.plant) === false;
    const transfer = transferOf(word, hardware);
    if (testsClock(word)) awaitTick(hardware);
    return transfer?.test?.(hardware) === false && (!transfer.act || transfer.onlyOnSkip === true);
  }

  /** Carries out one instruction. Returns the entry that it has led to, if any. `links` follows JMS for the debugger. */
  step(links: number[]): EntryName | undefined {
    const { core, hardware } = this;
    const { cpu, clock } = hardware;
    const from = nextAddress(cpu);
    const word = core[from];
    this.checkPlace(from);
    clock.now += execute(cpu, this);
    const to = nextAddress(cpu);
    const entry = ENTRY_AT.get(to);
    if (word >> 9 === JMS && !entry && links.push(to - 1) > MOST_LINKS) links.shift();
    else if (word >> 9 === JMP && word & INDIRECT) {
      const closed = links.lastIndexOf((from & ~WORD) | directAddress(word, from & WORD));
      if (closed >= 0) links.length = closed;
    }
    return entry;
  }

  store(address: number, value: number): void {
    storeWord(this.hardware, address, value);
  }

  transfer(word: number): void {
    const { hardware, p } = this;
    const own = DIGITAL_PORT.get(word);
    const transfer = own ? undefined : transferOf(word, hardware);
    const skips = own?.test?.(p.site.plant) ?? transfer?.test?.(hardware) ?? false;
    if (skips) skip(hardware.cpu);
    else if (testsClock(word)) awaitTick(hardware);
    own?.act?.(p.site.plant, hardware.cpu);
    if (skips || !transfer?.onlyOnSkip) transfer?.act?.(hardware);
    p.mustYield ||= hardware.consoles.some(({ fresh }) => fresh !== "");
  }

  /** The rest of field 0 stands for the Executive, which has no PDP-8 code to run. */
  private checkPlace(address: number): void {
    const inField = address - FIELD_WORDS;
    const isCallPage = inField >= CALL_PAGES[0] && inField < CALL_PAGES[1] + PAGE_WORDS;
    if (isCallPage || moduleAt(linkageOf(this.p.state.job), address)) return;
    throw new ExecutiveError(
      ERROR.invalidVector,
      `a PAL routine has run to ${octal(address, 5)}, which is in no module: it may lack VECTOR, INTERP or DEVRET`,
    );
  }
}
