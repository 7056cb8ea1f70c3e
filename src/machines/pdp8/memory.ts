/** Core and the fixed-head disk, as the memory pane and `examine` see them. */
import type { MemorySpace } from "../../core/inspection.ts";
import { DF32_WORDS, hasRf08, RF08_WORDS } from "../../cpu/pdp8/devices/fixed-head-disks.ts";
import { disassemble } from "../../cpu/pdp8/disassemble.ts";
import { wordAt } from "../../cpu/pdp8/medium.ts";
import { MONITOR_CALL, MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import type { Runtime } from "./runtime.ts";
import type { Pdp8State } from "./state.ts";

export function describeWord(state: Pdp8State, address: number): string {
  const { core, cpu, program } = state;
  if (address === MONITOR_START && core[address] === MONITOR_CALL) return "the Disk Monitor";
  const labelAt = (at: number): string | undefined => program.map?.labels.get(at);
  const instruction = disassemble(core[address], address, cpu.modeB, labelAt, state);
  const label = labelAt(address);
  if (core[address] === 0) return label ? `${label}, 0` : "";
  return label ? `${label}, ${instruction}` : instruction;
}

export function memorySpaces(state: Pdp8State, runtime: () => Runtime): MemorySpace[] {
  const { core } = state;
  const disk = (): Pdp8State["df32"] => (hasRf08(state) ? state.rf08 : state.df32);
  return [
    {
      name: "CORE",
      bits: 12,
      radix: 8,
      size: () => state.coreWords,
      read: (address) => core[address],
      write(address, value) {
        core[address] = Number(value);
        stir(state);
      },
      describe: (address) => runtime().describe(address) ?? describeWord(state, address),
      focus: () => Math.min(runtime().focus(), state.coreWords - 1),
    },
    {
      name: "DISK",
      bits: 12,
      radix: 8,
      size: () => (hasRf08(state) ? RF08_WORDS : DF32_WORDS),
      read: (address) => wordAt(disk(), address),
      describe: () => "",
      focus: () => disk().address,
    },
  ];
}
