/** Words back to TRANSLANG. Translating the text gives the same words, for any that the translator can make. */
import { ADDER_OPERATIONS, operationCode } from "../../cpu/dmachine/adder.ts";
import { type ControlStore, nanoAt } from "../../cpu/dmachine/control-store.ts";
import { END_WORD, literalsOf, nanoAddressOf } from "../../cpu/dmachine/m-word.ts";
import {
  ADJUST,
  CONDITION,
  type Codes,
  type FieldName,
  gatingOf,
  hasCondition,
  MEMORY_OPERATION,
  type Nano,
  nameOf,
  SHIFT,
  SUCCESSOR,
  unpackNano,
  X_SELECT,
  Y_SELECT,
} from "../../cpu/dmachine/n-word.ts";
import { DESTINATIONS } from "./key-words.ts";

/** Destinations that take nothing from the adder, and so read well with no `0 =` before them. */
const STAND_ALONE = new Set(["BEX", "BMI", "LMAR", "LCTR", "INC", "CSAR"]);
const SHORT_GATINGS: Readonly<Record<string, string>> = { TTT: "B", "000": "0", "001": "1" };

const spelled = (codes: Codes, code: number): string => nameOf(codes, code) ?? "?";
const listed = (parts: readonly string[]): string => parts.filter(Boolean).join(", ");

/** One instruction, without its `$`. */
export function disassemble(store: ControlStore, address: number): string {
  const word = store.words[address];
  if (word === END_WORD) return "END";
  if (nanoAddressOf(word) === undefined) {
    return listed(
      Object.entries(literalsOf(word)).map(([name, value]) => `${value} = ${name.toUpperCase()}`),
    );
  }
  const nano = nanoAt(store, address);
  return nano === undefined ? "?" : disassembleNano(unpackNano(nano));
}

/** A line for each word. */
export function disassembly(store: ControlStore): string {
  return store.words.map((_, address) => `${disassemble(store, address)} $\n`).join("");
}

export function disassembleNano(nano: Nano): string {
  const { logicIsConditional, externalIsConditional, trueSuccessor, falseSuccessor } = nano;
  const external = listed([
    nano.memory ? spelled(MEMORY_OPERATION, nano.memory) : "",
    nano.adjust ? spelled(ADJUST, nano.adjust) : "",
  ]);
  const logic = logicText(nano) || (logicIsConditional ? "0 =" : "");
  const successor = trueSuccessor === SUCCESSOR.STEP ? "" : spelled(SUCCESSOR, trueSuccessor);
  const branches = trueSuccessor !== falseSuccessor;
  const part = (isConditional: boolean): string =>
    listed([
      Boolean(externalIsConditional) === isConditional ? external : "",
      Boolean(logicIsConditional) === isConditional ? logic : "",
      branches === isConditional ? successor : "",
    ]).replace("=,", "= ,");
  if (!hasCondition(nano)) return part(false) || "STEP";
  const condition = `${nano.whenTrue ? "" : "NOT "}${spelled(CONDITION, nano.condition)}`;
  const waits = branches && falseSuccessor === SUCCESSOR.WAIT;
  const then = part(true) || (branches ? "STEP" : "");
  const hasElse = branches && !waits && falseSuccessor !== SUCCESSOR.STEP;
  const clauses = [
    `${waits ? "WHEN" : "IF"} ${condition}`,
    then && ` THEN ${then}`,
    hasElse ? ` ELSE ${spelled(SUCCESSOR, falseSuccessor)}` : "",
  ];
  return listed([part(false), clauses.join("")]).replace("=,", "= ,");
}

/** The logic operation; "" for the 0 + 0 that an instruction has by default. */
export function logicText(nano: Nano): string {
  const destinations = destinationNames(nano);
  const adder = [adderText(nano), nano.inhibitCarry ? "IC" : "", nano.shift ? spelled(SHIFT, nano.shift) : ""]
    .filter(Boolean)
    .join(" ");
  if (adder === "0" && destinations.every((name) => STAND_ALONE.has(name))) return listed(destinations);
  // Written with the digit, these would be literal assignments.
  const looksLiteral = /^[01]$/.test(adder) && ["SAR", "AMPCR"].includes(destinations.join());
  return `${looksLiteral ? `B00${adder}` : adder} = ${listed(destinations)}`.trimEnd();
}

export function xName({ x }: Nano): string {
  return spelled(X_SELECT, x);
}

export function yName({ y }: Nano): string {
  const gating = gatingOf(y);
  return gating ? (SHORT_GATINGS[gating] ?? `B${gating}`) : spelled(Y_SELECT, y);
}

function adderText(nano: Nano): string {
  const [x, y] = [xName(nano), yName(nano)];
  const { operator, suffix } = ADDER_OPERATIONS[nano.operation];
  const xIsAlsoY = x in Y_SELECT;
  if (nano.operation === operationCode("+")) {
    if (x === "0") return y;
    if (y === "0" && !xIsAlsoY) return x;
    if (y === "1" && xIsAlsoY) return `${x} + B001`;
  }
  if (x === "0" && y !== "0" && suffix === "+ 1") return `${y} + 1`;
  if (x === "0" && suffix === "- 1") return `NOT ${y}`;
  if (y === "0" && operator === "IMP" && x !== "0" && !xIsAlsoY) return `NOT ${x}`;
  return [x, operator, y, suffix].filter(Boolean).join(" ");
}

export function destinationNames(nano: Nano): string[] {
  const left = { ...nano };
  const names: string[] = [];
  for (const [name, { fields }] of Object.entries(DESTINATIONS)) {
    const entries = Object.entries(fields) as [FieldName, number][];
    if (!entries.every(([field, value]) => left[field] === value)) continue;
    names.push(name);
    for (const [field] of entries) if (field !== "fromSwitch") left[field] = 0;
  }
  return names;
}
