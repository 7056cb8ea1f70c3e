/** One clock of the D Machine, in the order of appendix D's numbered events ("Instruction phasing"). */

import type { Tripwire } from "../../core/tripwire.ts";
import { type Call, followJump } from "./calls.ts";
import { type Instruction, Kind } from "./control-store.ts";
import { gatesOf } from "./gates.ts";
import { completePhase3, loadAmpcrLiteral, loadSarLiteral, runAdder } from "./logic-unit.ts";
import { AMPCR_MASK } from "./m-word.ts";
import { Condition, MemoryOperation, Successor } from "./n-word.ts";
import { adderLevels, copyOfProcessor, type Processor, S_MEMORY_WORDS } from "./registers.ts";

/** In nanoseconds. The manual gives no period, so 4 MHz is ours. */
export const CLOCK_PERIOD = 250;

/** Why the machine cannot go on. After "unimplemented" and "no word", the next address is the one at fault. */
export type Halt = "end" | "unimplemented" | "no word" | "no memory";

/** MPAD: the address that the coming clock fetches (events 1 and 2). */
export function nextAddress({ successor, mpcr, ampcr }: Processor): number {
  if (successor === Successor.STEP) return (mpcr + 1) & AMPCR_MASK;
  const skips = successor === Successor.SKIP || successor === Successor.RETN;
  const increment = skips ? 2 : successor === Successor.WAIT ? 0 : 1;
  return ((successor < Successor.JUMP ? mpcr : ampcr) + increment) & AMPCR_MASK;
}

/** SC, once the adder has run (events 8 and 9). */
export function conditionHolds(cpu: Processor, { tested, wanted }: Instruction): boolean {
  const isLevel = tested >= 1 << Condition.MST && tested <= 1 << Condition.AOV;
  return ((isLevel ? adderLevels(cpu) : cpu.conditions) & tested) === wanted;
}

/** Addresses after whose clock `runClocks` returns: one, and all from another on. */
export interface Lookout {
  readonly at: number;
  readonly from: number;
}

/** Runs at most `count` clocks. `cpu.clock` tells how many began. The last two parameters are the debugger's. */
export function runClocks(
  cpu: Processor,
  memory: Int32Array,
  code: readonly Instruction[],
  count: number,
  { at, from }: Lookout,
  calls: Call[] = [],
  tripwire?: Tripwire,
): Halt | undefined {
  let gates = gatesOf(cpu.logic);
  const gate = tripwire?.gate;
  for (let left = count | 0; left > 0; left--) {
    const address = nextAddress(cpu);
    if (gate !== undefined && gate[address] === 1 && tripwire?.holds(address)) break;
    cpu.clock++;
    if (address >= code.length) return "no word";
    const instruction = code[address];
    const { kind } = instruction;
    const { successor } = cpu;
    cpu.phase3Address = cpu.commandAddress;
    if (kind !== Kind.TYPE_I && kind !== Kind.TYPE_II)
      return kind === Kind.END ? end(cpu, address) : "unimplemented";
    cpu.phase1Address = address;
    runAdder(cpu, gates);
    let operation = 0;
    if (kind === Kind.TYPE_I) operation = typeOne(cpu, instruction, address);
    else typeTwo(cpu, instruction);
    if (cpu.logic === instruction.logic) gates = instruction.gates;
    moveCounters(cpu, successor, address);
    if (cpu.successor >= Successor.JUMP && (calls.length > 0 || cpu.successor === Successor.CALL))
      followJump(calls, cpu.successor, cpu.mpcr, nextAddress(cpu));
    if (cpu.isReading) completeRead(cpu);
    if (operation !== 0 && !startMemory(cpu, memory, operation)) return "no memory";
    if (address === at || address >= from) break;
  }
  return undefined;
}

/** Returns the memory operation to start. The order makes a test dominant for COV, and SET for LC1 and LC2. */
function typeOne(cpu: Processor, instruction: Instruction, address: number): number {
  const sc = conditionHolds(cpu, instruction);
  if (sc || !instruction.logicIsConditional) {
    completePhase3(cpu);
    cpu.logic = instruction.logic;
    cpu.destinations = instruction.destinations;
    cpu.commandAddress = address;
  }
  cpu.successor = sc ? instruction.trueSuccessor : instruction.falseSuccessor;
  cpu.conditions &= ~instruction.tested;
  if (!sc && instruction.externalIsConditional) return 0;
  cpu.conditions |= instruction.sets;
  return instruction.memory;
}

function typeTwo(cpu: Processor, { sar, lit, ampcr }: Instruction): void {
  if (sar >= 0) loadSarLiteral(cpu, sar);
  if (lit >= 0) cpu.lit = lit;
  if (ampcr >= 0) loadAmpcrLiteral(cpu, ampcr);
  cpu.successor = Successor.STEP;
}

/** END takes a clock, but has no phase 1 and does not run the adder: so the sample run of section V shows. */
function end(cpu: Processor, address: number): Halt {
  moveCounters(cpu, cpu.successor, address);
  cpu.successor = Successor.WAIT;
  if (cpu.isReading) completeRead(cpu);
  return "end";
}

/** The successor of the previous clock acts last, so SAVE and CALL override any other load of AMPCR. */
function moveCounters(cpu: Processor, successor: number, address: number): void {
  if (successor === Successor.SAVE || successor === Successor.CALL) cpu.ampcr = cpu.mpcr;
  if (successor !== Successor.EXEC) cpu.mpcr = address;
}

function completeRead(cpu: Processor): void {
  cpu.bus = cpu.fetched;
  cpu.isReading = false;
  cpu.conditions |= 1 << Condition.RDC;
}

/** Uses the address and MIR as this clock leaves them. False if there is no such word. */
function startMemory(cpu: Processor, memory: Int32Array, operation: number): boolean {
  const usesBr1 = operation === MemoryOperation.MR1 || operation === MemoryOperation.MW1;
  const address = ((usesBr1 ? cpu.br1 : cpu.br2) << 8) | cpu.mar;
  cpu.bmar = address;
  if (address >= S_MEMORY_WORDS) return false;
  if (operation >= MemoryOperation.MW1) memory[address] = cpu.mir;
  else {
    cpu.fetched = memory[address];
    cpu.isReading = true;
  }
  cpu.conditions |= 1 << Condition.RMI;
  return true;
}

export const NO_LOOKOUT: Lookout = { at: -1, from: AMPCR_MASK + 1 };

/** True if the machine is in a WAIT that the next clock, and so every later one, leaves exactly as it is. */
export function waitsForEver(cpu: Processor, memory: Int32Array, code: readonly Instruction[]): boolean {
  if (cpu.successor !== Successor.WAIT) return false;
  const [next, nextMemory] = [copyOfProcessor(cpu), memory.slice()];
  if (runClocks(next, nextMemory, code, 1, NO_LOOKOUT)) return false;
  next.clock = cpu.clock;
  const names = Object.keys(cpu) as (keyof Processor)[];
  return (
    names.every((name) => next[name] === cpu[name]) && nextMemory.every((word, at) => word === memory[at])
  );
}
