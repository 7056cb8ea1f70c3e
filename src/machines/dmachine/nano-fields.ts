/** A nano word split into the fields of table D-1, for the instruments pane. */
import type { Span } from "../../core/inspection.ts";
import { formatWord } from "../../core/numbers.ts";
import { ADDER_OPERATIONS } from "../../cpu/dmachine/adder.ts";
import {
  ADJUST,
  B_INPUT,
  CONDITION,
  type Codes,
  FIELDS,
  type FieldName,
  hasCondition,
  MEMORY_OPERATION,
  type Nano,
  nameOf,
  nanoBits,
  SAR_INPUT,
  SHIFT,
  SUCCESSOR,
  unpackNano,
} from "../../cpu/dmachine/n-word.ts";
import { destinationNames, xName, yName } from "../../langs/translang/disassembler.ts";

interface ShownField {
  readonly label: string;
  readonly from: FieldName;
  readonly to?: FieldName;
  readonly meaning?: (nano: Nano) => string | undefined;
}

const coded = (label: string, from: FieldName, codes: Codes): ShownField => ({
  label,
  from,
  meaning: (nano) => nameOf(codes, nano[from]),
});

/** The meaning of a field that loads some of these destinations. */
function among(...names: string[]): ShownField["meaning"] {
  return (nano) =>
    destinationNames(nano)
      .filter((name) => names.includes(name))
      .join();
}

export function operationName({ operation }: Nano): string {
  const { operator, suffix = "" } = ADDER_OPERATIONS[operation];
  return operator + (suffix && `Y${suffix.replace(" ", "")}`);
}

const SHOWN: readonly ShownField[] = [
  {
    label: "COND",
    from: "condition",
    meaning: (n) => (hasCondition(n) ? nameOf(CONDITION, n.condition) : ""),
  },
  { label: "TRUE", from: "whenTrue" },
  { label: "LU?", from: "logicIsConditional" },
  { label: "EXT?", from: "externalIsConditional" },
  { label: "CAJ", from: "adjust", meaning: (nano) => nameOf(ADJUST, nano.adjust) },
  coded("THEN", "trueSuccessor", SUCCESSOR),
  coded("ELSE", "falseSuccessor", SUCCESSOR),
  { label: "X", from: "x", meaning: (nano) => (nano.x ? xName(nano) : "") },
  { label: "Y", from: "y", meaning: (nano) => (nano.y ? yName(nano) : "") },
  { label: "IC", from: "inhibitCarry" },
  { label: "OP", from: "operation", meaning: operationName },
  coded("SHIFT", "shift", SHIFT),
  { label: "A", from: "a1", to: "a3", meaning: among("A1", "A2", "A3") },
  coded("B", "b", B_INPUT),
  { label: "MIR", from: "mir" },
  { label: "AMPCR", from: "ampcr" },
  { label: "BR", from: "br1", to: "br2" },
  { label: "MAR", from: "mar", to: "fromSwitch", meaning: among("MAR", "MAR1", "MAR2", "LMAR") },
  { label: "CTR", from: "counter", meaning: among("CTR", "LCTR", "INC") },
  coded("SAR", "sar", SAR_INPUT),
  coded("MEM", "memory", MEMORY_OPERATION),
];

/** As many fields to a row as fit. One that is all zeros is dim. */
export function nanoFieldRows(word: bigint, width: number): Span[][] {
  const nano = unpackNano(word);
  const rows: Span[][] = [];
  let room = 0;
  for (const { label, from, to = from, meaning } of SHOWN) {
    const [first, last] = [FIELDS[from][0], FIELDS[to][1]];
    const value = nanoBits(word, first, last);
    const name = meaning?.(nano);
    const text = `${label} ${formatWord(value, last - first + 1, 2)}${name ? `=${name}` : ""}`;
    if (text.length > room) {
      rows.push([]);
      room = width;
    }
    rows[rows.length - 1].push({ text: `${text}  `, tone: value === 0 ? "dim" : "plain" });
    room -= text.length + 2;
  }
  return rows;
}
