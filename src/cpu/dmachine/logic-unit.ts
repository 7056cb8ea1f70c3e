/** Phase 3: the input selects, the adder, the barrel switch and the destinations (appendix D, bits 17-50). */
import { type Gates, gatesOf } from "./gates.ts";
import { AMPCR_MASK, sarComplement } from "./m-word.ts";
import {
  BInput,
  Condition,
  CounterInput,
  FIELDS,
  NANO_BITS,
  nanoBits,
  SarInput,
  Shift,
  XSelect,
  YSelect,
} from "./n-word.ts";
import { copyOfProcessor, type Processor } from "./registers.ts";

const LAST_LOGIC_BIT = FIELDS.shift[1];
const LAST_DESTINATION_BIT = FIELDS.sar[1];

/** The two halves of the command register that a nano word loads. */
export function commandOf(word: bigint): Pick<Processor, "logic" | "destinations"> {
  return {
    logic: nanoBits(word, FIELDS.x[0], LAST_LOGIC_BIT),
    destinations: nanoBits(word, FIELDS.a1[0], LAST_DESTINATION_BIT),
  };
}

/** The command register, back in its place in a nano word. */
export function commandWord({ logic, destinations }: Processor): bigint {
  const placed = (half: number, lastBit: number): bigint => BigInt(half) << BigInt(NANO_BITS - lastBit);
  return placed(logic, LAST_LOGIC_BIT) | placed(destinations, LAST_DESTINATION_BIT);
}

/** Where bits 34 to 50 lie in the command register's destination half. */
enum To {
  A1 = 1 << (50 - 34),
  A2 = 1 << (50 - 35),
  A3 = 1 << (50 - 36),
  B_PLACE = 50 - 40,
  MIR = 1 << (50 - 41),
  AMPCR = 1 << (50 - 42),
  BR1 = 1 << (50 - 43),
  BR2 = 1 << (50 - 44),
  MAR = 1 << (50 - 45),
  FROM_SWITCH = 1 << (50 - 46),
  CTR_PLACE = 50 - 48,
}

/** CTR enters either side in the most significant byte. */
export function xInput(cpu: Processor, { x }: Gates): number {
  if (x >= XSelect.A1) return x === XSelect.A1 ? cpu.a1 : x === XSelect.A2 ? cpu.a2 : cpu.a3;
  return x === 0 ? 0 : x === XSelect.LIT ? cpu.lit : cpu.ctr << 24;
}

export function yInput(cpu: Processor, gates: Gates): number {
  const { y } = gates;
  if (y === 0) return (cpu.b & gates.yTrueB) | (~cpu.b & gates.yFalseB);
  if (y === YSelect.LIT) return cpu.lit;
  return y === YSelect.AMPCR ? cpu.ampcr : y === YSelect.BMAR ? cpu.bmar : cpu.ctr << 24;
}

/** Develops the adder output from the registers as they are now. */
export function runAdder(cpu: Processor, gates: Gates): void {
  const x = xInput(cpu, gates);
  const y = yInput(cpu, gates);
  const term = gates.isY
    ? y
    : (x & ((y & gates.both) | (~y & gates.onlyX))) | (~x & ((y & gates.onlyY) | (~y & gates.neither)));
  const addend = x & gates.addsX;
  const output = (addend + term + gates.carry) | 0;
  cpu.adder = output;
  cpu.overflow = ((addend & term) | ((addend | term) & ~output)) >>> 31;
}

/** The processor with the adder as the coming clock will have it. */
export function lookingAhead(cpu: Processor): Processor {
  const ahead = copyOfProcessor(cpu);
  runAdder(ahead, gatesOf(cpu.logic));
  return ahead;
}

/** Every shift moves right into a double word: R keeps its left half, L its right half, and C both. */
export function barrelSwitch({ adder, logic, sar }: Processor): number {
  const shift = logic & 3;
  if (shift === 0) return adder;
  const leftHalf = shift & Shift.R ? adder >>> sar : 0;
  const rightHalf = shift & Shift.L && sar > 0 ? adder << (32 - sar) : 0;
  return leftHalf | rightHalf;
}

/** Clocks the result into the destinations. B goes first, because BMI takes MIR as it was. */
export function completePhase3(cpu: Processor): void {
  const { destinations } = cpu;
  if (destinations === 0) return;
  const output = barrelSwitch(cpu);
  if (destinations & To.A1) cpu.a1 = output;
  if (destinations & To.A2) cpu.a2 = output;
  if (destinations & To.A3) cpu.a3 = output;
  const toB = (destinations >> To.B_PLACE) & 15;
  if (toB !== 0) cpu.b = bInput(cpu, toB, output);
  if (destinations & To.MIR) cpu.mir = output;
  if (destinations & (To.MIR - 1)) loadControlRegisters(cpu, destinations, output);
}

function bInput(cpu: Processor, source: number, output: number): number {
  switch (source) {
    case BInput.B:
      return output;
    case BInput.BEX:
      return cpu.bus;
    case BInput.BMI:
      return cpu.mir;
    case BInput.BAD:
      return cpu.adder;
    case BInput.BBE:
      return output | cpu.bus;
    case BInput.BBI:
      return output | cpu.mir;
    default:
      return output | cpu.adder;
  }
}

function loadControlRegisters(cpu: Processor, destinations: number, output: number): void {
  if (destinations & To.AMPCR) cpu.ampcr = output & AMPCR_MASK;
  if (destinations & To.BR1) cpu.br1 = (output >> 8) & 0xff;
  if (destinations & To.BR2) cpu.br2 = (output >> 8) & 0xff;
  const byte = destinations & To.FROM_SWITCH ? output & 0xff : cpu.lit;
  if (destinations & To.MAR) cpu.mar = byte;
  const toCounter = (destinations >> To.CTR_PLACE) & 3;
  if (toCounter === CounterInput.LOAD) {
    cpu.ctr = byte ^ 0xff;
    cpu.conditions &= ~(1 << Condition.COV);
  } else if (toCounter === CounterInput.INC) {
    cpu.ctr = (cpu.ctr + 1) & 0xff;
    if (cpu.ctr === 0) cpu.conditions |= 1 << Condition.COV;
  }
  if (destinations & SarInput.SAR) cpu.sar = output & 31;
  else if (destinations & SarInput.CSAR) cpu.sar = sarComplement(cpu.sar);
}

/** A literal overrides a load from the barrel switch that is still waiting (bits 49-50, and "MPAD controls"). */
export function loadSarLiteral(cpu: Processor, amount: number): void {
  cpu.sar = amount;
  cpu.destinations &= ~SarInput.SAR;
}

export function loadAmpcrLiteral(cpu: Processor, address: number): void {
  cpu.ampcr = address;
  cpu.destinations &= ~To.AMPCR;
}
