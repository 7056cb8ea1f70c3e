/** Phase 3: the input selects, the adder, the barrel switch and the destinations (appendix D, bits 17-50). */
import { type Gates, gatesOf } from "./gates.ts";
import { AMPCR_MASK, sarComplement } from "./m-word.ts";
import {
  B_INPUT,
  CONDITION,
  COUNTER_INPUT,
  FIELDS,
  type FieldName,
  NANO_BITS,
  nanoBits,
  SAR_INPUT,
  SHIFT,
} from "./n-word.ts";
import type { Processor } from "./registers.ts";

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

const placeOf = (field: FieldName): number => LAST_DESTINATION_BIT - FIELDS[field][1];
const TO_A1 = 1 << placeOf("a1");
const TO_A2 = 1 << placeOf("a2");
const TO_A3 = 1 << placeOf("a3");
const B_AT = placeOf("b");
const TO_MIR = 1 << placeOf("mir");
const TO_AMPCR = 1 << placeOf("ampcr");
const TO_BR1 = 1 << placeOf("br1");
const TO_BR2 = 1 << placeOf("br2");
const TO_MAR = 1 << placeOf("mar");
const FROM_SWITCH = 1 << placeOf("fromSwitch");
const COUNTER_AT = placeOf("counter");
const TO_SAR = SAR_INPUT.SAR << placeOf("sar");
const COMPLEMENT_SAR = SAR_INPUT.CSAR << placeOf("sar");

// Taken out of their tables once, since a look-up in every clock costs speed.
const { MST, LST, ABT, AOV } = CONDITION;
const { B, BAD, BBE, BBI, BEX, BMI } = B_INPUT;
const { R, L } = SHIFT;
const COV = 1 << CONDITION.COV;

/** CTR enters either side in the most significant byte. */
export function xInput(cpu: Processor, gates: Gates): number {
  const a = (cpu.a1 & gates.xA1) | (cpu.a2 & gates.xA2) | (cpu.a3 & gates.xA3);
  return a | (cpu.lit & gates.xLit) | ((cpu.ctr << 24) & gates.xCtr);
}

export function yInput(cpu: Processor, gates: Gates): number {
  const b = (cpu.b & gates.yTrueB) | (~cpu.b & gates.yFalseB);
  const address = (cpu.ampcr & gates.yAmpcr) | (cpu.bmar & gates.yBmar);
  return b | address | (cpu.lit & gates.yLit) | ((cpu.ctr << 24) & gates.yCtr);
}

/** Develops the adder output and its conditions from the registers as they are now. */
export function runAdder(cpu: Processor, gates: Gates): void {
  const x = xInput(cpu, gates);
  const y = yInput(cpu, gates);
  const term =
    (x & ((y & gates.both) | (~y & gates.onlyX))) | (~x & ((y & gates.onlyY) | (~y & gates.neither)));
  const addend = x & gates.addsX;
  const output = (addend + term + gates.carry) | 0;
  const overflow = ((addend & term) | ((addend | term) & ~output)) >>> 31;
  cpu.adder = output;
  cpu.levels =
    ((output >>> 31) << MST) | ((output & 1) << LST) | ((output === -1 ? 1 : 0) << ABT) | (overflow << AOV);
}

/** The processor with the adder as the coming clock will have it. */
export function lookingAhead(cpu: Processor): Processor {
  const ahead = { ...cpu };
  runAdder(ahead, gatesOf(cpu.logic));
  return ahead;
}

/** Every shift moves right into a double word: R keeps its left half, L its right half, and C both. */
export function barrelSwitch({ adder, logic, sar }: Processor): number {
  const shift = logic & 3;
  if (shift === 0) return adder;
  const leftHalf = shift & R ? adder >>> sar : 0;
  const rightHalf = shift & L && sar > 0 ? adder << (32 - sar) : 0;
  return leftHalf | rightHalf;
}

/** Clocks the result into the destinations. B goes first, because BMI takes MIR as it was. */
export function completePhase3(cpu: Processor): void {
  const { destinations } = cpu;
  if (destinations === 0) return;
  const output = barrelSwitch(cpu);
  if (destinations & TO_A1) cpu.a1 = output;
  if (destinations & TO_A2) cpu.a2 = output;
  if (destinations & TO_A3) cpu.a3 = output;
  const toB = (destinations >> B_AT) & 15;
  if (toB !== 0) cpu.b = bInput(cpu, toB, output);
  if (destinations & TO_MIR) cpu.mir = output;
  if (destinations & (TO_MIR - 1)) loadControlRegisters(cpu, destinations, output);
}

function bInput(cpu: Processor, source: number, output: number): number {
  switch (source) {
    case B:
      return output;
    case BEX:
      return cpu.bus;
    case BMI:
      return cpu.mir;
    case BAD:
      return cpu.adder;
    case BBE:
      return output | cpu.bus;
    case BBI:
      return output | cpu.mir;
    default:
      return output | cpu.adder;
  }
}

function loadControlRegisters(cpu: Processor, destinations: number, output: number): void {
  if (destinations & TO_AMPCR) cpu.ampcr = output & AMPCR_MASK;
  if (destinations & TO_BR1) cpu.br1 = (output >> 8) & 0xff;
  if (destinations & TO_BR2) cpu.br2 = (output >> 8) & 0xff;
  const byte = destinations & FROM_SWITCH ? output & 0xff : cpu.lit;
  if (destinations & TO_MAR) cpu.mar = byte;
  const toCounter = (destinations >> COUNTER_AT) & 3;
  if (toCounter === COUNTER_INPUT.LOAD) {
    cpu.ctr = byte ^ 0xff;
    cpu.conditions &= ~COV;
  } else if (toCounter === COUNTER_INPUT.INC) {
    cpu.ctr = (cpu.ctr + 1) & 0xff;
    if (cpu.ctr === 0) cpu.conditions |= COV;
  }
  if (destinations & TO_SAR) cpu.sar = output & 31;
  else if (destinations & COMPLEMENT_SAR) cpu.sar = sarComplement(cpu.sar);
}

/** A literal overrides a load from the barrel switch that is still waiting (bits 49-50, and "MPAD controls"). */
export function loadSarLiteral(cpu: Processor, amount: number): void {
  cpu.sar = amount;
  cpu.destinations &= ~TO_SAR;
}

export function loadAmpcrLiteral(cpu: Processor, address: number): void {
  cpu.ampcr = address;
  cpu.destinations &= ~TO_AMPCR;
}
