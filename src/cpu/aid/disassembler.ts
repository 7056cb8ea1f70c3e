import { inlineText } from "../../core/text.ts";
import { type ObjectCode, OMITTED, Op, SERVICES, stringAt } from "./code.ts";
import { BUFFER_NAMES, VARIABLE_NAMES, VARIABLES } from "./variables.ts";

type Form = readonly [operands: number, show: (first: number, second: number) => string];

const NUMBER: Form = [1, (value) => (value === OMITTED ? "omitted" : String(value))];
const VARIABLE: Form = [1, (address) => VARIABLE_NAMES[address - VARIABLES]];
const PAIR: Form = [2, (first, second) => `${first},${second}`];

const FORMS: Partial<Record<Op, Form>> = {
  [Op.CONSTANT]: NUMBER,
  [Op.LOAD]: VARIABLE,
  [Op.STORE]: VARIABLE,
  [Op.ELEMENT]: [1, (buffer) => BUFFER_NAMES[buffer]],
  [Op.NAME]: [1, (ordinal) => String(ordinal + 1)],
  [Op.RANGE]: PAIR,
  [Op.GOTO]: NUMBER,
  [Op.IF]: NUMBER,
  [Op.IFN]: NUMBER,
  [Op.GOSUB]: NUMBER,
  [Op.FOR]: NUMBER,
  [Op.NEXT]: PAIR,
  [Op.DO]: [2, (service, count) => `${SERVICES[service]},${count}`],
};

/** Every operation, by its address. */
export function disassemble({ code, numbers }: ObjectCode): Map<number, string> {
  const lines = new Map<number, string>();
  for (let address = 0; address < code.length; ) {
    const op: Op = code[address];
    const [operands, show]: Form =
      op === Op.STRING
        ? [1 + code[address + 1], () => `"${inlineText(String.fromCharCode(...stringAt(code, address)))}"`]
        : op === Op.STATEMENT
          ? [1, (index) => String(numbers[index])]
          : (FORMS[op] ?? [0, () => ""]);
    lines.set(address, `${Op[op]} ${show(code[address + 1], code[address + 2])}`.trimEnd());
    address += 1 + operands;
  }
  return lines;
}
