/** The KM8-E: fields, and the time-share option. */
import type { Hardware, Registers } from "../state.ts";
import type { Peripheral, Transfer } from "./peripheral.ts";

export const CDF = 0o6201;
export const CIF = 0o6202;
export const RDF = 0o6214;
export const RIF = 0o6224;

/** CDF, CIF, RDF, RIF and RIB: they touch no device, and can let no interrupt in. */
export function isFieldTransfer(word: number): boolean {
  return (word & 0o7704) === 0o6200 || word === RDF || word === RIF || word === 0o6234;
}

/** Sets the buffers and the data field from bits in the form of the save field. */
export function restoreFields(cpu: Registers, fields: number): void {
  cpu.ub = (fields >> 6) & 1;
  cpu.ib = (fields >> 3) & 7;
  cpu.df = fields & 7;
  cpu.inhibit = true;
}

function fieldChanges(field: number): Transfer[] {
  const data = ({ cpu }: Hardware): void => {
    cpu.df = field;
  };
  const instructions = ({ cpu }: Hardware): void => {
    cpu.ib = field;
    cpu.inhibit = true;
  };
  const both = (hardware: Hardware): void => {
    data(hardware);
    instructions(hardware);
  };
  return [
    { word: CDF | (field << 3), mnemonic: `CDF ${field}0`, act: data },
    { word: CIF | (field << 3), mnemonic: `CIF ${field}0`, act: instructions },
    { word: CDF | CIF | (field << 3), mnemonic: `CDF CIF ${field}0`, act: both },
  ];
}

const reads = (word: number, mnemonic: string, bits: (cpu: Registers) => number): Transfer => ({
  word,
  mnemonic,
  act({ cpu }) {
    cpu.ac |= bits(cpu);
  },
});

function clearTrap({ cpu }: Hardware): void {
  cpu.userTrap = false;
}

export const MEMORY_EXTENSION: Peripheral = {
  transfers: [
    ...[0, 1, 2, 3, 4, 5, 6, 7].flatMap(fieldChanges),
    { word: 0o6204, mnemonic: "CINT", act: clearTrap },
    reads(RDF, "RDF", (cpu) => cpu.df << 3),
    reads(RIF, "RIF", (cpu) => cpu.ifield << 3),
    reads(0o6234, "RIB", (cpu) => cpu.sf),
    { word: 0o6244, mnemonic: "RMF", act: ({ cpu }) => restoreFields(cpu, cpu.sf) },
    { word: 0o6254, mnemonic: "SINT", test: ({ cpu }) => cpu.userTrap },
    {
      word: 0o6264,
      mnemonic: "CUF",
      act({ cpu }) {
        cpu.ub = 0;
      },
    },
    {
      word: 0o6274,
      mnemonic: "SUF",
      act({ cpu }) {
        cpu.ub = 1;
        cpu.inhibit = true;
      },
    },
  ],
  wantsInterrupt: ({ cpu }) => cpu.userTrap,
  clear: clearTrap,
};
