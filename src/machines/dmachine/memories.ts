/** S memory, and the two halves of the control store. */
import type { MemorySpace } from "../../core/inspection.ts";
import { nextAddress } from "../../cpu/dmachine/clock.ts";
import { nanoAddressOf } from "../../cpu/dmachine/m-word.ts";
import { NANO_BITS, unpackNano } from "../../cpu/dmachine/n-word.ts";
import { S_MEMORY_WORDS } from "../../cpu/dmachine/registers.ts";
import { disassemble, disassembleNano } from "../../langs/translang/disassembler.ts";
import type { Exec8State } from "../../monitors/exec8/state.ts";

export function memorySpaces(state: Exec8State): MemorySpace[] {
  const nextWord = (): number =>
    Math.max(0, Math.min(nextAddress(state.processor), state.program.words.length - 1));
  return [
    {
      name: "S",
      bits: 32,
      radix: 10,
      size: () => S_MEMORY_WORDS,
      read: (address) => state.sMemory[address] >>> 0,
      write(address, value) {
        state.sMemory[address] = Number(value);
      },
      describe: () => "",
      focus: () => Math.min(state.processor.bmar, S_MEMORY_WORDS - 1),
    },
    {
      name: "MPM",
      bits: 16,
      radix: 16,
      size: () => state.program.words.length,
      read: (address) => state.program.words[address],
      write(address, value) {
        state.program = Object.freeze({
          ...state.program,
          words: state.program.words.with(address, Number(value)),
        });
      },
      describe: (address) => disassemble(state.program, address),
      focus: nextWord,
    },
    {
      name: "NANO",
      bits: NANO_BITS,
      radix: 16,
      size: () => state.program.nanos.length,
      read: (address) => state.program.nanos[address],
      write(address, value) {
        state.program = Object.freeze({
          ...state.program,
          nanos: state.program.nanos.with(address, BigInt(value)),
        });
      },
      describe: (address) => disassembleNano(unpackNano(state.program.nanos[address])),
      focus() {
        const { words, nanos } = state.program;
        const word = words.slice(0, nextWord() + 1).findLast((each) => nanoAddressOf(each) !== undefined);
        return Math.max(0, Math.min(nanoAddressOf(word ?? 0) ?? 0, nanos.length - 1));
      },
    },
  ];
}
