/** The reserved words (appendix B), and what each destination puts in the nano word. */
import { ADDER_OPERATIONS } from "../../cpu/dmachine/adder.ts";
import {
  B_INPUT,
  CONDITION,
  CounterInput,
  MEMORY_OPERATION,
  type Nano,
  SAR_INPUT,
  SHIFT,
  SUCCESSOR,
  X_SELECT,
  Y_SELECT,
} from "../../cpu/dmachine/n-word.ts";

export interface Destination {
  /** An instruction may name one destination of each group. */
  readonly group?: "B" | "CTR" | "MAR" | "SAR";
  readonly fields: Partial<Nano>;
}

/** In the order that the disassembler writes them. */
export const DESTINATIONS: Readonly<Record<string, Destination>> = {
  A1: { fields: { a1: 1 } },
  A2: { fields: { a2: 1 } },
  A3: { fields: { a3: 1 } },
  MIR: { fields: { mir: 1 } },
  AMPCR: { fields: { ampcr: 1 } },
  MAR1: { group: "MAR", fields: { mar: 1, fromSwitch: 1, br1: 1 } },
  MAR2: { group: "MAR", fields: { mar: 1, fromSwitch: 1, br2: 1 } },
  MAR: { group: "MAR", fields: { mar: 1, fromSwitch: 1 } },
  BR1: { fields: { br1: 1 } },
  BR2: { fields: { br2: 1 } },
  ...Object.fromEntries(Object.entries(B_INPUT).map(([name, b]) => [name, { group: "B", fields: { b } }])),
  LMAR: { group: "MAR", fields: { mar: 1, fromSwitch: 0 } },
  CTR: { group: "CTR", fields: { counter: CounterInput.LOAD, fromSwitch: 1 } },
  LCTR: { group: "CTR", fields: { counter: CounterInput.LOAD, fromSwitch: 0 } },
  INC: { group: "CTR", fields: { counter: CounterInput.INC } },
  SAR: { group: "SAR", fields: { sar: SAR_INPUT.SAR } },
  CSAR: { group: "SAR", fields: { sar: SAR_INPUT.CSAR } },
};

export const OPERATORS: ReadonlySet<string> = new Set(ADDER_OPERATIONS.map(({ operator }) => operator));

/** B with its three gatings. The letter O stands for 0, as it does throughout the manual's scan. */
export const GATED_B = "B[0O1TF]{3}";
const IS_GATED_B = new RegExp(`^${GATED_B}$`);

/** "0TT" for B0TT, and "TTT" for B; undefined for any other word. */
export function gatingIn(word: string): string | undefined {
  if (word === "B") return "TTT";
  return IS_GATED_B.test(word) ? word.slice(1).replaceAll("O", "0") : undefined;
}

/** BOOT is a gating only by that ruling. Appendix B does not reserve it, so a program may have it as a label. */
export function isGatingByLetterO(word: string): boolean {
  return IS_GATED_B.test(word) && word.includes("O");
}

export const KEY_WORDS: ReadonlySet<string> = new Set(
  [
    ...[CONDITION, SUCCESSOR, X_SELECT, Y_SELECT, SHIFT, MEMORY_OPERATION, DESTINATIONS].flatMap(Object.keys),
    ...OPERATORS,
    ...["COMENT", "COMP", "ELSE", "END", "F", "IC", "IF", "NOT", "RESET", "SET", "SLIT", "T", "THEN", "WHEN"],
  ].filter((word) => /^[A-Z]/.test(word)),
);

export function isKeyWord(word: string): boolean {
  return KEY_WORDS.has(word) || IS_GATED_B.test(word);
}

const lookalike = (word: string): string => word.replace(/[IL]/g, "1").replaceAll("O", "0");
const LOOKALIKES = new Map([...KEY_WORDS].map((word) => [lookalike(word), word])).set("C0MMENT", "COMENT");

/** The key word that a scan of the manual may have turned into this word: LC1 for IC1. */
export function keyWordLike(word: string): string | undefined {
  if (isKeyWord(word)) return undefined;
  const digits = lookalike(word);
  return LOOKALIKES.get(digits) ?? (/^[01]$/.test(digits) ? digits : undefined);
}
