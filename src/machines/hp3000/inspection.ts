import type { Inspection, Radix, Register } from "../../core/inspection.ts";
import { MASK } from "../../cpu/aid/io-system.ts";
import type { Processor } from "../../cpu/aid/processor.ts";
import { clockCount } from "../../cpu/aid/statements/control.ts";
import { BLOCK_WORDS } from "../../cpu/aid/statements/functions.ts";
import { ADDRESSES, unsigned } from "../../cpu/aid/variables.ts";
import type { Monitor } from "../../monitors/dus/monitor.ts";
import { drawChannels } from "./instruments.ts";
import { spacesOf } from "./memory.ts";
import { variablesOf } from "./variables.ts";

export function inspectionOf(monitor: Monitor): Inspection {
  return {
    registers: registersOf(monitor.cpu),
    spaces: spacesOf(monitor.cpu),
    variables: variablesOf(monitor),
    instruments: (width, height) => drawChannels(monitor.cpu, width, height),
  };
}

function registersOf({ state, memory }: Processor): Register[] {
  const count = (name: string, meaning: string, read: () => number): Register => ({
    name,
    bits: 0,
    radix: 10,
    meaning,
    read,
  });
  const word = (
    name: string,
    radix: Radix,
    meaning: string,
    address = ADDRESSES.get(name) ?? 0,
  ): Register => ({
    name,
    bits: 16,
    radix,
    meaning,
    read: () => unsigned(memory[address]),
    write(value) {
      memory[address] = Number(value);
    },
  });
  return [
    count("PC", "the address of the next operation in CODE", () => state.execution.pc),
    count("GOSUBS", "subroutines that have yet to RETURN", () => state.execution.gosubs.length),
    count(
      "CALLS",
      "functions that have yet to reach ENDF",
      () => state.execution.blocks.length / BLOCK_WORDS,
    ),
    count("CLOCK", "intervals since STARTCLOCK", () => clockCount(state)),
    word("MASK", 16, "the interrupt mask, a bit for each channel", MASK),
    {
      name: "SWITCH",
      bits: 16,
      radix: 16,
      meaning: "the switch register, which RSW reads",
      read: () => state.switchRegister,
      write(value) {
        state.switchRegister = Number(value);
      },
    },
  ];
}
