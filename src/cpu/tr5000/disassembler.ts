/** An instruction in words, for the listing and the memory pane. */
import {
  INSTRUCTION_WORDS,
  LOOP_KINDS,
  OPERATIONS,
  type Operation,
  type Pattern,
  type Program,
} from "./code.ts";
import { BINARY_OPERATORS, DOMAINS, UNARY_OPERATORS } from "./operators.ts";
import { ELEMENTS, fromMachineText } from "./types.ts";

type Operands = (program: Program, a: number, b: number) => string | number;

const NAIL_ROUTINES: Readonly<Record<keyof Pattern, string>> = {
  driveHigh: "DH",
  driveLow: "DL",
  driveOff: "DX",
  senseHigh: "SH",
  senseLow: "SL",
};

const flagged = ({ flags }: Program, text: string, flag: number): string =>
  flag > 0 ? `${text} FLAGFAIL(${flags[flag]})` : text;
const number: Operands = (_, a) => a;
const element: Operands = (_, a) => ELEMENTS[a];
const table: Operands = (program, a, b) => flagged(program, program.pointers[a].name, b);

function step(program: Program, pattern: number, flag: number): string {
  const { patterns, pins } = program;
  const routines = Object.entries(NAIL_ROUTINES).flatMap(([field, routine]) => {
    const names = patterns[pattern][field as keyof Pattern].map((pin) => pins[pin].name);
    return names.length > 0 ? [`${routine}(${names})`] : [];
  });
  return flagged(program, routines.join(" "), flag);
}

const OPERANDS: Readonly<Partial<Record<Operation, Operands>>> = {
  STEP: step,
  TABLE: table,
  TABLE_UP: table,
  TABLE_DOWN: table,
  LOOP: number,
  REPEAT: (_, a, b) => `${a} ${LOOP_KINDS[b]}`,
  JUMP_PASSED: number,
  JUMP_FAILED: number,
  CONSTANT: ({ constants }, a) => {
    const value = constants[a];
    return typeof value === "string" ? `'${fromMachineText(value)}'` : value;
  },
  GLOBAL: number,
  LOCAL: number,
  REFER: (_, a, b) => (b > 0 ? `${ELEMENTS[a]}[${b}]` : ELEMENTS[a]),
  REFER_THROUGH: element,
  INDEX: ({ constants }, a) => constants[a],
  LOAD: element,
  STORE: element,
  UNARY: (_, a, b) => `${UNARY_OPERATORS[a].symbol} ${DOMAINS[b]}`,
  BINARY: (_, a, b) => `${BINARY_OPERATORS[a].symbol} ${DOMAINS[b]}`,
  AND: number,
  OR: number,
  JUMP: number,
  JUMP_FALSE: number,
  JUMP_TRUE: number,
  COUNT: (_, a, b) => `${ELEMENTS[a]} ${b}`,
  CALL: ({ procedures }, a) => procedures[a].name,
  ROUTINE: ({ calls }, a) => calls[a].routine,
};

export function disassemble(program: Program, address: number): string {
  const [code, a, b] = program.code.subarray(address * INSTRUCTION_WORDS);
  const operation = OPERATIONS[code];
  return `${operation} ${OPERANDS[operation]?.(program, a, b) ?? ""}`.trimEnd();
}
