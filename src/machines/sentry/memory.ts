/** The object program and the working core, for the MEMORY pane. Neither can be changed by address. */
import type { MemorySpace } from "../../core/inspection.ts";
import { Frame, type Program } from "../../cpu/sentry/code.ts";
import { frameAt } from "../../cpu/sentry/core.ts";
import { describeWord } from "../../cpu/sentry/disassemble.ts";
import { shortestDecimal, toWord } from "../../cpu/sentry/float.ts";
import type { EngineState, TestRun } from "../../cpu/sentry/state.ts";

export function memorySpaces(state: EngineState): MemorySpace[] {
  const { run } = state;
  const resident = (): Program | null => state.stations[state.station].program;
  const described = (describe: (program: Program, address: number) => string) => (address: number) => {
    const program = resident();
    return program ? describe(program, address) : "";
  };
  return [
    {
      name: "CODE",
      bits: 24,
      radix: 8,
      size: () => resident()?.words.length ?? 0,
      read: (address) => resident()?.words[address] ?? 0,
      describe: described(describeWord),
      focus: () => run.pc,
    },
    {
      name: "CORE",
      bits: 24,
      radix: 8,
      size: () => run.sp,
      read: (address) => toWord(run.core[address]),
      describe: described((program, address) => describeCore(program, run, address)),
      focus: () => run.fp + Frame.RESULT,
    },
  ];
}

function describeCore(program: Program, run: TestRun, address: number): string {
  const { core } = run;
  const frame = frameAt(run, address);
  const value = shortestDecimal(core[address]);
  for (const { name, kind, offset } of program.blocks[core[frame + Frame.BLOCK]].variables) {
    const base = core[frame + offset];
    if (frame + offset === address) return kind === "scalar" ? `${name} = ${value}` : `${name} (${kind})`;
    if (kind === "array" && base > 0 && address >= base && address <= base + core[base])
      return `${name}[${address - base}] = ${value}`;
  }
  return address - frame < Frame.SIZE ? `(${Frame[address - frame].toLowerCase()} ${value})` : "";
}
