/** The instructions that the inner loop leaves to others: declarations, input and output, and the tester. */
import { CYCLE, DEVICES, FAILURES, Frame, Op, type Program } from "./code.ts";
import { arrayAt, nameAt, pop, reserve } from "./core.ts";
import { fix, fromWord, round, shortestDecimal } from "./float.ts";
import type { Peripherals } from "./peripherals.ts";
import type { Printer } from "./printing.ts";
import type { TestRun } from "./state.ts";
import { TerminalError } from "./terminal-errors.ts";
import { isDelayDependent, readRegister, writeRegister } from "./tester/access.ts";
import { ACTIONS, DELAY_DEPENDENT } from "./tester/orders.ts";
import type { Found, Tester } from "./tester/state.ts";
import { unpackOrder } from "./tester/words.ts";
import { undeclaredArray } from "./violations.ts";

export interface Workings {
  readonly run: TestRun;
  readonly program: Program;
  readonly tester: Tester;
  readonly peripherals: Peripherals;
}

/** `run.pc` is at the instruction, and is left at its last word. "idle" means that it must be tried again. */
export type Service = (workings: Workings, operand: number) => Found | "idle" | "pause" | "end";

function declared(program: Program, run: TestRun, slot: number): Float64Array {
  const elements = arrayAt(run, slot);
  if (!elements) throw undeclaredArray(program, run, slot);
  return elements;
}

const poppedArray = ({ program, run }: Workings): Float64Array => declared(program, run, pop(run));
const printerFor = ({ peripherals }: Workings, device: number): Printer =>
  peripherals.printer(DEVICES[device] === "LP");

/** For those that find nothing wrong with the device and always finish. */
const plain =
  (action: (workings: Workings, operand: number) => void): Service =>
  (workings, operand) => {
    action(workings, operand);
    return undefined;
  };

export const SERVICES: Partial<Record<Op, Service>> = {
  [Op.DCL_SCALAR]: plain(declareScalar),
  [Op.DCL_ARRAY]: plain(declareArray),
  [Op.DCL_VALUES]: plain(initialValues),
  [Op.WRITE_STRING]: plain(({ peripherals, program }, operand) =>
    peripherals.printer((operand & 1) === 1).string(program.strings[operand >> 1]),
  ),
  [Op.WRITE_NUMBER]: plain((workings, device) => printerFor(workings, device).number(pop(workings.run))),
  [Op.WRITE_ARRAY]: plain((workings, device) => printerFor(workings, device).array(poppedArray(workings))),
  [Op.WRITE_LINE]: plain((workings, device) => printerFor(workings, device).endLine()),
  [Op.READ_NUMBER]: (workings, device) => read(workings, device, false),
  [Op.READ_ARRAY]: (workings, device) => read(workings, device, true),
  [Op.READ_REGISTER]: plain(({ run, tester }, code) => {
    run.core[pop(run)] = round(readRegister(tester, code));
  }),
  [Op.WRITE_REGISTER]: ({ run, tester }, code) => writeRegister(tester, code, fix(pop(run))),
  [Op.READ_TAPE]: plain((workings, operand) =>
    workings.peripherals.tape.readSegment(workings.program.strings[operand >> 1], poppedArray(workings)),
  ),
  [Op.WRITE_TAPE]: plain((workings, operand) =>
    workings.peripherals.tape.writeSegment(workings.program.strings[operand >> 1], poppedArray(workings)),
  ),
  [Op.TESTER]: ({ run, tester }, operand) => {
    const order = unpackOrder(operand);
    return ACTIONS[order.test](tester, order, order.hasValue ? pop(run) : 0);
  },
  [Op.ON]: plain(({ run, program }, failure) => {
    run.branches[FAILURES[failure]] = program.words[++run.pc];
  }),
  [Op.PAUSE]: (workings) => {
    const printer = workings.peripherals.printer(false);
    printer.number(pop(workings.run));
    printer.endLine();
    return "pause";
  },
  [Op.END]: () => "end",
};

/** Whether an instruction waits until the tester is not busy (11.1.5). The end of test does, for any trip to come. */
export function waitsForTester(op: Op, operand: number): boolean {
  if (op === Op.TESTER) return DELAY_DEPENDENT.has(unpackOrder(operand).test);
  return op === Op.END || (op === Op.WRITE_REGISTER && isDelayDependent(operand));
}

/** Only the first DCL in an open block counts (6.1). The word after the variable remembers it. */
function declareScalar({ run }: Workings): void {
  const slot = pop(run);
  if (run.core[slot + 1] === 0) run.core.set([0, 1], slot);
}

function declareArray({ run, program, tester }: Workings): void {
  const asked = pop(run);
  const slot = pop(run);
  if (run.core[slot] !== 0) return;
  const size = Math.trunc(asked);
  if (size < 1)
    throw new TerminalError(
      50,
      `${nameAt(program, run, slot)} cannot have ${shortestDecimal(asked)} elements`,
    );
  const base = run.sp;
  const fault = reserve(run, base + 1 + size + program.stackDepth);
  if (fault) throw fault;
  run.sp = base + 1 + size;
  run.core.fill(0, base, run.sp);
  run.core[base] = size;
  run.core[slot] = base;
  run.core[run.fp + Frame.TOP] = run.sp;
  tester.clock.now += size * CYCLE;
}

function initialValues({ run, program, tester }: Workings, count: number): void {
  const slot = pop(run);
  const elements = declared(program, run, slot);
  if (count > elements.length)
    throw new TerminalError(
      57,
      `${nameAt(program, run, slot)} has ${elements.length} elements and ${count} initial values`,
    );
  for (let at = 0; at < count; at++) elements[at] = fromWord(program.words[++run.pc]);
  elements.fill(0, count);
  tester.clock.now += (elements.length - count) * CYCLE;
}

function read({ run, program, peripherals }: Workings, device: number, isArray: boolean): "idle" | undefined {
  const address = run.core[run.sp - 1];
  const target = isArray ? declared(program, run, address) : run.core.subarray(address, address + 1);
  if (!peripherals.readInto(target, DEVICES[device])) return "idle";
  run.sp--;
  return undefined;
}
