/** The simulator's register lines (section V, question 4 and the sample run). */
import { CONDITION } from "../../cpu/dmachine/n-word.ts";
import { conditionBit, type Processor } from "../../cpu/dmachine/registers.ts";

export const EXPLANATION = [
  "PRINTED OUTPUT IS CONTROLLED BY LINE NO. ID",
  "",
  "LINE ID = 1-ADDRESSES AND CLOCK, 2=A1,A2,A3, 3=B,MIR",
  "          4=SAR,LIT,AMPCR,CTR, 5=BR1,BR2,MAR,BMAR, 6=CONDITIONS",
];

const FIELD_WIDTH = 18;
const CONDITIONS = ["LC1", "LC2", "MST", "LST", "ABT", "AOV", "COV", "RMI", "RDC", "INT"] as const;

type Line = (cpu: Processor) => string;
type Printed =
  "a1" | "a2" | "a3" | "b" | "mir" | "sar" | "lit" | "ampcr" | "ctr" | "br1" | "br2" | "mar" | "bmar";

function columns(fields: readonly string[]): string {
  return fields
    .map((field) => field.padEnd(FIELD_WIDTH))
    .join("")
    .trimEnd();
}

function registers(...names: readonly Printed[]): Line {
  return (cpu) => columns(names.map((name) => `${name.toUpperCase()} = ${cpu[name] >>> 0}`));
}

function addresses(word: string): Line {
  return (cpu) =>
    columns([
      `P(1) ${word} = ${cpu.phase1Address}`,
      `P(3) ${word} = ${cpu.phase3Address}`,
      `CLOCK = ${cpu.clock}`,
    ]);
}

const conditions: Line = (cpu) =>
  CONDITIONS.map((name) => `${name}=${conditionBit(cpu, CONDITION[name])}`).join(" ");

/** By line ID, from 1. */
const OUTPUT_LINES: readonly Line[] = [
  addresses("ADDR"),
  registers("a1", "a2", "a3"),
  registers("b", "mir"),
  registers("sar", "lit", "ampcr", "ctr"),
  registers("br1", "br2", "mar", "bmar"),
  conditions,
];

export const ALL_LINE_IDS: readonly number[] = OUTPUT_LINES.map((_, at) => at + 1);

const CLOSING_LINES: readonly Line[] = [
  addresses("ADDR."),
  registers("a1", "a2", "a3", "b"),
  registers("mir", "sar", "lit", "ctr"),
  registers("br1", "br2", "mar", "bmar"),
  registers("ampcr"),
  conditions,
];

export function outputPoint(cpu: Processor, lineIds: readonly number[]): string[] {
  return ["", ...lineIds.map((id) => OUTPUT_LINES[id - 1](cpu))];
}

export function allRegisters(cpu: Processor, heading: string): string[] {
  return ["", `${heading} - REGISTERS CONTAIN`, "", ...CLOSING_LINES.map((line) => line(cpu))];
}
