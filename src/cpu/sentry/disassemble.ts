import { octal } from "../../core/numbers.ts";
import { inlineText } from "../../core/text.ts";
import {
  DEVICES,
  FAILURES,
  HOPS_SHIFT,
  INSTRUCTION_BIT,
  JUMPING,
  OFFSET_MASK,
  OPERAND_MASK,
  Op,
  opOf,
  type Program,
  statementAt,
} from "./code.ts";
import { fromWord, shortestDecimal } from "./float.ts";
import {
  AUTO,
  EXECUTE,
  NO_RANGE,
  PIN_REGISTERS,
  PINS_PER_RANK,
  REFERENCES,
  registerOf,
  Test,
  unpackOrder,
} from "./tester/words.ts";

type Describer = (operand: number, program: Program) => string;

const global: Describer = (offset, { blocks }) =>
  blocks[0].variables.find((variable) => variable.offset === offset)?.name ?? "";
const local: Describer = (operand) => `${operand >> HOPS_SHIFT},${operand & OFFSET_MASK}`;
const device: Describer = (operand) => DEVICES[operand];
/** The lowest bit is a flag: the line printer, or the last array of a tape statement. */
const string: Describer = (operand, { strings }) => `'${inlineText(strings[operand >> 1]).trimEnd()}'`;
const register: Describer = (operand) => `${octal(operand, 4)}B`;

const OPERANDS: Partial<Record<Op, Describer>> = {
  [Op.STATEMENT]: (index) => String(index + 1),
  [Op.LOAD_GLOBAL]: global,
  [Op.STORE_GLOBAL]: global,
  [Op.GLOBAL]: global,
  [Op.LOAD_LOCAL]: local,
  [Op.LOCAL]: local,
  [Op.CALL]: (block, { blocks }) => blocks[block].name,
  [Op.WRITE_STRING]: string,
  [Op.WRITE_NUMBER]: device,
  [Op.WRITE_ARRAY]: device,
  [Op.WRITE_LINE]: device,
  [Op.READ_NUMBER]: device,
  [Op.READ_ARRAY]: device,
  [Op.READ_REGISTER]: register,
  [Op.WRITE_REGISTER]: register,
  [Op.READ_TAPE]: string,
  [Op.WRITE_TAPE]: string,
  [Op.ON]: (failure) => FAILURES[failure],
};

/** A rank's pins as a pattern is written: the lowest first. */
export function pinPattern(pins: number, count = PINS_PER_RANK): string {
  return Array.from({ length: count }, (_, pin) => (pins >> pin) & 1).join("");
}

function describeTestWord(word: number): string {
  const number = registerOf(word);
  const name = Object.entries(PIN_REGISTERS).find(([, first]) => first === (number & ~15))?.[0];
  const load = name ? `${name}${(number & 15) + 1} ${pinPattern(word)}` : "NO CHANGE";
  return word & EXECUTE ? `${load} EXECUTE` : load;
}

function describeOrder(operand: number): string {
  const { test, unit, range } = unpackOrder(operand);
  const hasUnit = test >= Test.FORCE_VF && test <= Test.XCON && test !== Test.DISABLE_TRIPS;
  const name = test === Test.SET_REFERENCE ? `SET ${REFERENCES[unit]}` : Test[test].replace("_", " ");
  const ranged = range === NO_RANGE ? "" : range === AUTO ? " AUTO" : ` RNG${range}`;
  return name + (hasUnit ? unit + 1 : "") + ranged;
}

/** The meaning of the instruction at an address, then of each word that belongs to it. */
export function describeInstruction(program: Program, address: number): string[] {
  const { words } = program;
  const word = words[address];
  if (word < INSTRUCTION_BIT) return [describeTestWord(word)];
  const [op, operand] = [opOf(word), word & OPERAND_MASK];
  if (op === Op.TESTER) return [describeOrder(operand)];
  const text = `${Op[op].replace("_", " ")} ${OPERANDS[op]?.(operand, program) ?? ""}`.trimEnd();
  if (JUMPING.has(op)) return [text, `  TO ${octal(words[address + 1], 5)}B`];
  const count = op === Op.CONSTANT ? 1 : op === Op.DCL_VALUES ? operand : 0;
  const values = [...words.subarray(address + 1, address + 1 + count)];
  return [text, ...values.map((value) => `  ${shortestDecimal(fromWord(value))}`.toUpperCase())];
}

const meanings = new WeakMap<Program, Map<number, string>>();

/** The meaning of any word. Instructions differ in length, so its whole statement is read, once. */
export function describeWord(program: Program, address: number): string {
  const known = meanings.get(program) ?? new Map<number, string>();
  meanings.set(program, known);
  if (!known.has(address)) {
    const starts = program.statements.address;
    const index = statementAt(program, address);
    const end = starts[index + 1] ?? program.words.length;
    for (let at = index === 0 ? 0 : starts[index]; at < end; )
      for (const text of describeInstruction(program, at)) known.set(at++, text);
  }
  return known.get(address) ?? "";
}
