/** Core and the DF32, as the memory pane and `examine` see them. */
import type { MemorySpace } from "../../core/inspection.ts";
import { diskWord } from "../../cpu/pdp8/devices/df32.ts";
import { disassemble } from "../../cpu/pdp8/disassemble.ts";
import { MONITOR_CALL, MONITOR_START } from "../../cpu/pdp8/processor.ts";
import { FIELD_WORDS } from "../../cpu/pdp8/state.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import type { Runtime } from "./runtime.ts";
import type { Pdp8State } from "./state.ts";

const ONE_DISK = 8 * FIELD_WORDS;

export function describeWord({ core, cpu, program }: Pdp8State, address: number): string {
  if (address === MONITOR_START && core[address] === MONITOR_CALL) return "the Disk Monitor";
  const labelAt = (at: number): string | undefined => program.map?.labels.get(at);
  const instruction = disassemble(core[address], address, cpu.modeB, labelAt);
  const label = labelAt(address);
  if (core[address] === 0) return label ? `${label}, 0` : "";
  return label ? `${label}, ${instruction}` : instruction;
}

export function memorySpaces(state: Pdp8State, runtime: () => Runtime): MemorySpace[] {
  const { core, df32 } = state;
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
      size: () => 4 * ONE_DISK,
      read: (address) => diskWord(df32.tracks, address),
      describe: () => "",
      focus: () => df32.address,
    },
  ];
}
