import type { Register } from "../../core/inspection.ts";
import { nextAddress, type Registers } from "../../cpu/pdp8/state.ts";
import { stir } from "../../cpu/pdp8/waits.ts";
import type { Pdp8State } from "./state.ts";

type Row = readonly [name: string, key: keyof Registers, bits: number, meaning: string, unlisted?: boolean];

const ROWS: readonly Row[] = [
  ["PC", "pc", 12, "program counter"],
  ["AC", "ac", 12, "accumulator"],
  ["L", "link", 1, "link"],
  ["MQ", "mq", 12, "multiplier quotient"],
  ["SR", "sr", 12, "switch register"],
  ["IF", "ifield", 3, "instruction field"],
  ["DF", "df", 3, "data field"],
  ["IB", "ib", 3, "instruction field after the next jump"],
  ["SF", "sf", 7, "save field: user flag, IF and DF at the last interrupt"],
  ["ION", "ion", 1, "interrupts are on"],
  ["SC", "sc", 5, "EAE step counter"],
  ["GT", "gt", 1, "EAE greater-than flag"],
  ["EMODE", "modeB", 1, "EAE mode: 0 is A, 1 is B"],
  ["UF", "uf", 1, "user mode of the time-share option"],
  ["LINK", "link", 1, "the same as L", true],
];

/** What the MD lamps show. */
export function memoryData({ program, core, cpu }: Pdp8State): number {
  return program.examined ?? core[nextAddress(cpu)];
}

export function processorRegisters(state: Pdp8State): Register[] {
  const { cpu } = state;
  const writable = ROWS.map(
    ([name, key, bits, meaning, unlisted]): Register => ({
      name,
      bits,
      radix: 8,
      meaning,
      unlisted,
      read: () => Number(cpu[key]),
      write(value) {
        Object.assign(cpu, { [key]: typeof cpu[key] === "boolean" ? value === 1 : Number(value) });
        if (key === "ifield") cpu.ib = cpu.ifield;
        if (key === "uf") cpu.ub = cpu.uf;
        stir(state);
      },
    }),
  );
  return [
    ...writable,
    {
      name: "MD",
      bits: 12,
      radix: 8,
      meaning: "memory data: the word examined, or else the next instruction",
      read: () => memoryData(state),
    },
    { name: "RUN", bits: 1, radix: 8, meaning: "the processor is running", read: () => Number(cpu.running) },
  ];
}
