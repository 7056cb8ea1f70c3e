/** The registers and conditions, by the manual's names. */
import type { Register } from "../../core/inspection.ts";
import { barrelSwitch, lookingAhead } from "../../cpu/dmachine/logic-unit.ts";
import { CONDITION } from "../../cpu/dmachine/n-word.ts";
import { conditionBit, type Processor } from "../../cpu/dmachine/registers.ts";
import type { Exec8State } from "../../monitors/exec8/state.ts";

type Condition = keyof typeof CONDITION;

const STORED: readonly (readonly [Exclude<keyof Processor, "isReading">, bits: number, meaning: string])[] = [
  ["a1", 32, "A register 1, an X input"],
  ["a2", 32, "A register 2, an X input"],
  ["a3", 32, "A register 3, an X input"],
  ["b", 32, "B register: a Y input, and the way in from S memory"],
  ["mir", 32, "memory information register: the way out to S memory"],
  ["lit", 8, "literal register"],
  ["sar", 5, "shift amount register"],
  ["ctr", 8, "counter; it is loaded with a complement and counts up"],
  ["mpcr", 12, "microprogram count register: the address of the last instruction"],
  ["ampcr", 12, "alternate microprogram count register; JUMP goes to AMPCR + 1"],
  ["br1", 8, "base register 1: the high byte of the address for MR1 and MW1"],
  ["br2", 8, "base register 2: the high byte of the address for MR2 and MW2"],
  ["mar", 8, "memory address register: the low byte of the address"],
  ["bmar", 16, "the address of the last memory operation"],
];

const CONDITION_BITS: readonly (readonly [Condition, string])[] = [
  ["LC1", "local condition 1; a test resets it"],
  ["LC2", "local condition 2; a test resets it"],
  ["COV", "counter overflow; a test resets it"],
  ["RMI", "memory has taken the address and MIR; a test resets it"],
  ["RDC", "read complete; a test resets it"],
];

const LEVELS: readonly (readonly [Condition, string])[] = [
  ["MST", "the most significant bit of the adder output"],
  ["LST", "the least significant bit of the adder output"],
  ["ABT", "the adder output is all ones"],
  ["AOV", "the adder has a carry out"],
];

export function registersOf(state: Exec8State): Register[] {
  const ahead = (): Processor => lookingAhead(state.processor);
  const output = (name: string, bits: number, meaning: string, read: () => number): Register => ({
    name,
    bits,
    radix: 10,
    meaning,
    read,
  });
  const stored = STORED.map(([field, bits, meaning]) => ({
    ...output(field.toUpperCase(), bits, meaning, () => state.processor[field] >>> 0),
    write(value: number | bigint) {
      state.processor[field] = Number(value) | 0;
    },
  }));
  const conditions = CONDITION_BITS.map(([name, meaning]) => ({
    ...output(name, 1, meaning, () => conditionBit(state.processor, CONDITION[name])),
    write(value: number | bigint) {
      const others = state.processor.conditions & ~(1 << CONDITION[name]);
      state.processor.conditions = others | (Number(value) << CONDITION[name]);
    },
  }));
  // The data path shows the first two, which leaves the registers pane room for the rest.
  const unlisted = [
    output("ADDER", 32, "the adder output of the operation in phase 3", () => ahead().adder >>> 0),
    output("BSW", 32, "the barrel switch output, for the destinations", () => barrelSwitch(ahead()) >>> 0),
    output("INT", 1, "interrupt: printed, and not implemented", () => 0),
  ];
  return [
    output("CLOCK", 0, "clocks since the simulation began", () => state.processor.clock),
    ...stored,
    ...conditions,
    ...LEVELS.map(([name, meaning]) =>
      output(name, 1, meaning, () => conditionBit(ahead(), CONDITION[name])),
    ),
    ...unlisted.map((register) => ({ ...register, unlisted: true })),
  ];
}
